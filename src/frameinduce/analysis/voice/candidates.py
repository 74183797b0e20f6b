"""The records of a converted sentence."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.voice import inflect
from frameinduce.analysis.voice.alignment import Alignment
from frameinduce.analysis.voice.binding import ABSENT
from frameinduce.analysis.voice.clause import Clause
from frameinduce.analysis.voice.notation import ACTIVE, POSSESSOR
from frameinduce.analysis.voice.ranking import Choice, active_terms
from frameinduce.analysis.voice.rewrite import Change, Draft
from frameinduce.examples.cases import HIDDEN, RELATIVE_HEAD, TOPIC
from frameinduce.examples.records import Record
from frameinduce.syntax.tree import Tree

CANDIDATES = 5
_LEAST_SCORE = 0.05  # of a candidate, against the best
_HIDDEN_NAMES = {TOPIC: "topic", RELATIVE_HEAD: "relative"}


class Outcome(NamedTuple):
    """What can be done with one verb. With no `choices`, `reason` says why."""

    clause: Clause
    verb: Alignment | None = None
    choices: Sequence[Choice] = ()
    reason: str = ""
    readings: Mapping[str, float] = {}
    certainty: float = 1.0


def candidate_records(matcher: Matcher, tree: Tree, outcomes: list[Outcome], to: str, limit: int) -> list[Record]:
    """The best combinations of one choice for each verb. Those that give the same text are counted as one."""
    beam: list[tuple[float, tuple[Choice, ...]]] = [(math.prod(outcome.certainty for outcome in outcomes), ())]
    for outcome in outcomes:
        grown = ((score * each.probability, (*made, each)) for score, made in beam for each in outcome.choices)
        beam = sorted(grown, key=lambda item: -item[0])[: 4 * CANDIDATES + limit]
    found: dict[str, Record] = {}
    for score, choices in beam if outcomes else ():
        if score >= _LEAST_SCORE * beam[0][0]:
            candidate = _candidate(matcher, tree, list(zip(outcomes, choices, strict=True)), to)
            found.setdefault(candidate["text"], candidate)["score"] += score
    ranked = sorted(found.values(), key=lambda candidate: -candidate["score"])[: limit or None]
    return [candidate | {"score": round(candidate["score"], 4)} for candidate in ranked]


def _candidate(matcher: Matcher, tree: Tree, chosen: list[tuple[Outcome, Choice]], to: str) -> Record:
    draft = Draft(tree)
    record: Record = {"text": "", "score": 0.0, "args": [], "dropped": [], "rules": [], "frames": []}
    for (clause, verb, *_), ((moves, rule, *_), _) in chosen:
        changes = [(noun, *((marked, active) if to == ACTIVE else (active, marked))) for noun, active, marked in moves]
        verb_at = clause.tree, clause.head
        draft.edit(inflect.without_suffix(*verb_at) if to == ACTIVE else inflect.with_suffix(*verb_at, to))
        draft.change_cases(changes)
        record["args"] += [each for change in changes for each in _argument_records(change)]
        record["dropped"] += [noun.text for noun, _, new in changes if new == ABSENT and noun.case != RELATIVE_HEAD]
        frames = matcher.match(verb.unit, active_terms(moves), 1).frames if verb else []
        record["rules"].append(rule.name)
        record["frames"].append(frames[0].frame.id if frames else None)
    return record | {"text": str(draft)}


def _argument_records(change: Change) -> Iterator[Record]:
    noun, old, new = change
    if new == ABSENT or (old == new and old in (*HIDDEN, POSSESSOR)):
        return
    hidden = {"hidden": _HIDDEN_NAMES[noun.case]} if noun.case in HIDDEN else {}
    for each in (*noun.conjuncts, noun):
        record = {"word": each.text, "from": "ガ" if old == TOPIC else old, "to": new, "span": list(each.span)}
        yield record | hidden | ({} if each is noun else {"conjunct": True})


def verb_record(outcome: Outcome) -> Record:
    clause = outcome.clause
    record: Record = {"text": clause.text, "unit": clause.predicate.unit, "span": list(clause.predicate.span)}
    record["reading"] = next(iter(outcome.readings), clause.voice)
    if outcome.readings:
        record["readings"] = {reading: round(chance, 4) for reading, chance in outcome.readings.items()}
    if outcome.verb and outcome.verb.stem != clause.stem:
        record["backed_off_to"] = outcome.verb.stem
    return record
