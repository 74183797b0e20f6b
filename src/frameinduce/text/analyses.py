"""Cuts the output of KNP, KWJA, JUMAN and Juman++ into one record a sentence. The syntax layer parses the records."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Literal

from frameinduce.text.sentence import Sentence

MAX_RECORD = 4_000_000  # characters; KNP writes about 100,000 for the longest sentence that it accepts

# A half-width space is written `\` by KNP, `\ ` or bare by JUMAN, and `\␣` by Juman++ and KWJA.
WORD = r"(?:[^ \n]+|\\ | )"
TAGS = r"[^ \n]+ \d+ [^ \n]+ \d+ [^ \n]+ \d+ [^ \n]+ \d+"
# Releases of the Kyoto corpus up to 4.0 have no tag numbers.
BARE_TAGS = r"[^\x00-\x7f]{2,4} [^ \n]+ [^ \n]+ [^ \n]+(?![^\n])"
_SURFACE = re.compile(rf"\n(?![*+] -?\d)({WORD}) {WORD} {WORD} (?:{TAGS}|(?<!\n@ ){BARE_TAGS})")
_CHUNK_LINE = re.compile(r"\n[*+] (?:\d+ )?-?\d+[DPIA]")
_SENTENCE_ID = re.compile(r"^# ?S-ID: ?([^ \n]+)", re.MULTILINE)
_ESCAPES = {"\\ ": " ", "\\␣": " ", "\\t": "\t"}


def unescaped(word: str, subpos: str) -> str:
    return " " if word == "\\" and subpos == "空白" else _ESCAPES.get(word, word)


def sentence_id(header: str) -> str:
    return found[1] if (found := _SENTENCE_ID.search(header)) else ""


def split_header(record: str) -> tuple[str, str]:
    """A tree's comment lines, and the rest from its first chunk line on."""
    start = found.start() if (found := _CHUNK_LINE.search("\n" + record)) else len(record)
    return record[:start], record[start:]


def analysis_kind(head: str) -> Literal["knp", "juman"] | None:
    """The format of a file that begins with `head`, if it holds analyses."""
    head = "\n" + head
    words = len(_SURFACE.findall(head))
    if not head.lstrip().startswith("# S-ID:") and words * 6 < head.count("\n"):
        return None
    if _CHUNK_LINE.search(head) or (" KNP:" in head and "\nEOS" in head):
        return "knp"
    return "juman" if words else None


def read_analyses(
    blocks: Iterable[str], kind: Literal["knp", "juman"], name: str, drops: Counter[str]
) -> Iterator[Sentence]:
    for number, record in enumerate(_records(blocks, drops), 1):
        header, body = split_header(record) if kind == "knp" else (record, record)
        if kind == "knp" and "ERROR:" in header:
            drops["knp_error"] += 1
        elif text := _text(body):
            label = sentence_id(header)
            # KNP numbers sentences from 1 in every file, so a bare number names nothing.
            yield Sentence(label if label and not label.isdigit() else f"{name}:{number}", text, kind, record)
        else:
            drops["malformed_record"] += 1


def _text(body: str) -> str:
    text = "".join(_SURFACE.findall("\n" + body))
    if "\\" not in text:
        return text
    words = _SURFACE.finditer("\n" + body)
    return "".join(unescaped(word[1], "空白" if " 空白 " in word[0] else "") for word in words)


def _records(blocks: Iterable[str], drops: Counter[str]) -> Iterator[str]:
    """The lines before each `EOS` line. A record that the file's end cuts short is dropped."""
    rest, overflowed = "\n", False
    for block in blocks:
        *records, rest = re.split(r"\nEOS *(?=\n)", rest + block)
        for record in records:
            if overflowed:
                drops["too_long"] += 1
            else:
                yield record.strip("\n") + "\n"
            overflowed = False
        if len(rest) > MAX_RECORD:
            rest, overflowed = rest[-8:], True
    if rest.strip():
        drops["malformed_record"] += 1
