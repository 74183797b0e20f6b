"""Quick automatic measures of one run, from its lexicon alone."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

import numpy as np

from frameinduce.evaluation import senses
from frameinduce.evaluation.estimate import find_faults
from frameinduce.evaluation.nouns import Nouns
from frameinduce.evaluation.predicates import JUDGED_FRAMES, coverage, frequent_entries
from frameinduce.evaluation.senses import PairScore
from frameinduce.evaluation.statistics import ratio
from frameinduce.lexicon.frame import Entry
from frameinduce.lexicon.store import Lexicon

HEADLINE = "objective"
MIN_SENSE_PAIRS = 100  # with fewer in the corpus, the tuning groups say too little to rank runs by
NEIGHBOUR_NOUNS = 50
NEIGHBOUR_COSINE = 0.4


def score_run(
    lexicon_path: str | PathLike[str], *, sense_groups: Path | None = None, verbs: int = 200
) -> dict[str, float]:
    """Score a run folder or lexicon file. Higher is better for `objective`, which lies between 0 and 1.

    `objective` is a pairwise F1 times its coverage. Tiny frames lose recall, one lump loses precision, and dropping
    hard nouns loses coverage. The pairs are those of the sense groups. Where the corpus has too few of the project's
    own groups and no others are given, vector neighbours stand in, and `objective_from_senses` is 0. That choice
    depends on the counts alone, so it is the same for all runs over one corpus.
    """
    groups = senses.read_groups(sense_groups) if sense_groups else senses.tuning_groups()
    with Lexicon.open(lexicon_path) as lexicon:
        nouns, entries = Nouns(lexicon), frequent_entries(lexicon, verbs, "verb")
        by_sense = senses.score_senses(lexicon, groups)
        by_vector = sum((_neighbour_pairs(entry, nouns) for entry in entries), PairScore()).scores()
        from_senses = bool(sense_groups) or senses.attested_pairs(lexicon, groups) >= MIN_SENSE_PAIRS
        basis = by_sense if from_senses else by_vector
        return {
            HEADLINE: basis["f1"] * basis["coverage"],
            "objective_from_senses": int(from_senses),
            **{f"sense_{name}": value for name, value in by_sense.items()},
            "neighbour_f1": by_vector["f1"],
            "neighbour_coverage": by_vector["coverage"],
            "estimated_valid": _estimated_valid(entries, nouns),
            "top_ten_coverage": coverage(entries, JUDGED_FRAMES),
            "coverage": coverage(entries),
            "frames_per_verb": ratio(sum(len(entry.frames) for entry in entries), len(entries)),
        }


def _estimated_valid(entries: Sequence[Entry], nouns: Nouns) -> float:
    valid = [not find_faults(frame, entry, nouns) for entry in entries for frame in entry.frames[:JUDGED_FRAMES]]
    return ratio(sum(valid), len(valid))


def _neighbour_pairs(entry: Entry, nouns: Nouns) -> PairScore:
    """Score the verb's most frequent objects as if two shared a sense whenever their vectors are close."""
    objects = entry.slots.get("ヲ", {})
    listed = nouns.comparable(sorted(objects, key=lambda noun: (-objects[noun], noun))[:NEIGHBOUR_NOUNS])
    homes = senses.home_frames(entry.frames)
    placed = [noun for noun in listed if noun in homes]
    frames = np.array([homes[noun] for noun in placed], str)
    pairs = np.triu_indices(len(placed), 1)
    alike, together = nouns.cosines(placed)[pairs] >= NEIGHBOUR_COSINE, frames[pairs[0]] == frames[pairs[1]]
    return PairScore(int((alike & together).sum()), int(alike.sum()), int(together.sum()), len(placed), len(listed))
