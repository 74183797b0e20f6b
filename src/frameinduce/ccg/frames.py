"""Required cases from a run's frames, for trees that have no case annotation."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from os import PathLike
from typing import NamedTuple

from frameinduce.ccg.phrases import Layer
from frameinduce.ccg.tables import LABELS, PASSIVES
from frameinduce.ccg.valency import Valencies, Valency, default_valency, voice_of
from frameinduce.lexicon.store import Lexicon

# A case is required when it is written in at least this share of the predicate's examples.
REQUIRED_SHARE = {"o": 0.4, "ni": 0.03, "to": 0.1, "cp": 0.1}
CLAUSE = "<補文>"


class _Usage(NamedTuple):
    examples: int
    counts: Counter[str]


class FrameValencies:
    """A predicate that the run has not seen gets the default."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._usage = lru_cache(maxsize=1 << 16)(self._read_usage)

    def __call__(self, layer: Layer) -> Valency:
        default = default_valency(layer)
        examples, counts = self._usage(_unit(layer))
        if not examples:
            return default
        required = {case for case, share in REQUIRED_SHARE.items() if counts[case] >= share * examples}
        if PASSIVES.intersection(voice_of(layer)):
            required.discard("o")  # a passive keeps an object only where one is written
        return default._replace(required={"ga", *required}, quotes=default.quotes or "cp" in required)

    def _read_usage(self, unit: str) -> _Usage:
        """Over all the unit's examples, since pruning drops rare patterns and so skews the shares."""
        entry = self._lexicon.entry(unit)
        if entry is None:
            return _Usage(0, Counter())
        counts = Counter({case: sum(entry.slots.get(label, {}).values()) for label, case in LABELS.items()})
        counts["cp"] = entry.slots.get("ト", {}).get(CLAUSE, 0)
        return _Usage(entry.count, counts)


def _unit(layer: Layer) -> str:
    """The predicate with its voice, which changes its cases. Other suffixes would only thin the counts."""
    if layer.head is None:
        return ""
    return "+".join([layer.head.headword + ("する" if layer.verbal_noun else ""), *voice_of(layer)])


@contextmanager
def open_valencies(run: str | PathLike[str] | None) -> Iterator[Valencies]:
    if run is None:
        yield default_valency
    else:
        with Lexicon.open(run) as lexicon:
            yield FrameValencies(lexicon)
