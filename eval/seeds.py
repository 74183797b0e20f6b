"""Agreement between two seeds: python eval/seeds.py RUN RUN"""

from typing import Annotated

from typer import Option

from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.evaluation.seeds import seed_agreement
from frameinduce.lexicon.store import Lexicon


def main(first: Run, second: Run, predicates: Annotated[int, Option(min=1, help="How many to compare.")] = 200) -> None:
    """The adjusted Rand index of two runs, weighted by examples, over the most frequent predicates."""
    print_json(seed_agreement(Lexicon.open(first), Lexicon.open(second), predicates))


if __name__ == "__main__":
    run_script(main)
