"""Score kana-to-kanji conversion: python eval/convert.py RUN [--part rivals|kana|cases|anthy|curve]"""

from pathlib import Path
from typing import Annotated

from typer import Option

from frameinduce.evaluation.convert_report import PARTS, report
from frameinduce.evaluation.script import Run, print_json, run_script

CASES = [Path(__file__).with_name("cases") / "homophones.tsv", Path("../shared/cases/homophones.tsv")]


def main(
    run: Run,
    part: Annotated[list[str] | None, Option(help=f"{', '.join(PARTS)}. Repeat it for each. Default: all.")] = None,
    treebank: Annotated[Path, Option(help="A treebank with readings.")] = Path("../shared/gold/kwdlc-dev.knp.xz"),
    anthy: Annotated[Path, Option(help="Anthy's corpus.")] = Path("../shared/gold/anthy-kana-kanji.txt"),
    cases: Annotated[list[Path] | None, Option(help="Kana, a tab, and what the conversion must contain.")] = None,
    sample: Annotated[int, Option(min=0, help="Use only so many sentences of the treebank and of Anthy.")] = 0,
    errors: Annotated[bool, Option("--errors", help="List the wrong conversions.")] = False,
) -> None:
    """Homophone choices, short cases, whole sentences, and the learning curve."""
    print_json(report(run, part or PARTS, treebank, anthy, cases or CASES, sample, errors))


if __name__ == "__main__":
    run_script(main)
