"""Rebuilds the bundled clause data: python -m frameinduce.evaluation.clause_data RUN TREEBANK..."""

from typing import Annotated

import numpy as np
from typer import Argument

from frameinduce.clauses.api import clause_patterns
from frameinduce.clauses.store import BUNDLED_PATTERNS
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.clauses import TRAINED_SENTENCES, checksum
from frameinduce.evaluation.script import Run, print_json, run_script
from frameinduce.files import atomic_path
from frameinduce.syntax.knp import read_treebank

ENDINGS, PREDICATES, LEAST = 8000, 6000, 3  # about 430 KB


def main(run: Run, treebanks: Annotated[list[str], Argument(help="Those that trained the bundled parser.")]) -> None:
    """Write the commonest patterns of a run, and the checksums of the parser's training sentences, to the package."""
    patterns = clause_patterns(run)
    if patterns.reason:
        raise FrameinduceError(patterns.reason)
    table = patterns.table.trimmed(ENDINGS, PREDICATES, LEAST)
    checksums = sorted({checksum(tree.text) for path in treebanks for tree in read_treebank(path)})
    with atomic_path(BUNDLED_PATTERNS) as table_file, atomic_path(TRAINED_SENTENCES) as checksum_file:
        table_file.write_bytes(table.to_bytes())
        np.save(checksum_file, np.array(checksums, np.uint32))
    print_json({"patterns": len(table.counts), "bytes": BUNDLED_PATTERNS.stat().st_size, "sentences": len(checksums)})


if __name__ == "__main__":
    run_script(main)
