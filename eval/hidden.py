"""Measure hidden-case analysis: python eval/hidden.py RUN GOLD [--model FILE]"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from frameinduce.analysis.hidden.model import CaseModel
from frameinduce.analysis.matcher import Matcher
from frameinduce.evaluation.case_analysis import score_hidden
from frameinduce.evaluation.script import Run, print_json, run_script


def main(
    run: Run,
    gold: Annotated[str, Argument(help="A Kyoto-format treebank with <rel> tags that the model was not trained on.")],
    model: Annotated[Path | None, Option(help="A model from eval/train_hidden.py.")] = None,
) -> None:
    """Accuracy on topics and relative heads: with and without frames, from gold trees and from raw text."""
    print_json(score_hidden(Matcher.open(run), gold, CaseModel.load(model) if model else None))


if __name__ == "__main__":
    run_script(main)
