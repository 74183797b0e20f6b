"""Sentence records: what `frameinduce extract` prints."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from frameinduce.examples.cases import HIDDEN, TIME
from frameinduce.examples.predicates import Argument, Predicate, find_predicates
from frameinduce.examples.settings import NOT_AN_ARGUMENT, RELIABLE
from frameinduce.syntax.forest import Forest

Record = dict[str, Any]


def sentence_records(forest: Forest, min_confidence: float = RELIABLE) -> Iterator[Record]:
    """One record for each sentence, with the overt arguments whose confidence is at least `min_confidence`."""
    for name, text, predicates in zip(forest.ids, forest.texts, find_predicates(forest), strict=True):
        records = [
            predicate_record(predicate)
            | {"args": [argument_record(each) for each in _overt(predicate) if each.confidence >= min_confidence]}
            for predicate in predicates
        ]
        yield {"id": name, "text": text, "predicates": records}


def _overt(predicate: Predicate) -> Iterator[Argument]:
    """A time with に may be a true ニ argument (三時に 延ばす), so it is also listed as a doubtful one."""
    for argument in predicate.arguments:
        if argument.case not in HIDDEN:
            yield argument
        if (argument.case, argument.written_case) == (TIME, "ニ"):
            yield replace(argument, case="ニ", confidence=argument.confidence * NOT_AN_ARGUMENT)


def predicate_record(predicate: Predicate) -> Record:
    """A predicate's fields, without `args`."""
    return {"unit": predicate.unit, "key": predicate.key, "kind": predicate.kind, "span": list(predicate.span)}


def argument_record(argument: Argument) -> Record:
    return {
        "case": argument.case,
        "word": argument.word,
        "representative": argument.representative,
        "word_class": argument.word_class,
        "span": list(argument.span),
        "agent": argument.agent,
        "confidence": round(argument.confidence, 4),
    }
