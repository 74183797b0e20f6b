"""Two views of a noun: the slots that it fills, and the words that stand near it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.examples.units import split_unit, voices
from frameinduce.tables import read_table

MIN_CONFIDENCE = 0.4  # doubtful arguments, topics and relative-clause heads all tell of a noun, in proportion
WINDOW = 3
WINDOW_CONTEXTS = 20_000
PAIRS_AT_ONCE = 6_000_000

Pairs = tuple[NDArray[np.integer], NDArray[np.integer], NDArray[np.float32]]  # rows, columns and weights


def slot_counts(argument_files: Sequence[Path], words: Sequence[str]) -> sparse.csr_array:
    """[words, slots]. A slot is a case of a verb stem in one voice."""
    rows_of = {word: row for row, word in enumerate(words)}
    predicates, cases, slots = _Numbers(), _Numbers(), _Numbers()
    numbers_of_units: dict[str, int] = {}

    def predicate(unit: str) -> int:
        if unit not in numbers_of_units:
            marking = tuple(voice for voice in voices(unit) if voice in ("passive", "causative"))
            numbers_of_units[unit] = predicates[split_unit(unit)[0], marking]
        return numbers_of_units[unit]

    def pairs() -> Iterator[Pairs]:
        for path in argument_files:
            table = read_table(path, ["unit", "case", "word", "confidence"])
            table = table.filter(pc.field("confidence") >= MIN_CONFIDENCE)
            rows = _looked_up(table["word"], lambda word: rows_of.get(word, -1))
            keys = _looked_up(table["unit"], predicate) << 16 | _looked_up(table["case"], cases.__getitem__)
            distinct, places = np.unique(keys[rows >= 0], return_inverse=True)
            columns = np.array([slots[key] for key in distinct.tolist()], np.int32)[places]
            yield rows[rows >= 0], columns, table["confidence"].to_numpy()[rows >= 0]

    return _added_up(pairs(), len(words))


def window_counts(token_files: Sequence[Path], words: Sequence[str]) -> sparse.csr_array:
    """[words, frequent tokens]: how often the two are at most WINDOW content words apart in a sentence."""
    totals: Counter[str] = Counter()
    for path in token_files[:: max(1, len(token_files) // 40)]:  # a sample is enough to rank them
        found = pc.value_counts(_tokens(path).flatten())
        totals.update(dict(zip(found.field(0).to_pylist(), found.field(1).to_pylist(), strict=True)))
    columns_of = {token: column for column, (token, _) in enumerate(totals.most_common(WINDOW_CONTEXTS))}
    rows_of = {word: row for row, word in enumerate(words)}

    def pairs() -> Iterator[Pairs]:
        for lines in map(_tokens, token_files):
            tokens, sentences = pa.chunked_array([lines.flatten()]), pc.list_parent_indices(lines).to_numpy()
            tokens = tokens.dictionary_encode()
            rows = _looked_up(tokens, lambda token: rows_of.get(token, -1))
            columns = _looked_up(tokens, lambda token: columns_of.get(token, -1))
            for gap in range(1, WINDOW + 1):
                together = sentences[gap:] == sentences[:-gap]
                for row, column in ((rows[gap:], columns[:-gap]), (rows[:-gap], columns[gap:])):
                    kept = together & (row >= 0) & (column >= 0)
                    yield row[kept], column[kept], np.ones(kept.sum(), np.float32)

    return _added_up(pairs(), len(words))


class _Numbers(dict[object, int]):
    def __missing__(self, key: object) -> int:
        return self.setdefault(key, len(self))


def _tokens(path: Path) -> pa.ListArray:
    return pc.split_pattern(pa.array([line for line in path.read_bytes().split(b"\n") if line], pa.string()), " ")


def _looked_up(column: pa.ChunkedArray, number: Callable[[str], int]) -> NDArray[np.int64]:
    """`number` of each value of a dictionary column, called once for each distinct one."""
    values = column.combine_chunks()
    return np.array(list(map(number, values.dictionary.to_pylist())), np.int64)[values.indices.to_numpy()]


def _added_up(pairs: Iterable[Pairs], height: int) -> sparse.csr_array:
    total = sparse.csr_array((height, 1), dtype=np.float32)
    for rows, columns, weights in _joined(pairs):
        total.resize((height, max(total.shape[1], int(columns.max(initial=0)) + 1)))
        total += sparse.csr_array((weights, (rows, columns)), shape=total.shape)
    return total


def _joined(pairs: Iterable[Pairs]) -> Iterator[Pairs]:
    """Adding to a sparse matrix copies it, so add seldom."""
    waiting: list[Pairs] = []

    def join() -> Pairs:
        rows, columns, weights = zip(*waiting, strict=True)
        waiting.clear()
        return np.concatenate(rows, dtype=np.int32), np.concatenate(columns, dtype=np.int32), np.concatenate(weights)

    for part in pairs:
        waiting.append(part)
        if sum(len(rows) for rows, _, _ in waiting) >= PAIRS_AT_ONCE:
            yield join()
    if waiting:
        yield join()
