"""Kana-to-kanji conversion, from Python."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from frameinduce.analysis.api import shared_analyzer
from frameinduce.analysis.convert.converter import CANDIDATES, Converter
from frameinduce.analysis.layer_file import Run
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError


def convert(run: Run | None, lines: str | Iterable[str], *, limit: int = CANDIDATES) -> list[dict[str, Any]]:
    """Ranked kanji spellings of each line of kana, as the records that `frameinduce convert --json` prints.

    `run` is a run folder, a lexicon file or a `Lexicon`, and its user layer counts too. With None there are no frames.
    `lines` is a text, or any number of strings that each give one record. `limit=0` keeps up to 100 candidates.

    >>> convert(None, "がっこうへいく")[0]["candidates"][0]["text"]
    '学校へ行く'
    """
    if not isinstance(limit, int) or limit < 0:
        raise FrameinduceError(f"limit={limit!r} is no number of candidates. Give a whole number, or 0 for all.")
    if isinstance(lines, str):
        lines = [line for line in lines.splitlines() if line.strip()]
    texts = list(lines) if isinstance(lines, Iterable) else [lines]
    if not all(isinstance(text, str) for text in texts):
        raise FrameinduceError("convert takes a text or a list of texts. Decode bytes first.")
    with shared_analyzer(run) as analyzer:
        converter = _converter(None if run is None else analyzer.matcher)
        return [{"id": str(number)} | converter.record(text, limit) for number, text in enumerate(texts, 1)]


@lru_cache(maxsize=2)
def _converter(matcher: Matcher | None) -> Converter:
    return Converter(matcher)
