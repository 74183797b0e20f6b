"""Files to shards of sentences. Where a shard ends depends on the corpus alone, never on the number of workers."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from frameinduce.tables import write_table
from frameinduce.text.read import read_sentences
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import Source

GROUP_BYTES = 2_000_000
SHARD_CHARACTERS = 20_000_000  # KNP's records are a hundred times the size of their sentences
SCHEMA = pa.schema([("position", pa.int64()), *((name, pa.string()) for name in Sentence._fields)])


class Shard(NamedTuple):
    """Consecutive sentences. Positions rise through the whole corpus, so the lowest is the first."""

    first_position: int
    sentences: int
    characters: int

    def path(self, folder: Path) -> Path:
        return folder / f"{self.first_position}.parquet"


def group_sources(sources: Sequence[Source]) -> list[list[Source]]:
    """Small files are read together, so that a folder of them does not make as many shards."""
    groups: list[list[Source]] = []
    size = GROUP_BYTES
    for source in sources:
        if size >= GROUP_BYTES:
            groups.append([])
            size = 0
        groups[-1].append(source)
        size += source.size
    return groups


def write_shards(
    group: int, sources: Sequence[Source], settings: TextSettings, shard_size: int, folder: Path
) -> dict[str, Any]:
    drops: Counter[str] = Counter()
    sentences = chain.from_iterable(read_sentences(source, settings, drops) for source in sources)
    shards, position = [], group << 40
    for batch in batches(sentences, shard_size, SHARD_CHARACTERS):
        columns = list(zip(*batch, strict=True))
        shard = Shard(position, len(batch), sum(map(len, columns[Sentence._fields.index("text")])))
        table = pa.table([np.arange(position, position + len(batch)), *columns], schema=SCHEMA)
        write_table(shard.path(folder), table, level=1)
        shards.append(shard)
        position += len(batch)
    return {"shards": shards, "drops": drops}


def batches(sentences: Iterable[Sentence], most_sentences: int, most_characters: int) -> Iterator[list[Sentence]]:
    batch: list[Sentence] = []
    characters = 0
    for sentence in sentences:
        batch.append(sentence)
        characters += len(sentence.record or sentence.text)
        if len(batch) == most_sentences or characters >= most_characters:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch
