"""§4.2: choose among the frames of the three tiers, and make them a predicate's entry."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from frameinduce.examples.units import modern_key
from frameinduce.induce.counts import Counts
from frameinduce.induce.drafts import Draft, drafts_of
from frameinduce.induce.elision import Elision
from frameinduce.induce.frame_types import assign_types
from frameinduce.induce.idioms import is_set_phrase
from frameinduce.induce.patterns import term_counts, to_slots
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.relatives import Sightings
from frameinduce.induce.settings import InductionSettings
from frameinduce.induce.tidy import Tidier
from frameinduce.induce.tiers import TRANSITIVE
from frameinduce.lexicon.frame import Entry, Frame, Link
from frameinduce.vectors.space import WordVectors

# Why examples are in no frame: the name in run.json, and what a look-up says when it accounts for most of them.
REASONS = {
    "example_of_rare_predicate": "it has too few examples (prune.min_predicate_examples)",
    "example_without_discriminating_case": "its examples have no argument but an agent or a time",
    "example_with_vague_key": "its examples have only pronouns and formal nouns",
    "example_in_doubtful_tier": "its examples have arguments that may not be theirs",
    "example_pruned": "its initial frames are too small (prune.min_examples, prune.min_cases)",
    "example_with_stray_key": "its words occur once each, and are not alike (frames.tidy)",
    "example_in_small_frame": "its frames are too small (frames.min_examples, frames.coverage)",
    "example_in_elided_frame": "its frames only leave out a case of another frame",
}
_NOT_BUNDLED = "the bundled data has only its slot counts; train on text with corpus=PATH"
_RARE, _STEPS = next(iter(REASONS)), tuple(REASONS)[-4:]


class Merged(NamedTuple):
    entry: Entry
    drafts: list[Draft]  # what each of the entry's frames was made from
    drops: Counter[str]


class Merger:
    def __init__(self, counts: Counts, vectors: WordVectors, settings: InductionSettings) -> None:
        self._counts, self._vectors, self._settings = counts, vectors, settings
        self._sightings = Sightings(counts)

    def merge(self, predicate: Predicate, labels: Sequence[int]) -> Merged:
        """`labels` has a frame number for each initial frame."""
        unit = self._counts.units[predicate.unit]
        unit = unit._replace(key=modern_key(unit.key))
        slots = to_slots(term_counts(self._counts.patterns(unit.name)))
        if not predicate.own:
            reason = REASONS[_RARE] if self._counts.has_examples(unit.name) else _NOT_BUNDLED
            entry = Entry(unit.name, unit.key, unit.kind, unit.examples, [], reason, slots)
            return Merged(entry, [], Counter({_RARE: unit.examples}))
        clustered = drafts_of(predicate.initial, labels)
        tidied = self._tidied(clustered, predicate) if self._settings.frames.tidy else clustered
        large = self._large_enough(tidied, unit.examples)
        kept = self._not_elided(large, predicate)
        ids = {draft: f"{unit.name}:{number}" for number, draft in enumerate(kept, 1)}
        alone = {id(draft.members[0]) for draft in clustered if len(draft.members) == 1}
        frames = [self._frame(draft, ids, predicate, id(draft.members[0]) in alone) for draft in kept]
        drops = _drops(unit.examples, predicate, [clustered, tidied, large, kept])
        pruned = "" if frames else REASONS[drops.most_common(1)[0][0]]
        return Merged(Entry(unit.name, unit.key, unit.kind, unit.examples, frames, pruned, slots), kept, drops)

    def _tidied(self, drafts: list[Draft], predicate: Predicate) -> list[Draft]:
        examples = sum(frame.examples for frame in predicate.initial)
        sightings = self._sightings.of(predicate.unit)
        tidier = Tidier(self._counts.words, self._vectors, sightings, examples, self._counts.examples)
        tidied = [Draft.of(members) for members in map(tidier.believed_members, drafts) if members]
        for draft in tidied:
            draft.counts = tidier.slots(draft)
        return sorted(tidied, key=lambda draft: -draft.examples)

    def _large_enough(self, drafts: list[Draft], examples: int) -> list[Draft]:
        """The paper's 90% cut, and a floor."""
        floor = self._settings.frames.min_examples or max(2, 1 + int(math.log10(examples)))
        wanted, covered = self._settings.frames.coverage * sum(draft.examples for draft in drafts), 0
        for number, draft in enumerate(drafts):
            if covered >= wanted or draft.examples < floor:
                return drafts[:number]
            covered += draft.examples
        return drafts

    def _not_elided(self, drafts: list[Draft], predicate: Predicate) -> list[Draft]:
        if self._settings.frames.drop_elided and any(draft.tier > TRANSITIVE for draft in drafts):
            elision = Elision(predicate.initial)
            drafts = [draft for draft in drafts if not elision.is_elided(draft)]
        assign_types(drafts, predicate.vocabulary_size, self._vectors, self._settings)
        return [draft for draft in drafts if draft.type != "3-E"]

    def _frame(self, draft: Draft, ids: dict[Draft, str], predicate: Predicate, is_alone: bool) -> Frame:
        return Frame(
            ids[draft],
            predicate.unit,
            draft.tier,
            draft.type,
            draft.examples,
            to_slots(draft.counts),
            draft.key_case,
            Link(ids[draft.match[0]], *draft.match[1:]) if draft.match else None,
            is_alone and self._settings.similarity.idioms and is_set_phrase(draft.members[0], self._counts.words),
            tuple(sorted(predicate.lenders_of(draft.members))),
        )


def _drops(examples: int, predicate: Predicate, steps: list[list[Draft]]) -> Counter[str]:
    """Of the predicate's own examples: borrowed ones are counted with the unit that they come from."""
    left = [examples - predicate.drops.total()]
    left += (sum(predicate.own_examples(draft.members) for draft in drafts) for drafts in steps)
    return predicate.drops + Counter({reason: a - b for reason, (a, b) in zip(_STEPS, pairwise(left), strict=True)})
