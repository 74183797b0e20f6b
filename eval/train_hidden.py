"""Train the hidden-case model: python eval/train_hidden.py TREEBANK... --run RUN [--run RUN] --out FILE"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from frameinduce.analysis.hidden.training import EPOCHS, train_cases
from frameinduce.analysis.matcher import Matcher
from frameinduce.evaluation.script import run_script
from frameinduce.lexicon.store import Lexicon


def main(
    treebanks: Annotated[list[str], Argument(help="Kyoto-format treebanks with <rel> tags.")],
    run: Annotated[list[Path], Option(help="Repeat it for each lexicon, the largest first.")],
    out: Annotated[Path, Option(help="The model to write.")],
    epochs: Annotated[int, Option(min=1)] = EPOCHS,
    seed: int = 0,
) -> None:
    """The model also learns to work with no lexicon at all."""
    train_cases(treebanks, [Matcher(Lexicon.open(each)) for each in run], epochs, seed).save(out)


if __name__ == "__main__":
    run_script(main)
