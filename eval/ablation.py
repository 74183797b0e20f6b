"""The ablation table: python eval/ablation.py RUN [--groups FILE] [--variant "key=value ..."] [--vectors-of RUN]"""

from pathlib import Path
from typing import Annotated

from typer import Option

from frameinduce.evaluation.script import run_script
from frameinduce.evaluation.senses import read_groups, tuning_groups
from frameinduce.pipeline.ablation import VARIANTS, ablation_table


def main(
    run: Path,
    groups: Annotated[Path | None, Option(help="Sense groups to score beside the tuning ones.")] = None,
    variant: Annotated[list[str] | None, Option(help="Settings of one row; repeat it for more.")] = None,
    vectors_of: Annotated[list[Path] | None, Option(help="A run whose vectors get a row.")] = None,
) -> None:
    """Cluster the sense verbs of a run folder again, with one part of the default preset changed at a time."""
    sets = {"Tuning": tuning_groups()} | ({"Other": read_groups(groups)} if groups else {})
    for line in ablation_table(run, sets, variant or VARIANTS, vectors_of or ()):
        print(line, flush=True)


if __name__ == "__main__":
    run_script(main)
