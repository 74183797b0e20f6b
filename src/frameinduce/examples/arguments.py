"""Links the chunks of a forest into predicates and their arguments, and says how far each can be trusted."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.examples import naming, words
from frameinduce.examples.cases import RELATIVE_HEAD, TIME, TOPIC
from frameinduce.examples.chunks import Chunks
from frameinduce.examples.memo import Coded, Indexes, distinct
from frameinduce.examples.settings import NO_CHOICE, NOT_AN_ARGUMENT, SUSPECT
from frameinduce.examples.shapes import CASE, KINDS

Mask = NDArray[np.bool_]
Confidences = NDArray[np.float32]

_TIME_WORD, _CLAUSE_WORD = 0, 1  # their places in `Arguments.words`


class Rows(NamedTuple):
    """One item for each argument, sorted by predicate and then by position."""

    chunk: Indexes
    predicate: Indexes  # index in `Arguments.predicates`
    case: Indexes  # index in `shapes.LABELS`
    word: Indexes  # index in `Arguments.words`
    confidence: Confidences
    conjunct: Mask


def _is_case(cases: Indexes, *names: str) -> Mask:
    return (1 << cases) & sum(1 << CASE[name] for name in names) > 0


class Arguments:
    """The predicates of a forest, and their arguments. The private arrays have one item for each chunk."""

    def __init__(self, chunks: Chunks) -> None:
        self.chunks, self._shape = chunks, chunks.shape
        own = np.arange(len(chunks))
        self._attached, self._adjacent = chunks.head > own, chunks.head == own + 1
        self._head = np.where(self._attached, chunks.head, own)

        self.words = [words.TIME_WORD, words.CLAUSE_WORD, *chunks.words.values]
        word_traits = np.array([word.traits for word in self.words], np.int32)
        self._word = self._spread(chunks.nouns, chunks.words.codes + 2, -1)
        self._traits = self._spread(chunks.nouns, word_traits[chunks.words.codes + 2], 0)

        self.predicates = self._find_predicates()  # chunks
        stems = chunks.stems(self.predicates)
        self.units = _units(stems, chunks.suffixes(self.predicates))
        self._predicate = self._spread(self.predicates, np.arange(len(self.predicates)), -1)
        stem_traits = np.array([stem.traits for stem in stems.values], np.int32)[stems.codes]
        self._head_traits = self._spread(self.predicates, stem_traits, 0)[self._head]

        self._modifies_noun = self._attached & (self._word[self._head] >= 0)
        self._relative = (self._predicate >= 0) & self._shape["adnominal"] & self._modifies_noun & ~chunks.coordinated
        self._after_clause = self._is_head_of(self._relative)
        self.rows = self._link()
        self.agent = (word_traits & words.AGENT > 0)[self.rows.word]
        self.modified = (self._is_head_of(~chunks.coordinated) | chunks.compound)[self.rows.chunk]

    def argument_spans(self) -> tuple[Indexes, Indexes]:
        """Character offsets of each argument's own bunsetsu."""
        chunks, spans = self.chunks, self.chunks.forest.spans
        return spans[chunks.start[self.rows.chunk], 0], spans[chunks.first_end[self.rows.chunk] - 1, 1]

    def predicate_spans(self) -> tuple[Indexes, Indexes]:
        chunks, spans = self.chunks, self.chunks.forest.spans
        return spans[chunks.start[self.predicates], 0], spans[chunks.end[self.predicates] - 1, 1]

    def _spread(self, chosen: Indexes, values: Indexes, default: int) -> Indexes:
        spread = np.full(len(self.chunks), default, np.int32)
        spread[chosen] = values
        return spread

    def _is_head_of(self, dependents: Mask) -> Mask:
        heads = np.zeros(len(dependents), bool)
        heads[self._head[np.flatnonzero(dependents & self._attached)]] = True
        return heads

    def _has(self, traits: int) -> Mask:
        return self._traits & traits > 0

    def _find_predicates(self) -> Indexes:
        shape = self._shape
        governs = self._is_head_of(_is_case(shape["case"], "ガ", "ヲ", "ニ") & ~self.chunks.coordinated)
        has_topic = self._is_head_of((shape["case"] > 0) & ~shape["bare"])
        has_argument = self._is_head_of((shape["case"] > 0) & (shape["case"] != CASE[TOPIC]) & ~shape["conjunctive"])
        ends_sentence = ~self._attached & np.where(shape["kind"] == KINDS.index("verb"), has_argument, has_topic)
        ends_clause = (shape["kind"] == KINDS.index("adjective")) & self.chunks.comma
        confirmed = ends_sentence | ends_clause | (governs & ~shape["copular"])
        return np.flatnonzero((shape["kind"] > 0) & (~shape["tentative"] | confirmed))

    def _cases(self) -> tuple[Indexes, Indexes]:
        """The case and the word of each chunk as an argument of its head. Times and clauses are generalised."""
        shape, case = self._shape, self._shape["case"].copy()
        after_period = self._after_clause | self.chunks.compound
        time = (self._has(words.TIME) | (self._has(words.TIME_AFTER_CLAUSE) & after_period)) & ~shape["clause"]
        at_time = (case == CASE["ニ"]) & ~(self._adjacent & (self._head_traits & naming.TAKES_TIME > 0))
        adjunct = (time & (case == CASE[TOPIC])) | ((time | self._has(words.WEAK_TIME)) & (at_time | shape["bare"]))
        case[adjunct] = CASE[TIME]
        word = np.where(adjunct | (time & _is_case(case, "カラ", "マデ", "ヨリ", "デ")), _TIME_WORD, self._word)
        word[shape["clause"]] = _CLAUSE_WORD

        floating = self._has(words.NO_NOUN) | (shape["bare"] & (self._has(words.FLOATING) | (self._predicate >= 0)))
        case[floating & (case == CASE[TOPIC])] = 0
        case[shape["copular"] & (case == CASE["デ"]) & self._is_head_of(_is_case(case, "ガ", TOPIC))] = 0
        return case, word

    def _is_adjunct(self, case: Indexes) -> Mask:
        """Adverbs and subordinate clauses that end in a case particle."""
        shape = self._shape
        adverbial = self._has(words.ADVERBIAL_AFTER_CLAUSE) & self._after_clause  # 調べた上で
        adverbial |= self._has(words.ADVERBIAL_WHEN_MODIFIED) & self._is_head_of(~self.chunks.coordinated)
        adverbial |= self._is_head_of(case == CASE["ヲ"])  # 駅を中心に, 本を買いに
        adverbial = (adverbial & _is_case(case, "ニ", "デ")) | self._has(words.FRAGMENT)
        adverbial |= self._has(words.NO_NOUN) & ~_is_case(case, "ガ", "ヲ")
        for name, trait in words.ADVERBIAL.items():
            adverbial |= self._has(trait) & (case == CASE[name])
        quoted = (self._head_traits & naming.QUOTES > 0) & (self._adjacent | ~self.chunks.comma)
        return (adverbial & ~shape["clause"]) | shape["conjunctive"] | (shape["conditional"] & ~quoted)

    def _is_suspect(self, case: Indexes) -> Mask:
        suspect = (self._shape["bare"] & (case == CASE[TOPIC])) | (self._shape["copular"] & (case == CASE["デ"]))
        suspect |= self._has(words.POSSESSIVE) & (case == CASE["ガ"]) & ~self._adjacent  # おらが村の
        # 画像を クリックで 画像が 拡大する: the object belongs to the サ変 noun when a subject follows.
        subjects = np.flatnonzero(case == CASE["ガ"])
        subject_follows = self._spread(self._head[subjects], subjects, -1)[self._head] > np.arange(len(case))
        before_action = np.roll(self._has(words.VERBAL) & (case == CASE["デ"]), -1)
        suspect |= np.isin(self._head, self.predicates[self.chunks.okurigana(self.predicates)], kind="table")
        return suspect | ((case == CASE["ヲ"]) & before_action & subject_follows)

    def _arc_confidences(self) -> Confidences:
        """The model's, raised where the head ends the sentence and nothing on the way could be a predicate."""
        chunks = self.chunks
        candidates = np.cumsum(self._shape["kind"] > 0)
        no_choice = ~self._attached[self._head] & (candidates[self._head] - candidates == 1)
        actions = np.cumsum(self._has(words.VERBAL))  # 駅から 車での 送迎も: an action noun can take these cases too
        no_choice &= (actions[self._head - 1] == actions) | ~_is_case(
            self._shape["case"], "ト", "カラ", "ヘ", "ヨリ", "マデ"
        )
        # The model shares its belief among the bunsetsu of a unit (飾る|ことが|できる), but here they are all one head.
        left = np.where((chunks.first < chunks.last)[self._head], NO_CHOICE**2, NO_CHOICE).astype(np.float32)
        return np.where(no_choice, 1 - (1 - chunks.confidence) * left, chunks.confidence)

    def _link(self) -> Rows:
        chunks, head = self.chunks, self._head
        case, word = self._cases()
        is_conjunct = self._shape["conjunct"] & chunks.coordinated & self._modifies_noun
        direct = np.flatnonzero((case > 0) & self._attached & (self._predicate[head] >= 0) & ~is_conjunct)
        suspect = self._is_suspect(case)
        suspect[self._repeated(direct, case, word)] = True
        confidence = self._arc_confidences()
        confidence *= np.where(self._is_adjunct(case), NOT_AN_ARGUMENT, np.where(suspect, SUSPECT, 1))
        conjuncts, leaders = self._conjuncts(is_conjunct, direct, confidence)
        conjunct_words = np.where(word[leaders] == _TIME_WORD, _TIME_WORD, self._word[conjuncts])
        clauses = np.flatnonzero(self._relative)
        nouns, relative = head[clauses], np.full(len(clauses), CASE[RELATIVE_HEAD])

        parts: tuple[tuple[np.ndarray, ...], ...] = (
            (direct, head[direct], case[direct], word[direct], confidence[direct]),
            (conjuncts, head[leaders], case[leaders], conjunct_words, confidence[conjuncts]),
            (nouns, clauses, relative, self._word[nouns], chunks.confidence[clauses]),
        )
        chunk, predicate, *facts = (np.concatenate(column) for column in zip(*parts, strict=True))
        conjunct = np.repeat([False, True, False], [len(part[0]) for part in parts])
        order = np.argsort(predicate * len(chunks) + chunk, kind="stable")
        return Rows(*(column[order] for column in (chunk, self._predicate[predicate], *facts, conjunct)))

    def _repeated(self, direct: Indexes, case: Indexes, word: Indexes) -> Indexes:
        """The ガ and ヲ arguments whose case or word a nearer one repeats."""
        core = direct[_is_case(case[direct], "ガ", "ヲ")]
        core = core[np.argsort(self._head[core], kind="stable")]
        repeated = np.zeros(len(core), bool)
        for step in (1, 2):
            far, near = core[:-step], core[step:]
            repeated[:-step] |= (self._head[far] == self._head[near]) & (
                (case[far] == case[near]) | (word[far] == word[near])
            )
        return core[repeated]

    def _conjuncts(self, is_conjunct: Mask, direct: Indexes, confidence: Confidences) -> tuple[Indexes, Indexes]:
        """The nouns coordinated with an argument (本と 雑誌を), and that argument. Multiplies their `confidence`."""
        nouns = direct[~self._shape["clause"][direct]]
        leader = self._spread(nouns, nouns, -1)
        candidates = waiting = np.flatnonzero(is_conjunct & ~self._has(words.NO_NOUN))
        while (ready := leader[self._head[waiting]] >= 0).any():
            found, waiting = waiting[ready], waiting[~ready]
            leader[found] = leader[self._head[found]]
            confidence[found] = self.chunks.confidence[found] * confidence[self._head[found]]
        conjuncts = candidates[leader[candidates] >= 0]
        return conjuncts, leader[conjuncts]


@lru_cache(maxsize=1)
def arguments_of(chunks: Chunks) -> Arguments:
    """Remembers the latest, since a run asks each forest for its arguments and then for its clauses."""
    return Arguments(chunks)


def _units(stems: Coded[naming.Stem], suffixes: Coded[naming.Suffixes]) -> Coded[tuple[str, str]]:
    """The name and the key of each predicate."""
    size = max(len(suffixes.values), 1)
    pairs, codes = distinct(stems.codes.astype(np.int64) * size + suffixes.codes)
    own_stems = map(stems.values.__getitem__, (pairs // size).tolist())
    own_suffixes = map(suffixes.values.__getitem__, (pairs % size).tolist())
    names = [
        (stem.text + text, stem.key + key if key else stem.bare_key)
        for stem, (text, key) in zip(own_stems, own_suffixes, strict=True)
    ]
    return Coded(names, codes)
