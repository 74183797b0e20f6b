"""Pseudo-verbs: pool the examples of two verbs, cluster them as one, and see whether the frames take them apart."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.statistics import purity_scores, ratio
from frameinduce.induce.counts import Counts, Unit
from frameinduce.induce.patterns import Pattern

# Gives each pattern of a unit its frame, or None when the pattern is in no frame.
Clusterer = Callable[[str, list[Pattern]], Sequence[Hashable | None]]

LIGHT_VERBS = ("する", "なる", "ある", "有る", "いる", "居る", "成る")  # they take any noun
BAND = 10  # partners come from one band of this many ranks, so that neither swamps the other


def choose_pairs(units: Iterable[Unit], pairs: int, seed: int = 0) -> list[tuple[str, str]]:
    """Pair the most frequent verbs without suffixes at random, within bands of like frequency."""
    verbs = [unit for unit in units if unit.kind == "verb" and "+" not in unit.name and unit.name not in LIGHT_VERBS]
    names = [unit.name for unit in sorted(verbs, key=lambda unit: (-unit.examples, unit.name))[: 2 * pairs]]
    chance, bands = random.Random(seed), (names[start : start + BAND] for start in range(0, len(names), BAND))
    shuffled = [name for band in bands for name in chance.sample(band, len(band))]
    return list(zip(shuffled[::2], shuffled[1::2], strict=False))


def score_pseudo_verbs(counts: Counts, cluster: Clusterer, pairs: int = 50, seed: int = 0) -> dict[str, Any]:
    chosen = choose_pairs(counts.units.values(), pairs, seed)
    if not chosen:
        raise FrameinduceError(f"{counts.folder} has fewer than two verbs to merge. Train on more text.")
    tables = [_cluster_pair({verb: counts.patterns(verb) for verb in pair}, cluster) for pair in chosen]
    examples = sum(counts.units[verb].examples for pair in chosen for verb in pair)
    by_verb = [_relabel(table, lambda frame, verb, own: (frame, verb)) for table in tables]
    by_own_frame = [_relabel(table, lambda frame, verb, own: (frame, (verb, own))) for table in tables]
    return {
        "pairs": len(chosen),
        "coverage": ratio(sum(table.total() for table in tables), examples),
        "frames_per_pair": sum(len({frame for frame, _ in table}) for table in by_verb) / len(chosen),
        "by_verb": purity_scores(by_verb),
        "by_own_frame": purity_scores(by_own_frame),
        "one_frame_purity": purity_scores(_relabel(table, lambda frame, verb: (0, verb)) for table in by_verb)[
            "purity"
        ],
    }


def _cluster_pair(patterns: dict[str, list[Pattern]], cluster: Clusterer) -> Counter:
    """Examples by (frame of the pseudo-verb, verb, frame of that verb clustered alone)."""
    pooled: dict[Pattern, int] = defaultdict(int)
    for pattern in (pattern for own in patterns.values() for pattern in own):
        pooled[_shape(pattern)] += pattern.examples
    shapes = sorted(pooled)  # the order must not tell the verbs apart
    merged = [shape._replace(examples=pooled[shape]) for shape in shapes]
    frames = dict(zip(shapes, cluster("・".join(patterns), merged), strict=True))
    table: Counter = Counter()
    for verb, own in patterns.items():
        for pattern, own_frame in zip(own, cluster(verb, own), strict=True):
            if (frame := frames[_shape(pattern)]) is not None and own_frame is not None:
                table[frame, verb, own_frame] += pattern.examples
    return table


def _shape(pattern: Pattern) -> Pattern:
    """What two verbs' patterns can have in common."""
    return Pattern(pattern.arguments, 0, pattern.context, pattern.closest)


def _relabel(table: Counter, key: Callable[..., Hashable]) -> Counter:
    summed: Counter = Counter()
    for labels, count in table.items():
        summed[key(*labels)] += count
    return summed
