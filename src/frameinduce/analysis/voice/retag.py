"""Splits the passives that the tagger's dictionary lists as verbs of their own: つかまれる, やられる."""

from dataclasses import replace

from frameinduce.analysis.voice import words
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.tree import Morpheme, Tree


def with_passives_split(forest: Forest) -> Forest:
    trees = list(forest)
    if not any(_plain_verb(morpheme) for tree in trees for morpheme in tree.morphemes):
        return forest
    return Forest.from_trees(map(_split, trees), MorphemeTable())


def _plain_verb(morpheme: Morpheme) -> Morpheme | None:
    if morpheme.pos != "動詞" or morpheme.lemma not in words.LISTED_PASSIVES:
        return None
    found = (entry.morpheme for entry in lookup(morpheme.lemma.removesuffix("れる")))
    return next((verb for verb in found if verb.pos == "動詞" and verb.form == "未然形"), None)


def _split(tree: Tree) -> Tree:
    for index in reversed(range(len(tree.morphemes))):
        whole, (start, stop) = tree.morphemes[index], tree.spans[index]
        if verb := _plain_verb(whole):
            ending, cut = whole.surface[len(verb.surface) :], start + len(verb.surface)
            suffix = Morpheme(ending, "れる", ending, "接尾辞", "動詞性接尾辞", whole.conjugation, whole.form)
            tree.morphemes[index : index + 1] = verb, suffix
            tree.spans[index : index + 1] = (start, cut), (cut, stop)
            tree.phrases = []
            tree.bunsetsu = [
                replace(chunk, start=chunk.start + (chunk.start > index), stop=chunk.stop + (chunk.stop > index))
                for chunk in tree.bunsetsu
            ]
    return tree
