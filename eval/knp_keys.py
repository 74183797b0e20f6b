"""Our predicate keys against KNP's: python eval/knp_keys.py RUN ../shared/knp-output/kwdlc-dev.knp.xz"""

from pathlib import Path

from frameinduce.evaluation.knp_keys import key_agreement
from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.lexicon.store import Lexicon


def main(run: Run, knp_output: Path) -> None:
    """The share of verbs whose key in the KNP export is one that KNP looks up."""
    print_json(key_agreement(Lexicon.open(run), knp_output))


if __name__ == "__main__":
    run_script(main)
