"""Reads trees in the format of `knp -tab`, KWJA and the Kyoto University corpora."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.syntax.juman import REMARKS, BadRecord, parse_morpheme, spans_of
from frameinduce.syntax.tree import Chunk, Morpheme, Relation, Tree
from frameinduce.text.analyses import has_failed, sentence_id, split_header
from frameinduce.text.read import read_sentences
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

__all__ = ["BadRecord", "parse_record", "read_treebank"]

# Older releases of the Kyoto corpus put the chunk's own number before its head.
_CHUNK = re.compile(r"[*+] (?:\d+ )?(-?\d{1,9})([DPIA])(?: |$)")
_USUAL_ARCS = {f"{head}{kind}": (head, kind) for head in range(-1, 200) for kind in "DPIA"}
_RELATION = re.compile(r'<rel type="([^"]+)"(?: mode="[^"]*")? target=".*?"(?: sid="([^"]*)" id="(\d{0,9})")?[^<>]*>')


def read_treebank(
    path: str | Path, drops: Counter[str] | None = None, on_drop: Callable[[Sentence, str], None] = lambda *_: None
) -> Iterator[Tree]:
    """The trees of a file, folder or glob. A bad record is counted in `drops`, given to `on_drop` and left out."""
    drops = Counter() if drops is None else drops
    found = False
    for source in find_sources([str(path)]):
        for sentence in read_sentences(source, TextSettings(), drops, on_drop):
            if sentence.kind != "knp" and not source.named:
                drops["file_not_treebank"] += 1
                break
            if sentence.kind != "knp":
                raise FrameinduceError(
                    f"{source.label} holds no trees. Give `knp -tab` output or a Kyoto-format corpus."
                )
            try:
                tree = parse_record(sentence)
            except BadRecord as error:
                drops[error.reason] += 1
                on_drop(sentence, error.reason)
            else:
                found = True
                yield tree
    if not found:
        raise FrameinduceError(f"{path} holds no usable trees. Give `knp -tab` output or a Kyoto-format corpus.")


def parse_record(sentence: Sentence) -> Tree:
    """Raises BadRecord when KNP failed on the sentence, or the lines do not make a tree."""
    header, body = split_header(sentence.record)
    if has_failed(header):
        raise BadRecord("knp_error")
    morphemes, bunsetsu, phrases = _parse_lines(body)
    _close(bunsetsu, len(morphemes))
    if phrases:
        _close(phrases, len(morphemes))
        if not {chunk.start for chunk in phrases}.issuperset([chunk.start for chunk in bunsetsu]):
            raise BadRecord("malformed_record")
    if "<rel " in body:
        _link(phrases, sentence_id(header))
    surfaces = [morpheme.surface for morpheme in morphemes]
    return Tree(sentence.id, "".join(surfaces), morphemes, spans_of(surfaces), bunsetsu, phrases)


def _parse_lines(body: str) -> tuple[list[Morpheme], list[Chunk], list[Chunk]]:
    morphemes: list[Morpheme] = []
    levels: dict[str, list[Chunk]] = {"*": [], "+": []}
    for line in body.split("\n"):
        if line[:2] in ("* ", "+ "):
            arc, _, features = line[2:].partition(" ")
            if arc in _USUAL_ARCS:  # a look-up is quicker than _CHUNK
                head, kind = _USUAL_ARCS[arc]
                levels[line[0]].append(Chunk(len(morphemes), 0, head, kind, 1.0, features))
                continue
        if not line:
            continue
        if morpheme := parse_morpheme(line):
            morphemes.append(morpheme)
        elif found := _CHUNK.match(line):
            levels[line[0]].append(Chunk(len(morphemes), 0, int(found[1]), found[2], 1.0, line[found.end() :]))
        elif line != "EOS" and not line.startswith(REMARKS):
            raise BadRecord("malformed_record")
    return morphemes, levels["*"], levels["+"]


def _close(chunks: list[Chunk], stop: int) -> None:
    """Set where each chunk stops, and check that the chunks cover the sentence and that heads lie to the right."""
    count = index = len(chunks)
    for chunk in reversed(chunks):
        if chunk.start >= stop:
            raise BadRecord("malformed_record")
        if chunk.head != -1 and not index <= chunk.head < count:
            raise BadRecord("not_a_tree")
        chunk.stop, stop, index = stop, chunk.start, index - 1
    if stop or not chunks:
        raise BadRecord("malformed_record")


def _link(phrases: list[Chunk], own_id: str) -> None:
    for phrase in phrases:
        if "<rel " in phrase.features:
            phrase.relations = tuple(
                Relation(label, int(target) if sid == own_id and target and int(target) < len(phrases) else -1)
                for label, sid, target in _RELATION.findall(phrase.features)
            )
