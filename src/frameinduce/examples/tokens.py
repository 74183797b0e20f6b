"""The content words of each sentence, spelt as the slots spell them: the text that word vectors are trained on."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from frameinduce.examples.chunks import chunks_of
from frameinduce.syntax.forest import Forest


def token_lines(forest: Forest) -> bytes:
    """One UTF-8 line for each sentence: its nouns, adverbs and predicate stems, separated by spaces."""
    chunks = chunks_of(forest)
    shape = chunks.shape
    is_word = (shape["word_stop"] > shape["unit_start"]) & (shape["word_start"] < shape["stem_stop"])  # 学生だ
    predicates = np.flatnonzero((shape["kind"] > 0) & ~is_word)

    names: list[str] = []
    codes = np.full(len(forest.morphemes), -1, np.int32)
    for starts, (values, own_codes) in (
        chunks.modifiers(),
        (chunks.place("word_start", chunks.nouns), chunks.words),
        (chunks.place("unit_start", predicates), chunks.stems(predicates)),
    ):
        codes[starts] = own_codes + len(names)
        names += [value.text for value in values]

    places = np.flatnonzero(codes >= 0)
    offsets = np.searchsorted(places, forest.bunsetsu_starts[forest.sentence_starts]).astype(np.int32)
    sentences = pa.ListArray.from_arrays(offsets, pa.array(names, pa.string()).take(codes[places]))
    lines = pc.binary_join(sentences, " ").cast(pa.binary()).to_pylist()
    return b"\n".join([*lines, b""])
