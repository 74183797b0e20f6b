"""Tells a file's format from its first lines, and reads it as batches of sentence texts."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain

from frameinduce.text import aozora, records, tables, tokens, wikipedia
from frameinduce.text.blocks import line_blocks, prose_blocks
from frameinduce.text.problems import MAX_RECORD, UnusableFile
from frameinduce.text.settings import TextSettings
from frameinduce.text.split import split_sentences
from frameinduce.text.wrap import unwrap

_BATCH = 100_000  # characters
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype html|html|mediawiki)\b", re.IGNORECASE)

Batches = Iterator[list[str]]


def text_batches(
    head: str, pieces: Iterator[str], suffix: str, label: str, settings: TextSettings, drops: Counter[str]
) -> Batches:
    """`pieces` is the whole text, and `head` its beginning."""
    limit = settings.max_sentence_length
    lines = line_blocks(pieces, MAX_RECORD)
    if tokens.is_conllu(head):
        return _batched(tokens.conllu_sentences(lines, limit))
    if tokens.is_mecab(head):
        return _batched(tokens.mecab_sentences(lines, limit))
    if records.is_json(head, suffix):
        values = records.json_lines(lines, drops) if records.is_one_a_line(head) else records.json_values(pieces)
        return document_batches(records.record_texts(values, settings.column, label, drops), settings)
    may_be_table = suffix in tables.SUFFIXES or settings.column is not None or not settings.lines
    if may_be_table and (delimiter := tables.find_delimiter(head, suffix, settings.column)):
        return document_batches(tables.table_texts(lines, delimiter, settings.column, label, drops), settings)
    if settings.lines:
        return (block[:-1].split("\n") for block in line_blocks(pieces, limit))
    if wikipedia.is_wikiextractor(head):
        return map(split_sentences, wikipedia.articles(lines))
    if _MARKUP.match(head):
        raise UnusableFile("markup", "is HTML or XML. Extract its text first (for Wikipedia, with WikiExtractor).")
    blocks = prose_blocks(pieces, limit)
    if aozora.is_aozora(head):
        return map(split_sentences, aozora.aozora_body(blocks))
    blocks = map(unwrap, blocks)
    return map(split_sentences, map(aozora.without_ruby, blocks) if aozora.has_ruby(head) else blocks)


def document_batches(documents: Iterable[str], settings: TextSettings) -> Batches:
    """No sentence runs from one cell or record into the next."""
    if settings.lines:
        return ("\n".join(batch).split("\n") for batch in _batched(documents))
    return (split_sentences("\n".join(map(unwrap, batch))) for batch in _batched(documents))


def with_head(pieces: Iterator[str]) -> tuple[str, Iterator[str]]:
    first = ""
    while len(first) < _BATCH // 2 and (piece := next(pieces, None)) is not None:
        first += piece
    return first[:_BATCH], chain([first], pieces)


def _batched(texts: Iterable[str]) -> Batches:
    batch, size = [], 0
    for text in texts:
        batch.append(text)
        size += len(text) + 1
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
