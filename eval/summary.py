"""Quick automatic measures: python eval/summary.py RUN"""

from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.evaluation.summary import score_run


def main(run: Run) -> None:
    """The measures that a sweep ranks its runs by."""
    print_json(score_run(run))


if __name__ == "__main__":
    run_script(main)
