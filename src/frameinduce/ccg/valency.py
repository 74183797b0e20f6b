"""Which cases a predicate requires (必須格): by the treebank's annotation, by the frames, or by default."""

from collections.abc import Callable
from typing import NamedTuple

from frameinduce.ccg.phrases import Layer, Phrase
from frameinduce.ccg.tables import (
    ADVERBIAL_NOUNS,
    CAUSATIVES,
    LABELS,
    NAMING_VERBS,
    PASSIVES,
    QUOTING_VERBS,
    RESULT_VERBS,
    TRAILING,
    Kind,
)
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.tree import Tree


class Valency(NamedTuple):
    required: set[str]  # に and と count only where they are written
    fillers: dict[str, set[Phrase]] | None = None  # None when only the annotation could have named them
    quotes: bool = False  # it takes a clause with と
    changes: bool = False  # its に gives a result, even when that is a time or an amount: 春になる


Valencies = Callable[[Layer], Valency]


def default_valency(layer: Layer) -> Valency:
    """A subject and に, and an object where the dictionary pairs the verb with an intransitive one."""
    if layer.head is None:
        return Valency({"ga"})
    lemma, notes = layer.head.lemma, complete(layer.head.morpheme).semantics
    required = {"ga", "ni"} | ({"to"} if lemma in RESULT_VERBS | NAMING_VERBS else set())
    if "自他動詞:自" in notes and not voice_of(layer):
        required.add("o")
    return Valency(required, quotes=lemma in QUOTING_VERBS or "補文ト" in notes, changes=lemma in RESULT_VERBS)


def voice_of(layer: Layer) -> list[str]:
    return [word.lemma for word in layer.words if word.kind is Kind.AUXILIARY and word.lemma in PASSIVES | CAUSATIVES]


def is_adverbial_noun(phrase: Phrase) -> bool:
    """Times, amounts and nouns such as ため and 場合."""
    return phrase.noun.morpheme.subpos in {*ADVERBIAL_NOUNS, "数詞", "名詞性名詞助数辞"}


def is_annotated(tree: Tree) -> bool:
    return any(chunk.relations for chunk in tree.phrases)


def annotated_valencies(tree: Tree, phrases: list[Phrase]) -> Valencies:
    """A case is required when the treebank gives it a filler: written, elsewhere in the text, or understood."""
    phrase_at = {word.index: phrase for phrase in phrases for word in phrase.words}
    chunk_at = {index: chunk for chunk in tree.phrases for index in range(chunk.start, chunk.stop)}
    claimed: dict[int, Layer] = {}  # in 読むことができる, one base phrase, the relations are those of 読む
    fillers: dict[Layer, dict[str, set[Phrase]]] = {}
    for phrase in phrases:
        for layer in phrase.layers:
            if layer.kind is Kind.PREDICATE:
                fillers[layer] = {}
                for word in [word for word in layer.words if word.kind not in TRAILING] or [phrase.last]:
                    claimed.setdefault(chunk_at[word.index].start, layer)
    for start, layer in claimed.items():
        for label, target in chunk_at[start].relations:
            if case := LABELS.get(label):
                chunk = tree.phrases[target]
                inside = range(chunk.start, chunk.stop) if target >= 0 else ()
                fillers[layer].setdefault(case, set()).update(phrase_at[i] for i in inside if i in phrase_at)
    return lambda layer: Valency({"ga", *fillers[layer]}, fillers[layer])
