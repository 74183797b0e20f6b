"""The user layer: what was learned, in order, and the questions that analysis asks of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from frameinduce.analysis.relatives import family

Term = tuple[str, str]  # (case, word)

SENTENCE, IDIOM, PARAPHRASE, IS_A = KINDS = ("sentence", "idiom", "paraphrase", "is-a")


class Lesson(NamedTuple):
    """One predicate of a confirmed sentence, or one statement. It names no frame, so it outlives retraining."""

    kind: str
    text: str  # as the user gave it
    head: str  # a predicate unit; for is-a, the narrower noun
    args: tuple[Term, ...] = ()
    target: str = ""  # the unit of a paraphrase, or the broader noun
    target_args: tuple[Term, ...] = ()
    id: int = 0
    batch: int = 0  # the call of `learn` that added it

    def to_record(self) -> dict[str, Any]:
        record: dict[str, Any] = {"id": self.id, "batch": self.batch} | self._asdict()
        record |= {name: [list(term) for term in record[name]] for name in ("args", "target_args")}
        return {name: value for name, value in record.items() if value or not name.startswith("target")}

    @property
    def constants(self) -> tuple[Term, ...]:
        """The arguments that are words, not the variables X and Y of a statement."""
        return self.args if self.kind == SENTENCE else tuple(term for term in self.args if not is_variable(term[1]))


def is_variable(word: str) -> bool:
    return len(word) == 1 and "A" <= word <= "Z"


class Layer:
    """Immutable. When a text is learned again, its latest batch is in force and the earlier ones wait for an undo."""

    def __init__(self, lessons: Iterable[Lesson] = ()) -> None:
        self.lessons = tuple(lessons)
        latest = {lesson.text: lesson.batch for lesson in self.lessons}
        self.active = [lesson for lesson in self.lessons if lesson.batch == latest[lesson.text]]
        self._by_family: defaultdict[str, list[Lesson]] = defaultdict(list)
        self.parents: dict[str, list[str]] = {}
        for lesson in self.active:
            if lesson.kind == IS_A:
                self.parents.setdefault(lesson.head, []).append(lesson.target)
            else:
                self._by_family[family(lesson.head)].append(lesson)

    def __len__(self) -> int:
        return len(self.lessons)

    def added(self, lessons: Iterable[Lesson]) -> "Layer":
        """With `lessons` as a new batch, less the texts that are already in force with the same content."""
        known, new = _by_text(self.active), _by_text(lessons)
        fresh = [lesson for text, group in new.items() if group != known.get(text) for lesson in group]
        number, batch = (self.lessons[-1].id, self.lessons[-1].batch) if self.lessons else (0, 0)
        numbered = (lesson._replace(id=number + i, batch=batch + 1) for i, lesson in enumerate(fresh, 1))
        return Layer([*self.lessons, *numbered])

    def about(self, unit: str) -> list[Lesson]:
        """The lessons of every unit that marks cases as this one does."""
        return self._by_family.get(family(unit), []) if self._by_family else []

    def ancestors(self, word: str) -> list[str]:
        """All that the word is a kind of, nearest first."""
        found = [word]
        for each in found:
            found += [parent for parent in self.parents.get(each, ()) if parent not in found]
        return found[1:]

    def confirmed(self, unit: str, word: str) -> Iterator[str]:
        """The cases in which the word was learned with this predicate."""
        name = family(unit)
        return (case for predicate, case in self.noun_frames.get(word, ()) if predicate == name)

    @cached_property
    def noun_frames(self) -> dict[str, Counter[Term]]:
        """For each noun, the (predicate, case) slots that it fills."""
        frames: defaultdict[str, Counter[Term]] = defaultdict(Counter)
        for predicate, lessons in self._by_family.items():
            for lesson in lessons:
                for case, word in lesson.constants:
                    frames[word][predicate, case] += 1
        return dict(frames)

    def depth(self, word: str, other: str) -> int:
        """The depth of two nouns' relation (意味的関係の深さ): the number of slots that both fill."""
        return len(self.noun_frames.get(word, {}).keys() & self.noun_frames.get(other, {}).keys())


def _by_text(lessons: Iterable[Lesson]) -> dict[str, dict[Lesson, None]]:
    groups: defaultdict[str, dict[Lesson, None]] = defaultdict(dict)
    for lesson in lessons:
        groups[lesson.text][lesson._replace(id=0, batch=0)] = None
    return groups
