"""Analysis records from text, trees and files."""

import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

from frameinduce.analysis.analyzer import Analyzer
from frameinduce.analysis.attachment import Rankings, reattach
from frameinduce.analysis.layer_file import Run, layer_path, lexicon_path, load_layer
from frameinduce.analysis.matcher import Matcher
from frameinduce.cycles import without_cycle_collection
from frameinduce.examples.api import batches, records_of
from frameinduce.examples.records import Record
from frameinduce.lexicon.store import Lexicon
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.parser import Parser, default_parser
from frameinduce.text.sentence import Sentence

_LOCK = threading.RLock()


def analyze(run: Run | None, sentences: Any, *, attach: bool = True) -> list[Record]:
    """Each predicate's frame and cases, hidden ones included, as the records that `frameinduce analyze --json` prints.

    `run` is a run folder, a lexicon file or a `Lexicon`, and its user layer counts too. With None there are no frames.
    `sentences` is whatever `extract` takes. With `attach`, the frames have a say in the doubtful attachments of raw
    text. Trees always keep theirs.

    >>> [predicate] = analyze(None, "その本は弟が読んだ。")[0]["predicates"]
    >>> [(argument["case"], argument["word"]) for argument in predicate["args"]]
    [('ヲ', '本'), ('ガ', '弟')]
    """
    with shared_analyzer(run) as analyzer:
        return records_with(analyzer, sentences, attach)


def records_with(analyzer: Analyzer, sentences: Any, attach: bool = True) -> list[Record]:
    def describe(forest: Forest) -> Iterable[Record]:
        parser = default_parser()
        return forest_records(forest, analyzer, parser, attach and forest.table is parser.table)

    return records_of(sentences, describe)


def stream_analyses(
    sentences: Iterable[Sentence], analyzer: Analyzer, parser: Parser, drops: Counter[str], attach: bool = True
) -> Iterator[Record]:
    """The records of any number of sentences, in bounded memory. A sentence with no tree is counted in `drops`."""
    for are_trees, run in groupby(sentences, key=lambda sentence: sentence.kind == "knp"):
        for batch in batches(run):
            yield from forest_records(parser.parse(batch, drops), analyzer, parser, attach and not are_trees)


@without_cycle_collection()
def forest_records(forest: Forest, analyzer: Analyzer, parser: Parser, attach: bool) -> list[Record]:
    if not attach:
        return list(analyzer.records(forest))
    forest, predicates, rankings = reattach(forest, parser, analyzer.matcher)
    return list(map(_with_rivals, analyzer.records(forest, predicates), rankings))


@contextmanager
def shared_analyzer(run: Run | None, *, may_be_empty: bool = False) -> Iterator[Analyzer]:
    """`current_analyzer`, for one thread at a time."""
    with _LOCK:
        yield current_analyzer(run, may_be_empty=may_be_empty)


def current_analyzer(run: Run | None, *, may_be_empty: bool = False) -> Analyzer:
    """Kept between calls, until the lexicon or the user layer changes on disk."""
    if run is None:
        return _analyzer(_matcher(None, ()), None, ())
    run = run if isinstance(run, Lexicon) else Path(run)
    lexicon, layer = _stamp(lexicon_path(run)), _stamp(layer_path(run))
    is_empty = not isinstance(run, Lexicon) and not lexicon and (may_be_empty or layer)
    return _analyzer(_matcher(None if is_empty else run, lexicon), run, layer)


@lru_cache(maxsize=2)
def _matcher(run: Path | Lexicon | None, stamp: tuple[int, ...]) -> Matcher:
    return Matcher(Lexicon.open(run) if isinstance(run, Path) else run)


@lru_cache(maxsize=2)
def _analyzer(matcher: Matcher, run: Run | None, stamp: tuple[int, ...]) -> Analyzer:
    return Analyzer(matcher if run is None else matcher.with_layer(load_layer(run)))


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_dev, status.st_ino, status.st_mtime_ns, status.st_size


def _with_rivals(record: Record, rankings: Rankings) -> Record:
    for predicate in record["predicates"] if rankings else ():
        for arg in predicate["args"]:
            if "hidden" not in arg and (rivals := rankings.get((arg["span"][0], arg["span"][1]))):
                arg["attachments"] = [
                    {"unit": each.unit, "span": list(each.span)}
                    | {"probability": round(probability, 4), "parser": round(parser, 4), "fit": round(fit, 2)}
                    for each, probability, parser, fit in rivals
                ]
    return record
