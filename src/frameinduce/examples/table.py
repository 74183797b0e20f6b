"""A forest's examples as one Arrow table."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from frameinduce.examples.arguments import Arguments
from frameinduce.examples.memo import Indexes
from frameinduce.examples.schema import ARGUMENTS
from frameinduce.examples.shapes import KINDS, LABELS
from frameinduce.syntax.forest import Forest


def argument_table(forest: Forest) -> pa.Table:
    """One row for each argument, in the layout of `schema.ARGUMENTS`."""
    found = Arguments(forest)
    chunks, chunk, predicate = found.chunks, found.chunk, found.predicate
    unit = found.unit[predicate]
    start, stop = found.argument_spans()
    predicate_start, predicate_stop = found.predicate_spans(predicate)
    distance = np.where(
        chunk < predicate, chunks.first[predicate] - chunks.last[chunk], chunks.last[predicate] - chunks.first[chunk]
    )
    columns = {
        "sentence": chunks.sentence[chunk],
        "example": np.cumsum(np.diff(predicate, prepend=-1) > 0, dtype=np.int32) - 1,
        "unit": _names([each.text for each in found.units], unit),
        "unit_key": _names([each.key for each in found.units], unit),
        "kind": _names(KINDS, chunks.shape["kind"][predicate]),
        "case": _names(LABELS, found.case),
        "word": _names([each.text for each in found.words], found.word),
        "representative": _names([each.representative for each in found.words], found.word),
        "word_class": _names([each.word_class for each in found.words], found.word),
        "agent": found.agent,
        "modified": found.modified,
        "conjunct": found.conjunct,
        "distance": distance.clip(-32767, 32767).astype(np.int16),
        "confidence": found.confidence,
        "start": start,
        "stop": stop,
        "predicate_start": predicate_start,
        "predicate_stop": predicate_stop,
    }
    return pa.table(columns, schema=ARGUMENTS)


def _names(names: Sequence[str], codes: Indexes) -> pa.DictionaryArray:
    return pa.array(names, pa.string()).dictionary_encode().take(codes)
