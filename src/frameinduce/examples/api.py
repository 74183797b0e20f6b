"""Sentence records from text, trees and files."""

import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby, islice
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.examples.records import Record, sentence_records
from frameinduce.examples.settings import RELIABLE
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.parser import Parser, default_parser
from frameinduce.syntax.tree import Tree
from frameinduce.text.sentence import Sentence
from frameinduce.text.split import split_sentences

Describe = Callable[[Forest], Iterable[Record]]

BATCH = 1000
PARSER_LOCK = threading.Lock()  # the default parser serves one thread at a time


def extract(sentences: Any, *, min_confidence: float = RELIABLE) -> list[Record]:
    """The predicates and arguments of each sentence, as the records that `frameinduce extract` prints.

    `sentences` is a text, which is split into sentences, or any number of single sentences: strings, `Tree`s, pyknp
    `BList`s or rhoknp `Sentence`s. Each gives one record. With `min_confidence=0` unreliable arguments are kept too.

    >>> [predicate] = extract("猫が魚を食べた。")[0]["predicates"]
    >>> predicate["unit"], [(argument["case"], argument["word"]) for argument in predicate["args"]]
    ('食べる', [('ガ', '猫'), ('ヲ', '魚')])
    """
    if not 0 <= min_confidence <= 1:
        raise FrameinduceError(f"min_confidence={min_confidence} is out of range: it must be from 0 to 1.")
    return records_of(sentences, lambda forest: sentence_records(forest, min_confidence))


def records_of(sentences: Any, describe: Describe) -> list[Record]:
    """One record for each of `sentences`, which are as in `extract`. `describe` gives the records of a forest."""
    records: list[Record] = []
    for is_text, run in groupby(enumerate(_items(sentences), 1), key=lambda item: isinstance(item[1], str)):
        for batch in batches(run):
            if is_text:
                with PARSER_LOCK:
                    texts = [Sentence(str(number), text) for number, text in batch]
                    records += _text_records(texts, describe)
            else:
                forest = Forest.from_trees([_as_tree(*item) for item in batch], MorphemeTable())
                records += describe(forest)
    return records


def stream_records(
    sentences: Iterable[Sentence], parser: Parser, drops: Counter[str], min_confidence: float = RELIABLE
) -> Iterator[Record]:
    """The records of any number of sentences, in bounded memory. A sentence with no tree is counted in `drops`."""
    for batch in batches(sentences):
        yield from sentence_records(parser.parse(batch, drops), min_confidence)


def batches(items: Iterable[Any]) -> Iterator[list[Any]]:
    items = iter(items)
    while batch := list(islice(items, BATCH)):
        yield batch


def _items(sentences: Any) -> Iterable[Any]:
    if isinstance(sentences, str):
        return split_sentences(sentences)
    if isinstance(sentences, bytes):
        raise FrameinduceError("Got bytes, not text. Decode them first, or give the file to the command.")
    is_one = hasattr(sentences, "bnst_list") or not isinstance(sentences, Iterable)  # a BList iterates over bunsetsu
    return [sentences] if is_one and not hasattr(sentences, "sentences") else getattr(sentences, "sentences", sentences)


def _text_records(texts: list[Sentence], describe: Describe) -> list[Record]:
    """A blank sentence has no tree, but it keeps its place."""
    found = {record["id"]: record for record in describe(default_parser().parse(texts))}
    return [found.get(text.id) or {"id": text.id, "text": text.text, "predicates": []} for text in texts]


def _as_tree(number: int, sentence: Any) -> Tree:
    from frameinduce.syntax.foreign import to_tree

    tree = sentence if isinstance(sentence, Tree) else to_tree(sentence)
    return replace(tree, id=tree.id or str(number), morphemes=list(map(complete, tree.morphemes)))
