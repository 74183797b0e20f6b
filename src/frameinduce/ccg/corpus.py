"""Files of trees or text to derivations."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frameinduce.ccg.convert import convert_tree
from frameinduce.ccg.derivation import Derivation, Unconvertible
from frameinduce.ccg.valency import Valencies
from frameinduce.syntax.knp import BadRecord, parse_record
from frameinduce.syntax.tree import Tree
from frameinduce.text.read import read_sentences
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import Source


class Skipped(NamedTuple):
    id: str
    reason: str
    text: str


def read_trees(sources: Sequence[Source], settings: TextSettings, drops: Counter[str]) -> Iterator[Tree | Skipped]:
    """A file's own trees where it has them, else the parser's. `drops` counts what is left out with no id."""
    refused: list[Skipped] = []

    def on_drop(sentence: Sentence, reason: str) -> None:
        refused.append(Skipped(sentence.id, reason, sentence.text))

    for source in sources:
        for sentence in read_sentences(source, settings, drops, on_drop):
            yield _read_record(sentence) if sentence.kind == "knp" else parse_sentence(sentence)
    drops.subtract(skipped.reason for skipped in refused)
    yield from refused


def _read_record(sentence: Sentence) -> Tree | Skipped:
    try:
        return parse_record(sentence)
    except BadRecord as error:
        return Skipped(sentence.id, error.reason, sentence.text)


def parse_sentence(sentence: Sentence) -> Tree | Skipped:
    from frameinduce.examples.api import PARSER_LOCK  # a treebank needs no parser, which is slow to load
    from frameinduce.syntax.parser import default_parser

    drops: Counter[str] = Counter()
    with PARSER_LOCK:
        forest = default_parser().parse([sentence], drops)
    return forest.tree(0) if forest else Skipped(sentence.id, drops.most_common(1)[0][0], sentence.text)


def try_convert(tree: Tree | Skipped, unannotated: Valencies) -> Derivation | Skipped:
    if isinstance(tree, Skipped):
        return tree
    try:
        return convert_tree(tree, unannotated)
    except Unconvertible as error:
        return Skipped(tree.id, error.reason, tree.text)
