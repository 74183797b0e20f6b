"""Sense scores on JSemCor: python eval/jsemcor.py RUN ../shared/gold/jsemcor-verb-senses.tsv.xz"""

from pathlib import Path
from typing import Annotated

from typer import Argument

from frameinduce.evaluation.jsemcor import score_jsemcor
from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.lexicon.store import Lexicon


def main(run: Run, tokens: Annotated[Path, Argument(help="TSV with synsets, start, end and sentence.")]) -> None:
    """How well the frames chosen for verbs in context follow their WordNet senses."""
    print_json(score_jsemcor(Lexicon.open(run), tokens))


if __name__ == "__main__":
    run_script(main)
