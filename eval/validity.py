"""Print the paper's table 5: python eval/validity.py NAME=RUN... --judgements FILE"""

from pathlib import Path
from typing import Annotated

from typer import Option

from frameinduce.evaluation.judgements import load_judgements
from frameinduce.evaluation.predicates import PAPER_PREDICATES
from frameinduce.evaluation.script import Predicates, Runs, Words, open_runs, print_json, run_script
from frameinduce.evaluation.sheet import SHOWN_WORDS
from frameinduce.evaluation.validity import measure_validity
from frameinduce.evaluation.validity_report import format_validity


def main(
    runs: Runs,
    judgements: Annotated[Path | None, Option(exists=True, help="Without it, there is only the estimate.")] = None,
    predicates: Predicates = None,
    words: Words = SHOWN_WORDS,
    json: Annotated[bool, Option("--json", help="Print JSON.")] = False,
) -> None:
    """The valid-frame ratio of each run, and its automatic estimate."""
    judged = load_judgements(judgements) if judgements else []
    result = measure_validity(open_runs(runs), judged, predicates or PAPER_PREDICATES, words)
    print_json(result) if json else print(format_validity(result))


if __name__ == "__main__":
    run_script(main)
