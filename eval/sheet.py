"""Write a blind judgement sheet: python eval/sheet.py RUN... --out sheet.xlsx"""

from pathlib import Path
from typing import Annotated

from typer import Option

from frameinduce.evaluation.judgements import load_judgements
from frameinduce.evaluation.predicates import PAPER_PREDICATES
from frameinduce.evaluation.script import Predicates, Runs, Words, open_runs, run_script
from frameinduce.evaluation.sheet import SHOWN_WORDS, pool_items, write_sheet


def main(
    runs: Runs,
    out: Annotated[Path, Option(help="A new .xlsx, .csv or .tsv file.")],
    skip: Annotated[Path | None, Option(exists=True, help="Leave out the frames judged in this file.")] = None,
    predicates: Predicates = None,
    words: Words = SHOWN_WORDS,
    seed: Annotated[int, Option(help="Sets the order of the rows.")] = 0,
) -> None:
    """Pool and shuffle the ten largest frames of each predicate in each run."""
    judged = {judgement.key for judgement in load_judgements(skip)} if skip else set()
    lexicons = open_runs(runs).values()
    write_sheet(out, pool_items(lexicons, predicates or PAPER_PREDICATES, words=words, seed=seed, judged=judged))


if __name__ == "__main__":
    run_script(main)
