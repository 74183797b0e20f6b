"""Score the ヲ slots against sense groups: python eval/senses.py RUN [--groups FILE]"""

from pathlib import Path
from typing import Annotated

from typer import Option

from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.evaluation.senses import read_groups, score_senses, tuning_groups
from frameinduce.lexicon.store import Lexicon


def main(
    run: Run,
    groups: Annotated[Path | None, Option(help="Default: eval/cases/senses.tsv.")] = None,
    by_verb: Annotated[bool, Option("--by-verb", help="Score each verb by itself.")] = False,
) -> None:
    """Pairwise precision, recall and F1, with coverage and frames a verb."""
    lexicon, senses = Lexicon.open(run), read_groups(groups) if groups else tuning_groups()
    if by_verb:
        print_json({verb: score_senses(lexicon, {verb: nouns}) for verb, nouns in senses.items()})
    else:
        print_json(score_senses(lexicon, senses))


if __name__ == "__main__":
    run_script(main)
