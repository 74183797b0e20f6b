"""Voice conversion and the pattern dictionary, from Python."""

from functools import lru_cache
from os import PathLike
from typing import Any

from frameinduce.analysis.api import shared_analyzer
from frameinduce.analysis.layer_file import Run
from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.voice.converter import Converter, check_target, no_verb
from frameinduce.analysis.voice.user_patterns import read_patterns
from frameinduce.examples.api import records_of
from frameinduce.examples.records import Record


def change_voice(
    run: Run, sentences: Any, to: str = "active", *, patterns: str | PathLike[str] | None = None
) -> list[Record]:
    """Each sentence in the active, passive or causative voice, as the records that `frameinduce voice --json` prints.

    `run` is a run folder, a lexicon file or a `Lexicon`, and `sentences` is as in `extract`. `patterns` names a file of
    your own patterns, which go before those of the lexicon.
    """
    check_target(to)
    with shared_analyzer(run) as analyzer:
        return voice_records(converter_of(analyzer.matcher, patterns), sentences, to)


def open_converter(run: Run, patterns: str | PathLike[str] | None = None) -> Converter:
    return converter_of(Matcher.open(run), patterns)


def converter_of(matcher: Matcher, patterns: str | PathLike[str] | None = None) -> Converter:
    """Without `patterns`, the converter and its alignments are kept between calls."""
    return _converter(matcher) if patterns is None else Converter(matcher, read_patterns(patterns, matcher.lexicon))


@lru_cache(maxsize=2)
def _converter(matcher: Matcher) -> Converter:
    return Converter(matcher)


def voice_records(converter: Converter, sentences: Any, to: str) -> list[Record]:
    """A sentence with no words keeps its place."""
    empty = {"candidates": [], "reason": no_verb(to), "verbs": []}
    return [
        record if "candidates" in record else {"id": record["id"], "text": record["text"]} | empty
        for record in records_of(sentences, lambda forest: converter.records(forest, to))
    ]
