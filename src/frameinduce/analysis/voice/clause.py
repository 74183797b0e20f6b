"""A verb and its nouns, as the rules see them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.notation import ACTIVE, CAUSATIVE, PASSIVE
from frameinduce.analysis.voice.nouns import Noun, nouns_of
from frameinduce.examples.predicates import Predicate
from frameinduce.examples.units import VOICES, split_unit
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.tree import Tree

_KANJI = re.compile("[一-鿿]")


@dataclass(frozen=True)
class Clause:
    tree: Tree
    predicate: Predicate
    voice: str
    head: int  # the morpheme of the last voice suffix, or else of the verb
    causative: bool  # there is a causative suffix before that
    nouns: list[Noun]
    stem: str

    @property
    def text(self) -> str:
        morphemes = self.predicate.morphemes
        return self.tree.text[self.tree.spans[morphemes[0]][0] : self.tree.spans[morphemes[-1]][1]]

    @property
    def ending(self) -> str:
        """From `head` to the end of its bunsetsu."""
        last = self.tree.bunsetsu[self.predicate.last_bunsetsu].stop - 1
        return self.tree.text[self.tree.spans[self.head][0] : self.tree.spans[last][1]]


def read_clauses(tree: Tree, predicates: list[Predicate]) -> list[Clause]:
    verbs = [predicate for predicate in predicates if predicate.kind == "verb"]
    verbs += _auxiliary_passives(tree, {index for verb in verbs for index in verb.morphemes})
    return [_read_clause(tree, verb) for verb in sorted(verbs, key=lambda verb: verb.morphemes.start)]


def homographs(clause: Clause) -> Iterator[Clause]:
    """The clause with each other verb that is written alike in this form: the 疑った of 疑う and of 疑る."""
    tree, stem = clause.tree, clause.predicate.stem
    verb = tree.morphemes[stem[0]]
    if len(stem) > 1 or not _KANJI.match(verb.surface):
        return
    forms = (verb.form,) if clause.voice == ACTIVE else ("未然形", "文語未然形")
    for other in (entry.morpheme for entry in lookup(verb.surface)):
        if other.pos == "動詞" and other.form in forms and other.lemma != verb.lemma:
            morphemes = [other if index == stem[0] else each for index, each in enumerate(tree.morphemes)]
            yield replace(clause, tree=replace(tree, morphemes=morphemes), stem=other.spelling)


def _auxiliary_passives(tree: Tree, taken: set[int]) -> Iterator[Predicate]:
    """The parser counts the とされる of 行くこととされる as an ending of the clause before it."""
    for number, chunk in enumerate(tree.bunsetsu):
        for index in range(chunk.start, chunk.stop - 1):
            verb, suffix = tree.morphemes[index : index + 2]
            if verb.pos == "動詞" and index + 1 not in taken and _voice(tree, index + 1) == PASSIVE:
                unit, span = f"{verb.spelling}+{suffix.lemma}", (tree.spans[index][0], tree.span(chunk)[1])
                yield Predicate(
                    unit, "", "verb", span, number, number, range(index, index + 2), range(index, index + 1)
                )


def _voice(tree: Tree, index: int) -> str | None:
    return VOICES.get(tree.morphemes[index].lemma) if tree.morphemes[index].pos == "接尾辞" else None


def _read_clause(tree: Tree, predicate: Predicate) -> Clause:
    places = range(predicate.stem.stop, predicate.morphemes.stop)
    suffixes = [(index, voice) for index in places if (voice := _voice(tree, index)) in (PASSIVE, CAUSATIVE)]
    if suffixes and tree.morphemes[suffixes[0][0]].lemma == "す":
        # 驚かす is a verb of its own, and in 違反してされた the tagger has taken する for the suffix.
        is_causative = len(suffixes) > 1 and tree.morphemes[suffixes[0][0] - 1].form == "未然形"
        suffixes = suffixes[not is_causative :]
    head, voice = suffixes.pop() if suffixes else (_verb(tree, predicate), ACTIVE)
    causative = any(inner == CAUSATIVE for _, inner in suffixes)
    return Clause(tree, predicate, voice, head, causative, nouns_of(tree, predicate), split_unit(predicate.unit)[0])


def _verb(tree: Tree, predicate: Predicate) -> int:
    """The morpheme that takes a voice suffix: the verb, or what follows it in 連れて行く and 驚かす."""
    index = predicate.stem.stop - 1
    following = tree.morphemes[index + 1].lemma if index + 1 < predicate.morphemes.stop else ""
    carries = tree.morphemes[index].spelling in words.CARRYING and following in words.GOING
    return index + (carries or following == "す")
