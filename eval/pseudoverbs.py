"""Pseudo-verb purity and inverse purity: python eval/pseudoverbs.py RUN [key=value ...]"""

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from frameinduce.evaluation.pseudoverbs import score_pseudo_verbs
from frameinduce.evaluation.script import print_json, run_script
from frameinduce.induce.in_memory import cluster_patterns
from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.induction import Inputs, induction_settings, load


def main(
    run: Path,
    settings: Annotated[list[str] | None, Argument(help="As for train; they are not read from the run.")] = None,
    pairs: Annotated[int, Option(min=1)] = 50,
) -> None:
    """Pool pairs of verbs from a run folder's counts, and see whether clustering takes them apart."""
    counts, vectors = load(Inputs.of_run(run))
    cluster = partial(cluster_patterns, counts, vectors, induction_settings(load_config(settings or ())))
    print_json(score_pseudo_verbs(counts, cluster, pairs))


if __name__ == "__main__":
    run_script(main)
