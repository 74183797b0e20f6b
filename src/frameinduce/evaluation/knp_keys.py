"""Whether KNP would find the frames that we export: it looks them up by its own key (用言代表表記)."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.examples.api import extract
from frameinduce.lexicon.store import Lexicon
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.tree import Tree

_VERB_KEY = re.compile("<用言:動>.*<用言代表表記:([^>]+)>")


def key_agreement(lexicon: Lexicon, knp_output: Path) -> dict[str, Any]:
    """Parse the text of KNP's output afresh, and compare keys wherever both find a verb in the same place.

    KNP lists the words that it cannot choose between with ?, and looks up each: any of them is a match.
    """
    exported = {unit.predicate: unit.key for unit in lexicon.units() if unit.frames}
    trees = list(read_treebank(knp_output))
    verbs = [
        (verb, keys)
        for tree, record in zip(trees, extract([tree.text for tree in trees]), strict=True)
        for verb, keys in _both_find(tree, record["predicates"])
    ]
    pairs = [(exported[verb["unit"]], keys) for verb, keys in verbs if verb["unit"] in exported]
    if not pairs:
        raise FrameinduceError(f"{knp_output} has no verb of {lexicon.path}. Give the output of `knp -tab`.")
    misses = Counter(f"{ours} for {keys}" for ours, keys in pairs if ours not in keys.split("?"))
    return {
        "verbs": len(verbs),
        "extracted_keys_match": sum(verb["key"] in keys.split("?") for verb, keys in verbs) / len(verbs),
        "verbs_with_frames": len(pairs),
        "exported_keys_match": 1 - misses.total() / len(pairs),
        "commonest_misses": dict(misses.most_common(10)),
    }


def _both_find(tree: Tree, predicates: list[dict[str, Any]]) -> Iterator[tuple[dict[str, Any], str]]:
    """Each of our verbs, with the key of the first of KNP's verbs that begins inside it."""
    theirs = [(tree.span(phrase)[0], key[1]) for phrase in tree.phrases if (key := _VERB_KEY.search(phrase.features))]
    for predicate in predicates:
        start, stop = predicate["span"]
        keys = next((key for place, key in theirs if start <= place < stop), None)
        if keys and predicate["kind"] == "verb":
            yield predicate, keys
