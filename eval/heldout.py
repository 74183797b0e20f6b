"""Held-out likelihood: python eval/heldout.py RUN FILE..."""

from typing import Annotated

from typer import Argument

from frameinduce.evaluation.heldout import score_text
from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.lexicon.store import Lexicon


def main(run: Run, files: Annotated[list[str], Argument(help="Text or treebanks that the run has not seen.")]) -> None:
    """Bits needed for one argument given the others, with frames and without."""
    print_json(score_text(Lexicon.open(run), files))


if __name__ == "__main__":
    run_script(main)
