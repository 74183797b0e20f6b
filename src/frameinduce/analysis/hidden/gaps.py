"""Finds the arguments of a predicate whose case the text hides."""

from typing import NamedTuple

from frameinduce.analysis.layer import Term
from frameinduce.examples.cases import HIDDEN, RELATIVE_HEAD, TIME, TOPIC
from frameinduce.examples.predicates import Argument, Predicate
from frameinduce.examples.settings import NOT_AN_ARGUMENT
from frameinduce.examples.words import read_word
from frameinduce.syntax.tree import Tree

SECOND_SUBJECT, OUTER = "ガ２", "外の関係"
ADVERBIAL = "修飾"  # only for a noun with no particle: it is no argument
LABELS = ("ガ", "ヲ", "ニ", "デ", "ト", "カラ", "ヘ", SECOND_SUBJECT, TIME, OUTER, ADVERBIAL)

_NOMINALISERS = ("の", "ん")


class Gap(NamedTuple):
    """`kind` is topic (本は), bare (本、), relative (読んだ本) or nominaliser (読んだのは本だ)."""

    kind: str
    argument: Argument
    word: str  # the noun that the frames are asked about: 本 in all four


class Clause(NamedTuple):
    """A predicate with its arguments sorted out. Conjuncts are in neither list, since they follow their leader."""

    tree: Tree
    predicate: Predicate
    overt: list[Argument]
    gaps: list[Gap]

    @property
    def terms(self) -> list[Term]:
        return [(argument.case, argument.word) for argument in self.overt]


def find_clauses(tree: Tree, predicates: list[Predicate]) -> list[Clause]:
    clauses = []
    for predicate in predicates:
        overt, gaps = [], []
        for argument in predicate.arguments:
            if argument.conjunct:
                continue
            if gap := _gap(tree, argument):
                gaps.append(gap)
            elif argument.confidence > NOT_AN_ARGUMENT and argument.case not in HIDDEN:
                overt.append(argument)
        if gap := _nominaliser(tree, predicate, predicates):
            gaps.append(gap)
        clauses.append(Clause(tree, predicate, overt, gaps))
    return clauses


def _gap(tree: Tree, argument: Argument) -> Gap | None:
    if argument.case == RELATIVE_HEAD:
        return Gap("relative", argument, argument.word)
    if argument.written_case != TOPIC:
        return None
    after = tree.morphemes[argument.morphemes.stop : tree.bunsetsu[argument.bunsetsu].stop]
    if not any(morpheme.pos == "助詞" for morpheme in after):
        return Gap("bare", argument, argument.word) if argument.case == TOPIC else None
    if argument.case == TIME and argument.morphemes:  # 春は may be a time or a subject, so the noun itself is needed
        words = tree.morphemes[argument.morphemes.start : argument.morphemes.stop]
        return Gap("topic", argument, read_word(words).text)
    return Gap("topic", argument, argument.word)


def _nominaliser(tree: Tree, predicate: Predicate, predicates: list[Predicate]) -> Gap | None:
    """The の of 読んだのは. In a cleft sentence it stands for the noun that ends the sentence."""
    chunk = tree.bunsetsu[predicate.last_bunsetsu]
    for place in range(predicate.morphemes.stop, chunk.stop):
        morpheme = tree.morphemes[place]
        if morpheme.surface in _NOMINALISERS and morpheme.subpos == "形式名詞":
            break
    else:
        return None
    span, last = (tree.spans[place][0], tree.span(chunk)[1]), predicate.last_bunsetsu
    argument = Argument(
        RELATIVE_HEAD, "の", "の/の", "formal", False, True, False, 1.0, span, last, last, range(place, place + 1)
    )
    focus = next((each for each in predicates if each.bunsetsu == chunk.head and each.kind == "copula"), None)
    word = read_word(tree.morphemes[focus.stem.start : focus.stem.stop]).text if focus else argument.word
    return Gap("nominaliser", argument, word)
