"""Settings of the steps from examples to frames."""

from dataclasses import dataclass, field

from frameinduce.cluster.settings import ModelSettings
from frameinduce.settings import setting
from frameinduce.vectors.settings import SimilaritySettings


@dataclass(frozen=True)
class ExampleSettings:
    min_confidence: float | None = setting(
        None, "Confidence from which an argument is reliable. Unset: as in `extract`.", at_least=0, at_most=1
    )
    strict: bool = setting(
        True, "Leave out examples that a doubtful ヲ or ガ may put in the wrong tier, and those keyed on a vague word."
    )
    borrow_below: int = setting(
        400, "A unit with fewer examples borrows from units that mark cases alike, such as its negative.", at_least=0
    )


@dataclass(frozen=True)
class PruneSettings:
    min_predicate_examples: int | None = setting(
        None, "A predicate with fewer examples gets no frames. Unset: 2 to 10, by the size of the corpus.", at_least=1
    )
    min_argument_count: int | None = setting(
        None, "Rarer words leave an initial frame. Unset: 1 to 3, by the predicate's frequency.", at_least=1
    )
    min_examples: int | None = setting(
        None, "Smaller initial frames are not sampled. Unset: 1 to 10, by the predicate's frequency.", at_least=1
    )
    min_cases: int | None = setting(
        None,
        "Initial frames with fewer cases are not sampled. Unset: 1 or 2, by the predicate's frequency.",
        at_least=1,
    )
    attach: bool = setting(True, "After sampling, pruned initial frames join the frame that suits them, if one does.")


@dataclass(frozen=True)
class FrameSettings:
    coverage: float = setting(1.0, "Keep the largest frames up to this share of the examples.", above=0, at_most=1)
    min_examples: int | None = setting(
        None, "Smaller frames are dropped. Unset: the digits of the predicate's frequency, or 2.", at_least=1
    )
    tidy: bool = setting(True, "Take stray words and thin slots out of a frame.")
    drop_elided: bool = setting(True, "Drop frames that are another frame with its ヲ left out (2-C1 and 3-C1).")
    citations: int = setting(2, "Source sentences kept for each word of each slot.", at_least=0)


@dataclass(frozen=True)
class InductionSettings:
    """The part of a run's config that turns counts and vectors into frames."""

    method: str = "tiered"
    seed: int = 0
    examples: ExampleSettings = field(default_factory=ExampleSettings)
    prune: PruneSettings = field(default_factory=PruneSettings)
    similarity: SimilaritySettings = field(default_factory=SimilaritySettings)
    model: ModelSettings = field(default_factory=ModelSettings)
    frames: FrameSettings = field(default_factory=FrameSettings)
