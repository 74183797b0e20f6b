"""Takes stray words out of a frame. In a small corpus, most words that occur once in a slot are parsing errors."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammainc

from frameinduce.examples.cases import TIME
from frameinduce.induce.drafts import Draft
from frameinduce.induce.initial import InitialFrame, is_vague
from frameinduce.induce.patterns import Term
from frameinduce.induce.tiers import TRANSITIVE
from frameinduce.lexicon.frame import Word
from frameinduce.vectors.space import WordVectors

# Cosines at which a word seen once is believed for its neighbour's sake.
NEAR_IF_SEEN_AGAIN, NEAR_CONFIRMED, NEAR_ANOTHER = 0.33, 0.42, 0.45
ERROR_RATE = 0.05
SURE, POSSIBLE = 0.002, 0.03  # chances that a count is due to errors
MIN_LIFT = 10  # times as frequent in the frame as in the corpus
MIN_DEVOTION = 0.2  # or this share of the word's uses, since a small corpus allows no such lift
MIN_SLOT_SHARE, AMPLE_SLOT = 0.02, 12  # a slot needs this share of the frame's examples, or this many
LEADING_SHARE = 0.6
COMBINED_CASES = ("ガ", "ヲ", "ニ")  # any of their words must go with any key word
MOST_ANCHORS = 200

# These are often what is left of a word that the tagger did not know.
_LETTER, _SHORT_KANA = re.compile("[ぁ-ヿa-zA-Z]"), re.compile("[ぁ-ん]{2}")


@dataclass
class Tidier:
    words: Mapping[str, Word]
    vectors: WordVectors
    sightings: Callable[[Term], int]  # of a term with this predicate and its relatives
    share: float  # of the corpus's examples that the predicate has
    corpus_examples: int

    def believed_members(self, draft: Draft) -> list[InitialFrame]:
        """Those whose key word is well attested, or is like one that is."""
        chances = self._error_chances(draft.members)
        believable = [
            (member, member.examples > 1 and chance < SURE)
            for member, chance in zip(draft.members, chances, strict=True)
            if chance < POSSIBLE and self._is_word(member.key[1], member.examples)
        ]
        members, confirmed = [member for member, _ in believable], [sure for _, sure in believable]
        if all(confirmed) or len(members) == 1:
            return members * all(confirmed)
        cosines = self._cosines([member.key[1] for member in members])
        if not any(confirmed):  # as in a small corpus: words that are much alike vouch for each other
            return list(compress(members, cosines.max(axis=1) >= NEAR_ANOTHER))
        nearest = (cosines * confirmed[:MOST_ANCHORS]).max(axis=1).tolist()
        return [
            member
            for member, sure, cosine in zip(members, confirmed, nearest, strict=True)
            if sure or cosine >= NEAR_CONFIRMED or (cosine >= NEAR_IF_SEEN_AGAIN and self.sightings(member.key) > 1)
        ]

    def _error_chances(self, members: list[InitialFrame]) -> list[float]:
        """That errors alone, which attach nouns in proportion to their frequency, give a key word so many examples."""
        expected = [ERROR_RATE * self.share * self.words[member.key[1]].frequency for member in members]
        return gammainc([member.examples for member in members], expected).tolist()  # the tail of a Poisson law

    def slots(self, draft: Draft) -> dict[Term, int]:
        """The key words, and of the other slots what is typical of the frame as a whole."""
        kept = {member.key: draft.counts[member.key] for member in draft.members}
        others: dict[str, list[Term]] = {}
        for term in draft.counts:
            if term not in kept and self._is_typical(term, draft):
                others.setdefault(term[0], []).append(term)
        spread = Counter(term for member in draft.members for term in member.counts) if others else Counter()
        for terms in others.values():
            believed = self._believed(terms, draft, spread)
            if sum(draft.counts[term] for term in believed) >= min(max(2, MIN_SLOT_SHARE * draft.examples), AMPLE_SLOT):
                kept |= {term: draft.counts[term] for term in believed}
        return kept

    def _is_word(self, text: str, count: int) -> bool:
        word = self.words[text]
        is_suspect = word.word_class == "unknown" or (word.word_class == "common" and _SHORT_KANA.fullmatch(text))
        return not _LETTER.fullmatch(text) and (count > 2 or not is_suspect)

    def _is_typical(self, term: Term, draft: Draft) -> bool:
        """中で and 時に go with any predicate, and say nothing about this one."""
        word, count = self.words[term[1]], draft.counts[term]
        if is_vague(word) or not self._is_word(word.word, count):
            return False
        if term[0] == TIME or (word.agent and term[0] in COMBINED_CASES):
            return True
        return count / word.frequency >= min(MIN_LIFT * draft.examples / self.corpus_examples, MIN_DEVOTION)

    def _believed(self, terms: list[Term], draft: Draft, spread: Counter[Term]) -> list[Term]:
        """A word must occur with several keys or with the main one: 歴史に goes with 幕を閉じる only."""
        case, leader = terms[0][0], draft.members[0]
        leading = leader.counts if leader.examples >= LEADING_SHARE * draft.examples else {}
        confirmed = [
            spread[term] > 1 or leading.get(term, 0) > 1 or (case not in COMBINED_CASES and draft.counts[term] > 1)
            for term in terms
        ]
        agents = [case == "ガ" and draft.tier == TRANSITIVE and self.words[word].agent for _, word in terms]
        if sum(agents) > 2:  # what three people do, a fourth can
            confirmed = [sure or agent for sure, agent in zip(confirmed, agents, strict=True)]
        if all(confirmed) or len(terms) == 1:
            return terms * confirmed[0]
        near = (self._cosines([word for _, word in terms]) * confirmed[:MOST_ANCHORS]).max(axis=1) >= NEAR_CONFIRMED
        return [term for term, sure, like in zip(terms, confirmed, near.tolist(), strict=True) if sure or like]

    def _cosines(self, words: list[str]) -> NDArray[np.float32]:
        """Of each word to the others among the first MOST_ANCHORS."""
        rows = self.vectors.rows(words)
        cosines = rows @ rows[:MOST_ANCHORS].T
        np.fill_diagonal(cosines, 0)
        return cosines
