"""A lexicon in which the rarer homophone is the right one."""

import pytest

from frameinduce.analysis.convert.converter import Converter
from frameinduce.analysis.matcher import Matcher
from frameinduce.lexicon.frame import Entry, Frame, Word
from frameinduce.lexicon.writer import LexiconWriter

OBJECTS = {
    "掃く": {"庭": 60, "落ち葉": 40},
    "履く": {"靴": 80, "下駄": 20},
    "吐く": {"息": 90, "毒": 10},
    "剥く": {"皮": 100},
    "向く": {"前": 100},
    "渡る": {"川": 100},
}


@pytest.fixture
def convert_run(tmp_path):
    frames = [Frame(f"{verb}:1", verb, 1, "1", 100, {"ヲ": nouns}, "ヲ") for verb, nouns in OBJECTS.items()]
    with LexiconWriter(tmp_path / "lexicon.sqlite") as writer:
        writer.add_entries(Entry(frame.predicate, frame.predicate, "verb", 100, [frame]) for frame in frames)
        writer.add_words([Word("人", "人/ひと", "common", True, 200_000)])
    return tmp_path


@pytest.fixture
def converter(convert_run):
    matcher = Matcher.open(convert_run)
    with matcher.lexicon:
        yield Converter(matcher)
