"""A made-up lexicon whose vectors put each kind of noun on an axis of its own."""

import numpy as np
import pytest

from frameinduce.analysis.matcher import Matcher
from frameinduce.lexicon.frame import Entry, Frame, Word
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.vectors.space import WordVectors

KINDS = [
    "人 男 女 兄 弟 母 彼",
    "荷物 材木 石炭",
    "経験 修行 訓練",
    "車 船",
    "水 酒 牛乳",
    "ピストル 銃",
    "カラオケ",
    "息",
    "本 手紙 雑誌",
]
FRAMES = {
    "積む": [
        {"ヲ": {"荷物": 120, "材木": 40}, "ニ": {"車": 50, "船": 30}, "ガ": {"男": 20}},
        {"ヲ": {"経験": 90, "修行": 30}, "ガ": {"人": 10}},
    ],
    "積む+いる": [{"ヲ": {"荷物": 6}}],
    "飲む": [{"ヲ": {"水": 200, "酒": 150}, "ガ": {"人": 30}}, {"ヲ": {"息": 40}}],
    "読む": [{"ヲ": {"本": 300, "手紙": 90}, "ガ": {"人": 30, "兄": 10}}],
    "撃つ": [{"ヲ": {"人": 200, "女": 30}, "デ": {"ピストル": 60, "銃": 90}}],
    "歌う": [{"ガ": {"人": 200, "女": 60}, "デ": {"カラオケ": 70}}],
}


def entry(unit, uses):
    frames = []
    for number, slots in enumerate(uses, 1):
        key = next(iter(slots))
        size = sum(slots[key].values())
        frames.append(Frame(f"{unit}:{number}", unit, 1, "1", size, slots, key, fixed="息" in slots[key]))
    return Entry(unit, unit, "verb", sum(frame.count for frame in frames), frames)


def write_toy(run, frames=FRAMES):
    places = {word: axis for axis, words in enumerate(KINDS) for word in words.split()}
    with LexiconWriter(run / "lexicon.sqlite") as writer:
        writer.add_entries(entry(unit, uses) for unit, uses in frames.items())
        writer.add_words(Word(word, word, "common", axis == 0, 0) for word, axis in places.items())
        writer.add_vectors(WordVectors(list(places), np.eye(len(KINDS), dtype=np.float32)[list(places.values())]))
    return run


@pytest.fixture
def toy_run(tmp_path):
    """A run folder of the test's own, so that it may learn."""
    (tmp_path / "run").mkdir()
    return write_toy(tmp_path / "run")


@pytest.fixture
def rewrite_toy(toy_run):
    return lambda frames: write_toy(toy_run, frames)


@pytest.fixture
def toy_matcher(toy_run):
    matcher = Matcher.open(toy_run)
    with matcher.lexicon:
        yield matcher
