"""One source to sentences."""

import lzma
import sys
from collections import Counter
from collections.abc import Iterator

from frameinduce.text.analyses import analysis_kind, read_analyses
from frameinduce.text.decode import decode
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import Source
from frameinduce.text.split import split_sentences


def read_sentences(source: Source, settings: TextSettings, drops: Counter[str]) -> Iterator[Sentence]:
    data = source.path.read_bytes() if source.path else sys.stdin.buffer.read()
    text = decode(lzma.decompress(data) if data.startswith(b"\xfd7zXZ") else data)
    if kind := analysis_kind(text[:20000]):
        blocks = (text[start : start + 100000] for start in range(0, len(text), 100000))
        yield from read_analyses(blocks, kind, source.name, drops)
        return
    for number, line in enumerate(text.split("\n") if settings.lines else split_sentences(text), 1):
        if line.strip():
            yield Sentence(f"{source.name}:{number}", line)
