from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

import typer

from frameinduce.cli.common import AsJson, Run, note_drops, print_json, printable

if TYPE_CHECKING:
    from frameinduce.analysis.matcher import Matcher


def command(
    run: Run,
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE...", help="Text or trees: files, folders or globs. - is standard input."),
    ],
    lines: Annotated[bool, typer.Option("--lines", help="Take each line as one sentence.")] = False,
    attach: Annotated[bool, typer.Option(help="Let the frames rank the doubtful attachments of raw text.")] = True,
    encoding: Annotated[str | None, typer.Option(help="Such as cp932. Detected by default.")] = None,
    column: Annotated[str | None, typer.Option(help="The text column of CSV, JSON and Parquet files.")] = None,
    as_json: AsJson = False,
) -> None:
    """Choose each predicate's frame, and find the cases that は, も and relative clauses hide."""
    from frameinduce.analysis.analyzer import Analyzer
    from frameinduce.analysis.api import stream_analyses
    from frameinduce.analysis.matcher import Matcher
    from frameinduce.syntax.parser import Parser
    from frameinduce.text.read import read_sentences
    from frameinduce.text.settings import TextSettings
    from frameinduce.text.sources import find_sources

    matcher, sources = Matcher.open(run), find_sources(files)
    settings = TextSettings(lines=lines, encoding=encoding, column=column)
    analyzer, parser, drops = Analyzer(matcher), Parser(), Counter[str]()
    for source in sources:
        for record in stream_analyses(read_sentences(source, settings, drops), analyzer, parser, drops, attach):
            if as_json:
                print_json(record)
            else:
                print(printable("\n".join(_lines(record, matcher))), end="\n\n")
    note_drops(drops)


def _lines(record: dict[str, Any], matcher: "Matcher") -> Iterator[str]:
    from frameinduce.analysis.explain import instance
    from frameinduce.lexicon.describe import gist

    yield record["text"]
    if not record["predicates"]:
        yield "  no predicate"
    for predicate in record["predicates"]:
        title = f"  {predicate['unit']}"
        if frame := matcher.frame(predicate["unit"], predicate["frame"]):
            title += f"  {frame.id} {gist(frame)}  {_percent(predicate['frames'][0]['probability'])}"
        remarks = [predicate.get("reason"), predicate.get("idiom") and "idiom"]
        yield title + "".join(f"  ({remark})" for remark in remarks if remark)
        yield from (f"    {_argument(arg)}".rstrip() for arg in predicate["args"])
        if said := predicate.get("paraphrase"):
            yield f"    → {instance(said['unit'], [[arg['case'], arg['word']] for arg in said['args']])}"


def _argument(arg: dict[str, Any]) -> str:
    from frameinduce.analysis.explain import support

    facts = [f"{arg['hidden']}: {_ranking(arg['cases'], 'case')}" if "cases" in arg else "", support(arg).en]
    if "attachments" in arg:
        facts.append(f"attaches to {_ranking(arg['attachments'], 'unit')}")
    elif arg["confidence"] < 0.5:
        facts.append("doubtful")
    stands_for = f" = {arg['stands_for']}" if "stands_for" in arg else ""
    return f"{arg['case']} {arg['word']}{stands_for}  {'; '.join(filter(None, facts))}"


def _ranking(options: list[dict[str, Any]], name: str) -> str:
    return ", ".join(
        f"{each[name]} {_percent(each['probability'])}" + (f" ({each['seen']:,} seen)" if each.get("seen") else "")
        for each in options
    )


def _percent(probability: float) -> str:
    return ">99%" if probability > 0.99 else f"{probability:.0%}"
