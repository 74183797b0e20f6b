"""Formats with a token a line whose tags are not JUMAN's: CoNLL-U, MeCab and CaboCha. Only their text is read."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

_CONLLU_TOKEN = re.compile(r"^1\t(?:[^\t\n]*\t){5}(?:\d+|_)(?:\t[^\t\n]*){3}$", re.MULTILINE)
_CONLLU_TEXT = re.compile(r"# ?text ?= ?(.*)")
_MECAB_END = re.compile(r"^[^\t\n]*+\t.++\nEOS$", re.MULTILINE)


def is_conllu(head: str) -> bool:
    return bool(_CONLLU_TOKEN.search(head)) and bool(re.match(r"\s*(#|1(-\d+)?\t)", head))


def is_mecab(head: str) -> bool:
    return bool(_MECAB_END.search(head))


def conllu_sentences(blocks: Iterable[str], limit: int) -> Iterator[str]:
    """Each `# text =` comment, or the forms joined when a sentence has none."""
    text = forms = ""
    for line in chain(_lines(blocks), [""]):
        if found := _CONLLU_TEXT.match(line):
            text = found[1].strip()
        elif not line.strip():
            if text or forms:
                yield text or forms
            text = forms = ""
        elif not text and len(forms) <= limit and len(cells := line.split("\t", 2)) > 2 and cells[0].isdecimal():
            forms += cells[1]


def mecab_sentences(blocks: Iterable[str], limit: int) -> Iterator[str]:
    text = ""
    for line in _lines(blocks):
        if line == "EOS":
            yield text
            text = ""
        elif "\t" in line and len(text) <= limit:
            text += line.partition("\t")[0]
    yield text


def _lines(blocks: Iterable[str]) -> Iterator[str]:
    return (line for block in blocks for line in block[:-1].split("\n"))
