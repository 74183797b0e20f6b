"""How often a verb's key equals the one that KNP gives it (用言代表表記).

    python eval/keys.py ../shared/knp-output/kwdlc-dev.knp.xz [--errors]

KNP leaves homophones open (成る/なる?鳴る/なる), so any of its candidates counts.
"""

import argparse
import json
import re
from collections.abc import Iterator

from frameinduce.examples.api import extract
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.tree import Tree

KEY = re.compile("<用言代表表記:([^>]*)>")


def pairs(tree: Tree, record: dict) -> Iterator[tuple[str, str]]:
    """Our key and KNP's for each verb that both find."""
    verbs = [
        (tree.spans[phrase.start][0], key[1])
        for phrase in tree.phrases
        if "<用言:動>" in phrase.features and (key := KEY.search(phrase.features))
    ]
    for predicate in record["predicates"]:
        start, stop = predicate["span"]
        if predicate["kind"] == "verb" and (keys := [key for place, key in verbs if start <= place < stop]):
            yield predicate["key"], keys[0]


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("knp_output")
    options.add_argument("--errors", action="store_true", help="list the keys that differ")
    arguments = options.parse_args()
    trees = list(read_treebank(arguments.knp_output))
    for name, sentences in (("knp_trees", trees), ("text", [tree.text for tree in trees])):
        found = [pair for tree, record in zip(trees, extract(sentences), strict=True) for pair in pairs(tree, record)]
        wrong = [(ours, theirs) for ours, theirs in found if ours not in theirs.split("?")]
        result = {"input": name, "verbs": len(found), "agreement": round(1 - len(wrong) / max(len(found), 1), 3)}
        print(json.dumps(result | ({"errors": wrong} if arguments.errors else {}), ensure_ascii=False))


if __name__ == "__main__":
    main()
