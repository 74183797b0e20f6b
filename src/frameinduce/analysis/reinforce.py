"""The three rules by which confirmed sentences reinforce the dictionary (Miura, Itahashi and Nishino, §5).

(a) A predicate with no frames gets the sentence as its first.
(b) When no frame matches the sentence's cases, the sentence becomes a new frame.
(c) Otherwise its words are added to the slots of the frame that matches best.

They are applied whenever a predicate is loaded, so they hold for whichever lexicon lies under the layer.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from frameinduce.analysis.layer import IDIOM, PARAPHRASE, SENTENCE, Layer, Lesson, Term
from frameinduce.analysis.relatives import family
from frameinduce.examples.cases import CASES
from frameinduce.lexicon.frame import Frame, Slots

NEW_PREDICATE, NEW_FRAME, NEW_WORDS = "a", "b", "c"
_ORDER = (IDIOM, PARAPHRASE, SENTENCE)  # a paraphrase of an idiom shares its frame, and a sentence may meet either


class Reinforced:
    """One unit's induced frames with its lessons applied. `induced_home` gives the induced frame that fits, if any."""

    def __init__(
        self, unit: str, frames: list[Frame], layer: Layer, induced_home: Callable[[Sequence[Term]], int | None]
    ) -> None:
        self.frames, self._induced, self._layer = list(frames), len(frames), layer
        self.stated: dict[int, Lesson] = {}  # the rows of idioms and paraphrases
        self.confirmed: defaultdict[Term, set[int]] = defaultdict(set)  # the rows that each learned term went to
        self.outcomes: dict[int, tuple[str, str]] = {}  # lesson id -> the rule and the frame's id
        self.added: Slots = {}
        lessons = layer.about(unit)
        self.examples = len(lessons)
        for lesson in sorted(lessons, key=lambda lesson: _ORDER.index(lesson.kind)):
            terms = [term for term in lesson.constants if term[0] in CASES]
            if lesson.kind != SENTENCE:
                same = (row for row, other in self.stated.items() if set(other.constants) == set(lesson.constants))
                self.stated[self._place(lesson, terms, next(same, None))] = lesson
            elif terms:
                homes = (find(terms) for find in (self.stated_row, induced_home, self._own_home))
                self._place(lesson, terms, next((row for row in homes if row is not None), None))

    def stated_row(self, terms: Sequence[Term]) -> int | None:
        """The narrowest statement that these arguments meet."""
        met = [row for row in self.stated if self._meets(row, terms)]
        return max(met, key=lambda row: (len(self.stated[row].constants), row), default=None)

    def _meets(self, row: int, terms: Sequence[Term]) -> bool:
        """An idiom takes only its own words. A paraphrase also takes what is a kind of them."""
        given = set(terms)
        if not self.frames[row].fixed:
            given |= {(case, parent) for case, word in terms for parent in self._layer.ancestors(word)}
        return given.issuperset(self.stated[row].constants)

    def _place(self, lesson: Lesson, terms: Sequence[Term], row: int | None) -> int:
        """Add the terms to the frame at `row`, or else to a new one."""
        rule = NEW_WORDS if row is not None else NEW_FRAME if self.frames else NEW_PREDICATE
        if row is None:
            row, name, key = len(self.frames), family(lesson.head), terms[-1][0] if terms else ""
            self.frames.append(Frame(f"{name}:u{lesson.id}", name, 0, "", 0, {}, key, fixed=lesson.kind == IDIOM))
        self._add(row, terms)
        self.outcomes[lesson.id] = rule, self.frames[row].id
        return row

    def _own_home(self, terms: Sequence[Term]) -> int | None:
        """Of the learned frames that have all these cases, the one with most of the words, then with fewest cases."""

        def closeness(row: int) -> tuple[int, int]:
            slots = self.frames[row].slots
            return sum(word in slots[case] for case, word in terms), -len(slots)

        own = (row for row in range(self._induced, len(self.frames)) if row not in self.stated)
        cases = {case for case, _ in terms}
        return max((row for row in own if cases <= self.frames[row].slots.keys()), key=closeness, default=None)

    def _add(self, row: int, terms: Sequence[Term]) -> None:
        frame = self.frames[row] = replace(self.frames[row], count=self.frames[row].count + 1)
        for case, word in terms:
            self.confirmed[case, word].add(row)
            for slots in (frame.slots, self.added):
                words = slots.setdefault(case, {})
                words[word] = words.get(word, 0) + 1
