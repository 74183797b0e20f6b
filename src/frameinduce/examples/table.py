"""A forest's examples as one Arrow table."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from frameinduce.examples.arguments import arguments_of
from frameinduce.examples.chunks import chunks_of
from frameinduce.examples.memo import Indexes
from frameinduce.examples.schema import ARGUMENTS
from frameinduce.examples.shapes import KINDS, LABELS
from frameinduce.syntax.forest import Forest


def argument_table(forest: Forest) -> pa.Table:
    """One row for each argument, in the layout of `schema.ARGUMENTS`."""
    found = arguments_of(chunks := chunks_of(forest))
    rows = found.rows
    chunk, predicate, unit = rows.chunk, found.predicates[rows.predicate], found.units.codes[rows.predicate]
    start, stop = found.argument_spans()
    predicate_start, predicate_stop = (side[rows.predicate] for side in found.predicate_spans())
    distance = np.where(
        chunk < predicate, chunks.first[predicate] - chunks.last[chunk], chunks.last[predicate] - chunks.first[chunk]
    )
    columns = {
        "sentence": chunks.sentence[chunk],
        "example": np.cumsum(np.diff(predicate, prepend=-1) > 0, dtype=np.int32) - 1,
        "unit": _names([name for name, _ in found.units.values], unit),
        "unit_key": _names([key for _, key in found.units.values], unit),
        "kind": _names(KINDS, chunks.shape["kind"][predicate]),
        "case": _names(LABELS, rows.case),
        "word": _names([each.text for each in found.words], rows.word),
        "representative": _names([each.representative for each in found.words], rows.word),
        "word_class": _names([each.word_class for each in found.words], rows.word),
        "agent": found.agent,
        "modified": found.modified,
        "conjunct": rows.conjunct,
        "distance": distance.clip(-32767, 32767).astype(np.int16),
        "confidence": rows.confidence,
        "start": start,
        "stop": stop,
        "predicate_start": predicate_start,
        "predicate_stop": predicate_stop,
    }
    return pa.table(columns, schema=ARGUMENTS)


def _names(names: Sequence[str], codes: Indexes) -> pa.DictionaryArray:
    return pa.array(names, pa.string()).dictionary_encode().take(codes)
