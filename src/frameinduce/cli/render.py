"""Frames, nouns and sentences for the terminal."""

from collections.abc import Iterable, Sequence
from itertools import islice

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from frameinduce.cli.common import printable, styled
from frameinduce.lexicon import describe
from frameinduce.lexicon.frame import Citation, Frame, Unit


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def heading(unit: Unit) -> Text:
    reading = f" ({unit.reading})" if unit.reading != unit.predicate else ""
    facts = f"{reading}  {unit.kind}, {counted(unit.examples, 'example')}, {counted(unit.frames, 'frame')}"
    return Text.assemble(styled(unit.predicate, "bold"), styled(facts))


def frame_block(frame: Frame, words: int = 8) -> RenderableType:
    """A title, a line for each slot with its first `words` nouns (0 for all), and any notes."""
    title = Text.assemble(styled(frame.id, "bold cyan"), f"  {counted(frame.count, 'example')}")
    if pattern := describe.pattern(frame):
        title.append_text(styled(f"  [{frame.type}] {pattern.en}", "dim"))
    slots = Table.grid(Column(no_wrap=True), Column(overflow="fold"), padding=(0, 1))
    for case in describe.slot_order(frame):
        slots.add_row(styled(case, "bold" if case == frame.key_case else ""), _fillers(frame.slots[case], words))
    notes = (styled(note, "italic") for note in describe.notes(frame))
    return Group(title, Padding(Group(slots, *notes), (0, 0, 0, 2), expand=False))


def word_counts(pairs: Iterable[tuple[str, object]]) -> Text:
    return Text(" ").join(Text.assemble(styled(word), (f":{count}", "dim")) for word, count in pairs)


def table(headers: Sequence[str], rows: Iterable[Sequence[RenderableType | float]]) -> Table:
    """Numbers are set to the right. Strings are shown as they are."""
    rows = list(rows)
    result = Table(box=None, pad_edge=False, header_style="bold")
    for index, header in enumerate(headers):
        numeric = bool(rows) and isinstance(rows[0][index], int | float)
        result.add_column(styled(header), justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        result.add_row(*map(_cell, row))
    return result


def sentence(citation: Citation) -> Text:
    """The argument is in brackets, so that it stands out in a pipe or a file too."""
    text, (start, stop) = Text(printable(citation.text)), citation.span
    text.stylize("underline", *citation.predicate_span)
    source = styled(f"  {citation.frame} {citation.case}  {citation.source}", "dim")
    return Text.assemble(text[:start], "【", (text.plain[start:stop], "bold yellow"), "】", text[stop:], source)


def _fillers(words: dict[str, int], limit: int) -> Text:
    line = word_counts(islice(words.items(), limit or None))
    if 0 < limit < len(words):
        line.append(f" (+{len(words) - limit:,})", "dim")
    return line


def _cell(value: RenderableType | float) -> RenderableType:
    if isinstance(value, int | float):
        return f"{value:,}" if isinstance(value, int) else f"{value:.2f}"
    return styled(value) if isinstance(value, str) else value
