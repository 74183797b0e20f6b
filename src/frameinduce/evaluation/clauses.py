"""Table 2 of the clause pattern paper: does clause A of "A … B … C." depend on B or on C?"""

import logging
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from frameinduce.clauses.api import ClausePatterns
from frameinduce.clauses.attach import Scores, head_probabilities
from frameinduce.clauses.choices import Choice, decide, find_choices
from frameinduce.clauses.settings import RATIO, check_ratio
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.statistics import wilson_interval
from frameinduce.examples.api import batches
from frameinduce.files import DATA_DIR
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.tree import Tree
from frameinduce.text.sentence import Sentence

log = logging.getLogger(__name__)

TRAINED_SENTENCES = DATA_DIR / "clauses.trained.npy"  # the checksum of each sentence that trained the bundled parser
RATIOS = (1, 2, 4, 8, 16)


class Item(NamedTuple):
    head: int  # its place in `scores`
    scores: list[Scores]  # of each candidate, nearest first

    def decision(self, method: str, ratio: float) -> int | None:
        return decide([getattr(each, method) for each in self.scores], ratio)


def checksum(text: str) -> int:
    return zlib.crc32(text.encode())


def evaluate(patterns: ClausePatterns, gold: Sequence[str | Path], ratio: float = RATIO) -> dict[str, Any]:
    """The headline figures are those of the patterns and the parser combined. `table` has every method.

    `all_clauses` repeats them for every clause that has a choice of heads, in sentences of any form.
    """
    check_ratio(ratio)
    if patterns.reason:
        log.warning("%s These figures are the parser's alone.", patterns.reason)
    drops: Counter[str] = Counter()
    skipped_ids: dict[str, list[str]] = {}
    three_clauses: list[Item] = []
    all_clauses: list[Item] = []
    sentences = 0
    for trees in batches(_usable_trees(gold, drops, skipped_ids)):
        sentences += len(trees)
        for tree, choices in _choices(trees):
            arcs = head_probabilities(tree)
            three_clauses += _items(patterns, tree, _three_clause_choice(tree, choices), arcs)
            all_clauses += _items(patterns, tree, choices, arcs)
    _check_sample(", ".join(map(str, gold)), len(three_clauses), sentences, drops)
    method = "combined" if len(patterns) else "parser"
    return {
        "method": method,
        **_report(three_clauses, method, ratio),
        "sentences": sentences,
        "skipped": dict(drops.most_common()),
        "skipped_ids": skipped_ids,
        "all_clauses": _report(all_clauses, method, ratio),
    }


def _choices(trees: Sequence[Tree]) -> Iterator[tuple[Tree, list[Choice]]]:
    trees = [replace(tree, morphemes=list(map(complete, tree.morphemes))) for tree in trees]
    for number, group in groupby(find_choices(Forest.from_trees(trees, MorphemeTable())), lambda each: each.sentence):
        yield trees[number], list(group)


def _three_clause_choice(tree: Tree, choices: list[Choice]) -> list[Choice]:
    """Clause A with B and C as its only candidates, if the sentence has that form. Relative clauses do not count."""
    candidates = [candidate for candidate in choices[0].candidates if not candidate.adnominal]
    if len(choices) != 2 or len(candidates) != 2:
        return []
    (b, c), middle = (candidate.bunsetsu for candidate in candidates), choices[1].bunsetsu
    in_form = middle in b and tree.bunsetsu[middle].head in c and c.stop == len(tree.bunsetsu)
    return [choices[0]._replace(candidates=candidates)] if in_form else []


def _items(patterns: ClausePatterns, tree: Tree, choices: list[Choice], arcs: np.ndarray) -> Iterator[Item]:
    """The choices that have two candidates or more, and the gold head among them."""
    for choice in choices:
        is_head = [tree.bunsetsu[choice.bunsetsu].head in candidate.bunsetsu for candidate in choice.candidates]
        if len(is_head) > 1 and any(is_head):
            yield Item(is_head.index(True), patterns.attacher.scores(choice, arcs))


def _report(items: Sequence[Item], method: str, ratio: float) -> dict[str, Any]:
    return {
        **_figures(items, method, ratio),
        "items": len(items),
        "all_items": _baselines(items),
        "parser_at_same_coverage": _surest_parser_accuracy(items, len(_decided(items, method, ratio))),
        "table": {name: [_figures(items, name, each) for each in RATIOS] for name in Scores._fields},
    }


def _usable_trees(gold: Sequence[str | Path], drops: Counter[str], ids: dict[str, list[str]]) -> Iterator[Tree]:
    """What is left out is counted in `drops` and named in `ids`, by reason."""

    def name(sentence: Sentence | Tree, reason: str) -> None:
        ids.setdefault(reason, []).append(sentence.id)

    trained, seen = set(np.load(TRAINED_SENTENCES).tolist()), set()
    for tree in (tree for path in gold for tree in read_treebank(path, drops, name)):
        faults = {
            "trained_the_parser": checksum(tree.text) in trained,
            "duplicate": tree.text in seen,
            "crossing_arc": _has_crossing_arc([chunk.head for chunk in tree.bunsetsu]),
        }
        if reason := next((reason for reason, holds in faults.items() if holds), None):
            drops[reason] += 1
            name(tree, reason)
        else:
            seen.add(tree.text)
            yield tree


def _has_crossing_arc(heads: list[int]) -> bool:
    return any(max(heads[index:head]) > head for index, head in enumerate(heads) if head > index)


def _check_sample(name: str, items: int, sentences: int, drops: Counter[str]) -> None:
    if trained := drops["trained_the_parser"]:
        log.warning("Left out %s sentences of %s that the parser was trained on.", f"{trained:,}", name)
    if not items:
        raise FrameinduceError(
            f"{name} has no sentence of three clauses among the {sentences:,} that can be used. "
            "Give a larger treebank that did not train the parser, such as a dev or test split."
        )


def _decided(items: Sequence[Item], method: str, ratio: float) -> list[Item]:
    return [item for item in items if item.decision(method, ratio) is not None]


def _figures(items: Sequence[Item], method: str, ratio: float) -> dict[str, Any]:
    """A method's figures, and the baselines on the very items that it decides."""
    decided = _decided(items, method, ratio)
    right = [item.decision(method, ratio) == item.head for item in decided]
    return {
        "ratio": ratio,
        "accuracy": _share(right),
        "coverage": len(decided) / len(items),
        "decided": len(decided),
        "interval": wilson_interval(sum(right), len(right)),
        **_baselines(decided),
    }


def _baselines(items: Sequence[Item]) -> dict[str, float | None]:
    return {
        "nearest_clause": _share([item.head == 0 for item in items]),
        "parser_alone": _share([item.decision("parser", 1) == item.head for item in items]),
    }


def _surest_parser_accuracy(items: Sequence[Item], size: int) -> float | None:
    """The parser's accuracy when it may choose its own items, as many as the headline has."""

    def doubt(item: Item) -> float:
        *_, second, best = sorted(each.parser for each in item.scores)
        return second / best

    return _baselines(sorted(items, key=doubt)[:size])["parser_alone"]


def _share(outcomes: Sequence[bool]) -> float | None:
    return sum(outcomes) / len(outcomes) if outcomes else None
