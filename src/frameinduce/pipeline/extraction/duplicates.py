"""Exact duplicates across the whole corpus, in bounded memory. The first occurrence of a sentence stays."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from frameinduce.pipeline.extraction.shards import Shard
from frameinduce.tables import spilling_database, stream_tables, write_table

_FILE = "duplicates.parquet"
_ROWS_AT_ONCE = 100_000
# Among four billion sentences, the chance that two 128-bit hashes collide is below 1e-19.
_LATER_OCCURRENCES = """
    SELECT position FROM (SELECT position, md5_number(text) AS hash FROM sentences)
    QUALIFY position > min(position) OVER (PARTITION BY hash)
    ORDER BY position
"""


def write_duplicates(shards: Sequence[Shard], folder: Path, gigabytes: float, threads: int) -> None:
    with spilling_database(folder, gigabytes, threads) as database:
        database.register("sentences", stream_tables([shard.path(folder) for shard in shards], ["position", "text"]))
        write_table(folder / _FILE, pa.RecordBatchReader.from_stream(database.sql(_LATER_OCCURRENCES)), _ROWS_AT_ONCE)


def duplicate_rows(shard: Shard, folder: Path) -> NDArray[np.int64]:
    """Rows of the shard that repeat an earlier sentence. Only the row groups that can hold one are read."""
    first, stop = shard.first_position, shard.first_position + shard.sentences
    with (folder / _FILE).open("rb") as file:
        parquet = pq.ParquetFile(file)
        ranges = (parquet.metadata.row_group(group).column(0).statistics for group in range(parquet.num_row_groups))
        groups = [group for group, held in enumerate(ranges) if held and held.min < stop and held.max >= first]
        positions = parquet.read_row_groups(groups, use_threads=False)["position"].to_numpy()
    return positions[(positions >= first) & (positions < stop)] - first
