"""Arguments and output that several commands share."""

import json
import re
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

Run = Annotated[Path, typer.Argument(metavar="RUN", help="A run folder or a lexicon file.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Write JSON.")]
Limit = Annotated[int, typer.Option(min=0, max=10**9, metavar="N", help="How many to list; 0 lists all.")]

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def print_json(value: Any) -> None:
    """One JSON value on one line of standard output."""
    print(json.dumps(value, ensure_ascii=False))


def print_candidates(record: dict[str, Any], as_json: bool, remark: Callable[[Any], str] | None = None) -> None:
    """A sentence and its rewritings, best first. `remark` says what is special about one."""
    if as_json:
        print_json(record)
        return
    lines = [record["text"]]
    for candidate in record["candidates"]:
        said = remark and remark(candidate)
        lines.append(f"  {candidate['score']:.2f}  {candidate['text']}" + (f"  ({said})" if said else ""))
    if "reason" in record:
        lines.append(f"  Note: {record['reason']}.")
    print(printable("\n".join(lines)), end="\n\n")


def note(message: str) -> None:
    """A message for the person at the terminal, kept out of piped results."""
    print(printable(message), file=sys.stderr)


def note_drops(drops: Counter[str]) -> None:
    """Say how many sentences were left out, by reason."""
    if dropped := [f"{reason} {count}" for reason, count in drops.most_common() if count]:
        note(f"Left out: {', '.join(dropped)}")


def printable(text: str) -> str:
    """Text from a corpus or a query, without the control characters that a terminal would obey."""
    return _CONTROLS.sub("\ufffd", text)


def styled(text: str, style: str = "") -> "Text":
    """Text that Rich shows as it is, whatever brackets it holds."""
    from rich.text import Text

    return Text(printable(text), style)


def console() -> "Console":
    """Standard output, with Rich's markup, emoji codes and guessed highlighting off."""
    from rich.console import Console

    return Console(markup=False, emoji=False, highlight=False)
