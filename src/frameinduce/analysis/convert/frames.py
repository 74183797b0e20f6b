"""How well the arguments of a candidate sentence fit the frames of its predicates."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from frameinduce.analysis.convert.words import HAS_KANJI
from frameinduce.analysis.layer import Term
from frameinduce.analysis.matcher import Matcher
from frameinduce.examples.api import PARSER_LOCK
from frameinduce.examples.cases import RELATIVE_HEAD, TOPIC
from frameinduce.examples.predicates import Argument, Predicate, find_predicates
from frameinduce.syntax.parser import default_parser
from frameinduce.syntax.retag import FROM_CONTEXT
from frameinduce.syntax.tree import Morpheme
from frameinduce.text.sentence import Sentence

_LIKELY = 0.3  # a less likely arc has no say
_ALL, _CLOSEST = 0.45, 0.7  # the closest argument counts again: it says most, and its arc is surest
_DOUBT = 10  # a predicate with this many examples gets half its fit, so that a few lessons do not outshout the rest


class Instance(NamedTuple):
    """A predicate with its arguments: the paper's instance frame."""

    unit: str
    terms: tuple[Term, ...]
    closest: tuple[Term, ...]  # those next to the predicate: before it with a written case, or the noun it modifies


def instances_of(texts: Sequence[str]) -> list[list[Instance]]:
    """Those of each text that have arguments."""
    with PARSER_LOCK:
        forest = default_parser().parse([Sentence(str(number), text) for number, text in enumerate(texts)])
        predicates = find_predicates(forest) if forest else []
    found: list[list[Instance]] = [[] for _ in texts]
    starts = forest.bunsetsu_starts[forest.sentence_starts[:-1]].tolist()
    for number, start, sentence in zip(forest.ids, starts, predicates, strict=True):
        for predicate in sentence:
            stem = (forest.table.morphemes[forest.morphemes[start + place]] for place in predicate.stem)
            if not any(map(_is_guessed, stem)) and (instance := _instance(predicate)).terms:
                found[int(number)].append(instance)
    return found


def _is_guessed(word: Morpheme) -> bool:
    """The parser tells some kana verbs by their nouns (庭をはく). The kana must not earn what the kanji would."""
    return FROM_CONTEXT in word.semantics and not HAS_KANJI.search(word.surface)


def _instance(predicate: Predicate) -> Instance:
    arguments = [each for each in predicate.arguments if _has_a_say(each)]
    closest = [each for each in arguments if _is_next_to(each, predicate)]
    return Instance(predicate.unit, *(tuple((each.case, each.word) for each in some) for some in (arguments, closest)))


def _has_a_say(argument: Argument) -> bool:
    """Clauses and こと are grammar, not usage: they would turn each ということ into と言うこと."""
    grammatical = argument.word_class == "clause" or (argument.word_class, argument.case) == ("formal", RELATIVE_HEAD)
    return argument.confidence >= _LIKELY and not argument.conjunct and not grammatical


def _is_next_to(argument: Argument, predicate: Predicate) -> bool:
    before = argument.last_bunsetsu + 1 == predicate.bunsetsu and argument.case != TOPIC
    return before or argument.bunsetsu == predicate.last_bunsetsu + 1


class FrameFit:
    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._score = lru_cache(maxsize=1 << 16)(matcher.score)

    def credit(self, instance: Instance) -> float:
        """What the frames take off a candidate's cost."""
        unit, terms, closest = instance
        examples = valency.examples if (valency := self._matcher.valency(unit)) else 0
        fit = _ALL * self._score(unit, terms) + _CLOSEST * self._score(unit, closest)
        return fit * examples / (examples + _DOUBT)

    def evidence(self, instance: Instance) -> dict[str, Any]:
        match = self._matcher.match(instance.unit, instance.terms, limit=1)
        return {
            "unit": instance.unit,
            "args": [{"case": case, "word": word} for case, word in instance.terms],
            "frame": match.frames[0].frame.id if match.frames else None,
            "fit": round(self._score(instance.unit, instance.terms), 2),
        } | ({"reason": match.reason} if match.reason else {})
