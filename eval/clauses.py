"""Measure clause attachment: python eval/clauses.py RUN GOLD..."""

from typing import Annotated

from typer import Argument, Option

from frameinduce.clauses.api import clause_patterns
from frameinduce.clauses.settings import RATIO
from frameinduce.evaluation.clauses import evaluate
from frameinduce.evaluation.script import Run, print_json, run_script


def main(
    run: Run,
    gold: Annotated[list[str], Argument(help="Kyoto-format treebanks, scored together.")],
    ratio: Annotated[float, Option(help="R for the headline figures.")] = RATIO,
) -> None:
    """Accuracy and coverage on three-clause sentences, for each method and each ratio R."""
    print_json(evaluate(clause_patterns(run), gold, ratio))


if __name__ == "__main__":
    run_script(main)
