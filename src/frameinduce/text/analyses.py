"""Cuts the output of KNP, KWJA, JUMAN and Juman++ into one record a sentence. The syntax layer parses the records."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Literal

from frameinduce.text.decode import BAD
from frameinduce.text.problems import MAX_RECORD
from frameinduce.text.sentence import Sentence

# A half-width space is written `\` by KNP, `\ ` or bare by JUMAN, and `\␣` by Juman++ and KWJA.
WORD = r"(?:[^ \n]+|\\ | )"
TAGS = r"[^ \n]+ \d+ [^ \n]+ \d+ [^ \n]+ \d+ [^ \n]+ \d+"
# Releases of the Kyoto corpus up to 4.0 have no tag numbers.
BARE_TAGS = r"[^\x00-\x7f]{2,4} [^ \n]+ [^ \n]+ [^ \n]+(?![^\n])"
_MORPHEME = re.compile(rf"^(?![*+] -?\d)({WORD}) {WORD} {WORD} (?:{TAGS}|{BARE_TAGS})", re.MULTILINE)
_CHUNK_LINE = re.compile(r"\n[*+] (?:\d+ )?-?\d+[DPIA]")
_SENTENCE_ID = re.compile(r"^# ?S-ID: ?([^ \n]+)", re.MULTILINE)
_END = re.compile(r"\nEOS *(?=\n)")
_ESCAPES = {"\\ ": " ", "\\␣": " ", "\\t": "\t"}

OnDrop = Callable[[Sentence, str], None]


def unescaped(word: str, subpos: str) -> str:
    return " " if word == "\\" and subpos == "空白" else _ESCAPES.get(word, word)


def sentence_id(header: str) -> str:
    return found[1] if (found := _SENTENCE_ID.search(header)) else ""


def has_failed(header: str) -> bool:
    """Whether KNP gave up on the sentence. A treebank keeps that remark, but has corrected the tree since (MOD)."""
    return "ERROR:" in header and " MOD:" not in header


def split_header(record: str) -> tuple[str, str]:
    """A tree's comment lines, and the rest from its first chunk line on."""
    start = found.start() if (found := _CHUNK_LINE.search("\n" + record)) else len(record)
    return record[:start], record[start:]


def analysis_kind(head: str) -> Literal["knp", "juman"] | None:
    """The format of a file that begins with `head`, if it holds analyses."""
    head = "\n" + head
    words = len(_MORPHEME.findall(head))
    if not head.lstrip().startswith("# S-ID:") and words * 6 < head.count("\n"):
        return None
    if _CHUNK_LINE.search(head) or (" KNP:" in head and "\nEOS" in head):
        return "knp"
    return "juman" if words else None


def read_analyses(
    pieces: Iterable[str], kind: Literal["knp", "juman"], name: str, limit: int, drop: OnDrop
) -> Iterator[list[Sentence]]:
    number = 0
    for records in _records(pieces):
        batch = []
        for record, fault in records:
            number += 1
            header, body = split_header(record) if kind == "knp" else (record, record)
            label = sentence_id(header)  # KNP counts from 1 in every file, so a bare number names nothing
            sentence = Sentence(
                label if label and not label.isdigit() else f"{name}:{number}", _text(body), kind, record
            )
            if reason := fault or _fault(sentence, header, limit):
                drop(sentence, reason)
            else:
                batch.append(sentence)
        yield batch


def _fault(sentence: Sentence, header: str, limit: int) -> str | None:
    if sentence.kind == "knp" and has_failed(header):
        return "knp_error"
    if BAD in sentence.record:
        return "bad_bytes"
    if len(sentence.text) > limit:
        return "too_long"
    return None if sentence.text else "malformed_record"


def _text(body: str) -> str:
    surfaces = []
    for line in body.split("\n"):
        if line >= "\x80":  # only a word begins with a Japanese character
            surfaces.append(line[: line.find(" ")])
        elif word := _MORPHEME.match(line):
            surfaces.append(unescaped(word[1], "空白" if " 空白 " in word[0] else ""))
    return "".join(surfaces)


def _records(pieces: Iterable[str]) -> Iterator[list[tuple[str, str | None]]]:
    """The lines before each `EOS` line, with a fault when they are too many or the file's end cuts them short."""
    rest, overflow = "\n", ""
    for piece in chain(pieces, ["\n"]):
        *records, rest = _END.split(rest + piece)
        if overflow and records:
            yield [(overflow, "too_long")]
            records, overflow = records[1:], ""
        yield [(record.strip("\n") + "\n", None) for record in records if record]
        if len(rest) > MAX_RECORD:
            rest, overflow = rest[-8:], overflow or rest[:1000]
    if overflow or rest.strip():
        yield [(overflow or rest, "malformed_record")]
