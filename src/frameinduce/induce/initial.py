"""§4.1 and §5.2: group a predicate's examples into initial frames, and prune those."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from frameinduce.examples.cases import TIME
from frameinduce.induce.patterns import Context, Pattern, Term, term_counts
from frameinduce.induce.settings import InductionSettings, PruneSettings
from frameinduce.induce.tiers import REST, TRANSITIVE, UNTIERED, case_order, first_in_order, tiered_key
from frameinduce.lexicon.frame import Word

_DOUBTFUL_WO, _DOUBTFUL_GA = int(Context.DOUBTFUL_WO), int(Context.DOUBTFUL_GA)  # plain ints are quicker


@dataclass(slots=True)
class InitialFrame:
    """An initial frame (初期格フレーム): a tier's examples with one word in their discriminating case."""

    tier: int
    key: Term
    patterns: list[Pattern]
    counts: dict[Term, int]
    examples: int
    pruned: bool = False


class Thresholds(NamedTuple):
    """The three pruning rules of §5.2."""

    argument_count: int
    examples: int
    cases: int


def thresholds(examples: int, settings: PruneSettings) -> Thresholds:
    """Unset ones grow slowly with a predicate's examples, and reach the paper's 3, 10 and 2 at a million."""
    scale = min(examples / 1_000_000, 1)
    return Thresholds(
        settings.min_argument_count or max(int(3 * scale**0.5), 1),
        settings.min_examples or (round(10 * scale**0.2) if examples >= 300 else 1),
        settings.min_cases or 1 + (scale == 1),
    )


def is_vague(word: Word) -> bool:
    """それ, こと, もの: they stand in for a noun of any sense. 私 and 彼 at least name a person."""
    return word.word_class in ("pronoun", "formal") and not word.agent


def initial_frames(
    patterns: Sequence[Pattern], words: Mapping[str, Word], settings: InductionSettings
) -> tuple[list[InitialFrame], Counter[str]]:
    """The initial frames, largest first, and the predicate's own examples that got none, by reason."""
    order = case_order(patterns)
    grouped: defaultdict[tuple[int, Term], list[Pattern]] = defaultdict(list)
    drops: Counter[str] = Counter()
    for pattern in patterns:
        place = _place(pattern, order, words, settings)
        if not isinstance(place, str):
            grouped[place].append(pattern)
        elif not pattern.lender:
            drops[place] += pattern.examples
    limits = thresholds(sum(pattern.examples for pattern in patterns), settings.prune)
    frames = [_pruned(tier, key, members, limits) for (tier, key), members in grouped.items()]
    return sorted(frames, key=lambda frame: (-frame.examples, frame.key, frame.tier)), drops


def _place(
    pattern: Pattern, order: Sequence[str], words: Mapping[str, Word], settings: InductionSettings
) -> tuple[int, Term] | str:
    """The tier and the key, or the reason why there is none."""
    arguments, strict = dict(pattern.arguments), settings.examples.strict
    if strict:
        arguments.pop(TIME, None)  # any event has a time
    if settings.method == "baseline":
        tier, key = UNTIERED, first_in_order(arguments, order)
    else:
        tier, key = tiered_key(arguments, order, lambda word: words[word].agent)
    if key is None:
        return "example_without_discriminating_case"
    if strict and is_vague(words[key[1]]):
        return "example_with_vague_key"
    if strict and tier > TRANSITIVE and pattern.context & (_DOUBTFUL_WO | _DOUBTFUL_GA * (tier == REST)):
        return "example_in_doubtful_tier"
    return tier, key


def _pruned(tier: int, key: Term, patterns: list[Pattern], limits: Thresholds) -> InitialFrame:
    counts = term_counts(patterns)
    examples = counts[key]
    if limits.argument_count > 1:
        counts = {term: count for term, count in counts.items() if count >= limits.argument_count or term == key}
    too_small = examples < max(limits.examples, limits.argument_count)
    too_narrow = limits.cases > 1 and len({case for case, _ in counts}) < limits.cases
    return InitialFrame(tier, key, patterns, counts, examples, too_small or too_narrow)
