"""The blind judgement sheet of §5.1: frames as a judge sees them, pooled from several runs and shuffled."""

import hashlib
import logging
import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.predicates import JUDGED_FRAMES, PAPER_PREDICATES, find_entry
from frameinduce.evaluation.spreadsheet import Column, read_tables, write_table
from frameinduce.examples.cases import CASES, PARTICLES
from frameinduce.lexicon.frame import Frame, Slots
from frameinduce.lexicon.store import Lexicon

FORMAT = 1  # every key begins with it, so it survives sorting and saving as CSV
SHOWN_WORDS = 10

CONDITIONS = {
    "natural": ("各格に不自然な項が混ざっていない", "No slot has an unnatural argument mixed in"),
    "acceptable": (
        "ガ格、ヲ格、ニ格の項を組み合わせた用例が許容できる",
        "Sentences that combine the arguments of the ガ, ヲ and ニ slots are acceptable",
    ),
}
COLUMNS = (
    Column("key", 20),
    Column("predicate", 14),
    Column("frame", 110),
    Column("natural (条件1)", 18, ("1", "0")),
    Column("acceptable (条件2)", 21, ("1", "0")),
    Column("note", 36),
)
INSTRUCTIONS = (
    "Each row is one case frame. Each of its lines is a slot: the case, its total count, and its most frequent words.",
    "Answer both conditions with 1 (met) or 0 (not met). A frame is valid when it meets both.",
    "各行が一つの格フレームです。二つの条件のそれぞれに、満たすなら 1、満たさないなら 0 を記入してください。",
    *(f"{name}: {english}. {japanese}。" for name, (japanese, english) in CONDITIONS.items()),
    "Sort whole rows freely, but leave the keys as they are. 行ごとの並べ替えは自由です。key は変更しないでください。",
)
YES = {"1", "y", "yes", "t", "true", "ok", "o", "○", "◯", "〇", "◎", "⭕", "✓", "✔", "✅", "はい", "まる", "可", "真"}
NO = {"0", "n", "no", "f", "false", "ng", "x", "×", "✕", "✖", "✗", "✘", "❌", "いいえ", "ばつ", "不可", "偽"}
_KEY = re.compile(r"v(\d+)-[0-9a-f]{12}")

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Item:
    """A frame as it is shown. `key` is a digest of the rest, so the same content has the same key in any run."""

    key: str
    predicate: str
    frame: str  # a line for each slot: `ヲ格 158: 手 128, 指 18, …`

    @classmethod
    def of(cls, predicate: str, frame: Frame, words: int = SHOWN_WORDS) -> "Item":
        shown = shown_slots(frame, words)
        text = "\n".join(_slot_line(case, shown[case], frame.slots[case]) for case in shown)
        return cls(_key(predicate, text), predicate, text)

    @property
    def slots(self) -> list[tuple[str, str]]:
        """(`ヲ格 158`, `手 128, 指 18, …`) for each line."""
        return [line.partition(": ")[::2] for line in self.frame.split("\n")]


@dataclass
class Row:
    """A row of a sheet, with whatever has been filled in."""

    item: Item
    answers: dict[str, bool] = field(default_factory=dict)  # by condition
    note: str = ""


def shown_slots(frame: Frame, words: int = SHOWN_WORDS) -> Slots:
    """Every slot, with its `words` most frequent words (all for 0), in an order that depends on the content alone."""
    cases = [case for case in CASES if case in frame.slots] + sorted(frame.slots.keys() - set(CASES))
    return {
        case: dict(sorted(frame.slots[case].items(), key=lambda pair: (-pair[1], pair[0]))[: words or None])
        for case in cases
    }


def pool_items(
    lexicons: Iterable[Lexicon],
    predicates: Collection[str] = PAPER_PREDICATES,
    *,
    words: int = SHOWN_WORDS,
    seed: int = 0,
    judged: Collection[str] = (),
) -> list[Item]:
    """The largest frames of every run, each content once, less the `judged` keys, in an order that hides the runs."""
    items: set[Item] = set()
    for lexicon in lexicons:
        frames = {name: entry.frames if (entry := find_entry(lexicon, name)) else [] for name in predicates}
        items.update(Item.of(name, frame, words) for name in frames for frame in frames[name][:JUDGED_FRAMES])
        if missing := [name for name in frames if not frames[name]]:
            log.warning("%s has no frames for %s.", lexicon.path, ", ".join(missing))
    return sorted((item for item in items if item.key not in judged), key=lambda item: _digest(f"{seed} {item.key}"))


def write_sheet(path: Path, items: Sequence[Item]) -> None:
    if path.exists():
        raise FrameinduceError(f"{path} exists, and may hold someone's answers. Delete it or choose another name.")
    write_table(path, COLUMNS, [[item.key, item.predicate, item.frame, "", "", ""] for item in items], INSTRUCTIONS)
    log.info("%s: %d frames to judge.", path, len(items))


def read_sheet(path: Path) -> list[Row]:
    """Read a sheet, blank or filled in. Only the key and the two answer columns must be there."""
    for table in read_tables(path):
        for start, cells in enumerate(table):
            names = [re.split("[^a-z]", _plain(cell))[0] for cell in cells]
            if {"key", *CONDITIONS} <= set(names):
                return _read_rows(path, names, table[start + 1 :], first_number=start + 2)
    raise FrameinduceError(
        f"{path} is not a judgement sheet: no row has the headings key, natural and acceptable. Put them back."
    )


def _read_rows(path: Path, names: list[str], table: Sequence[list[str]], first_number: int) -> list[Row]:
    rows = {}
    for number, cells in enumerate(table, first_number):
        record = dict(reversed(list(zip(names, cells, strict=False))))  # of two like headings, the first counts
        is_heading = _plain(record.get("key", "")) == "key"
        if not is_heading and any(record.get(name, "").strip() for name in ("key", *CONDITIONS)):
            rows[number] = _read_row(record, f"{path}, row {number}")
    keys = {row.item.key for row in rows.values()}
    for number, row in rows.items():
        # A code page may have damaged the text, so it need not match its key. It must not match another's.
        if (own := _key(row.item.predicate, row.item.frame)) != row.item.key and own in keys:
            raise FrameinduceError(
                f"{path}, row {number}: the frame stands beside another frame's key, as after sorting only some of "
                "the columns. Undo that sort, and sort whole rows."
            )
    return list(rows.values())


def _read_row(record: dict[str, str], place: str) -> Row:
    key = _plain(record.get("key", ""))
    if not (match := _KEY.fullmatch(key)):
        raise FrameinduceError(f"{place}: {key!r} is not a frame's key. Restore the key, or delete the row.")
    if int(match[1]) > FORMAT:
        raise FrameinduceError(f"{place}: the sheet has format {match[1]}, and this release reads {FORMAT}. Upgrade.")
    frame = "\n".join(filter(None, map(str.strip, record.get("frame", "").replace("_x000D_", "").split("\n"))))
    answers = {
        name: _answer(record[name], f"{place}, column {name}") for name in CONDITIONS if _plain(record.get(name, ""))
    }
    return Row(Item(key, record.get("predicate", "").strip(), frame), answers, record.get("note", "").strip())


def _answer(cell: str, place: str) -> bool:
    word = re.sub(r"(?<=\d)[.,]0+$", "", _plain(cell))
    if word not in YES | NO:
        raise FrameinduceError(f"{place}: {cell!r} is neither yes nor no. Write 1 or 0, ○ or ×, or leave it empty.")
    return word in YES


def _plain(cell: str) -> str:
    """Without width, case, surrounding space, invisible marks and Excel's leading apostrophe."""
    return re.sub("[\u200b\ufe0e\ufe0f\ufeff]", "", unicodedata.normalize("NFKC", cell)).casefold().strip().lstrip("'")


def _slot_line(case: str, shown: dict[str, int], slot: dict[str, int]) -> str:
    words = [f"{word} {count}" for word, count in shown.items()] + ["…"] * (len(shown) < len(slot))
    return f"{case}{'格' if case in PARTICLES else ''} {sum(slot.values())}: {', '.join(words)}"


def _key(predicate: str, frame: str) -> str:
    return f"v{FORMAT}-" + _digest(f"{predicate}\n{frame}")[:12]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
