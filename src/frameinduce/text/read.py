"""One source to sentences."""

import logging
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from itertools import chain, repeat
from typing import IO

from frameinduce.errors import FrameinduceError
from frameinduce.text.analyses import OnDrop, analysis_kind, read_analyses
from frameinduce.text.decode import BAD, decode
from frameinduce.text.formats import Batches, document_batches, text_batches, with_head
from frameinduce.text.problems import DROPS, UnusableFile
from frameinduce.text.records import parquet_texts
from frameinduce.text.script import is_japanese
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import Source
from frameinduce.text.unpack import OFFICE_DOCUMENT, Content, suffix_of, unpack

logger = logging.getLogger(__name__)

# What folders and archives hold beside their texts.
_STRAY = re.compile(
    r"(?:^|/)(?:__MACOSX/|\.[^./]|~\$|(?:Thumbs\.db|desktop\.ini)$"
    r"|(?:README|LICEN[CS]E|COPYING|CHANGE(?:S|LOG))(?:[._-](?:ja|jp|en))?(?:\.\w+)?$)",
    re.IGNORECASE,
)
_OTHER_BINARY = re.compile(rb"%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a|\xd0\xcf\x11\xe0|7z\xbc\xaf|Rar!\x1a|SQLite format")
_MAX_MESSAGES = 10  # for each reason to skip a file

ReadContent = Callable[[Content, str], Iterator[list[Sentence]]]


def read_sentences(
    source: Source, settings: TextSettings, drops: Counter[str], on_drop: OnDrop | None = None
) -> Iterator[Sentence]:
    """Stream a source's sentences, whatever its compression, encoding and format.

    What is left out is counted in `drops`: sentences by reason, and whole files under reasons that begin `file_`.
    `on_drop` also hears of each tree or JUMAN record that is left out, and why. The symbol filter and de-duplication
    are the caller's.
    """
    read = partial(_reported, settings=settings, drops=drops, on_drop=on_drop)
    return chain.from_iterable(_source_batches(source, read, drops))


def _source_batches(source: Source, read: ReadContent, drops: Counter[str]) -> Iterator[list[Sentence]]:
    try:
        if not source.named and source.path:
            _refuse_stray(source.path.name)
        with _open(source) as file:
            yield from _member_batches(file, source, read, drops)
    except UnusableFile as problem:
        if source.named and problem.reason != "file_empty":
            raise FrameinduceError(f"{source.label} {problem}") from None
        _skip(source.label, problem, drops)


def _open(source: Source) -> AbstractContextManager[IO[bytes]]:
    try:
        return source.path.open("rb") if source.path else nullcontext(sys.stdin.buffer)
    except OSError as error:
        raise UnusableFile("unreadable", f"cannot be read: {error.strerror}.") from None


def _member_batches(
    file: IO[bytes], source: Source, read: ReadContent, drops: Counter[str]
) -> Iterator[list[Sentence]]:
    usable, seen = False, Counter[str]()
    for content in unpack(file, source.label):
        name = source.name + content.member
        seen[name] += 1  # an archive can hold one name twice
        try:
            _refuse_stray(content.member)
            yield from read(content, name if seen[name] == 1 else f"{name}#{seen[name]}")
            usable = True
        except UnusableFile as problem:
            if not content.member:
                raise
            _skip(content.label, problem, drops)
    if not usable:
        raise UnusableFile("no_text", "is an archive with no Japanese text in it.")


def _refuse_stray(name: str) -> None:
    if _STRAY.search(name):
        raise UnusableFile("stray", "is no corpus file, by its name. To read it, name it directly.")


def _skip(label: str, problem: UnusableFile, drops: Counter[str]) -> None:
    drops[problem.reason] += 1
    if drops[problem.reason] <= _MAX_MESSAGES:
        more = " Further files of this kind are only counted." if drops[problem.reason] == _MAX_MESSAGES else ""
        logger.warning("Skipped: %s %s%s", label, problem, more)


def _reported(
    content: Content, name: str, settings: TextSettings, drops: Counter[str], on_drop: OnDrop | None
) -> Iterator[list[Sentence]]:
    """Tells the user what one file lost. The caller adds to `drops` between batches, so this file has its own count."""
    pending, lost, found = Counter[str](), Counter[str](), False

    def drop(sentence: Sentence, reason: str) -> None:
        pending[reason] += 1
        if on_drop:
            on_drop(sentence, reason)

    for batch in chain(_content_batches(content, name, settings, pending, drop), [[]]):
        drops.update(pending)
        lost.update(pending)
        pending.clear()
        found = found or bool(batch)
        yield batch
    for reason, count in lost.items():
        logger.warning("%s: skipped %s sentence(s) or record(s) %s.", content.label, f"{count:,}", DROPS[reason])
    if not found and not lost:
        raise UnusableFile("empty", "holds no text.")


def _content_batches(
    content: Content, name: str, settings: TextSettings, drops: Counter[str], drop: OnDrop
) -> Iterator[list[Sentence]]:
    if content.head.startswith(b"PAR1\x15") or (content.head.startswith(b"PAR1") and b"\0" in content.head):
        with content.seekable() as file:
            texts = parquet_texts(file, settings.column, content.label, drops)
            yield from _numbered(document_batches(texts, settings), name, settings, drops)
        return
    if OFFICE_DOCUMENT.match(content.head) or _OTHER_BINARY.match(content.head):
        raise UnusableFile("binary", "is a binary file, not text. Save or export its text as plain text or CSV.")
    head, pieces = with_head(decode(content.chunks(), settings.encoding))
    if kind := analysis_kind(head):
        yield from read_analyses(pieces, kind, name, settings.max_sentence_length, drop)
    else:
        batches = text_batches(head, pieces, suffix_of(name), content.label, settings, drops)
        yield from _numbered(batches, name, settings, drops)


def _numbered(batches: Batches, name: str, settings: TextSettings, drops: Counter[str]) -> Iterator[list[Sentence]]:
    """Blank lines and dropped sentences keep their numbers, so with `lines` an id holds the line number."""
    limit, count, japanese, foreign = settings.max_sentence_length, 0, False, 0
    for texts in batches:
        ids = [f"{name}:{number}" for number in range(count + 1, count + len(texts) + 1)]
        count += len(texts)
        joined = "".join(texts)
        if not japanese and not (japanese := is_japanese(joined)):
            foreign += sum(bool(text.strip()) for text in texts)
            continue
        # Sentence(...) would spend a third of the reading time in its Python-level __new__.
        batch = list(map(tuple.__new__, repeat(Sentence), zip(ids, texts, repeat("text"), repeat(""))))
        if BAD in joined or not all(map(str.strip, texts)) or max(map(len, texts), default=0) > limit:
            batch = [sentence for sentence in batch if _is_kept(sentence.text, limit, drops)]
        yield batch
    if foreign and not japanese:
        raise UnusableFile("not_japanese", "is not Japanese: it has next to no kana. Give Japanese text.")
    if foreign:
        drops["not_japanese"] += foreign


def _is_kept(text: str, limit: int, drops: Counter[str]) -> bool:
    if len(text) > limit or BAD in text:
        drops["too_long" if len(text) > limit else "bad_bytes"] += 1
        return False
    return bool(text.strip())
