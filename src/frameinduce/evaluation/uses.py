"""Uses of predicates in evaluation text, extracted as training extracts them."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from frameinduce.examples.records import sentence_records
from frameinduce.induce.patterns import Term
from frameinduce.syntax.parser import default_parser
from frameinduce.text.sentence import Sentence

BATCH = 2000

log = logging.getLogger(__name__)


class Example(NamedTuple):
    sentence: str  # its id
    unit: str
    span: tuple[int, int]
    arguments: list[Term]  # reliable, and with an overt case


def find_examples(sentences: Iterable[Sentence], drops: Counter[str]) -> Iterator[Example]:
    remaining = iter(sentences)
    while batch := list(islice(remaining, BATCH)):
        for record in sentence_records(default_parser().parse(batch, drops)):
            for predicate in record["predicates"]:
                arguments = [(one["case"], one["word"]) for one in predicate["args"]]
                yield Example(record["id"], predicate["unit"], tuple(predicate["span"]), arguments)
    if drops:
        log.warning("Left out: %s.", ", ".join(f"{count} ({reason})" for reason, count in drops.items()))
