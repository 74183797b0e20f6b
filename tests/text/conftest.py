from collections import Counter

import pytest

from frameinduce.text.read import read_sentences
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources


class Reader:
    """Saves some content under a name, and reads it back."""

    def __init__(self, folder):
        self.folder = folder
        self.drops = Counter()

    def save(self, content, name="a.txt"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def sentences(self, *patterns, **settings):
        self.drops = Counter()
        sources = find_sources([str(pattern) for pattern in patterns])
        return [s for source in sources for s in read_sentences(source, TextSettings(**settings), self.drops)]

    def __call__(self, content, name="a.txt", **settings):
        return [sentence.text for sentence in self.sentences(self.save(content, name), **settings)]


@pytest.fixture
def read(tmp_path):
    return Reader(tmp_path)
