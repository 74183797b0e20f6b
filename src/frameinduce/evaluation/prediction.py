"""A predicate's frames as a probability model, with nothing to tune: every estimate is Witten-Bell's."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from frameinduce.examples.cases import CASES
from frameinduce.induce.patterns import Term
from frameinduce.lexicon.frame import Entry, Slots
from frameinduce.lexicon.store import Lexicon


class Distribution:
    def __init__(self, counts: Mapping[str, int]) -> None:
        self.counts, self.total = counts, sum(counts.values())

    def probability(self, outcome: str, backoff: float) -> float:
        """Each distinct outcome seen so far lends one count to the backoff."""
        kinds = len(self.counts)
        return (self.counts.get(outcome, 0) + kinds * backoff) / (self.total + kinds) if kinds else backoff


class SlotModel:
    """P(case) and P(word | case) of one frame or one predicate."""

    def __init__(self, slots: Slots) -> None:
        self._words = {case: Distribution(words) for case, words in slots.items()}
        self.cases = Distribution({case: words.total for case, words in self._words.items()})

    def word(self, case: str, word: str, backoff: float) -> float:
        return self._words[case].probability(word, backoff) if case in self._words else backoff


class PredicateModel:
    """A mixture of the frames, each backing off to the predicate's slots, which back off to all nouns."""

    def __init__(self, entry: Entry, nouns: Distribution) -> None:
        self.entry, self._nouns, self._pooled = entry, nouns, SlotModel(entry.slots)
        self._frames = [(frame.count, SlotModel(frame.slots)) for frame in entry.frames]
        # Examples that no frame kept form one more component, which is the backoff itself.
        self._frames.append((max(entry.count - sum(frame.count for frame in entry.frames), 1), SlotModel({})))

    def without_frames(self, case: str, word: str) -> float:
        """P(word | predicate, case). Words that the lexicon lacks are one outcome."""
        return self._pooled.word(case, word, self._nouns.probability(word, 1 / (len(self._nouns.counts) + 1)))

    def with_frames(self, case: str, word: str, others: Sequence[Term]) -> float:
        """P(word | predicate, case, the other arguments)."""
        scores = [a + b for a, b in zip(self._log_joint(others), self._log_case(case), strict=True)]
        best, backoff = max(scores), self.without_frames(case, word)
        weights = [math.exp(score - best) for score in scores]
        predictions = (model.word(case, word, backoff) for _, model in self._frames)
        return sum(weight * p for weight, p in zip(weights, predictions, strict=True)) / sum(weights)

    def best_frame(self, arguments: Sequence[Term]) -> str:
        scores = self._log_joint(arguments)[:-1]
        return self.entry.frames[scores.index(max(scores))].id

    def _log_case(self, case: str) -> list[float]:
        backoff = self._pooled.cases.probability(case, 1 / len(CASES))
        return [math.log(model.cases.probability(case, backoff)) for _, model in self._frames]

    def _log_joint(self, arguments: Sequence[Term]) -> list[float]:
        scores = [math.log(count) for count, _ in self._frames]
        for case, word in arguments:
            backoff = self.without_frames(case, word)
            for index, ((_, model), of_case) in enumerate(zip(self._frames, self._log_case(case), strict=True)):
                scores[index] += of_case + math.log(model.word(case, word, backoff))
        return scores


class Models:
    """The model of each predicate in a lexicon, built when it is first asked for."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.nouns = Distribution({word.word: word.frequency for word in lexicon.words()})
        self.get = lru_cache(maxsize=2000)(self._build)

    def _build(self, unit: str) -> PredicateModel | None:
        entry = self._lexicon.entry(unit)
        return PredicateModel(entry, self.nouns) if entry else None
