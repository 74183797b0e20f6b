"""Valency patterns (結合価パターン) in the paper's notation: N1に/によってN2が/を'愛する'.reru"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from frameinduce.examples.cases import SPOKEN, TOPIC

POSSESSOR = "ノ"
ACTIVE, PASSIVE, CAUSATIVE = "active", "passive", "causative"
SUFFIXES = {PASSIVE: ".reru", CAUSATIVE: ".seru", ACTIVE: ""}
PARTICLES = SPOKEN | {POSSESSOR: "の", TOPIC: "は"}

_CASES = {particle: case for case, particle in PARTICLES.items()} | {"により": "ニヨッテ", "による": "ニヨッテ"}
PARTICLE = "|".join(sorted(_CASES, key=len, reverse=True))
VARIABLE = r"[A-Z]\d*"
_MARKER = re.compile(rf"({PARTICLE})[はも]?(\*?)")
_MARKERS = rf"(?:{PARTICLE})[はも]?\*?"
_SLOT = re.compile(
    rf"\s*(?:#\d*\[)?({VARIABLE}|[^\sA-Z#\[\]/]+?)\s*({_MARKERS}(?:/{_MARKERS})*)\]?(?=[^ぁ-ん/*]|[おご]|$)\s*"
)
_QUOTED_VERB = re.compile(r"(.*?)(?:['‘’](.+)['‘’]|(V))\s*((?:\.\*?\w+\*?)?)")


class Slot(NamedTuple):
    """A variable, or a noun that must be there (度胆を), with the cases that may mark it."""

    name: str
    cases: tuple[str, ...]
    limited: tuple[str, ...] = ()  # the starred cases, which only some verbs allow

    def __str__(self) -> str:
        return self.name + "/".join(PARTICLES[case] + "*" * (case in self.limited) for case in self.cases)


class Pattern(NamedTuple):
    slots: tuple[Slot, ...]
    verb: str
    voice: str

    def __str__(self) -> str:
        return f"{' '.join(map(str, self.slots))} '{self.verb}'{SUFFIXES[self.voice]}"


class Role(NamedTuple):
    """A noun's cases in both patterns of a rule. It has none in a pattern that leaves it out."""

    name: str
    active: tuple[str, ...]
    marked: tuple[str, ...]
    limited: tuple[str, ...]


@dataclass(frozen=True)
class Rule:
    """An active pattern and its passive or causative. `accepts` tests the nouns that a variable may stand for."""

    name: str
    active: Pattern
    marked: Pattern
    accepts: Mapping[str, Callable[..., bool]] = field(default_factory=dict)

    @cached_property
    def roles(self) -> list[Role]:
        active, marked = ({slot.name: slot for slot in each.slots} for each in (self.active, self.marked))
        absent = Slot("", ())
        return [Role(name, active.get(name, absent).cases, *marked.get(name, absent)[1:]) for name in active | marked]


def parse_pattern(text: str) -> Pattern:
    """The verb is V or is in quotes. Raises ValueError with what is wrong.

    >>> print(parse_pattern("N1には/によりN2が'愛する'.reru"))
    N1に/によって N2が '愛する'.reru
    """
    if not (whole := _QUOTED_VERB.fullmatch(text.strip())):
        raise ValueError("it must end in a verb in quotes, such as '愛する'.reru")
    voices = {suffix: voice for voice, suffix in SUFFIXES.items()}
    if (voice := voices.get(whole[4].replace("*", ""))) is None:
        raise ValueError(f"{whole[4]} is neither .reru nor .seru")
    slots, rest = [], whole[1].strip()
    while rest:
        if not (slot := _SLOT.match(rest)):
            raise ValueError(f"“{rest}” does not begin with a noun and its particles")
        markers = [(_CASES[particle], star) for particle, star in _MARKER.findall(slot[2])]
        cases = ("ガ" if case == TOPIC and voice == ACTIVE else case for case, _ in markers)
        slots.append(Slot(slot[1], tuple(dict.fromkeys(cases)), tuple(case for case, star in markers if star)))
        rest = rest[slot.end() :]
    if not slots or len({slot.name for slot in slots}) < len(slots):
        raise ValueError("it needs at least one variable, and may name each only once")
    return Pattern(tuple(slots), whole[2] or whole[3], voice)


def is_variable(name: str) -> bool:
    return bool(re.fullmatch(VARIABLE, name))
