"""How much of a held-out treebank converts, and how much of it a lexicon covers."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

from frameinduce.ccg.corpus import Skipped, parse_sentence, read_trees, try_convert
from frameinduce.ccg.derivation import Derivation, Step
from frameinduce.ccg.frames import open_valencies
from frameinduce.ccg.lexicon import CcgLexicon
from frameinduce.ccg.valency import Valencies, default_valency
from frameinduce.errors import FrameinduceError
from frameinduce.syntax.tree import Tree
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

KEYS: dict[str, Callable[[Step], object]] = {
    "word_and_category": lambda leaf: (leaf.word, leaf.entry),
    "surface_and_category": lambda leaf: (leaf.surface, leaf.entry),
    "word_alone": lambda leaf: leaf.word,
    "surface_alone": lambda leaf: leaf.surface,
}
SHOWN_VERBS = ("積む", "落ちる")


def evaluate(train: Sequence[str], dev: Sequence[str], run: str | PathLike[str] | None = None) -> dict[str, Any]:
    """Coverage is over the tokens of the converted `dev` sentences, punctuation included."""
    lexicon = CcgLexicon()
    known: dict[str, set[object]] = {name: set() for name in KEYS}
    bound = set()
    trained = _convert(_read(train), default_valency)
    for derivation in _derivations(trained, train):
        lexicon.add(derivation)
        bound |= {leaf.category for leaf in derivation.leaves}
        for name, key in KEYS.items():
            known[name].update(map(key, derivation.leaves))
    items = _read(dev)
    gold = _convert(items, default_valency)
    leaves = [leaf for derivation in _derivations(gold, dev) for leaf in derivation.leaves]
    report = {
        "train": _conversion(trained) | lexicon.totals() | {"categories_with_T_bound": len(bound)},
        "dev": _conversion(gold) | {"tokens": len(leaves)},
        "coverage": {
            name: sum(key(leaf) in known[name] for leaf in leaves) / len(leaves) for name, key in KEYS.items()
        },
        "verbs": {verb: lexicon.words.categories(verb) for verb in SHOWN_VERBS},
    }
    bare = [replace(item, phrases=[]) if isinstance(item, Tree) else item for item in items]
    agreement = {"default": _agreement(gold, _convert(bare, default_valency))}
    with open_valencies(run) as valencies:
        if run is not None:
            agreement["frames"] = _agreement(gold, _convert(bare, valencies))
        parsed = [parse_sentence(Sentence(item.id, item.text)) for item in items if isinstance(item, Tree)]
        return report | {"dev_without_annotation": agreement, "dev_from_text": _conversion(_convert(parsed, valencies))}


def _read(patterns: Sequence[str]) -> list[Tree | Skipped]:
    return list(read_trees(find_sources(patterns), TextSettings(), Counter()))


def _convert(trees: Sequence[Tree | Skipped], valencies: Valencies) -> list[Derivation | Skipped]:
    return [try_convert(tree, valencies) for tree in trees]


def _derivations(results: list[Derivation | Skipped], patterns: Sequence[str]) -> list[Derivation]:
    if found := [result for result in results if isinstance(result, Derivation)]:
        return found
    raise FrameinduceError(f"No sentence of {', '.join(patterns)} converts. Give a treebank in KNP's format.")


def _conversion(results: list[Derivation | Skipped]) -> dict[str, Any]:
    skipped = Counter(result.reason for result in results if isinstance(result, Skipped))
    converted = len(results) - skipped.total()
    rate = converted / len(results)
    return {"sentences": len(results), "converted": converted, "rate": rate, "skipped": dict(skipped.most_common())}


def _agreement(gold: list[Derivation | Skipped], guessed: list[Derivation | Skipped]) -> dict[str, float]:
    """How often a predicate gets the category that the annotation gives it."""
    same = [
        wanted.entry == found.entry
        for first, second in zip(gold, guessed, strict=True)
        if isinstance(first, Derivation) and isinstance(second, Derivation)
        for wanted, found in zip(first.leaves, second.leaves, strict=True)
        if wanted.entry.lstrip("(").startswith("S\\NP[ga]")
    ]
    return {"predicates": len(same), "same_category": sum(same) / max(len(same), 1)}
