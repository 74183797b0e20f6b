"""Measure the parser on a treebank: python eval/attachment.py GOLD [--knp OUTPUT] [--model FILE]"""

from typing import Annotated

from typer import Argument, Option

from frameinduce.evaluation.attachment import evaluate
from frameinduce.evaluation.script import print_json, run_script


def main(
    gold: Annotated[str, Argument(help="A Kyoto-format treebank that the model was not trained on.")],
    knp: Annotated[str | None, Option(help="`knp -tab` output for the same sentences, to score beside it.")] = None,
    model: Annotated[str | None, Option(help="A model from `frameinduce train-parser`.")] = None,
) -> None:
    """Tagging, chunking, attachment accuracy and the calibration of confidences."""
    print_json(evaluate(gold, knp, model))


if __name__ == "__main__":
    run_script(main)
