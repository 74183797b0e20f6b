"""Chooses among the bindings of a clause (§4.2, step 3): by how the verb moves its cases, and by its frames."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from frameinduce.analysis.slots import CASE
from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.alignment import TEMPER, Alignment
from frameinduce.analysis.voice.binding import MOST_NOUNS, Binding, Move, Moves
from frameinduce.analysis.voice.notation import PASSIVE, POSSESSOR
from frameinduce.analysis.voice.nouns import Noun
from frameinduce.analysis.voice.preferences import ALWAYS, TO_ACTIVE, TO_PASSIVE, Roles
from frameinduce.examples.cases import RELATIVE_HEAD, TOPIC

# A paraphrase that the sentence does not force (大水で流された as 大水が流した) is this much less likely than none.
# Each has a test of the verb and the noun.
_OPTIONAL: dict[tuple[str, str], tuple[float, Callable[[Alignment, Noun], bool]]] = {
    ("デ", "ガ"): (0.2, lambda verb, noun: noun.animacy > 0.5 or noun.word in words.FORCES),
    ("デ", "ヲ"): (0.1, lambda verb, noun: verb.stem in words.FEELING and "抽象物" in noun.categories),
    ("ニヨッテ", "デ"): (0.3, lambda verb, noun: noun.animacy < 0.5),
}
_UNMOVED = {TOPIC: 0.0005, RELATIVE_HEAD: 0.02, POSSESSOR: 0.05}  # the weight of a noun that fills no case
_UNASKED = 0.002  # the same for a passive that we write
_FORCE = 0.8  # the animacy of a force of nature, as an agent
_ANYONE = 2  # the best fit of a person as the subject of a passive
_USERS_PATTERN = 1e6


class Choice(NamedTuple):
    binding: Binding
    probability: float


def rank(
    verb: Alignment, bindings: Iterable[Binding], own: Sequence[Binding], to_active: bool, lasting: bool
) -> list[Choice]:
    """One choice for each outcome, best first. `own` are bindings to the user's patterns, which go first."""
    best: dict[Moves, Binding] = {}
    for binding in bindings:
        if _is_allowed(verb, binding) and binding.closeness > getattr(best.get(binding.moves), "closeness", -math.inf):
            best[binding.moves] = binding
    stated = {binding.moves: binding for binding in own if not binding.limited or verb.allows_from(True)}
    weights = {moves: _weight(verb, moves, to_active, lasting) for moves in best | stated}
    if stated:
        closest = max(binding.closeness for binding in stated.values())
        top = {moves for moves, binding in stated.items() if binding.closeness == closest}
        scale = _USERS_PATTERN * sum(weights.values()) / sum(weights[moves] for moves in top)
        weights |= {moves: weights[moves] * scale for moves in top}
    total = sum(weights.values())
    choices = [Choice(binding, weights[moves] / total) for moves, binding in (best | stated).items()]
    return sorted(choices, key=lambda choice: -choice.probability)


def active_terms(moves: Moves) -> list[tuple[str, str]]:
    return [(move.active, move.noun.word) for move in moves if move.active in CASE and not move.noun.fixed]


def _is_allowed(verb: Alignment, binding: Binding) -> bool:
    has_recipient = any(move.active == "ニ" and move.noun.animacy >= 0.5 for move in binding.moves)
    for noun, active, marked in binding.moves:
        if (marked, active) == ("カラ", "ガ") and not verb.allows_from(binding.limited, has_recipient):
            return False
        if (marked, active) in _OPTIONAL and not _OPTIONAL[marked, active][1](verb, noun):
            return False
    return True


def _weight(verb: Alignment, moves: Moves, to_active: bool, lasting: bool) -> float:
    roles = Roles(verb, moves, lasting)
    preferences = ALWAYS + ((TO_ACTIVE if to_active else TO_PASSIVE) if verb.voice == PASSIVE else [])
    weight = math.prod(factor for factor, holds in preferences if holds(roles))
    plain = []
    for move in moves:
        if optional := _OPTIONAL.get((move.marked, move.active)):
            weight *= optional[0] if to_active else _UNASKED
            move = move._replace(active=move.marked) if to_active else move._replace(marked=move.active)
        elif move.active == POSSESSOR != move.marked and roles.object and roles.object.case == "デ":
            move = move._replace(active="ヲ")
        plain.append(move)
    return weight * math.prod(_rate(verb, move) for move in plain) * _fit(verb, tuple(plain)) ** TEMPER


def _rate(verb: Alignment, move: Move) -> float:
    noun, active, marked = move
    if noun.fixed:
        return 1.0
    if active == marked and active in _UNMOVED:
        return _UNMOVED[active]
    animacy = max(noun.animacy, _FORCE * (active == "ガ" and noun.word in words.FORCES))
    return verb.rate("ガ" if marked == TOPIC else marked, active, animacy) * (0.3 if marked == TOPIC else 1)


def _fit(verb: Alignment, moves: Moves) -> float:
    """How much better than chance the nouns suit their cases together, in some frame of the active verb."""
    if not verb.valency:
        return 1.0
    rows, rates = verb.valency.priors, verb.valency.table.rates
    for noun, case, marked in [move for move in moves if move.active in CASE and not move.noun.fixed][-MOST_NOUNS:]:
        fits = verb.fits(noun.word, case)
        if marked == "ガ" and noun.animacy == 1:  # anyone can be a possessor, so being someone is no evidence
            fits = fits / max(fits[-1] / _ANYONE, 1)
        rows = rows * fits * rates[CASE[case]] / rates[CASE[case], -1]
    return float(rows.sum())
