"""The content words of each sentence, spelt as the slots spell them: the text that word vectors are trained on."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from frameinduce.examples.chunks import Chunks
from frameinduce.syntax.forest import Forest


def token_lines(forest: Forest) -> bytes:
    """One UTF-8 line for each sentence: its nouns, adverbs and predicate stems, separated by spaces."""
    chunks = Chunks(forest)
    shape = chunks.shape
    nouns = np.flatnonzero(shape["word_stop"])
    is_word = (shape["word_stop"] > shape["unit_start"]) & (shape["word_start"] < shape["stem_stop"])  # 学生だ
    predicates = np.flatnonzero((shape["kind"] > 0) & ~is_word)
    words, units = chunks.words(nouns), chunks.units(predicates)
    modifiers, others = chunks.modifiers()

    names = [word.text for word in words.values + others.values] + [unit.stem for unit in units.values]
    codes = np.full(len(forest.morphemes), -1, np.int32)
    codes[chunks.start[nouns] + shape["word_start"][nouns]] = words.codes
    codes[modifiers] = others.codes + len(words.values)
    codes[chunks.start[predicates] + shape["unit_start"][predicates]] = units.codes + len(names) - len(units.values)

    places = np.flatnonzero(codes >= 0)
    offsets = np.searchsorted(places, forest.bunsetsu_starts[forest.sentence_starts]).astype(np.int32)
    sentences = pa.ListArray.from_arrays(offsets, pa.array(names, pa.string()).take(codes[places]))
    lines = pc.binary_join(sentences, " ").cast(pa.binary()).to_pylist()
    return b"\n".join([*lines, b""])
