"""Which units mark cases as a given one does, so that a rare unit can use their examples."""

from collections import Counter
from collections.abc import Callable
from functools import lru_cache

from frameinduce.examples.units import base_verb, split_unit
from frameinduce.induce.counts import Counts
from frameinduce.induce.patterns import Term, term_counts

# Suffixes that leave every case as it is. いる is not one: it turns ヲ into ガ (ソフトが売っている).
NEUTRAL = frozenset(
    [
        "ない",
        "ぬ",
        "ます",
        "しまう",
        "ちゃう",
        "おく",
        "みる",
        "そうだ",
        "始める",
        "続ける",
        "過ぎる",
        "なる",
        "くれる",
        "くださる",
        "なさる",
    ]
)
# After a passive or a potential verb there is no ヲ left for these to turn.
NEUTRAL_AFTER_VOICE = NEUTRAL | {"いる", "おる", "ある", "くる", "いく"}
PASSIVES = ("れる", "られる")
PERIPHRASTIC_POTENTIALS = ("こと+できる", "こと+可能だ", "得る")


def lenders(unit: str, counts: Counts) -> list[str]:
    """消せる borrows from 消せる+ない and 消す+こと+できる; 当てる+られる from 当てる+られる+いる."""
    stem, suffixes = split_unit(unit)
    if counts.units[unit].kind != "verb":
        return _extensions(unit, frozenset({"ない", "ます"}), counts)
    base = None if suffixes else base_verb(stem)
    has_voice = base is not None or any(suffix in PASSIVES for suffix in suffixes[-1:])
    found = _extensions(unit, NEUTRAL_AFTER_VOICE if has_voice else NEUTRAL, counts)
    if base and _is_mainly_potential(unit, base, counts):
        for potential in (f"{base}+{suffix}" for suffix in PERIPHRASTIC_POTENTIALS):
            found += [potential] * (potential in counts.units) + _extensions(potential, NEUTRAL, counts)
    return found


def _extensions(unit: str, suffixes: frozenset[str], counts: Counts) -> list[str]:
    return [other for other in counts.extensions(unit) if suffixes.issuperset(other[len(unit) + 1 :].split("+"))]


def _is_mainly_potential(unit: str, base: str, counts: Counts) -> bool:
    """A verb of its own (折れる, 抜ける) is about as frequent as the verb that it seems to come from."""
    return base in counts.units and counts.units[unit].examples * 4 < counts.units[base].examples


class Sightings:
    """How often a word fills a case in any unit of a stem. ガ and ヲ count as one, since voice swaps them."""

    def __init__(self, counts: Counts) -> None:
        self._counts = counts
        self._of_stem = lru_cache(maxsize=16)(self._count)

    def of(self, unit: str) -> Callable[[Term], int]:
        """A potential verb also has the sightings of its base verb."""
        stem = split_unit(unit)[0]

        def sightings(term: Term) -> int:
            role, base = _role(term), base_verb(stem) if self._counts.units[unit].kind == "verb" else None
            return self._of_stem(stem)[role] + (self._of_stem(base)[role] if base else 0)

        return sightings

    def _count(self, stem: str) -> Counter[Term]:
        roles: Counter[Term] = Counter()
        for unit in (stem, *self._counts.extensions(stem)):
            for term, count in term_counts(self._counts.patterns(unit)).items():
                roles[_role(term)] += count
        return roles


def _role(term: Term) -> Term:
    return ("ヲ", term[1]) if term[0] == "ガ" else term
