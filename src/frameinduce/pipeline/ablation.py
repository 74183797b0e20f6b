"""What each part of the default preset adds, measured on the sense verbs alone so that a row takes seconds."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from frameinduce.evaluation.predicates import coverage
from frameinduce.evaluation.seeds import seed_agreement
from frameinduce.evaluation.senses import SenseGroups, score_senses
from frameinduce.induce.in_memory import induce_entries
from frameinduce.lexicon.store import Lexicon
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.induction import Inputs, induction_settings, load

VARIANTS = (
    "",
    "similarity.regroup=false",
    "model.sweeps=1 model.greedy_sweeps=0",
    "similarity.idioms=false",
    "prune.attach=false",
    "frames.tidy=false",
    "frames.coverage=0.9",
    "model.likelihood=exact",
    "similarity.kind=cosine model.alpha=0.001 model.beta=0.1",
    "similarity.kind=cosine similarity.threshold=1",
)


def ablation_table(
    run: Path, groups: Mapping[str, SenseGroups], variants: Sequence[str], other_vectors: Sequence[Path] = ()
) -> Iterator[str]:
    """Markdown lines. A variant is settings between spaces; each run in `other_vectors` lends its vectors to a row."""
    own = Inputs.of_run(run)
    rows = [(f"`{variant}`" if variant else "default", own, variant) for variant in variants]
    rows += [
        (f"vectors of `{other}`", own._replace(vectors=Inputs.of_run(other).vectors), "") for other in other_vectors
    ]
    headers = [
        "Setting",
        *(f"{name}: F1 at coverage" for name in groups),
        "Frames a verb",
        "Examples kept",
        "Seeds' ARI",
    ]
    yield f"| {' | '.join(headers)} |"
    yield "|---" + "|--:" * (len(headers) - 1) + "|"
    for name, inputs, variant in rows:
        yield f"| {' | '.join([name, *_figures(inputs, variant.split(), groups)])} |"


def _figures(inputs: Inputs, arguments: list[str], groups: Mapping[str, SenseGroups]) -> list[str]:
    verbs = sorted({verb for some in groups.values() for verb in some})
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{seed}.sqlite") for seed in range(2)]
        for seed, path in enumerate(paths):
            entries = induce_entries(
                verbs, *load(inputs), induction_settings(load_config([*arguments, f"seed={seed}"]))
            )
            with LexiconWriter(path) as writer:
                writer.add_entries(entries)
        with Lexicon.open(paths[0]) as first, Lexicon.open(paths[1]) as second:
            scores = [score_senses(first, some) for some in groups.values()]
            entries, agreement = list(first.entries()), seed_agreement(first, second, len(verbs))
    return [
        *(f"{score['f1']:.2f} at {score['coverage']:.2f}" for score in scores),
        f"{sum(len(entry.frames) for entry in entries) / len(entries):.0f}",
        f"{coverage(entries):.2f}",
        f"{agreement['ari']:.2f}",
    ]
