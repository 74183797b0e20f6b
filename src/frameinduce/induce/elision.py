"""The paper's open problem: frames that are only another frame with its object left out (2-C1 and 3-C1).

車に積む and 親に頼る look alike, but 車に comes with a ヲ about as often as without one, and 親に hardly ever does.
"""

from collections import Counter
from collections.abc import Sequence

from frameinduce.induce.drafts import Draft
from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.patterns import Context, Term
from frameinduce.induce.tiers import INTRANSITIVE, REST, TRANSITIVE

LIMIT = 0.25
MIN_TRANSITIVITY = 0.45  # a verb that mostly does without ヲ is complete without it (C2): 汽車が走る
PRIOR_EXAMPLES = 6
_HIDING = int(Context.RELATIVE | Context.TOPIC)


class Elision:
    """How often each word of one predicate stands beside an object."""

    def __init__(self, initial: Sequence[InitialFrame]) -> None:
        self._with_object: Counter[Term] = Counter()
        tiers: Counter[int] = Counter()
        for frame in initial:
            tiers[frame.tier] += frame.examples
            if frame.tier == TRANSITIVE:
                self._with_object.update(frame.counts)
        self._transitivity = tiers[TRANSITIVE] / max(tiers.total(), 1)

    def is_elided(self, draft: Draft) -> bool:
        if draft.tier not in (INTRANSITIVE, REST) or self._transitivity < MIN_TRANSITIVITY:
            return False
        with_object = sum(self._with_object[member.key] for member in draft.members)
        # In 車に積んだ荷物 and 荷物は車に積む a noun without a case is the object, if the verb is transitive.
        hiding = sum(p.examples for member in draft.members for p in member.patterns if p.context & _HIDING)
        prior = PRIOR_EXAMPLES * (draft.tier == REST)
        likely = with_object + (hiding + prior) * self._transitivity**2
        return likely / (with_object + draft.examples + prior) >= LIMIT
