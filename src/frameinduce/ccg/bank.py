"""Writes a folder of derivations, with their lexicon and the sentences that were skipped."""

import csv
import json
import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, TextIO

from frameinduce.ccg.corpus import Skipped, read_trees, try_convert
from frameinduce.ccg.derivation import Derivation
from frameinduce.ccg.formats import to_auto, to_brackets
from frameinduce.ccg.frames import open_valencies
from frameinduce.ccg.lexicon import CcgLexicon
from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

FORMAT = 1
FILES = ("summary.json", "lexicon.tsv", "verbal-nouns.tsv", "derivations.auto", "derivations.trees", "skipped.tsv")
LONGEST_SENTENCE = 20_000
_NAMED_SKIPS = 5
_PROGRESS_EVERY = 10_000

logger = logging.getLogger(__name__)
Location = str | PathLike[str]


def build_ccg(
    sources: Location | Sequence[Location],
    out: Location,
    *,
    run: Location | None = None,
    lines: bool = False,
    encoding: str | None = None,
    column: str | None = None,
) -> dict[str, Any]:
    """Convert treebanks, KNP output or text to CCG, write the folder `out`, and return its summary.

    Where a sentence has no case annotation, the frames of `run` tell required cases from optional ones.
    """
    patterns = [str(source) for source in ([sources] if isinstance(sources, str | PathLike) else sources)]
    drops: Counter[str] = Counter()
    settings = TextSettings(lines=lines, encoding=encoding, column=column, max_sentence_length=LONGEST_SENTENCE)
    trees = read_trees(find_sources(patterns), settings, drops)
    with open_valencies(run) as valencies, _output_files(Path(out).expanduser()) as files:
        lexicon, converted, skipped = _write_derivations((try_convert(tree, valencies) for tree in trees), files)
        skipped += Counter({reason: count for reason, count in drops.items() if not reason.startswith("file_")})
        if not converted and not skipped:
            raise FrameinduceError(f"No sentences in {', '.join(patterns)}. Give trees in KNP's format, or text.")
        sentences = converted + skipped.total()
        summary = {"format": FORMAT, "sentences": sentences, "converted": converted, "rate": converted / sentences}
        summary |= lexicon.totals()
        report = {**summary, "skipped": dict(skipped.most_common())}
        lexicon.words.write(files["lexicon.tsv"])
        lexicon.verbal_nouns.write(files["verbal-nouns.tsv"])
        print(json.dumps(report, indent=2), file=files["summary.json"])
    return report


def _write_derivations(
    results: Iterable[Derivation | Skipped], files: dict[str, TextIO]
) -> tuple[CcgLexicon, int, Counter[str]]:
    lexicon, converted = CcgLexicon(), 0
    skipped: Counter[str] = Counter()
    table = csv.writer(files["skipped.tsv"], delimiter="\t", lineterminator="\n")
    table.writerow(Skipped._fields)
    for number, result in enumerate(results, 1):
        if isinstance(result, Skipped):
            skipped[result.reason] += 1
            table.writerow(result)
            if skipped.total() <= _NAMED_SKIPS:
                logger.warning("Skipped %r: %s", result.id, result.reason)
        else:
            converted += 1
            lexicon.add(result)
            files["derivations.auto"].write(to_auto(result))
            files["derivations.trees"].write(to_brackets(result))
        if number % _PROGRESS_EVERY == 0:
            logger.info("Converted %d of %d sentences so far", converted, number)
    if skipped.total() > _NAMED_SKIPS:
        logger.warning("Skipped %d more; skipped.tsv lists them all", skipped.total() - _NAMED_SKIPS)
    return lexicon, converted, skipped


@contextmanager
def _output_files(folder: Path) -> Iterator[dict[str, TextIO]]:
    """The files of an earlier conversion stay as they are until the new ones are complete."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as renames, ExitStack() as opened:
            paths = {name: renames.enter_context(atomic_path(folder / name)) for name in FILES}
            yield {
                name: opened.enter_context(path.open("w", encoding="utf-8", errors="replace", newline=""))
                for name, path in paths.items()
            }
    except OSError as error:
        raise FrameinduceError(f"Cannot write to {folder}: {error.strerror}. Give another output folder.") from None
