"""Aligns a verb's passive or causative examples with its active ones, which tells how this verb moves each case.

A passive slot is a mixture of active slots: the に of 建てられる holds places, and that of 食べられる eaters. The rules
give the components, the active verb gives their nouns and the priors, and EM finds their weights.
"""

from collections import Counter
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.slots import CASE, FIT, USUAL_RATES
from frameinduce.analysis.valency import Valency
from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.binding import ABSENT
from frameinduce.analysis.voice.notation import CAUSATIVE, PASSIVE, POSSESSOR
from frameinduce.examples.units import VOICES, split_unit, voices
from frameinduce.lexicon.spelling import stem_of
from frameinduce.syntax.dictionary import lookup

Pair = tuple[str, str]  # a marked case and an active one

# The active cases that each marked case is aligned with.
SOURCES: dict[str, dict[str, tuple[str, ...]]] = {
    PASSIVE: {
        "ガ": ("ヲ", "ニ", "ト", "カラ", POSSESSOR, ABSENT),
        "ヲ": ("ヲ",),
        "ニ": ("ニ", "ガ"),
        "ニヨッテ": ("ニヨッテ", "ガ"),
        "カラ": ("カラ", "ガ"),
    },
    CAUSATIVE: {"ヲ": ("ヲ", "ガ"), "ニ": ("ニ", "ガ")},
}

# Priors, each for a thing and for an animate noun. These are shares of the active slot's examples,
_MOVED = {
    ("ガ", "ヲ"): (1, 1),
    ("ガ", "ニ"): (0.03, 1),
    ("ガ", "ト"): (0.001, 0.5),
    ("ガ", "カラ"): (0.02, 0.2),
    ("ヲ", "ヲ"): (0.2, 0.05),
    ("ニツイテ", "ヲ"): (0.03, 0.01),
}
# and these are shares of all examples.
_ADDED = {
    ("ニ", "ガ"): (0.01, 0.12),
    ("ニヨッテ", "ガ"): (0.002, 0.03),
    ("カラ", "ガ"): (0.00002, 0.001),
    ("ガ", POSSESSOR): (0.006, 0.025),
    ("ガ", ABSENT): (0.0002, 0.004),
}
# A verb that has a case about this seldom owes it to wrong parses, and does not make it the subject of a passive.
_NOISE = {"ヲ": 0.12, "ニ": 0.04, "ト": 0.1, "カラ": 0.05}
_RECIPIENT, _SELDOM = (0.02, 0.25), 0.05
_ANY_OBJECT = 0.05  # the share of a verb's objects that could be anything
_LISTED = (  # what a verb in a list multiplies a prior by
    (words.CREATION, ("ニ", "ガ"), (0.1, 0.1)),
    (words.THING_AGENTS, ("ニ", "ガ"), (40, 1)),
    (words.INDIRECT, ("ガ", ABSENT), (100, 100)),
)
_FROM_AGENT = 30  # the same for から, where the rules allow it
_CAUSEE = 0.4
_USUAL_ANIMATE = {"ガ": 0.7, "ヲ": 0.2, "ニ": 0.25, "カラ": 0.2, "ト": 0.3}
_TRANSITIVE, _TAKES_RECIPIENT = 0.25, 0.05  # rates of ヲ, and of an animate ニ
_PRIOR_EXAMPLES, _PRIOR_SHARE = 30, 0.3  # the prior counts as this many examples, and this share of the real ones
_WORDS, _ROUNDS, _ATTESTED, _GROWTH = 150, 8, 3, 1.5
TEMPER = 0.5  # a noun's fit repeats some of what its animacy has said


class Alignment:
    """`valency` is that of the active verb. It is None if the lexicon has only the marked voice, or neither."""

    def __init__(self, matcher: Matcher, agents: frozenset[str], stem: str, causative: bool, voice: str) -> None:
        self.matcher, self.stem, self.causative, self.voice = matcher, stem, causative, voice
        self.agents = agents
        self.unit = stem + "+せる" * causative
        self.units = self._marked_units((CAUSATIVE,) * causative + (voice,))
        self.examples = sum(self.units.values())
        self.valency: Valency | None = matcher.valency(self.unit)
        self._counts: dict[str, dict[Pair, NDArray[np.float64]]] = {}

    def rate(self, marked: str, active: str, animacy: float) -> float:
        """How often an example has a noun of this animacy that moves so."""
        prior, weight = self._prior(marked, active), _PRIOR_EXAMPLES + _PRIOR_SHARE * self.examples
        if marked != "ガ" and active in SOURCES[self.voice].get(marked, ()):  # は hides too many subjects to count
            prior = (self.counts(marked)[marked, active] + weight * prior) / (self.examples + weight)
        return float(prior @ (1 - animacy, animacy))

    def counts(self, marked: str) -> dict[Pair, NDArray[np.float64]]:
        """The things and the animate nouns in a marked slot, shared out among the active cases."""
        if marked not in self._counts:
            self._counts[marked] = self._align(marked)
        return self._counts[marked]

    def active_rate(self, case: str) -> NDArray[np.float64]:
        """How often the active verb has a thing in this case, and how often an animate noun."""
        number, usual = CASE[case], _USUAL_ANIMATE.get(case, 0.05)
        if not self.valency:
            return USUAL_RATES[number] * np.array([1 - usual, usual])
        rate = self.valency.table.rates[number, -1]
        seen = rate * self.valency.examples
        share = (self.valency.table.agent_shares[number] * (seen + 1) + 2 * usual) / (seen + 3)
        return rate * np.array([1 - share, share])

    @cached_property
    def transitivity(self) -> float:
        return min(self.active_rate("ヲ").sum() / _TRANSITIVE, 1.0)

    @cached_property
    def takes_recipient(self) -> bool:
        return self.gives or (
            self.active_rate("ニ")[1] > _TAKES_RECIPIENT and self.stem not in words.TAKING | words.INDIRECT
        )

    @cached_property
    def gives(self) -> bool:
        return self.stem in words.GIVING or self.stem.endswith(words.GIVING_ENDS)

    @cached_property
    def is_mental(self) -> bool:
        quotes = any("補文ト" in entry.morpheme.semantics for entry in lookup(self.stem))
        return self.stem in words.MENTAL or (quotes and self.stem not in words.CREATION)

    def takes_recipient_with(self, word: str) -> bool:
        """Whether the frames that have this object often have someone in ニ: 声を掛ける."""
        frames = [frame for frame in self.valency.frames if word in frame.slots.get("ヲ", ())] if self.valency else []
        examples = sum(frame.slots["ヲ"][word] for frame in frames)
        recipients = sum(
            count * frame.slots["ヲ"][word] / frame.count
            for frame in frames
            for noun, count in frame.slots.get("ニ", {}).items()
            if noun in self.agents
        )
        return recipients > 2 * _TAKES_RECIPIENT * (examples + _ATTESTED)

    def allows_from(self, limited: bool, has_recipient: bool = False) -> bool:
        """Whether the agent may take から: §6.1, rules 3 and 4, or this verb's own examples."""
        if self.is_mental or ((has_recipient or self.takes_recipient) and not limited):
            return True
        agents, sources = (self.counts("カラ")["カラ", case][1] for case in ("ガ", "カラ"))
        return bool(agents >= _ATTESTED * max(sources, 1)) and self.stem not in words.TAKING

    def fits(self, word: str, case: str) -> NDArray[np.float64]:
        """How well a noun suits an active case, in each frame and lastly in the verb as a whole."""
        if not self.valency:
            return np.ones(1)
        if case not in CASE:
            return np.ones(len(self.valency.priors))
        return self.valency.weigh(word, CASE[case], CASE[case] + 1)[FIT, 0]

    @cached_property
    def _slots(self) -> dict[str, Counter[str]]:
        slots: dict[str, Counter[str]] = {case: Counter() for case in SOURCES[self.voice]}
        for unit in self.units:
            for case, nouns in self.matcher.lexicon.slots(unit).items() if self.matcher.lexicon else ():
                slots.get(case, Counter()).update(nouns)
        return slots

    def _marked_units(self, wanted: tuple[str, ...]) -> dict[str, int]:
        query = "SELECT predicate, count FROM entries WHERE stem = ?"
        rows = self.matcher.lexicon.database.rows(query, [stem_of(self.stem)]) if self.matcher.lexicon else ()
        return {unit: count for unit, count in rows if voices(unit) == wanted and split_unit(unit)[1][0] in VOICES}

    def _prior(self, marked: str, active: str) -> NDArray[np.float64]:
        pair = marked, active
        if self.voice == CAUSATIVE and marked != active:
            if active == ABSENT:
                return np.ones(2)
            share = 0.1 + 0.9 * self.transitivity if marked == "ニ" else 1.02 - self.transitivity
            return _CAUSEE * share * np.array([0.02 if marked == "ニ" else 0.3, 1])
        if self.voice == PASSIVE and marked == "ガ" and active in _NOISE:
            rate = self.active_rate(active)
            strength = rate.sum() if active == "ヲ" else rate
            rate = rate + _ANY_OBJECT * rate.sum() * (active == "ヲ")
            prior = rate * _MOVED[pair] / (1 + (_NOISE[active] / strength) ** 3)
            if active == "ニ" and (self.gives or self.stem.endswith(words.TOWARDS_ENDS)):
                return np.maximum(prior, _RECIPIENT)
            seldom = {"ニ": self.stem in words.TAKING | words.THING_AGENTS, "ト": self.is_mental}
            return prior * _SELDOM if seldom.get(active) else prior
        if pair not in _ADDED:
            moved = _MOVED.get(pair, (1, 1)) if self.voice == PASSIVE else (1, 1)
            return self.active_rate(active) * moved if active in CASE else np.ones(2)
        prior = np.array(_ADDED[pair])
        for verbs, listed, factors in _LISTED:
            if listed == pair and self.unit in verbs:
                prior *= factors
        return prior * (_FROM_AGENT if marked == "カラ" and (self.is_mental or self.takes_recipient) else 1)

    def _align(self, marked: str) -> dict[Pair, NDArray[np.float64]]:
        actives, slot = SOURCES[self.voice][marked], self._slots[marked]
        nouns = dict(islice(slot.most_common(), _WORDS))
        kinds = np.eye(2)[[int(noun in self.agents) for noun in nouns]]  # [W, 2]
        counts = np.array(list(nouns.values())) * slot.total() / (sum(nouns.values()) or 1)
        fits = np.array([[self.fits(noun, case)[-1] for case in actives] for noun in nouns]).reshape(-1, len(actives))
        priors = np.array([self._prior(marked, active) for active in actives])  # [A, 2]
        weight, found = _PRIOR_EXAMPLES + _PRIOR_SHARE * self.examples, np.zeros_like(priors)
        # A case that stays cannot be much commoner than it is with the active verb.
        usual = self.examples * (priors + _PRIOR_SHARE * priors.sum(axis=1, keepdims=True))
        most = np.where([[active == marked != "ヲ"] for active in actives], _GROWTH * usual, np.inf)
        for _ in range(_ROUNDS):
            shares = fits**TEMPER * (kinds @ (np.minimum(found, most) + weight * priors).T)  # [W, A]
            found = (shares * (counts / shares.sum(axis=1))[:, None]).T @ kinds
        return {(marked, active): row for active, row in zip(actives, found, strict=True)}
