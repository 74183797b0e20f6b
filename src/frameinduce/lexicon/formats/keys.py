"""KNP's names for our predicates and words, which both Kyoto formats use."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from frameinduce.lexicon.frame import Frame, Unit
from frameinduce.lexicon.spelling import is_generalised, reading_of
from frameinduce.lexicon.store import Lexicon

TYPES = {"verb": "動", "adjective": "形", "copula": "判"}
KINDS = {mark: kind for kind, mark in TYPES.items()}


class Headword(NamedTuple):
    """The units that share one of KNP's keys, as 使う and 使う+ない do. The plainest comes first."""

    key: str
    type: str
    units: list[Unit]

    def frames(self, lexicon: Lexicon) -> Iterator[tuple[Unit, Frame]]:
        return ((unit, frame) for unit in self.units for frame in lexicon.frames_of(unit.predicate))

    def frame_id(self, number: int) -> str:
        return f"{self.key}:{self.type}{number}"


def headwords(units: Sequence[Unit]) -> list[Headword]:
    """In the order of their keys, so that the verb and the copula of one key stand together."""
    groups: defaultdict[tuple[str, str], list[Unit]] = defaultdict(list)
    for unit in units:
        groups[unit.key or unit.predicate, TYPES.get(unit.kind, "動")].append(unit)
    return [
        Headword(*name, sorted(group, key=lambda unit: unit.predicate.count("+")))
        for name, group in sorted(groups.items())
    ]


def representatives(lexicon: Lexicon) -> Callable[[str], str]:
    """A function from a word to its representative form (代表表記). A generalised word stays as it is."""

    @lru_cache(maxsize=1 << 17)
    def representative(word: str) -> str:
        if is_generalised(word):
            return word
        known = lexicon.word(word)
        return known.representative if known and "/" in known.representative else f"{word}/{word}"

    return representative


def reading_of_key(key: str) -> str:
    """The reading of a key's first word."""
    first = re.split("[+~?]", key, maxsplit=1)[0]
    return reading_of(first.partition("/")[0], first) or key
