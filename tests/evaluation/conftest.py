import runpy
import sys
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from frameinduce.lexicon.frame import Entry, Frame, Word
from frameinduce.lexicon.store import Lexicon
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.vectors.space import WordVectors

TOPICS = ["経験 修行 稽古", "荷物 材木 石炭", "車 船 馬車", "手 指 額", "母 父 兄", "風邪", "くじ", "それ こと"]
CLASSES = {"それ": "pronoun", "こと": "formal"}


@pytest.fixture
def make_lexicon(tmp_path):
    """From {predicate: [slots, ...]}. Words of one topic share a vector; a frame's first case is its key."""
    numbers, opened = count(), []

    def entry(predicate, slot_sets, corpus):
        frames = []
        for number, slots in enumerate(slot_sets, 1):
            case = next(iter(slots))
            tier = {"ヲ": 1, "ガ": 2}.get(case, 3)
            frames.append(Frame(f"{predicate}:{number}", predicate, tier, "1", sum(slots[case].values()), slots, case))
        examples = sum(next(iter(corpus.values())).values()) if corpus else sum(frame.count for frame in frames)
        return Entry(predicate, predicate, "verb", examples, frames, slots=corpus)

    def make(predicates, corpus=None):
        path = tmp_path / f"run-{next(numbers)}.sqlite"
        topics = {word: row for row, words in enumerate(TOPICS) for word in words.split()}
        with LexiconWriter(path) as writer:
            writer.add_entries(entry(name, slots, (corpus or {}).get(name, {})) for name, slots in predicates.items())
            writer.add_words(Word(word, word, CLASSES.get(word, "common"), word in "母父兄", 10) for word in topics)
            writer.add_vectors(WordVectors.normalised(list(topics), np.eye(len(TOPICS))[list(topics.values())]))
        opened.append(Lexicon.open(path))
        return opened[-1]

    yield make
    for lexicon in opened:
        lexicon.close()


@pytest.fixture
def loading(make_lexicon):
    """積む with its two senses apart."""
    return make_lexicon(
        {"積む": [{"ヲ": {"経験": 30, "修行": 20}}, {"ヲ": {"荷物": 20, "材木": 10}, "ニ": {"車": 8, "船": 2}}]}
    )


@pytest.fixture
def script(capsys, monkeypatch):
    """Run a script of eval/ in this process."""

    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            runpy.run_path(str(Path(__file__).parents[2] / "eval" / name), run_name="__main__")
        out, err = capsys.readouterr()
        return SimpleNamespace(code=stop.value.code, out=out, err=err)

    return run
