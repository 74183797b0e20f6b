"""Homophone choices drawn from the readings of a treebank."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frameinduce.analysis.convert.converter import Converter
from frameinduce.analysis.convert.lattice import Edge, Lattice, build_lattice
from frameinduce.analysis.convert.model import SpellingModel
from frameinduce.analysis.convert.words import (
    HAS_KANJI,
    READING,
    Word,
    class_of,
    is_content,
    key_of,
    reading_of,
)  # fmt: skip
from frameinduce.evaluation.convert import Figures
from frameinduce.syntax.tree import Morpheme, Tree

_OKURIGANA = re.compile("[ぁ-ゖ]")
_UNLISTED = 15.0  # the cost of a treebank's word that the model lacks


class Choice(NamedTuple):
    """A word of a treebank that its reading leaves open."""

    start: int  # in the kana
    stop: int
    right: str
    most_frequent: str
    predicate: bool


class Item(NamedTuple):
    kana: str
    words: Lattice  # the treebank's words, with the rivals of each choice
    choices: list[Choice]


def homophone_item(tree: Tree, model: SpellingModel) -> Item:
    """A choice is a noun, verb or adjective in kanji, when a counted word in other kanji has its reading and class."""
    item = Item("".join(map(_kana, tree.morphemes)), [], [])
    for morpheme in tree.morphemes:
        start, reading = len(item.words), _kana(morpheme)
        stop, rivals = start + len(reading), _rivals(morpheme, model)
        if len({_kanji(word.surface) for word in rivals}) > 1:
            usual = min(rivals, key=lambda word: word.cost + word.alone)
            item.choices.append(Choice(start, stop, morpheme.surface, usual.surface, morpheme.pos != "名詞"))
            edges = [Edge(start, stop, word.surface, word) for word in rivals]
        else:
            edges = [Edge(start, stop, morpheme.surface, _as_word(morpheme, model))]
        item.words.extend([edges, *([] for _ in reading[1:])])
    return item


def score_homophones(
    items: Sequence[Item], converters: dict[str, Converter], from_kana: bool, errors: bool = False
) -> Figures:
    """Errors among the rivals of each choice, or `from_kana`, when the converter must find the words too."""
    choices = [choice for item in items for choice in item.choices]
    baseline = [_kanji(choice.most_frequent) != _kanji(choice.right) for choice in choices]
    figures: Figures = {"sentences": len(items), "choices": len(choices), "most_frequent": _errors(baseline, choices)}
    for name, converter in converters.items():
        found = [each for item in items for each in _chosen(item, converter, from_kana)]
        wrong = [_kanji(word) != _kanji(choice.right) for (word, _), choice in zip(found, choices, strict=True)]
        figures[name] = _errors(wrong, choices) | {"fewer_errors": 1 - sum(wrong) / max(sum(baseline), 1)}
        if errors:
            rows = zip(choices, found, wrong, strict=True)
            figures[name]["wrong"] = [f"{choice.right}: {context}" for choice, (_, context), missed in rows if missed]
    return figures


def _chosen(item: Item, converter: Converter, from_kana: bool) -> Iterator[tuple[str, str]]:
    """For each choice, the words that overlap it, and those with their neighbours."""
    if item.choices:
        path = converter.rank(build_lattice(item.kana, converter.model) if from_kana else item.words)[0].path
        for choice in item.choices:
            near = [edge for edge in path if edge.stop > choice.start - 8 and edge.start < choice.stop + 8]
            own = [edge for edge in near if edge.stop > choice.start and edge.start < choice.stop]
            text, right = "".join(edge.text for edge in own), _kanji(choice.right)
            in_compound = own[0].stop - own[0].start > choice.stop - choice.start and right in _kanji(text)
            yield choice.right if in_compound else text, "".join(edge.text for edge in near)


def _rivals(morpheme: Morpheme, model: SpellingModel) -> list[Word]:
    if not HAS_KANJI.search(morpheme.surface) or not is_content(name := class_of(morpheme)):
        return []
    words = [
        word
        for word in model.read_as(_kana(morpheme))
        if HAS_KANJI.search(word.surface)
        and _kind(model.classes[word.group]) == _kind(name)
        and (word.number >= 0 or word.surface == morpheme.surface)
    ]
    return words if any(word.surface == morpheme.surface for word in words) else []


def _kind(name: str) -> str:
    """Common nouns are rivals whether or not they take する, and verbs whatever their conjugation."""
    parts = name.replace("サ変名詞", "普通名詞").split()
    return f"{parts[0]} {parts[-1]}"


def _as_word(morpheme: Morpheme, model: SpellingModel) -> Word:
    name = class_of(morpheme)
    group = model.classes.index(name) if name in model.classes else model.loan("").group
    word = model.word(key_of(morpheme)) or Word(morpheme.surface, -1, group, _UNLISTED)
    return word._replace(alone=0.0, joined=0.0)


def _errors(wrong: list[bool], choices: list[Choice]) -> Figures:
    kinds = Counter(choice.predicate for choice, is_wrong in zip(choices, wrong, strict=True) if is_wrong)
    return {"errors": sum(wrong), "in_predicates": kinds[True], "in_nouns": kinds[False]}


def _kana(morpheme: Morpheme) -> str:
    """Digits, letters and signs are typed as they are."""
    reading = reading_of(morpheme)
    return reading if READING.fullmatch(reading) and key_of(morpheme)[0] == morpheme.surface else morpheme.surface


def _kanji(text: str) -> str:
    """行う and 行なう are one choice."""
    return _OKURIGANA.sub("", text)
