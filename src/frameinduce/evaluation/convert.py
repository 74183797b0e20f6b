"""Scores kana-to-kanji conversion: short cases, whole sentences, and the learning curve."""

import random
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from frameinduce.analysis.analyzer import Analyzer
from frameinduce.analysis.convert.converter import Converter
from frameinduce.analysis.convert.words import (
    HAS_KANJI,
)  # fmt: skip
from frameinduce.analysis.lessons import read_lessons
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.statistics import wilson_interval
from frameinduce.text.decode import read_text

Figures = dict[str, Any]
Pair = tuple[str, str]  # kana, and what they should become

_ANTHY = re.compile(r"\|(.+)\| \|(.+)\|")


def score_cases(converter: Converter, cases: Sequence[Pair], errors: bool = False) -> Figures:
    """The best candidate must contain one of the alternatives."""
    texts = [_texts(converter, kana)[0] for kana, _ in cases]
    wrong = [text for text, (_, right) in zip(texts, cases, strict=True) if not any(map(text.count, right.split("|")))]
    return {"cases": len(cases), "right": len(cases) - len(wrong)} | ({"wrong": wrong} if errors else {})


def score_sentences(converter: Converter, pairs: Sequence[Pair], errors: bool = False) -> Figures:
    """Exact matches, but for the width of letters and digits."""
    results = [(_folded(right), list(map(_folded, _texts(converter, kana)))) for kana, right in pairs]
    wrong = [f"{right}: {texts[0]}" for right, texts in results if right != texts[0]]
    return {
        "sentences": len(pairs),
        "first": 1 - len(wrong) / len(pairs),
        "interval": wilson_interval(len(pairs) - len(wrong), len(pairs)),
        "in_five": sum(right in texts for right, texts in results) / len(pairs),
    } | ({"wrong": wrong} if errors else {})


def learning_curve(matcher: Matcher, pairs: Sequence[Pair], seed: int = 0) -> Figures:
    """§6: how many of 100 sentences come first at the start, after 600 others are learned, and after they are too."""
    usable = {kana: right for kana, right in pairs if HAS_KANJI.search(right)}
    analyzer = Analyzer(Matcher())  # so that the split is the same for any lexicon
    teaching = {lesson.text for lesson in read_lessons(usable.values(), analyzer)}  # those with an argument
    pool = sorted((kana, right) for kana, right in usable.items() if right in teaching)
    if len(pool) < 700:
        raise FrameinduceError(f"The learning curve needs 700 sentences with an argument, and there are {len(pool)}.")
    random.Random(seed).shuffle(pool)
    curve = {}
    for name, taught in (("nothing", []), ("600_others", pool[100:700]), ("themselves", pool[:100])):
        lessons = read_lessons([right for _, right in taught], Analyzer(matcher))
        matcher = matcher.with_layer(matcher.layer.added(lessons))
        curve[name] = round(100 * score_sentences(Converter(matcher), pool[:100])["first"])
    return curve


def read_cases(path: Path) -> list[Pair]:
    rows = [line.split("\t") for line in read_text(path).splitlines() if line.strip() and not line.startswith("#")]
    if not rows or any(len(row) < 2 or not row[1].strip() for row in rows):
        raise FrameinduceError(f"Each line of {path} must be kana, a tab, and what the conversion must contain.")
    return [(row[0].strip(), row[1].strip()) for row in rows]


def read_anthy(path: Path) -> list[Pair]:
    found = [match for line in read_text(path).splitlines() if (match := _ANTHY.match(line))]
    if not found:
        raise FrameinduceError(f"{path} has no line such as “|かぜが|ふく| |風が|吹く|”. Give Anthy's corpus.")
    return [(match[1].replace("|", ""), match[2].replace("|", "")) for match in found]


def spread(items: Iterable[Any], most: int) -> list[Any]:
    """At most so many, evenly spaced. 0 keeps all."""
    items = list(items)
    return [items[i * len(items) // most] for i in range(most)] if 0 < most < len(items) else items


def _texts(converter: Converter, kana: str) -> list[str]:
    return [candidate["text"] for candidate in converter.record(kana)["candidates"]] or [kana]


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text)
