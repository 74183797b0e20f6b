"""Measure CCG conversion and lexicon coverage: python eval/ccg.py --train FILE --dev FILE [--run RUN]"""

from pathlib import Path
from typing import Annotated

from typer import Option

from frameinduce.ccg.coverage import evaluate
from frameinduce.evaluation.script import print_json, run_script


def main(
    train: Annotated[list[str], Option(help="A treebank that gives the lexicon. Repeat it for more.")],
    dev: Annotated[list[str], Option(help="A held-out treebank. Repeat it for more.")],
    run: Annotated[Path | None, Option(help="Also test this run's frames against the annotation.")] = None,
) -> None:
    """The share of sentences that convert, and of held-out (word, category) tokens that the lexicon holds."""
    print_json(evaluate(train, dev, run))


if __name__ == "__main__":
    run_script(main)
