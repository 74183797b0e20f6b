"""Takes stray words out of a frame. In a small corpus, most words that occur once in a slot are parsing errors."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from frameinduce.examples.cases import TIME
from frameinduce.induce.drafts import Draft
from frameinduce.induce.initial import InitialFrame, is_vague
from frameinduce.induce.patterns import Term
from frameinduce.lexicon.frame import Word
from frameinduce.vectors.space import WordVectors

NEAR_CONFIRMED, NEAR_ANOTHER = 0.35, 0.45  # cosines at which a word seen once is believed for its neighbour's sake
MIN_LIFT = 10  # times as frequent in the frame as in the corpus
MIN_DEVOTION = 0.2  # or this share of the word's uses, since a small corpus allows no such lift
MIN_SLOT_SHARE = 0.02
LEADING_SHARE = 0.6
COMBINED_CASES = ("ガ", "ヲ", "ニ")  # any of their words must go with any key word
MOST_ANCHORS = 200

_FRAGMENT = re.compile("[ぁ-ヿa-zA-Z]")  # one letter is what is left of a word that the tagger did not know


@dataclass
class Tidier:
    words: Mapping[str, Word]
    vectors: WordVectors
    sightings: Callable[[Term], int]  # of a term with this predicate and its relatives
    corpus_examples: int

    def believed_members(self, draft: Draft) -> list[InitialFrame]:
        """Those whose key word was seen twice, or is like another of the frame."""
        members = [member for member in draft.members if self._is_word(member.key[1], member.examples)]
        confirmed = [member.examples > 1 or self.sightings(member.key) > 1 for member in members]
        if all(confirmed):
            return members
        near = self._is_near([member.key[1] for member in members], confirmed, NEAR_ANOTHER)
        return [member for member, sure, like in zip(members, confirmed, near, strict=True) if sure or like]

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
            if sum(draft.counts[term] for term in believed) >= max(2, MIN_SLOT_SHARE * draft.examples):
                kept |= {term: draft.counts[term] for term in believed}
        return kept

    def _is_word(self, text: str, count: int) -> bool:
        return not _FRAGMENT.fullmatch(text) and (self.words[text].word_class != "unknown" or count > 2)

    def _is_typical(self, term: Term, draft: Draft) -> bool:
        """中で and 時に go with any predicate, and say nothing about this one."""
        word, count = self.words[term[1]], draft.counts[term]
        if is_vague(word) or not self._is_word(word.word, count):
            return False
        if term[0] == TIME or (word.agent and term[0] in COMBINED_CASES):
            return True
        return count / word.frequency >= min(MIN_LIFT * draft.examples / self.corpus_examples, MIN_DEVOTION)

    def _believed(self, terms: list[Term], draft: Draft, spread: Counter[Term]) -> list[Term]:
        """歴史に goes with 幕を閉じる, not with 門を閉じる: a word must occur with several keys, or with the main one."""
        case, leader = terms[0][0], draft.members[0]
        leading = leader.counts if leader.examples >= LEADING_SHARE * draft.examples else {}
        confirmed = [
            spread[term] > 1 or leading.get(term, 0) > 1 or (case not in COMBINED_CASES and draft.counts[term] > 1)
            for term in terms
        ]
        agents = [case == "ガ" and self.words[word].agent for _, word in terms]
        if sum(agents) > 1:  # what two people do, a third can
            confirmed = [sure or agent for sure, agent in zip(confirmed, agents, strict=True)]
        if all(confirmed) or len(terms) == 1:
            return terms * confirmed[0]
        near = self._is_near([word for _, word in terms], confirmed, np.inf)
        return [term for term, sure, like in zip(terms, confirmed, near, strict=True) if sure or like]

    def _is_near(self, words: list[str], confirmed: list[bool], near_another: float) -> list[bool]:
        rows = self.vectors.rows(words)
        cosines = rows @ rows[:MOST_ANCHORS].T
        np.fill_diagonal(cosines, 0)
        return (cosines >= np.where(confirmed[:MOST_ANCHORS], NEAR_CONFIRMED, near_another)).any(axis=1).tolist()
