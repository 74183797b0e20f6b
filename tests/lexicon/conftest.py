"""A small made-up lexicon. The web tests load these fixtures too."""

import json
from pathlib import Path

import pytest

from frameinduce.lexicon.frame import Citation, Entry, Frame, Link, Word
from frameinduce.lexicon.store import Lexicon
from frameinduce.lexicon.writer import LexiconWriter

SAMPLE = json.loads(Path(__file__).with_name("sample.json").read_text(encoding="utf-8"))


def sample_frame(unit, number, link=None, borrowed_from=(), **fields):
    return Frame(f"{unit}:{number}", unit, link=link and Link(*link), borrowed_from=tuple(borrowed_from), **fields)


@pytest.fixture(scope="session")
def sample_entries():
    return [
        Entry(
            **entry | {"frames": [sample_frame(entry["predicate"], n, **f) for n, f in enumerate(entry["frames"], 1)]}
        )
        for entry in SAMPLE["entries"]
    ]


@pytest.fixture(scope="session")
def sample_run(tmp_path_factory, sample_entries):
    run = tmp_path_factory.mktemp("sample")
    with LexiconWriter(run / "lexicon.sqlite") as writer:
        writer.add_entries(sample_entries)
        for name in SAMPLE["words"]:
            writer.add_words([Word("".join(part.split("/")[0] for part in name.split("+")), name, "common", False, 0)])
        writer.add_citations(Citation(*row) for row in SAMPLE["citations"])
    return run


@pytest.fixture
def lexicon(sample_run):
    with Lexicon.open(sample_run) as opened:
        yield opened


@pytest.fixture
def make_run(tmp_path_factory):
    """make_run(entries, words=()) writes a lexicon and gives its run folder."""

    def make(entries, words=()):
        run = tmp_path_factory.mktemp("run")
        with LexiconWriter(run / "lexicon.sqlite") as writer:
            writer.add_entries(entries)
            writer.add_words(words)
        return run

    return make
