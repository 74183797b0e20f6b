"""Joins hard-wrapped lines, and leaves alone lines that merely lack a full stop, such as titles and chat."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from itertools import pairwise

from frameinduce.text.script import HIRAGANA, KANJI, KATAKANA
from frameinduce.text.split import CLOSERS, DOTS, FULL_STOPS, MARKS, OPENERS

MIN_MARGIN = 8  # full-width characters
SLACK = 2  # line-breaking rules (禁則処理) move the margin by a character or two
ENOUGH_LINES = 4
MAX_RAGGED_LINE = 50
_SAMPLE = 3000

_ENDINGS = tuple(FULL_STOPS + MARKS + DOTS + CLOSERS)
_STOP = re.compile(f"[{FULL_STOPS}{MARKS}{DOTS}]")
_NOUN = KANJI + KATAKANA
# A break that cannot be a sentence's end, by what stands before it or after it.
_SURE_BREAK = re.compile(
    f"(?:[、，,､を{OPENERS}]|[{_NOUN}](?:[がにはのでともへ]|から|[にでと]は))\n|\n[、，。．をっゃゅょッャュョー{CLOSERS}]"
)
# Signs of a break in mid-sentence: an ending left over, a split word, or a line that has begun a second sentence.
_LIKELY_BREAK = re.compile(
    f"\n(?!はい|ええ|うん|いえ|いいえ)[{HIRAGANA}]{{1,3}}[。．]|[{KATAKANA}]\n[{KATAKANA}]|[。．].+\n"
    f"|[{_NOUN}]\n[がにはのでともへしすさらりるれかきくけいうえんめみまむびべ]|[んっ]\n[だでたて]"
)

Seam = tuple[str, str]
Measure = Callable[[str], float]


def unwrap(text: str) -> str:
    """`text` with its wrapped lines joined. Most text is not wrapped, which a sample shows quickly."""
    if "\n" not in text or (len(text) > 4 * _SAMPLE and not any(map(_joiner, _samples(text)))):
        return text
    lines = text.split("\n")
    if not (joiner := _joiner(lines)):
        return text
    pieces = [lines[0]]
    for before, after in pairwise(lines):
        glue = joiner(before.rstrip(), after) if before.strip() and after.strip() else None
        if glue is None:
            pieces.append("\n" + after)
        else:
            pieces[-1] = pieces[-1].rstrip()
            pieces.append(glue + after.lstrip())
    return "".join(pieces)


def _samples(text: str) -> list[list[str]]:
    return [text[start : start + _SAMPLE].split("\n")[1:-1] for start in (0, len(text) // 2)]


def _joiner(lines: list[str]) -> Callable[[str, str], str | None] | None:
    """A function that gives what replaces the break between two lines, or None for a real break."""
    lines = list(map(str.rstrip, lines))
    seams = [(a, b) for a, b in pairwise(lines) if a and b and not a.endswith(_ENDINGS)]
    filled = list(filter(None, lines))
    if not seams or not any(map(_STOP.search, filled)):
        return None
    fits = [(*fit, measure) for measure in (_length, _width) if (fit := _margin(filled, seams, measure))]
    if fits:
        _, margin, measure = max(fits, key=lambda fit: fit[0])
        indent = Counter(_indent(after) for _, after in seams).most_common(1)[0][0]
        return lambda before, after: _glue(before, after, margin - measure(before), indent)
    # Mail and blogs break lines by hand, after a phrase.
    sure = sum(map(_is_sure, seams))
    if sure * 2 > len(seams) and sure * 4 >= len(filled) and max(len(a) for a, _ in seams) <= MAX_RAGGED_LINE:
        return lambda before, after: "" if _is_sure((before, after)) else None
    return None


def _margin(lines: list[str], seams: list[Seam], measure: Measure) -> tuple[int, float] | None:
    """(lines that end exactly on it, margin), when unfinished lines stop at one margin, and in mid-sentence."""
    sizes = [measure(before) for before, _ in seams]
    exact, margin = max((count, size) for size, count in Counter(sizes).items())
    full = [seam for seam, size in zip(seams, sizes, strict=True) if abs(size - margin) <= 1]
    if margin < MIN_MARGIN or len(full) * 4 < len(seams):
        return None
    usual = len(full) * 2 >= len(seams)  # the others are headings and the like
    overlong = sum(measure(line) > margin + SLACK for line in lines)
    broken = sum(_is_sure(seam) or bool(_LIKELY_BREAK.search(f"{seam[0]}\n{seam[1][:4]}")) for seam in full)
    if exact >= ENOUGH_LINES:
        fits = overlong <= (len(full) / 2 if usual else 0) and broken * 4 >= len(full)
    else:  # a few lines can match by chance
        fits = usual and not overlong and broken * 2 >= len(full)
    return (exact, margin) if fits else None


def _glue(before: str, after: str, room: float, indent: int) -> str | None:
    if _indent(after) > indent or (before.endswith(_ENDINGS) and after.lstrip()[0] in OPENERS):
        return None
    word = re.match(r"[!-~]*", after.lstrip())[0]  # type: ignore[index]
    if abs(room) <= SLACK or 0 < room <= len(word) + 1:  # a Latin word moves to the next line whole
        between_words = before[-1].isascii() and before[-1].isalpha() and word[:1].isalpha()
        return " " if between_words and (room > 0 or word.istitle()) else ""
    return "" if _is_sure((before, after)) else None


def _is_sure(seam: Seam) -> bool:
    return bool(_SURE_BREAK.search(f"{seam[0][-3:]}\n{seam[1].lstrip()[:1]}"))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _length(line: str) -> float:
    return len(unicodedata.normalize("NFC", line))


def _width(line: str) -> float:
    """In full-width characters. Shift_JIS spends one byte on each half-width column."""
    return len(unicodedata.normalize("NFC", line).encode("cp932", "replace")) / 2
