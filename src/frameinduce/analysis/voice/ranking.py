"""Chooses among the bindings of a clause (§4.2, step 3): by how the verb moves its cases, and by its frames."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from frameinduce.analysis.slots import CASE
from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.alignment import TEMPER, Alignment
from frameinduce.analysis.voice.binding import ABSENT, Binding, Move, Moves
from frameinduce.analysis.voice.clause import Noun
from frameinduce.analysis.voice.notation import PASSIVE, POSSESSOR
from frameinduce.examples.cases import HIDDEN, RELATIVE_HEAD, TOPIC

# A paraphrase that the sentence does not force (大水で流された as 大水が流した) is this much less likely than none.
# Each has a test of the verb and the noun.
_OPTIONAL: dict[tuple[str, str], tuple[float, Callable[[Alignment, Noun], bool]]] = {
    ("デ", "ガ"): (0.2, lambda verb, noun: noun.animacy > 0.5 or noun.word in words.FORCES),
    ("デ", "ヲ"): (0.1, lambda verb, noun: verb.stem in words.FEELING and "抽象物" in noun.categories),
    ("ニヨッテ", "デ"): (0.3, lambda verb, noun: noun.animacy < 0.5),
}
_UNMOVED = {TOPIC: 0.002, RELATIVE_HEAD: 0.02, POSSESSOR: 0.05}  # the weight of a noun that fills no case
_FORCE = 0.8  # the animacy of a force of nature, as an agent
_USERS_PATTERN = 1e6


class Roles(NamedTuple):
    """The moves that the preferences ask about. `subject` is that of the marked sentence."""

    verb: Alignment
    moves: Moves
    subject: Move | None
    agent: Move | None
    object: Move | None

    def stays(self, case: str) -> list[Noun]:
        return [move.noun for move in self.moves if move.active == move.marked == case and not move.noun.fixed]

    def subject_is(self, active: str) -> bool:
        return any(move.active == active and move.marked in ("ガ", TOPIC) for move in self.moves)

    @property
    def thing_subject(self) -> bool:
        return self.subject is not None and self.subject.noun.animacy < 0.5

    @property
    def agent_case(self) -> str:
        return self.agent.marked if self.agent else ABSENT


def _inalienable(roles: Roles) -> bool:
    noun = roles.object.noun if roles.object else None
    return noun is not None and ("動物-部位" in noun.categories or noun.word in words.KIN)


def _doubled(roles: Roles, side: str, case: str) -> bool:
    moves = [move for move in roles.moves if getattr(move, side) == case and not move.noun.fixed]
    return len(moves) > 1 and any(move.active != move.marked or move.noun.case in HIDDEN for move in moves)


Preference = tuple[float, Callable[[Roles], object]]

# Each multiplies the weight of a binding for which it holds.
_ALWAYS: list[Preference] = [
    (0.002, lambda r: _doubled(r, "active", "ヲ") or _doubled(r, "marked", "ヲ")),
    (0.02, lambda r: _doubled(r, "active", "ニ")),
    (0.1, lambda r: _doubled(r, "marked", "ニ")),
]
_PASSIVES: list[Preference] = [
    (8, lambda r: r.subject_is(POSSESSOR) and _inalienable(r)),
    # 賞が選手に贈られた: a thing goes to someone.
    (0.1, lambda r: r.agent_case == "ニ" and r.thing_subject and r.verb.takes_recipient and r.subject_is("ヲ")),
]
_TO_ACTIVE: list[Preference] = [
    (0.2, lambda r: r.subject_is(POSSESSOR) and r.object and r.object.noun.possessed),
    # 友達に仕事を頼まれた: with the object still there, the recipient has become the subject.
    (0.05, lambda r: r.stays("ヲ") and any(noun.animacy > 0.5 for noun in r.stays("ニ"))),
    (0.02, lambda r: any(move.noun.case == TOPIC and move.marked == "ヲ" for move in r.moves) and not r.subject),
    (0.05, lambda r: r.subject_is(ABSENT) and not r.agent),
]
_TO_PASSIVE: list[Preference] = [
    (0.003, lambda r: not r.subject and r.object),
    (0.1, lambda r: not r.subject and any(noun.animacy > 0.5 for noun in r.stays("ニ") + r.stays("ト"))),
    (0.3, lambda r: r.thing_subject and r.object and not r.subject_is("ヲ")),
    (0.2, lambda r: r.agent_case == "ニ" and r.stays("ニ")),
    (0.02, lambda r: r.thing_subject and r.verb.unit != r.verb.stem),  # the subject of 読まされる is the reader
    (3, lambda r: r.agent_case == "ニヨッテ" and r.thing_subject),
    (0.1, lambda r: r.agent and r.agent_case != "ニ" and "動物" in r.agent.noun.categories),
    (0.01, lambda r: r.agent and r.agent_case != "ニ" and not r.subject and not r.object),  # 雨に降られる
    (0.01, lambda r: any((move.marked, move.active) in _OPTIONAL for move in r.moves)),
]


class Choice(NamedTuple):
    binding: Binding
    probability: float


def rank(verb: Alignment, bindings: Iterable[Binding], to_active: bool, own: Sequence[Binding] = ()) -> list[Choice]:
    """One choice for each outcome, best first. `own` are bindings to the user's patterns, which go first."""
    best: dict[Moves, Binding] = {}
    for binding in bindings:
        if _is_allowed(verb, binding) and binding.closeness > getattr(best.get(binding.moves), "closeness", -math.inf):
            best[binding.moves] = binding
    stated = {binding.moves: binding for binding in own if not binding.limited or verb.allows_from(True)}
    weights = {moves: _weight(verb, moves, to_active) for moves in best | stated}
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
    for noun, active, marked in binding.moves:
        if (marked, active) == ("カラ", "ガ") and not verb.allows_from(binding.limited):
            return False
        if (marked, active) in _OPTIONAL and not _OPTIONAL[marked, active][1](verb, noun):
            return False
    return True


def _weight(verb: Alignment, moves: Moves, to_active: bool) -> float:
    def find(side: str, case: str) -> Move | None:
        return next((move for move in reversed(moves) if getattr(move, side) == case), None)

    roles = Roles(verb, moves, find("marked", "ガ"), find("active", "ガ"), find("active", "ヲ"))
    preferences = _ALWAYS + (_PASSIVES + (_TO_ACTIVE if to_active else _TO_PASSIVE) if verb.voice == PASSIVE else [])
    weight = math.prod(factor for factor, holds in preferences if holds(roles))
    plain = []
    for move in moves:
        if optional := _OPTIONAL.get((move.marked, move.active)):
            weight *= optional[0]
            move = move._replace(active=move.marked) if to_active else move._replace(marked=move.active)
        elif move.active == POSSESSOR != move.marked and roles.object and roles.object.marked == "デ":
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
    for case, word in active_terms(moves)[-8:]:
        rows = rows * verb.fits(word, case) * rates[CASE[case]] / rates[CASE[case], -1]
    return float(rows.sum())
