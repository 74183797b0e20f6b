from itertools import chain
from pathlib import Path
from typing import Annotated, Any

import typer

from frameinduce.cli.common import AsJson, Run, console, note, print_json, printable, styled
from frameinduce.errors import FrameinduceError


def command(
    run: Run,
    files: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE...]",
            help="A sentence or a statement a line, trees, or corrected `analyze --json` records. - is standard input.",
        ),
    ] = None,
    add: Annotated[
        list[str] | None,
        typer.Option(
            metavar="LINE", help="A sentence, “idiom: 息を飲む”, “paraphrase: 息を飲む → 驚く” or “is-a: 桜 → 花”."
        ),
    ] = None,
    show: Annotated[bool, typer.Option("--list", help="List what has been learned.")] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Take back the latest `learn`.")] = False,
    forget: Annotated[
        list[int] | None, typer.Option(metavar="ID", help="Take back one entry. Repeat it for more.")
    ] = None,
    noun: Annotated[str | None, typer.Option(help="Show a noun's frame: its slots and similar nouns.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp932. Detected by default.")] = None,
    as_json: AsJson = False,
) -> None:
    """Teach a lexicon confirmed sentences, idioms, paraphrases and is-a links. They survive retraining."""
    if sum(map(bool, (files or add, show, undo, forget, noun is not None))) != 1:
        raise FrameinduceError("Give FILE or --add to learn, or else one of --list, --undo, --forget and --noun.")
    from frameinduce.analysis import learning
    from frameinduce.analysis.layer_file import layer_path, lexicon_path

    if noun is not None:
        _show_noun(run, noun, as_json)
    elif show:
        entries = learning.learned(run)
        _show_entries(entries, as_json)
        note(f"{_counted(entries)} in {layer_path(run)}")
    elif undo or forget:
        entries = learning.unlearn(run, forget or ())
        _show_entries(entries, as_json)
        note(f"Removed {_counted(entries)}.")
    else:
        entries = learning.learn(run, chain(add or (), learning.read_files(files or (), encoding)))
        _show_entries(entries, as_json)
        if not lexicon_path(run).exists():
            note(f"{run} has no lexicon yet, so analysis will know only what it is taught.")
        note(f"Added {_counted(entries)} to {layer_path(run)}" if entries else "All of that was already learned.")


def _counted(entries: list[Any]) -> str:
    return f"{len(entries):,} {'entry' if len(entries) == 1 else 'entries'}"


def _show_entries(entries: list[dict[str, Any]], as_json: bool) -> None:
    from frameinduce.analysis.explain import RULES, content

    for entry in entries:
        if as_json:
            print_json(entry)
        else:
            outcome = f"  {RULES[entry['rule']].en}: {entry['frame']}" if entry.get("rule") else ""
            print(printable(f"{entry['id']:>4}  {entry['text']}\n      {content(entry)}{outcome}"))


def _show_noun(run: Path, noun: str, as_json: bool) -> None:
    from frameinduce.analysis.matcher import Matcher
    from frameinduce.analysis.noun_frames import noun_frame
    from frameinduce.cli.render import table

    frame = noun_frame(Matcher.open(run), noun)
    if as_json:
        print_json(frame)
        return
    out = console()
    out.print(styled(frame["word"], "bold"))
    for label, words in (("Is a", frame["is_a"]), ("Kinds", frame["kinds"])):
        if words:
            out.print(styled(f"{label}: {', '.join(words)}"))
    if slots := [(slot["case"], slot["predicate"], slot["learned"], slot["seen"]) for slot in frame["slots"]]:
        out.print("", table(("Case", "Predicate", "Learned", "Seen"), slots))
    if similar := [(other["word"], other["shared"], ", ".join(other["slots"])) for other in frame["similar"]]:
        out.print("", table(("Similar noun", "Shared slots", "Such as"), similar))
