"""Measure attachment by frames: python eval/reattach.py RUN GOLD... [--weight W]"""

from typing import Annotated

from typer import Argument, Option

from frameinduce.analysis.attachment import WEIGHT
from frameinduce.analysis.matcher import Matcher
from frameinduce.evaluation.case_analysis import score_attachment
from frameinduce.evaluation.script import Run, print_json, run_script


def main(
    run: Run,
    golds: Annotated[list[str], Argument(help="Kyoto-format treebanks that the parser was not trained on.")],
    weight: Annotated[list[float] | None, Option(min=0, max=5, help="Of the frames. Repeat it to compare.")] = None,
) -> None:
    """How many of the parser's arcs the frames mend, and how many they break."""
    print_json(score_attachment(Matcher.open(run), golds, weight or [WEIGHT]))


if __name__ == "__main__":
    run_script(main)
