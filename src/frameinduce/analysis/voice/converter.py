"""Turns each sentence into ranked sentences in another voice."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.voice import inflect, words
from frameinduce.analysis.voice.alignment import Alignment
from frameinduce.analysis.voice.animacy import Animacy
from frameinduce.analysis.voice.binding import bind
from frameinduce.analysis.voice.candidates import CANDIDATES, Outcome, candidate_records, verb_record
from frameinduce.analysis.voice.clause import Clause, homographs, read_clauses
from frameinduce.analysis.voice.notation import ACTIVE, CAUSATIVE, PASSIVE, Rule
from frameinduce.analysis.voice.nouns import Noun, possessor_of
from frameinduce.analysis.voice.ranking import rank
from frameinduce.analysis.voice.readings import readings
from frameinduce.analysis.voice.retag import with_passives_split
from frameinduce.analysis.voice.rules import RULES
from frameinduce.errors import FrameinduceError
from frameinduce.examples.cases import TOPIC
from frameinduce.examples.predicates import Predicate, find_predicates
from frameinduce.examples.records import Record
from frameinduce.examples.units import base_verb, voices
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.tree import Tree

TARGETS = (ACTIVE, PASSIVE, CAUSATIVE)
_LEAST_PASSIVE = 0.25  # a れる that is less likely to be a passive is left as it is
_LAST_TWO_KANJI = re.compile("[一-鿿]{2}する$")
_DOUBT = 3  # a verb with this many examples halves the scores


class Converter:
    """`patterns` holds the user's own rules by verb. Not for two threads at once."""

    def __init__(self, matcher: Matcher, patterns: Mapping[str, Sequence[Rule]] | None = None) -> None:
        self.matcher, self._patterns = matcher, patterns or {}
        self._animacy = Animacy(matcher)
        self._alignment = lru_cache(maxsize=2000)(partial(Alignment, matcher, self._animacy.agents))

    def records(self, forest: Forest, to: str, limit: int = CANDIDATES) -> Iterator[Record]:
        """One record for each sentence, as `frameinduce voice --json` prints it."""
        check_target(to)
        forest = with_passives_split(forest)
        for tree, predicates in zip(forest, find_predicates(forest), strict=True):
            outcomes = self._outcomes(tree, predicates, to)
            usable = [outcome for outcome in outcomes if outcome.choices]
            record = {
                "id": tree.id,
                "text": tree.text,
                "candidates": candidate_records(self.matcher, tree, usable, to, limit),
            }
            if reasons := [outcome.reason for outcome in outcomes if outcome.reason]:
                record["reason"] = "; ".join(dict.fromkeys(reasons))
            elif not outcomes:
                record["reason"] = no_verb(to)
            yield record | {"verbs": list(map(verb_record, outcomes))}

    def _outcomes(self, tree: Tree, predicates: list[Predicate], to: str) -> list[Outcome]:
        """Every passive is made active, or else every causative. Only one verb is made passive or causative."""
        clauses = [
            replace(clause, nouns=list(map(self._animacy.mended, clause.nouns)))
            for clause in read_clauses(tree, predicates)
        ]
        if to == ACTIVE:
            voice = PASSIVE if any(clause.voice == PASSIVE for clause in clauses) else CAUSATIVE
            return [self._to_active(self._reread(clause)) for clause in clauses if clause.voice == voice]
        # 猫が魚を食べたと思う: the last verb with a subject and another noun goes before the main verb.
        whole = [each for each in clauses if to == PASSIVE and len(each.nouns) > 1 and _has_case(each, "ガ", TOPIC)]
        return [self._from_active(self._reread(clause), to) for clause in (whole or clauses)[-1:]]

    def _reread(self, clause: Clause) -> Clause:
        def weight(each: Clause) -> float:
            valency = self.matcher.valency(each.stem)
            if not valency or valency.source.voices:
                return -math.inf
            terms = [(noun.case, noun.word) for noun in each.nouns if each.voice == ACTIVE and not noun.fixed]
            return math.log(valency.examples + 1) + self.matcher.score(each.stem, terms)

        return clause if clause.stem in self._patterns else max((clause, *homographs(clause)), key=weight)

    def _to_active(self, clause: Clause) -> Outcome:
        if not inflect.is_inflectable(clause.tree, clause.head - 1):
            return Outcome(clause, reason=f"{clause.text} has no verb just before its suffix")
        outcome = self._choose(clause, clause.nouns, clause.causative, clause.voice, True)
        if clause.voice != PASSIVE or not outcome.verb:
            return outcome
        found = readings(clause, outcome.verb, list(outcome.choices))
        outcome = outcome._replace(readings=found, certainty=outcome.certainty * found[PASSIVE])
        if (reading := next(iter(found))) == PASSIVE:
            return outcome
        choices = outcome.choices if found[PASSIVE] >= _LEAST_PASSIVE else ()
        return outcome._replace(choices=choices, reason=f"{clause.text} is more likely {reading} than passive")

    def _from_active(self, clause: Clause, to: str) -> Outcome:
        if reason := _obstacle(clause, to):
            return Outcome(clause, reason=reason)
        objects = (noun for noun in clause.nouns if noun.case == "ヲ" and to == PASSIVE)
        possessors = [found for noun in objects if (found := possessor_of(clause.tree, noun))]
        nouns = sorted(clause.nouns + possessors, key=lambda noun: noun.span)
        outcome = self._choose(clause, nouns, clause.voice == CAUSATIVE, to, False)
        if to == PASSIVE and outcome.verb and not _has_passive(outcome.verb, clause):
            return Outcome(clause, reason=f"{clause.stem} has no object here, and the lexicon has no passive of it")
        return outcome

    def _choose(self, clause: Clause, nouns: list[Noun], causative: bool, voice: str, to_active: bool) -> Outcome:
        stated = [rule for rule in self._patterns.get(clause.stem, ()) if rule.marked.voice == voice and not causative]
        own = [binding for rule in stated for binding in bind(rule, nouns, to_active) if binding.closeness > 0]
        verb = next((each for each in self._relatives(clause, causative, voice) if each.valency or each.examples), None)
        if not verb and not own:
            return Outcome(
                clause, reason=f"{clause.stem} is not in the lexicon: train on more text, or give its pattern"
            )
        bindings = [binding for rule in RULES[voice] for binding in bind(rule, nouns, to_active)] if verb else []
        verb = verb or self._alignment(clause.stem, causative, voice)
        if not (choices := rank(verb, bindings, own, to_active, "+いる" in clause.predicate.unit)):
            return Outcome(clause, verb, reason=f"no pattern fits the cases of {clause.text}")
        examples = verb.examples + (verb.valency.examples if verb.valency else 0)
        certainty = 1.0 if own else examples / (examples + _DOUBT) * (1 if verb.stem == clause.stem else 0.8)
        return Outcome(clause, verb, choices, certainty=certainty)

    def _relatives(self, clause: Clause, causative: bool, voice: str) -> Iterator[Alignment]:
        """The verb, then the parts of a compound: 倒す for 切り倒す, 取る for 取り尽くす, 放送する for 再放送する."""
        parts = [clause.tree.morphemes[index] for index in clause.predicate.stem]
        verbs = [part.spelling for part in parts if part.pos == "動詞" and part.lemma != "する"]
        verbs = verbs if verbs and verbs[-1] in words.ASPECTS else verbs[::-1]
        endings = _LAST_TWO_KANJI.findall(clause.stem)
        return (self._alignment(stem, causative, voice) for stem in dict.fromkeys((clause.stem, *verbs, *endings)))


def check_target(to: str) -> None:
    if to not in TARGETS:
        raise FrameinduceError(f"There is no voice “{to}”. Choose one of {', '.join(TARGETS)}.")


def no_verb(to: str) -> str:
    return "the sentence has no passive or causative" if to == ACTIVE else "the sentence has no verb"


def _obstacle(clause: Clause, to: str) -> str:
    others = [voice for voice in voices(clause.predicate.unit) if (voice, to) != (CAUSATIVE, PASSIVE)]
    if others:
        return f"{clause.text} is already {others[-1]}"
    if clause.stem.endswith("できる") or not inflect.is_inflectable(clause.tree, clause.head):
        return f"{clause.stem} has no {to}"
    if clause.voice == ACTIVE and to == PASSIVE and clause.stem in words.NO_PASSIVE:
        return f"{clause.stem} has no passive"
    if to == PASSIVE and _is_request(clause):
        return f"{clause.text} is a request or an intention, which has no passive"
    if base_verb(clause.stem) and not _has_case(clause, "ヲ") and to == PASSIVE:
        return f"{clause.stem} is a potential or an intransitive verb, which has no passive"
    return ""


def _is_request(clause: Clause) -> bool:
    forms = {clause.tree.morphemes[index].form for index in clause.predicate.morphemes}
    return "ましょう" in clause.ending or not forms.isdisjoint(("命令形", "意志形"))


def _has_case(clause: Clause, *cases: str) -> bool:
    return any(noun.case in cases for noun in clause.nouns)


def _has_passive(verb: Alignment, clause: Clause) -> bool:
    """雨が降る has a passive, and 花が咲く has none. Whatever a person does can affect someone."""
    return verb.transitivity > 0.5 or verb.examples > 2 or any(noun.animacy >= 0.5 for noun in clause.nouns)
