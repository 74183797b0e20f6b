"""The cluster and merge steps for a few predicates, without a run folder. Measurements use these."""

from collections.abc import Iterable

from frameinduce.induce.clustering import cluster_predicates
from frameinduce.induce.counts import Counts
from frameinduce.induce.merge import Merger
from frameinduce.induce.patterns import Pattern
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.regroup import UNPLACED
from frameinduce.induce.settings import InductionSettings
from frameinduce.lexicon.frame import Entry
from frameinduce.vectors.space import WordVectors


def induce_entries(
    units: Iterable[str], counts: Counts, vectors: WordVectors, settings: InductionSettings
) -> list[Entry]:
    """The entries that a whole run would give these units. Those that the counts lack are left out."""
    predicates = [Predicate.from_counts(unit, counts, settings) for unit in units if unit in counts.units]
    labels = cluster_predicates(predicates, counts.words, vectors, settings).labels
    merger = Merger(counts, vectors, settings)
    return [merger.merge(predicate, own.tolist()).entry for predicate, own in zip(predicates, labels, strict=True)]


def cluster_patterns(
    counts: Counts, vectors: WordVectors, settings: InductionSettings, unit: str, patterns: list[Pattern]
) -> list[int | None]:
    """Each pattern's cluster, or None. The unit may be made up."""
    predicate = Predicate(unit, patterns, counts.words, settings)
    (labels,) = cluster_predicates([predicate], counts.words, vectors, settings).labels
    placed = (
        (frame, label) for frame, label in zip(predicate.initial, labels.tolist(), strict=True) if label != UNPLACED
    )
    clusters = {pattern: label for frame, label in placed for pattern in frame.patterns}
    return list(map(clusters.get, patterns))
