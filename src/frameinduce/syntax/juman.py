"""Reads the morpheme lines of JUMAN and Juman++, which KNP, KWJA and the Kyoto corpora share."""

import re
from functools import lru_cache
from itertools import accumulate, pairwise

from frameinduce.syntax.tree import Morpheme, Span
from frameinduce.text.analyses import BARE_TAGS, TAGS, WORD, unescaped
from frameinduce.text.sentence import Sentence

_LINE = re.compile(rf'({WORD}) ({WORD}) ({WORD}) (?:({TAGS})(?: "(.*)"| NIL)? *|({BARE_TAGS}))')
_REPRESENTATIVE = re.compile(r"(?:^| )代表表記:([^ ]+)")
_GUESSED = re.compile(r"品詞変更:[^ ]*-15-\d+-0-0|未知語:|品詞推定:")
_FEATURES = re.compile(r'(?:(?<=")|(?<=NIL)|(?<=\d)) <[^ ]')
# Comments, JUMAN's alternatives, KNP's remarks and SynGraph's nodes. Each can also be a word, so try that first.
REMARKS = ("#", "@ ", ";;", "!")


class BadRecord(Exception):
    """One sentence cannot be used. `reason` is the name that the drop is counted under."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


def parse_record(sentence: Sentence) -> tuple[list[Morpheme], list[Span]]:
    """The first-choice morphemes of one sentence, and their places in the text that they spell."""
    morphemes = []
    for line in sentence.record.split("\n"):
        if morpheme := parse_morpheme(line):
            morphemes.append(morpheme)
        elif line and line != "EOS" and not line.startswith(REMARKS):
            raise BadRecord("malformed_record")
    if not morphemes:
        raise BadRecord("malformed_record")
    return morphemes, spans_of([morpheme.surface for morpheme in morphemes])


def spans_of(surfaces: list[str]) -> list[Span]:
    return list(pairwise(accumulate(map(len, surfaces), initial=0)))


def parse_morpheme(line: str) -> Morpheme | None:
    """None when the line is not a morpheme."""
    # KNP's features differ from token to token, and would defeat the cache.
    word, found, _ = line.rpartition(" <")
    if found and word.endswith(('"', " NIL")) and (morpheme := parse_word(word)):
        return morpheme
    for features in _FEATURES.finditer(line):
        if morpheme := parse_word(line[: features.start()]):
            return morpheme
    return parse_word(line)


@lru_cache(maxsize=1 << 17)
def parse_word(line: str) -> Morpheme | None:
    if not (found := _LINE.fullmatch(line)):
        return None
    surface, reading, lemma, tags, notes, bare_tags = found.groups("")
    pos, subpos, conjugation, form = tags.split(" ")[::2] if tags else bare_tags.split(" ")
    if bare_tags and lemma == "*":
        lemma = surface
    if surface[0] == "\\" or surface == " ":
        surface, reading, lemma = (unescaped(word, subpos) for word in (surface, reading, lemma))
    representative = ""
    if found := _REPRESENTATIVE.search(notes):
        representative, notes = found[1], (notes[: found.start()] + notes[found.end() :]).strip(" ")
    known = pos != "未定義語" and not _GUESSED.search(notes)
    return Morpheme(surface, lemma, reading, pos, subpos, conjugation, form, representative, notes, known)
