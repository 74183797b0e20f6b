"""Matches a clause against a rule at the level of grammar (§4.2, step 2)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frameinduce.analysis.voice.notation import POSSESSOR, Role, Rule, is_variable
from frameinduce.analysis.voice.nouns import Noun
from frameinduce.examples.cases import RELATIVE_HEAD, TOPIC

ABSENT = ""  # the case of a noun that one of the two sentences lacks
MOST_NOUNS = 8  # only those nearest the verb can move, which bounds the search


class Move(NamedTuple):
    """A noun's case in the active sentence, and in the passive or causative one."""

    noun: Noun
    active: str
    marked: str


Moves = tuple[Move, ...]


class Binding(NamedTuple):
    moves: Moves  # one for each noun, in order
    rule: Rule
    closeness: float  # the variables that are bound, less a little for those that are not
    limited: bool  # it uses a starred particle


def bind(rule: Rule, nouns: Sequence[Noun], to_active: bool) -> Iterator[Binding]:
    """Every way to give the nouns to the rule's variables. The other nouns keep their case."""
    required = {role.name for role in rule.roles if not is_variable(role.name)}
    for pairs in _assignments(rule, nouns, 0, to_active, rule.roles):
        moves = tuple(move for move, _ in pairs)
        bound = [(move, role) for move, role in pairs if role]
        if required <= {role.name for _, role in bound} and _is_well_formed(moves):
            limited = any(move.marked in role.limited for move, role in bound)
            yield Binding(moves, rule, len(bound) - 0.1 * len(rule.roles), limited)


def _assignments(
    rule: Rule, nouns: Sequence[Noun], index: int, to_active: bool, free: list[Role]
) -> Iterator[tuple[tuple[Move, Role | None], ...]]:
    if index == 0 and len(nouns) > MOST_NOUNS:
        kept = tuple((Move(noun, noun.case, noun.case), None) for noun in nouns[:-MOST_NOUNS])
        yield from (kept + rest for rest in _assignments(rule, nouns[-MOST_NOUNS:], 0, to_active, free))
    elif index == len(nouns):
        yield ()
    else:
        for move, role in _choices(rule, nouns[index], to_active, free):
            left = [other for other in free if other is not role]
            yield from (((move, role), *rest) for rest in _assignments(rule, nouns, index + 1, to_active, left))


def _choices(rule: Rule, noun: Noun, to_active: bool, free: list[Role]) -> Iterator[tuple[Move, Role | None]]:
    cases = () if noun.fixed else _possible_cases(noun, to_active)
    for role in free:
        if not cases or not _accepts(rule, role, noun):
            continue
        own, others = (role.marked, role.active) if to_active else (role.active, role.marked)
        for case in (case for case in cases if case in own):
            if to_active:
                yield Move(noun, case if case in others[1:] else others[0] if others else ABSENT, case), role
            else:
                yield from ((Move(noun, case, other), role) for other in others if other != TOPIC)
    if noun.case != "ガ" or noun.fixed:
        yield Move(noun, noun.case, noun.case), None


def _possible_cases(noun: Noun, to_active: bool) -> tuple[str, ...]:
    if noun.case == TOPIC:
        return ("ガ", "ヲ", TOPIC) if to_active and noun.focus == "は" else ("ガ", "ヲ")
    if noun.case == RELATIVE_HEAD:
        return ("ガ",) if to_active else ("ガ", "ヲ")
    if noun.case == "ニツイテ" and noun.focus != "は" and to_active:
        return ()
    return (noun.case,)


def _accepts(rule: Rule, role: Role, noun: Noun) -> bool:
    if not is_variable(role.name):
        return role.name in (noun.text, noun.word)
    return role.name not in rule.accepts or rule.accepts[role.name](noun)


def _is_well_formed(moves: Moves) -> bool:
    """One subject in each sentence, a possessor only with an object, and a は phrase only beside a subject."""
    active, marked = Counter(move.active for move in moves), Counter(move.marked for move in moves)
    promoted = [move for move in moves if move.active != move.marked]
    return (
        active["ガ"] <= 1
        and marked["ガ"] <= 1
        and (active["ヲ"] > 0 or all(move.active != POSSESSOR for move in promoted))
        and (marked["ガ"] > 0 or all(move.marked != TOPIC for move in promoted))
    )
