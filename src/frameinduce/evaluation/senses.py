"""How well the ヲ slots follow groups of nouns that share a sense of the verb."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.statistics import pair_counts, ratio
from frameinduce.files import DATA_DIR
from frameinduce.lexicon.frame import Frame
from frameinduce.lexicon.store import Lexicon
from frameinduce.text.decode import read_text

SenseGroups = dict[str, list[list[str]]]  # verb -> senses -> nouns


@dataclass
class PairScore:
    """Counts of pairs of nouns, which add up over verbs."""

    both: float = 0  # alike, and in one frame
    alike: float = 0
    together: float = 0
    placed: int = 0  # nouns that have a frame
    nouns: int = 0

    def __add__(self, other: "PairScore") -> "PairScore":
        return PairScore(*(a + b for a, b in zip(vars(self).values(), vars(other).values(), strict=True)))

    def scores(self) -> dict[str, float]:
        return {
            "precision": ratio(self.both, self.together),
            "recall": ratio(self.both, self.alike),
            "f1": ratio(2 * self.both, self.alike + self.together),
            "coverage": ratio(self.placed, self.nouns),
        }


def tuning_groups() -> SenseGroups:
    """The project's own groups: inside an installed package, or in eval/ of a checkout."""
    installed = DATA_DIR / "senses.tsv"
    return read_groups(installed if installed.exists() else DATA_DIR.parents[2] / "eval/cases/senses.tsv")


def read_groups(path: Path) -> SenseGroups:
    """A line is a verb and its senses, between tabs. A sense is its nouns, between spaces."""
    groups: SenseGroups = {}
    for number, line in enumerate(unicodedata.normalize("NFC", read_text(path)).split("\n"), 1):
        cells = [words for cell in line.split("\t") if (words := cell.replace('"', "").split())]
        if not cells or cells[0][0].startswith("#"):
            continue
        if len(cells) < 2 or len(cells[0]) > 1:
            raise FrameinduceError(
                f"{path}, line {number}: expected a verb and groups of nouns. Put tabs between them."
            )
        groups.setdefault(cells[0][0], []).extend(cells[1:])
    if not groups:
        raise FrameinduceError(f"{path} lists no verb. Write a verb and its groups of nouns on each line.")
    return groups


def home_frames(frames: Iterable[Frame]) -> dict[str, str]:
    """For each ヲ noun, the id of the frame that holds most of its uses. The greater id, as text, wins a tie."""
    uses = sorted((count, frame.id, noun) for frame in frames for noun, count in frame.slots.get("ヲ", {}).items())
    return {noun: frame for _, frame, noun in uses}


def score_verbs(lexicon: Lexicon, groups: SenseGroups) -> dict[str, PairScore]:
    scores = {}
    for verb, senses in groups.items():
        homes = home_frames(entry.frames if (entry := lexicon.entry(verb)) else [])
        table = Counter((sense, homes[noun]) for sense, nouns in enumerate(senses) for noun in nouns if noun in homes)
        scores[verb] = PairScore(*pair_counts(table), placed=table.total(), nouns=sum(map(len, senses)))
    return scores


def score_senses(lexicon: Lexicon, groups: SenseGroups) -> dict[str, float]:
    """Pairwise precision, recall and F1 over the nouns that have a frame, their share, and the frames they fill."""
    frames = sum(
        sum("ヲ" in frame.slots for frame in entry.frames) for verb in groups if (entry := lexicon.entry(verb))
    )
    return sum(score_verbs(lexicon, groups).values(), PairScore()).scores() | {"frames": ratio(frames, len(groups))}


def attested_pairs(lexicon: Lexicon, groups: SenseGroups) -> int:
    """Same-sense pairs whose nouns the corpus has with their verb, whatever became of them in clustering."""
    objects = {verb: entry.slots.get("ヲ", {}) for verb in groups if (entry := lexicon.entry(verb))}
    sizes = (sum(noun in objects[verb] for noun in nouns) for verb in objects for nouns in groups[verb])
    return sum(size * (size - 1) // 2 for size in sizes)
