"""Intervals, agreement and cluster scores, as pure functions."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

Z_95 = 1.959964

Contingency = Mapping[tuple[Any, Any], float]  # items, by their label in each of two partitions


def ratio(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def harmonic_mean(a: float, b: float) -> float:
    return ratio(2 * a * b, a + b)


def wilson_interval(successes: int, trials: int) -> tuple[float, float]:
    """The 95% Wilson score interval of a proportion."""
    if not trials:
        return 0.0, 1.0
    centre = successes + Z_95**2 / 2
    margin = Z_95 * math.sqrt(successes * (trials - successes) / trials + Z_95**2 / 4)
    return max(0.0, (centre - margin) / (trials + Z_95**2)), min(1.0, (centre + margin) / (trials + Z_95**2))


def cohen_kappa(pairs: Sequence[tuple[bool, bool]]) -> float | None:
    """Agreement beyond chance between two raters. Undefined when both always give the same one answer."""
    if len({answer for pair in pairs for answer in pair}) < 2:
        return None
    first, second = (sum(answers) / len(pairs) for answers in zip(*pairs, strict=True))
    chance = first * second + (1 - first) * (1 - second)
    return (sum(a == b for a, b in pairs) / len(pairs) - chance) / (1 - chance)


def pair_counts(table: Contingency) -> tuple[float, float, float]:
    """Pairs of items that are together in both partitions, in the first, and in the second."""
    first, second = _margins(table)
    return _pairs(table.values()), _pairs(first.values()), _pairs(second.values())


def adjusted_rand_index(table: Contingency) -> float:
    both, first, second = pair_counts(table)
    expected = ratio(first * second, _pairs([sum(table.values())]))
    room = (first + second) / 2 - expected
    return 1.0 if math.isclose(both, first) and math.isclose(both, second) else (both - expected) / room


def purity_counts(table: Contingency) -> tuple[float, float]:
    """For (cluster, class) counts: the items in their cluster's main class, and in their class's main cluster."""
    by_cluster: dict[Hashable, float] = defaultdict(float)
    by_class: dict[Hashable, float] = defaultdict(float)
    for (cluster, label), count in table.items():
        by_cluster[cluster] = max(by_cluster[cluster], count)
        by_class[label] = max(by_class[label], count)
    return sum(by_cluster.values()), sum(by_class.values())


def purity_scores(tables: Iterable[Counter]) -> dict[str, float]:
    """Purity, inverse purity and their harmonic mean, pooled over several (cluster, class) tables."""
    pure = whole = total = 0.0
    for table in tables:
        in_main_class, in_main_cluster = purity_counts(table)
        pure, whole, total = pure + in_main_class, whole + in_main_cluster, total + table.total()
    purity, inverse = ratio(pure, total), ratio(whole, total)
    return {"purity": purity, "inverse_purity": inverse, "f1": harmonic_mean(purity, inverse)}


def _margins(table: Contingency) -> tuple[dict[Hashable, float], dict[Hashable, float]]:
    first: dict[Hashable, float] = defaultdict(float)
    second: dict[Hashable, float] = defaultdict(float)
    for (a, b), count in table.items():
        first[a] += count
        second[b] += count
    return first, second


def _pairs(sizes: Iterable[float]) -> float:
    return sum(size * (size - 1) / 2 for size in sizes)
