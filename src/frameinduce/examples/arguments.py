"""Links the chunks of a forest into predicates and their arguments, and says how far each can be trusted."""

import numpy as np
from numpy.typing import NDArray

from frameinduce.examples import naming, words
from frameinduce.examples.cases import RELATIVE_HEAD, TIME, TOPIC
from frameinduce.examples.chunks import Chunks
from frameinduce.examples.memo import Coded, Indexes
from frameinduce.examples.shapes import CASE, KINDS
from frameinduce.syntax.forest import Forest

Mask = NDArray[np.bool_]

# The share of its arc's confidence that an argument keeps when a rule doubts it.
NOT_AN_ARGUMENT = 0.2  # the arc may be right, but the phrase is an adverb or a subordinate clause
SUSPECT = 0.5  # the arc or the case is likely to be wrong


def _spread(chunks: Chunks, chosen: Indexes, coded: Coded) -> tuple[Indexes, Indexes]:
    """The code and the traits of each chunk's value; -1 and 0 for the chunks that have none."""
    codes = np.full(len(chunks), -1, np.int32)
    codes[chosen] = coded.codes
    return codes, np.array([*(value.traits for value in coded.values), 0], np.int32)[codes]


def _is_case(cases: Indexes, *names: str) -> Mask:
    table = np.zeros(len(CASE), bool)
    table[[CASE[name] for name in names]] = True
    return table[cases]


class Arguments:
    """The predicates of a forest, and arrays with one item for each argument, sorted by predicate and position."""

    def __init__(self, forest: Forest) -> None:
        self.chunks = chunks = Chunks(forest)
        shape = chunks.shape
        self._head = np.where(chunks.head < 0, np.arange(len(chunks)), chunks.head)  # the root points at itself
        self._attached = self._head != np.arange(len(chunks))
        self._adjacent = self._head == np.arange(1, len(chunks) + 1)
        nouns = np.flatnonzero(shape["word_stop"])
        coded_words = chunks.words(nouns)
        self.words = [*coded_words.values, words.TIME_WORD, words.CLAUSE_WORD]
        self._word, self._traits = _spread(chunks, nouns, coded_words)

        self.predicates = self._find_predicates()  # chunk indexes
        coded_units = chunks.units(self.predicates)
        self.units = coded_units.values
        self.unit, unit_traits = _spread(chunks, self.predicates, coded_units)  # for each chunk
        self._head_traits = unit_traits[self._head]
        self._relative = (self.unit >= 0) & shape["adnominal"] & self._attached & ~chunks.coordinated
        self._relative &= self._word[self._head] >= 0
        self._after_clause = self._is_head_of(self._relative)
        self._link()

    def _is_head_of(self, dependents: Mask) -> Mask:
        heads = np.zeros(len(dependents), bool)
        heads[self._head[dependents & self._attached]] = True
        return heads

    def _has(self, traits: int) -> Mask:
        return self._traits & traits > 0

    def _find_predicates(self) -> Indexes:
        shape = self.chunks.shape
        governs = self._is_head_of(_is_case(shape["case"], "ガ", "ヲ", "ニ") & ~self.chunks.coordinated)
        ends_sentence = ~self._attached & self._is_head_of((shape["case"] > 0) & ~shape["bare"])
        is_copula = shape["kind"] == KINDS.index("copula")
        confirmed = ends_sentence | (governs & ~is_copula)
        return np.flatnonzero((shape["kind"] > 0) & (~shape["tentative"] | confirmed))

    def _cases(self) -> tuple[Indexes, Indexes]:
        """The case and the word of each chunk as an argument of its head. Times and clauses are generalised."""
        shape = self.chunks.shape
        case = shape["case"].copy()
        strong = self._has(words.TIME) | (self._has(words.TIME_AFTER_CLAUSE) & (self._after_clause | shape["compound"]))
        strong &= ~shape["clause"]
        at_time = _is_case(case, "ニ") & ~(self._adjacent & (self._head_traits & naming.TAKES_TIME > 0))
        adjunct = (strong & _is_case(case, TOPIC)) | ((strong | self._has(words.WEAK_TIME)) & (at_time | shape["bare"]))
        case[adjunct] = CASE[TIME]
        is_time = adjunct | (strong & _is_case(case, "カラ", "マデ", "ヨリ", "デ"))
        word = np.where(shape["clause"], len(self.words) - 1, np.where(is_time, len(self.words) - 2, self._word))
        floating = self._has(words.NO_NOUN) | (shape["bare"] & (self._has(words.FLOATING) | (self.unit >= 0)))
        case[floating & _is_case(case, TOPIC)] = 0
        has_subject = self._is_head_of(_is_case(case, "ガ", TOPIC))
        case[has_subject & _is_case(case, "デ") & (self.unit >= 0) & (shape["word_stop"] == shape["stem_stop"])] = 0
        return case, word

    def _trust(self, case: Indexes) -> NDArray[np.float32]:
        """The factor by which the rules lower the confidence of each chunk's arc."""
        shape = self.chunks.shape
        adjacent = self._adjacent
        adverbial = self._has(words.NO_NOUN)
        adverbial |= self._has(words.ADVERBIAL_AFTER_CLAUSE) & self._after_clause & _is_case(case, "ニ", "デ")
        for name, trait in words.ADVERBIAL.items():
            adverbial |= self._has(trait) & _is_case(case, name)
        adverbial |= self._is_head_of(_is_case(case, "ヲ")) & _is_case(case, "ニ", "デ")  # 駅を中心に, 本を買いに
        adverbial &= ~shape["clause"]
        quoted = (self._head_traits & naming.QUOTES > 0) & (adjacent | ~shape["comma"])
        subordinate = shape["conjunctive"] | (shape["conditional"] & ~quoted)

        suspect = shape["bare"] & _is_case(case, TOPIC)
        suspect |= (
            _is_case(case, "デ") & (self.unit >= 0) & ~shape["clause"] & (shape["word_stop"] == shape["stem_stop"])
        )
        suspect |= self._has(words.POSSESSIVE) & _is_case(case, "ガ") & ~adjacent  # おらが村の
        headline = self._has(words.VERBAL) & _is_case(case, "デ")
        suspect |= _is_case(case, "ヲ") & ~adjacent & np.roll(headline, -1) & self._has_subject_after()
        factors = np.where(adverbial | subordinate, NOT_AN_ARGUMENT, np.where(suspect, SUSPECT, 1))
        return factors.astype(np.float32)

    def _has_subject_after(self) -> Mask:
        """Whether a later chunk is a ガ argument of the same head: 画像を クリックで 画像が 拡大する."""
        subjects = np.flatnonzero(_is_case(self.chunks.shape["case"], "ガ"))
        last = np.full(len(self.chunks), -1)
        last[self._head[subjects]] = subjects
        return last[self._head] > np.arange(len(last))

    def _link(self) -> None:
        chunks = self.chunks
        case, word = self._cases()
        confidence = chunks.confidence * self._trust(case)
        is_conjunct = chunks.shape["conjunct"] & chunks.coordinated & (self._word[self._head] >= 0) & self._attached
        direct = np.flatnonzero((case > 0) & self._attached & (self.unit[self._head] >= 0) & ~is_conjunct)
        confidence[self._repeated(direct, case, word)] *= SUSPECT
        conjuncts, leaders = self._conjuncts(is_conjunct, direct, confidence)
        clauses = np.flatnonzero(self._relative)
        modified = self._head[clauses]

        chunk = np.concatenate([direct, conjuncts, modified])
        predicate = np.concatenate([self._head[direct], self._head[leaders], clauses])
        order = np.argsort(predicate * len(chunks) + chunk, kind="stable")

        def column(*parts: np.ndarray) -> np.ndarray:
            return np.concatenate(parts)[order]

        self.chunk, self.predicate = chunk[order], predicate[order]
        self.case = column(case[direct], case[leaders], np.full(len(clauses), CASE[RELATIVE_HEAD]))
        generalised = np.where(word[leaders] == len(self.words) - 2, word[leaders], self._word[conjuncts])
        self.word = column(word[direct], generalised, self._word[modified])
        self.confidence = column(confidence[direct], confidence[conjuncts], chunks.confidence[clauses])
        self.conjunct = column(np.zeros(len(direct), bool), np.ones(len(conjuncts), bool), np.zeros(len(clauses), bool))
        self.agent = np.array([bool(w.traits & words.AGENT) for w in self.words])[self.word]
        self.modified = (self._is_head_of(~chunks.coordinated) | chunks.shape["compound"])[self.chunk]

    def _repeated(self, direct: Indexes, case: Indexes, word: Indexes) -> Indexes:
        """The arguments that a nearer argument of their predicate contradicts, by the same ガ or ヲ or the same word."""
        core = direct[_is_case(case[direct], "ガ", "ヲ")][::-1]
        repeated = np.zeros(len(core), bool)
        for values in (case[core], word[core]):
            keys = self._head[core] * max(len(self.words), len(CASE)) + values
            nearest = np.zeros(len(core), bool)
            nearest[np.unique(keys, return_index=True)[1]] = True
            repeated |= ~nearest
        return core[repeated]

    def _conjuncts(
        self, is_conjunct: Mask, direct: Indexes, confidence: NDArray[np.float32]
    ) -> tuple[Indexes, Indexes]:
        """The nouns coordinated with an argument (本と 雑誌を), and that argument. Their confidences are multiplied."""
        leader = np.full(len(is_conjunct), -1)
        nouns = direct[~self.chunks.shape["clause"][direct]]
        leader[nouns] = nouns
        candidates = waiting = np.flatnonzero(is_conjunct & ~self._has(words.NO_NOUN))
        while (ready := leader[self._head[waiting]] >= 0).any():
            found, waiting = waiting[ready], waiting[~ready]
            leader[found] = leader[self._head[found]]
            confidence[found] = self.chunks.confidence[found] * confidence[self._head[found]]
        conjuncts = candidates[leader[candidates] >= 0]
        return conjuncts, leader[conjuncts]

    def argument_spans(self) -> tuple[Indexes, Indexes]:
        """Character offsets of each argument's own bunsetsu."""
        chunks, spans = self.chunks, self.chunks.forest.spans
        return spans[chunks.start[self.chunk], 0], spans[chunks.first_end[self.chunk] - 1, 1]

    def predicate_spans(self, predicates: Indexes) -> tuple[Indexes, Indexes]:
        chunks, spans = self.chunks, self.chunks.forest.spans
        starts = chunks.start[predicates]
        return spans[starts, 0], spans[starts + chunks.shape["end"][predicates] - 1, 1]
