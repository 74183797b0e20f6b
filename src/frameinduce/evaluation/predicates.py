"""Which predicates get measured."""

from collections.abc import Sequence

from frameinduce.evaluation.statistics import ratio
from frameinduce.lexicon.frame import Entry
from frameinduce.lexicon.store import Lexicon

# The twenty predicates of §5.1, as a reader writes them, and their units.
PAPER_PREDICATES = {
    # The same form is transitive and intransitive
    "拡大する": "拡大する",
    "増加する": "増加する",
    "閉じる": "閉じる",
    "決定する": "決定する",
    "完成する": "完成する",
    # With れる or られる
    "食べられる": "食べる+られる",
    "見られる": "見る+られる",
    "当てられる": "当てる+られる",
    "設けられる": "設ける+られる",
    "飛ばされる": "飛ばす+れる",
    # Potential verbs
    "使える": "使える",
    "折れる": "折れる",
    "消せる": "消せる",
    "行ける": "行ける",
    "打てる": "打てる",
    # Ordinary verbs
    "積む": "積む",
    "飾る": "飾る",
    "読む": "読む",
    "味わう": "味わう",
    "抜く": "抜く",
}
JUDGED_FRAMES = 10  # §5.1: the ten largest frames of a predicate


def find_entry(lexicon: Lexicon, predicate: str) -> Entry | None:
    """Look up a predicate as a reader writes it."""
    if predicate in PAPER_PREDICATES:
        return lexicon.entry(PAPER_PREDICATES[predicate])
    largest = lexicon.frames(predicate, limit=1)
    return lexicon.entry(largest[0].predicate if largest else predicate)


def frequent_entries(lexicon: Lexicon, limit: int, kind: str | None = None) -> list[Entry]:
    """The most frequent predicates, pruned ones included, so that the choice does not depend on the clustering."""
    units = [unit.predicate for unit in lexicon.units() if kind in (None, unit.kind)][:limit]
    return [entry for unit in units if (entry := lexicon.entry(unit))]


def coverage(entries: Sequence[Entry], largest: int | None = None) -> float:
    """The share of the predicates' examples that are in a frame, or in one of the `largest` few."""
    # Borrowed examples can lift a rare unit's frames above its own count.
    kept = sum(min(entry.count, sum(frame.count for frame in entry.frames[:largest])) for entry in entries)
    return ratio(kept, sum(entry.count for entry in entries))
