"""Scores tagging, chunking, attachment and confidence against a treebank. Trees are compared by character offsets."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.parser import Parser
from frameinduce.syntax.settings import SyntaxSettings
from frameinduce.syntax.tree import Span, Tree
from frameinduce.text.sentence import Sentence

BINS = (0.0, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1.0)

Pair = tuple[Tree, Tree | None]  # a gold tree, and a system's tree for the same text if it made one


def evaluate(gold_path: str, knp_path: str | None = None, model: str | None = None) -> dict[str, Any]:
    """The parser's scores on the gold text, beside those of KNP's output on it."""
    gold = list(read_treebank(gold_path))
    own = pair_up(gold, Parser(SyntaxSettings(model=model)).parse([Sentence(tree.id, tree.text) for tree in gold]))
    figures: dict[str, Any] = {"sentences": len(gold), "frameinduce": scores(own)}
    if knp_path:
        figures["knp"] = scores(pair_up(gold, read_treebank(knp_path)))
    return figures | {"calibration": calibration(own)}


def pair_up(gold: Sequence[Tree], trees: Iterable[Tree]) -> list[Pair]:
    by_text = {tree.text: tree for tree in trees}
    return [(tree, by_text.get(tree.text)) for tree in gold]


def scores(pairs: Sequence[Pair]) -> dict[str, float]:
    """A sentence without a tree counts as wholly wrong."""
    arcs = sum(len(_heads(gold)) for gold, _ in pairs)
    return {
        "parsed": sum(tree is not None for _, tree in pairs),
        **{f"{name}_f1": _f1(pairs, items) for name, items in _ITEMS.items()},
        "attachment": sum(right for _, right in _judged(pairs)) / max(arcs, 1),
    }


def calibration(pairs: Sequence[Pair]) -> dict[str, Any]:
    """How often arcs of each confidence are right. The error is the mean gap between the two, over all arcs."""
    confidence, right = np.array(list(_judged(pairs)), float).reshape(-1, 2).T
    place = np.digitize(confidence, BINS[1:-1])
    bins: list[dict[str, Any]] = [
        {
            "from": BINS[index],
            "arcs": int((place == index).sum()),
            "confidence": float(confidence[place == index].mean()),
            "accuracy": float(right[place == index].mean()),
        }
        for index in np.unique(place)
    ]
    error = sum(row["arcs"] * abs(row["confidence"] - row["accuracy"]) for row in bins) / max(len(right), 1)
    return {"error": error, "bins": bins}


def _heads(tree: Tree) -> dict[int, Span]:
    """Where each dependent ends, and the span of its head."""
    return {tree.span(chunk)[1]: tree.span(tree.bunsetsu[chunk.head]) for chunk in tree.bunsetsu if chunk.head >= 0}


def _judged(pairs: Sequence[Pair]) -> Iterator[tuple[float, bool]]:
    """An arc is right when a gold bunsetsu ends where its dependent does, and their heads overlap."""
    for gold, tree in pairs:
        heads = _heads(gold)
        for chunk in tree.bunsetsu if tree else ():
            if tree and chunk.head >= 0:
                start, stop = tree.span(tree.bunsetsu[chunk.head])
                gold_start, gold_stop = heads.get(tree.span(chunk)[1], (0, 0))
                yield chunk.confidence, start < gold_stop and gold_start < stop


def _f1(pairs: Sequence[Pair], items: Callable[[Tree], Iterable[Hashable]]) -> float:
    counts: Counter[str] = Counter()
    for gold, tree in pairs:
        wanted, found = set(items(gold)), set(items(tree) if tree else ())
        counts.update(both=len(wanted & found), each=len(wanted) + len(found))
    return 2 * counts["both"] / max(counts["each"], 1)


_ITEMS: dict[str, Callable[[Tree], Iterable[Hashable]]] = {
    "words": lambda tree: tree.spans,
    "tags": lambda tree: ((span, word.pos) for span, word in zip(tree.spans, tree.morphemes, strict=True)),
    "fine_tags": lambda tree: (
        (span, word.subpos, word.pos) for span, word in zip(tree.spans, tree.morphemes, strict=True)
    ),
    "bunsetsu": lambda tree: map(tree.span, tree.bunsetsu),
    "exact_arcs": lambda tree: (
        (tree.span(chunk), tree.span(tree.bunsetsu[chunk.head])) for chunk in tree.bunsetsu if chunk.head >= 0
    ),
    "coordination": lambda tree: (tree.span(chunk)[1] for chunk in tree.bunsetsu if chunk.kind == "P"),
}
