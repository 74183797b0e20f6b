"""Keep a judge's answers: python eval/collect.py SHEET... --into FILE --judge NAME --person|--model"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from frameinduce.evaluation.judgements import import_sheets
from frameinduce.evaluation.script import run_script


def main(
    sheets: Annotated[list[Path], Argument(help="Filled-in sheets, as .xlsx, CSV or TSV.")],
    into: Annotated[Path, Option(help="The judgements file, which is added to.")],
    judge: Annotated[str, Option(help="The judge's name.")],
    model: Annotated[bool, Option("--model/--person", help="What the judge is.")],
) -> None:
    """Add one judge's answers to a judgements file."""
    print(f"{import_sheets(sheets, into, judge=judge, model=model)} judgements added to {into}.")


if __name__ == "__main__":
    run_script(main)
