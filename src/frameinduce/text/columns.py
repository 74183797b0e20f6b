"""Chooses the column of a table, or the field of JSON records, that holds the text."""

import logging
import re
import unicodedata
from collections.abc import Mapping, Sequence

from frameinduce.text.problems import UnusableFile
from frameinduce.text.script import HALF_WIDTH_KANA, HIRAGANA, JAPANESE_LETTERS

logger = logging.getLogger(__name__)

# Usual names of a text column, likeliest first.
TEXT_COLUMNS = (
    *("text", "本文", "テキスト", "sentence", "sentences", "文", "文章", "例文", "用例", "body", "content", "contents"),
    *("内容", "原文", "日本語", "ja", "jpn", "japanese", "utterance", "発話", "発言", "message", "comment", "コメント"),
)
_PROSE = re.compile(f"[{HIRAGANA}{HALF_WIDTH_KANA}]")
_JAPANESE = re.compile(f"[{JAPANESE_LETTERS}]")


def plain_name(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().strip("\"'#").strip().casefold()


def has_prose(cell: str) -> bool:
    return bool(_PROSE.search(cell))


def choose_column(names: Sequence[str], samples: Sequence[Sequence[str]], wanted: str | None, label: str) -> int:
    """The column asked for, or one with a usual name, or else the one with the most Japanese prose."""
    places = {plain_name(name): index for index, name in reversed(list(enumerate(names)))}
    if wanted is not None:
        return _asked_for(names, places, str(wanted))
    texts = ["".join(cell[:1000] for cell in sample) for sample in samples]
    prose = [len(_PROSE.findall(text)) for text in texts]
    if not any(prose):
        prose = [len(_JAPANESE.findall(text)) for text in texts]
    usual = [places[name] for name in TEXT_COLUMNS if name in places]
    if not any(prose) and not usual:
        raise UnusableFile("not_japanese", f"has no column of Japanese text. Its columns are: {_listed(names)}.")
    most = max(prose)
    best = next((index for index in usual if prose[index] * 20 >= most), prose.index(most))
    floor = prose[best] if best in usual else prose[best] / 4
    if rivals := [names[index] for index, amount in enumerate(prose) if amount > floor and index != best]:
        logger.warning(
            "%s: reading the column %s, not %s. Choose another with --column, or text.column= for train.",
            *(label, names[best], _listed(rivals)),
        )
    return best


def _asked_for(names: Sequence[str], places: Mapping[str, int], wanted: str) -> int:
    if plain_name(wanted) in places:
        return places[plain_name(wanted)]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise UnusableFile("no_column", f"has no column {wanted}. Its columns are: {_listed(names)}.")


def _listed(names: Sequence[str]) -> str:
    return ", ".join(name[:40] for name in names[:30]) or "none"
