"""The simpler units that stand in for a rare one, and how their cases differ."""

from collections.abc import Iterator
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from frameinduce.examples.units import VOICES, base_verb, simpler_units, split_unit
from frameinduce.lexicon.frame import Slots

# For each voice: a case of the derived unit, and the cases of the plain unit whose nouns it takes.
# Cases that are not listed stay as they are.
_OBJECT_AS_SUBJECT: dict[str, tuple[str, ...]] = {"ガ": ("ヲ", "ガ")}
SHIFTS: dict[str, dict[str, tuple[str, ...]]] = {
    "passive": {"ガ": ("ヲ",), "ニ": ("ガ", "ニ"), "ニヨッテ": ("ガ",), "カラ": ("ガ", "カラ")},
    "causative": {"ヲ": ("ヲ", "ガ"), "ニ": ("ガ", "ニ")},
    "benefactive": {"ニ": ("ガ", "ニ"), "カラ": ("ガ", "カラ")},
    "potential": _OBJECT_AS_SUBJECT,
    "desiderative": _OBJECT_AS_SUBJECT,
    "tough": _OBJECT_AS_SUBJECT,
    "resultative": _OBJECT_AS_SUBJECT,
}
_ONE_SPELLING = {"られる": "れる", "させる": "せる"}


class Relative(NamedTuple):
    unit: str
    voices: tuple[str, ...] = ()  # those that the rare unit has and this one lacks, innermost first


def relatives(unit: str) -> Iterator[Relative]:
    """The unit itself, then ever simpler ones.

    >>> [tuple(relative) for relative in relatives("飾る+れる+いる")]
    [('飾る+れる+いる', ()), ('飾る+れる', ()), ('飾る', ('passive',))]
    """
    stem, suffixes = split_unit(unit)
    voices = _voices(suffixes)
    for simpler in (unit, *simpler_units(unit)):
        yield Relative(simpler, voices[len(_voices(split_unit(simpler)[1])) :])
    if base := plain_of_potential(stem):
        yield Relative(base, ("potential", *voices))


@lru_cache(maxsize=1 << 16)
def family(unit: str) -> str:
    """A name shared by the units that mark cases alike: 飲む for 飲む+いる, but 飲む+れる for 飲む+れる+ない."""
    stem, suffixes = split_unit(unit)
    return "+".join((stem, *(_ONE_SPELLING.get(suffix, suffix) for suffix in suffixes if suffix in VOICES)))


def plain_of_potential(stem: str) -> str | None:
    """消す for 消せる. Other stems are spared the dictionary."""
    return base_verb(stem) if stem.endswith("る") and not stem.endswith("する") else None


def shifted(slots: Slots, voices: tuple[str, ...]) -> Slots:
    """A plain unit's slots as they are expected after each of `voices`."""
    for voice in voices:
        plain, slots = slots, dict(slots)
        for case, sources in SHIFTS[voice].items():
            filled = [plain[source] for source in sources if source in plain]
            if filled:
                slots[case] = filled[0] if len(filled) == 1 else _merged(*filled)
    return slots


def _merged(first: dict[str, int], second: dict[str, int]) -> dict[str, int]:
    words = first | second | {word: first[word] + second[word] for word in first.keys() & second.keys()}
    return dict(sorted(words.items(), key=itemgetter(1), reverse=True))


def _voices(suffixes: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(VOICES[suffix] for suffix in suffixes if suffix in VOICES)
