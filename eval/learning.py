"""Measure learning from an empty lexicon: python eval/learning.py TRAIN GOLD [--size N]"""

from typing import Annotated

from typer import Argument, Option

from frameinduce.evaluation.case_analysis import score_learning
from frameinduce.evaluation.script import print_json, run_script


def main(
    train: Annotated[str, Argument(help="A Kyoto-format treebank, whose text is learned.")],
    gold: Annotated[str, Argument(help="Another, whose text is the test.")],
    size: Annotated[list[int] | None, Option(min=0, help="Sentences to learn. Repeat it for a curve.")] = None,
    seed: int = 0,
) -> None:
    """How many predicates get a frame, and how well the frames tell a predicate by its arguments."""
    print_json(score_learning(train, gold, size or [0, 600, 6000], seed))


if __name__ == "__main__":
    run_script(main)
