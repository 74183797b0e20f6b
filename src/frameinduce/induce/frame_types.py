"""§4.2: how a frame of tier 2 or 3 relates to the frames of the tiers below it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.examples.cases import TIME
from frameinduce.induce.drafts import Draft
from frameinduce.induce.groups import count_matrix, term_similarity
from frameinduce.induce.patterns import Term
from frameinduce.induce.settings import InductionSettings
from frameinduce.induce.tiers import INTRANSITIVE, REST, TRANSITIVE
from frameinduce.vectors.similarity import smooth
from frameinduce.vectors.space import WordVectors

WORDS_COMPARED = 50  # the most frequent of each frame
READINGS_AT_ONCE = 1024


class Mapping(NamedTuple):
    letter: str
    source_case: str  # becomes `target_case`; the other cases stay
    target_case: str
    target_type: str


# The first wins a tie.
MAPPINGS = (
    Mapping("C", "ヲ", "ヲ", "1"),
    Mapping("A", "ガ", "ヲ", "1"),
    Mapping("B", "デ", "ヲ", "1"),
    Mapping("B", "ニ", "ヲ", "1"),
    Mapping("E", "ガ", "ガ", "2-D"),
)
UNMATCHED = {TRANSITIVE: "1", INTRANSITIVE: "2-D", REST: "3-F"}


def assign_types(
    drafts: Sequence[Draft], vocabulary_size: int, vectors: WordVectors, settings: InductionSettings
) -> None:
    """Give each frame its type, and the frame that it matched."""
    for draft in drafts:
        draft.type = UNMATCHED.get(draft.tier, "")
    for tier in (INTRANSITIVE, REST):
        targets = [draft for draft in drafts if draft.tier < tier and draft.type in ("1", "2-D")]
        types = {draft.type for draft in targets}
        readings = [
            (draft, mapping)
            for draft in drafts
            for mapping in MAPPINGS
            if draft.tier == tier and mapping.target_type in types and _applies(mapping, draft)
        ]
        if readings:
            _match(readings, targets, _log_ratios(readings, targets, vocabulary_size, vectors, settings))


def _applies(mapping: Mapping, draft: Draft) -> bool:
    return mapping.source_case == mapping.target_case or any(case == mapping.source_case for case, _ in draft.counts)


def _match(readings: list[tuple[Draft, Mapping]], targets: list[Draft], best: list[tuple[float, int]]) -> None:
    scores: dict[int, float] = {}  # a new frame scores 0
    for (draft, mapping), (score, target) in zip(readings, best, strict=True):
        if score > scores.get(id(draft), 0):
            scores[id(draft)] = score
            draft.type = f"{draft.tier}-{mapping.letter}"
            draft.match = targets[target], mapping.source_case, mapping.target_case


def _log_ratios(
    readings: list[tuple[Draft, Mapping]],
    targets: list[Draft],
    vocabulary_size: int,
    vectors: WordVectors,
    settings: InductionSettings,
) -> list[tuple[float, int]]:
    """For each reading, log P(v | f) − log P(v | new frame) by equations 2 and 4 for the best target f, and that f."""
    columns: dict[Term, int] = {}
    rows = [_compared(target) for target in targets] + [_compared(*reading) for reading in readings]
    counts = count_matrix(rows, columns)
    lower, higher, beta = counts[: len(targets)], counts[len(targets) :], settings.model.beta
    gains = smooth(lower, term_similarity(list(columns), vectors, settings.similarity))
    gains.data = np.log1p(gains.data / beta)
    unseen = np.log(vocabulary_size * beta / (lower.sum(axis=1) + vocabulary_size * beta))
    target_types = np.array([target.type for target in targets])
    wanted_types = np.array([mapping.target_type for _, mapping in readings])
    best: list[tuple[float, int]] = []
    for start in range(0, len(readings), READINGS_AT_ONCE):
        some = higher[start : start + READINGS_AT_ONCE]
        scores: NDArray[np.floating] = (some @ gains.T).toarray() + np.outer(some.sum(axis=1), unseen)
        scores[wanted_types[start : start + READINGS_AT_ONCE, None] != target_types] = -np.inf
        best += zip(scores.max(axis=1).tolist(), scores.argmax(axis=1).tolist(), strict=True)
    return best


def _compared(draft: Draft, mapping: Mapping = MAPPINGS[0]) -> dict[Term, int]:
    counts = (item for item in draft.counts.items() if item[0][0] != TIME or draft.key_case == TIME)  # any has a time
    frequent = sorted(counts, key=lambda item: -item[1])[:WORDS_COMPARED]
    return {(mapping.target_case if case == mapping.source_case else case, word): n for (case, word), n in frequent}
