"""Our KNP reader beside pyknp: from the bytes of one file to a tree object for each sentence.

python benchmarks/knp_reader.py [../shared/knp-output/kwdlc-dev.knp.xz]
"""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

from frameinduce.syntax.juman import parse_word
from frameinduce.syntax.knp import read_treebank
from frameinduce.text.unpack import unpack

ROUNDS = 3
DEFAULT = Path(__file__).parent.parent.parent / "shared/knp-output/kwdlc-dev.knp.xz"


def ours(path: Path) -> int:
    parse_word.cache_clear()  # or later rounds would know every word already
    return sum(1 for _ in read_treebank(path))


def theirs(path: Path) -> int:
    with warnings.catch_warnings(action="ignore"):
        from pyknp import BList

    return sum(1 for record in path.read_text("utf-8").split("\nEOS\n") if record and BList(record))


def rate(reader: Callable[[Path], int], path: Path) -> float:
    start = time.process_time()
    return reader(path) / (time.process_time() - start)


def main(source: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, source.open("rb") as file:
        path = Path(folder, "trees.knp")  # unpacked once, so that neither reader pays for it
        path.write_bytes(b"".join(chunk for content in unpack(file, str(source)) for chunk in content.chunks()))
        rounds = [(rate(ours, path), rate(theirs, path)) for _ in range(ROUNDS)]
    our_rate, their_rate = map(max, zip(*rounds, strict=True))
    print(f"frameinduce  {our_rate:8,.0f} sentences per CPU second")
    print(f"pyknp        {their_rate:8,.0f}")
    print(f"ratio        {our_rate / their_rate:8.1f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DEFAULT)
