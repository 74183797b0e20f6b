"""The words of a tree, each with the way it behaves."""

from dataclasses import dataclass
from itertools import pairwise, takewhile

from frameinduce.ccg.tables import (
    ATTRIBUTIVE_FORMS,
    CASE_PARTICLES,
    CONTENT,
    KINDS,
    NOMINAL,
    STEM_FORMS,
    Kind,
)
from frameinduce.examples.words import QUANTITY, is_agent
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.tree import Morpheme, Tree


@dataclass(slots=True, eq=False)
class Word:
    index: int  # in the tree's morphemes
    surface: str  # as it was written
    morpheme: Morpheme
    kind: Kind
    partner: int = -1  # the index of the matching bracket

    @property
    def lemma(self) -> str:
        return self.morpheme.lemma

    @property
    def headword(self) -> str:
        """The word as the rest of the project spells it: one form for all its inflections and spellings."""
        if self.morpheme.subpos == "数詞":
            return QUANTITY
        is_stem = self.kind is Kind.NOUN and self.morpheme.form in STEM_FORMS
        return self.morpheme.surface if is_stem else complete(self.morpheme).spelling

    @property
    def is_agent(self) -> bool:
        return is_agent(complete(self.morpheme))

    @property
    def is_attributive(self) -> bool:
        tags = self.morpheme
        determiner = tags.pos == "連体詞" or tags.subpos == "連体詞形態指示詞"
        return determiner or tags.form.endswith(ATTRIBUTIVE_FORMS) or tags.surface == "の"


def read_words(tree: Tree) -> list[list[Word]]:
    """The words of each bunsetsu, without white space."""
    groups = [
        [_word(tree, index) for index in range(chunk.start, chunk.stop) if tree.text[slice(*tree.spans[index])].strip()]
        for chunk in tree.bunsetsu
    ]
    words = [word for group in groups for word in group]
    _match_brackets(words)
    for group in groups:
        for word, following in pairwise(group):
            word.kind = _kind_before(word, following)
        _name_symbol(group)
    for word in takewhile(lambda word: word.kind in (Kind.OPENER, Kind.CLOSER, Kind.PUNCTUATION), words):
        if word.kind is not Kind.OPENER:
            word.kind, word.partner = Kind.OPENER, -1  # a bullet, with nothing before it to follow
    return groups


def _word(tree: Tree, index: int) -> Word:
    tags = tree.morphemes[index]
    kind = KINDS.get(f"{tags.pos} {tags.subpos}") or KINDS.get(tags.pos, Kind.NOUN)
    if tags.subpos == "記号" and tags.surface.isalnum() and tags.surface != "ー":
        kind = Kind.NOUN  # the dictionary lists single letters as symbols
    return Word(index, tree.text[slice(*tree.spans[index])], tags, kind)


def _match_brackets(words: list[Word]) -> None:
    open_brackets = []
    for word in words:
        if word.kind is Kind.OPENER:
            open_brackets.append(word)
        elif word.kind is Kind.CLOSER and open_brackets:
            opener = open_brackets.pop()
            opener.partner, word.partner = word.index, opener.index
    for word in reversed(words):
        if word.kind not in (Kind.OPENER, Kind.PUNCTUATION):
            break
        word.kind = Kind.PUNCTUATION  # it opens nothing


def _name_symbol(group: list[Word]) -> None:
    """A symbol that begins a bunsetsu and takes a particle or suffix is a noun: ○を, 「＋」ボタン."""
    match [word for word in group if word.kind is not Kind.OPENER][:2]:
        case [symbol, following] if symbol.morpheme.subpos == "記号":
            if following.kind in (Kind.PARTICLE, Kind.SUFFIX, Kind.AUXILIARY, Kind.CLOSER):
                symbol.kind = Kind.NOUN


def _kind_before(word: Word, following: Word) -> Kind:
    """A stem or an adverb is a noun where the next word treats it as one."""
    tags, after = word.morpheme, following.morpheme
    if word.kind is Kind.AUXILIARY and tags.surface == "の" and after.surface in ("は", "が", "を", "も"):
        return Kind.SUFFIX
    if word.kind is Kind.MODIFIER:
        nominal = following.kind in (Kind.SUFFIX, Kind.AUXILIARY) or after.surface in ("が", "を")
        return Kind.NOUN if nominal else word.kind
    if word.kind is Kind.PREDICATE and tags.form in STEM_FORMS:
        compound = following.kind in (*NOMINAL, Kind.PREFIX) and after.subpos != "名詞性述語接尾辞"
        marked = following.kind is Kind.PARTICLE and after.surface in {*CASE_PARTICLES, "の"} - {"に"}
        stems = tags.form == "語幹" and following.kind in CONTENT
        if compound or marked or stems or after.pos == "判定詞":
            return Kind.NOUN
    return word.kind
