"""Takes stray words out of a frame. In a small corpus, many words that occur once in a slot are parsing errors."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammainc

from frameinduce.examples.cases import TIME
from frameinduce.induce.drafts import Draft
from frameinduce.induce.initial import InitialFrame, is_vague
from frameinduce.induce.patterns import Context, Term
from frameinduce.lexicon.frame import Word
from frameinduce.vectors.space import WordVectors

ERROR_RATE, MAX_ERROR_CHANCE = 0.05, 0.03
# The fewer sightings a word has, the greater the mean cosine that it needs with the rest of its slot.
FIT_NEEDED = {1: 0.5, 2: 0.4, 3: 0.2, 4: 0.13, 5: 0.06}
AGENT_FIT, PRONOUN_FIT = 0.4, 0.5  # among agents, outside the key slot: what one person does, another can
LEAST_FIT_OF_ONE_OFFS = 0.22  # however often relatives have it, one use must not put a word in the wrong frame
LEADER_SIGHTINGS = 4  # let the first word of a slot stand alone
SCARCE = (30, 100)  # under each of these numbers of examples, a sighting is added: there was little chance of more
MIN_LIFT = 10  # times as frequent in the frame as in the corpus
MIN_DEVOTION = 0.2  # or this share of the word's uses, since a small corpus allows no such lift
MIN_SLOT_SHARE, THIN_SLOT, AMPLE_SLOT = 0.02, 3, 12
MIN_KEY_SHARE = 0.4  # of a frame's examples, held by the key words that occur with a ガ or ニ slot
RARE_WORD = 40  # uses
COMBINED_CASES = ("ガ", "ヲ", "ニ")  # any of their words must go with any key word

# These are often what is left of a word that the tagger did not know.
_FRAGMENT, _SHORT_KANA = re.compile("[ぁ-ヿa-zA-Z]|[がぎぐげごっんヶ][一-鿿]"), re.compile("[ぁ-ん]{2}")


@dataclass
class Tidier:
    """For the frames of one predicate."""

    words: Mapping[str, Word]
    vectors: WordVectors
    sightings: Callable[[Term], int]  # with this predicate and its relatives
    examples: int
    corpus_examples: int

    def __post_init__(self) -> None:
        self._allowance = sum(self.examples < limit for limit in SCARCE)

    def believed_members(self, draft: Draft) -> list[InitialFrame]:
        """Those whose key word is well attested, or fits the others."""
        members = [m for m in draft.members if self._is_word(m.key[1], m.examples) and not self._is_tail(m)]
        # Errors attach nouns in proportion to their frequency. gammainc is the tail of a Poisson law.
        rate = ERROR_RATE * self.examples / self.corpus_examples
        errors = [rate * self.words[member.key[1]].frequency for member in members]
        members = list(compress(members, gammainc([member.examples for member in members], errors) < MAX_ERROR_CHANCE))
        members = list(compress(members, self._believed({member.key: member.examples for member in members})))
        return members if members and (members[0].examples > 1 or self._allowance) else []

    def slots(self, draft: Draft) -> dict[Term, int]:
        """The key words, and of the other slots what is typical of the frame as a whole."""
        kept = {member.key: draft.counts[member.key] for member in draft.members}
        others: defaultdict[str, dict[Term, int]] = defaultdict(dict)
        for term, count in sorted(draft.counts.items(), key=lambda item: -item[1]):
            if term not in kept and self._is_typical(term, count, draft.examples):
                others[term[0]][term] = count
        least = min(max(THIN_SLOT - bool(self._allowance), MIN_SLOT_SHARE * draft.examples), AMPLE_SLOT)
        for case, slot in others.items():
            if sum(slot.values()) >= least:
                believed = dict(compress(slot.items(), self._believed(slot, self._agent_fits(slot))))
                if sum(believed.values()) >= least and (case not in COMBINED_CASES or _is_shared(believed, draft)):
                    kept |= believed
        return kept

    def _is_word(self, text: str, count: int) -> bool:
        word = self.words[text]
        is_suspect = word.word_class == "unknown" or (word.word_class == "common" and _SHORT_KANA.fullmatch(text))
        return not _FRAGMENT.fullmatch(text) and (count > 2 or not is_suspect)

    def _is_tail(self, member: InitialFrame) -> bool:
        """A rare word that never stands alone is the end of a longer one that was cut wrongly: 千両箱 gives 両箱."""
        if self._allowance or member.examples < 2 or self.words[member.key[1]].frequency >= RARE_WORD:
            return False
        closest = [pattern for pattern in member.patterns if pattern.closest == member.key[0]]
        return bool(closest) and all(pattern.context & Context.MODIFIED for pattern in closest)

    def _is_typical(self, term: Term, count: int, frame_examples: int) -> bool:
        """中で and 時に go with any predicate, and say nothing about this one."""
        word = self.words[term[1]]
        if is_vague(word) or not self._is_word(word.word, count):
            return False
        if term[0] == TIME or (word.agent and term[0] in COMBINED_CASES):
            return True
        return count / word.frequency >= min(MIN_LIFT * frame_examples / self.corpus_examples, MIN_DEVOTION)

    def _agent_fits(self, slot: dict[Term, int]) -> list[float] | None:
        words = [self.words[word] for _, word in slot]
        if 2 * sum(word.agent for word in words) <= len(words):
            return None
        return [word.agent * (PRONOUN_FIT if word.word_class == "pronoun" else AGENT_FIT) for word in words]

    def _believed(self, slot: dict[Term, int], least_fits: list[float] | None = None) -> Sequence[bool]:
        """`slot` has its most frequent word first."""
        seen = [self._allowance + (n if n > len(FIT_NEEDED) else max(n, self.sightings(t))) for t, n in slot.items()]
        needed = np.array([FIT_NEEDED.get(times, -1) for times in seen])
        counts = np.array(list(slot.values()), np.float32)
        if seen and seen[0] >= LEADER_SIGHTINGS:
            needed[0] = -1
        needed[counts == 1] = np.maximum(needed[counts == 1], LEAST_FIT_OF_ONE_OFFS)
        if len(slot) < 2 or needed.max() < 0:
            return (needed < 0).tolist()
        fits = _mean_cosines(self.vectors.rows(word for _, word in slot), np.sqrt(counts))
        return (np.maximum(fits, least_fits or -1) >= needed).tolist()


def _mean_cosines(rows: NDArray[np.float32], weights: NDArray[np.float32]) -> NDArray[np.float32]:
    """Of each row with the others."""
    return (rows @ (weights @ rows) - weights * np.square(rows).sum(axis=1)) / (weights.sum() - weights)


def _is_shared(slot: dict[Term, int], draft: Draft) -> bool:
    """Whether the slot goes with the frame rather than with minor keys: 歴史に goes with 幕を閉じる, but not 門."""
    with_slot = sum(member.examples for member in draft.members if not slot.keys().isdisjoint(member.counts))
    return with_slot >= MIN_KEY_SHARE * draft.examples
