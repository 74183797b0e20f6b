from collections import Counter
from typing import TYPE_CHECKING, Annotated, Any

import typer

from frameinduce.clauses.settings import RANKINGS, RATIO
from frameinduce.cli.common import AsJson, Limit, Run, console, note, note_drops, print_json, styled
from frameinduce.errors import FrameinduceError

if TYPE_CHECKING:
    from frameinduce.clauses.api import Pattern

_METHODS = {
    "paper": "The paper's index",
    "paper_twice": "… pairs seen twice",
    "smoothed": "Smoothed",
    "backed_off": "… with back-off",
    "parser": "Parser alone",
    "combined": "Combined",
}


def command(
    run: Run,
    ending: Annotated[str | None, typer.Option(help="Only this clause ending, such as には or 比べて.")] = None,
    predicate: Annotated[str | None, typer.Option(help="Only this predicate, in any spelling.")] = None,
    by: Annotated[str, typer.Option(metavar="|".join(RANKINGS), help="What to rank by.")] = RANKINGS[0],
    limit: Limit = 20,
    export: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write every match to a .tsv, .csv or .jsonl file, or to -.")
    ] = None,
    attach: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Choose the head of each clause in this text.")
    ] = None,
    evaluate: Annotated[
        list[str] | None, typer.Option(metavar="GOLD", help="Score attachment on a treebank; may be repeated.")
    ] = None,
    ratio: Annotated[
        float, typer.Option(metavar="R", help="Choose a head only if it scores R times as much as any other.")
    ] = RATIO,
    as_json: AsJson = False,
) -> None:
    """Look up which predicates a clause ending leads to, and attach clauses by these patterns."""
    from frameinduce.clauses.api import clause_patterns
    from frameinduce.lexicon.store import Lexicon

    if bool(evaluate) + (attach is not None) + ((ending, predicate, export) != (None, None, None)) > 1:
        raise FrameinduceError("Give only one of --evaluate, --attach, and a look-up or --export.")
    with Lexicon.open(run) as lexicon:
        patterns = clause_patterns(lexicon)
        if evaluate:
            from frameinduce.evaluation import clauses

            (print_json if as_json else _print_figures)(clauses.evaluate(patterns, evaluate, ratio))
            return
        if patterns.reason:
            note(patterns.reason)
        if attach is not None:
            if not (sentences := patterns.attach(attach, ratio)):
                raise FrameinduceError("--attach got no sentence. Give one in Japanese.")
            for sentence in sentences:
                (print_json if as_json else _print_sentence)(sentence)
        elif export is not None:
            patterns.export(export, ending, predicate, by)
        else:
            found = patterns.find(ending, predicate, by, limit or None)
            if not found and not patterns.reason:
                note("No pattern matches.")
            _print_patterns(found, as_json)


def _print_patterns(found: list["Pattern"], as_json: bool) -> None:
    from frameinduce.cli import render

    if as_json:
        print_json([pattern._asdict() for pattern in found])
    elif found:
        console().print(render.table(("Ending", "Predicate", "Frequency", "Correlation", "Smoothed"), found))


def _print_sentence(sentence: dict[str, Any]) -> None:
    from frameinduce.cli import render

    out = console()
    out.print(styled(sentence["text"], "bold"))
    if not sentence["clauses"]:
        out.print("No subordinate clause.")
    for clause in sentence["clauses"]:
        head = "undecided" if clause["head"] is None else clause["candidates"][clause["head"]]["text"]
        out.print(styled(f"\n{clause['text']} → {head}", "cyan"))
        rows = ((each["text"], each["smoothed"], each["parser"], each["probability"]) for each in clause["candidates"])
        out.print(render.table(("Candidate", "Smoothed", "Parser", "Combined"), rows))
    out.print()


def _print_figures(figures: dict[str, Any]) -> None:
    from frameinduce.cli import render

    def percent(share: float | None, digits: int = 1) -> str:
        return "-" if share is None else f"{share:.{digits}%}"

    print(
        f"{_METHODS[figures['method']]}, R = {figures['ratio']:g}: {percent(figures['accuracy'])} right at "
        f"{percent(figures['coverage'])} coverage ({figures['decided']:,} of {figures['items']:,} sentences)."
    )
    for name, scores in (("the same", figures), ("all", figures["all_items"])):
        nearest, parser = percent(scores["nearest_clause"]), percent(scores["parser_alone"])
        print(f"On {name} sentences: nearest clause {nearest}, parser alone {parser}.")
    wider = figures["all_clauses"]
    print(
        f"Clauses in sentences of any form: {percent(wider['accuracy'])} right at {percent(wider['coverage'])} "
        f"coverage ({wider['decided']:,} of {wider['items']:,})."
    )
    note_drops(Counter(figures["skipped"]))
    headers = ["Accuracy/coverage", *(f"R = {cell['ratio']}" for cell in figures["table"]["paper"])]
    rows = (
        [_METHODS[name], *(f"{percent(cell['accuracy'], 0)}/{percent(cell['coverage'], 0)}" for cell in cells)]
        for name, cells in figures["table"].items()
    )
    print()
    console().print(render.table(headers, rows))
