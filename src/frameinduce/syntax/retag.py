"""Carries out the network's corrections of tags: copular で, nouns made from verbs, する as a main verb."""

from functools import lru_cache
from typing import NamedTuple

from frameinduce.syntax.conjugation import conjugate
from frameinduce.syntax.dictionary import complete, lookup
from frameinduce.syntax.tree import Morpheme

SAME = "="
FROM_VERB = "連用形名詞化"  # the note that marks a noun made from a verb
FROM_CONTEXT = "文脈で選択"  # the note that marks a verb chosen from its homographs


class Tag(NamedTuple):
    pos: str
    subpos: str
    conjugation: str  # or SAME
    form: str  # or SAME

    @classmethod
    def between(cls, word: Morpheme, right: Morpheme) -> "Tag":
        """The correction that turns `word` into `right`."""
        conjugation = SAME if word.conjugation == right.conjugation != "*" else right.conjugation
        form = SAME if word.form == right.form != "*" else right.form
        return cls(right.pos, right.subpos, conjugation, form)


COMMON_NOUN = Tag("名詞", "普通名詞", "*", "*")


@lru_cache(maxsize=1 << 15)
def retag(word: Morpheme, tag: Tag) -> Morpheme:
    """The word under another tag, or the word itself when it cannot take that tag."""
    if not word.known:
        return word._replace(subpos=tag.subpos) if word.pos == tag.pos == "名詞" else word
    entries = [entry for entry in lookup(word.surface) if Tag.between(word, entry.morpheme) == tag]
    if entries:
        best = min(entries, key=lambda entry: (entry.morpheme.lemma != word.lemma, entry.cost)).morpheme
        return complete(best._replace(representative="", semantics=""))  # which picks the usual one of homophones
    if (word.pos, tag) == ("動詞", COMMON_NOUN) and word.surface == _continuative(word.lemma, word):
        representative = "/".join(_continuative(part, word) for part in word.representative.split("/") if part)
        return Morpheme(word.surface, word.surface, word.reading, *tag[:2], "*", "*", representative, FROM_VERB)
    return word


def _continuative(lemma: str, verb: Morpheme) -> str:
    return conjugate(lemma, verb.conjugation, "基本連用形")
