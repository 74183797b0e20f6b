"""The weights of the affinity and idiom models: python eval/fit.py RUN"""

from pathlib import Path

from frameinduce.evaluation.fitting import fit_weights
from frameinduce.evaluation.script import run_script
from frameinduce.evaluation.senses import tuning_groups
from frameinduce.pipeline.induction import Inputs, load


def main(run: Path) -> None:
    """Fit them on the tuning sense groups, and print them as induce/affinity.py and induce/idioms.py hold them."""
    print(*fit_weights(tuning_groups(), *load(Inputs.of_run(run))), sep="\n")


if __name__ == "__main__":
    run_script(main)
