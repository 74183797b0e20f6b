"""Score passive-to-active conversion: python eval/voice.py RUN [CASES...]"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from frameinduce.analysis.voice.api import open_converter
from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.evaluation.voice import read_cases, score_voice


def main(
    run: Run,
    cases: Annotated[list[Path] | None, Argument(help="Label files. Default: eval/cases/voice-*.tsv.")] = None,
    corpus: Annotated[Path, Option(help="The folder that holds the real passives.")] = Path("../shared/corpus"),
    errors: Annotated[bool, Option("--errors", help="List the wrong first candidates.")] = False,
) -> None:
    """Accuracy of the first candidate, coverage, precision, and the readings of れる."""
    converter, files = open_converter(run), cases or sorted(Path(__file__).with_name("cases").glob("voice-*.tsv"))
    print_json({path.name: score_voice(converter, read_cases(path, corpus), errors) for path in files})


if __name__ == "__main__":
    run_script(main)
