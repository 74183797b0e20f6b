"""Learn a vector for each slot filler. Each function writes one view of the words, and the views are then joined."""

import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from frameinduce.files import atomic_path
from frameinduce.vectors.contexts import slot_counts, window_counts
from frameinduce.vectors.factorise import factorise, positive_pmi
from frameinduce.vectors.space import unit_rows
from frameinduce.vectors.train_settings import VectorSettings

SLOT_SHARE = 0.56  # of a cosine; the neighbouring words have the rest
NEGATIVE_SAMPLES = 5  # §5.3


def learn_from_slots(files: Sequence[Path], words: list[str], settings: VectorSettings, out: Path) -> None:
    pmi = positive_pmi(slot_counts(files, words), damping=0.5)
    _save(out, factorise(pmi, settings.dimensions - settings.dimensions // 3, whitening=0.75))


def learn_from_neighbours(files: Sequence[Path], words: list[str], settings: VectorSettings, out: Path) -> None:
    pmi = positive_pmi(window_counts(files, words), damping=0.75)
    _save(out, factorise(pmi, settings.dimensions // 3, whitening=1.0))


def learn_word2vec(files: Sequence[Path], words: list[str], settings: VectorSettings, out: Path) -> None:
    from gensim.models import Word2Vec

    rows = np.zeros((len(words), settings.dimensions), np.float32)
    with tempfile.TemporaryDirectory(prefix=".tmp-", dir=out.parent) as folder:
        text = str(Path(folder) / "tokens.txt")
        _concatenate(files, Path(text))
        model = Word2Vec(
            vector_size=settings.dimensions,
            min_count=settings.min_count,
            negative=NEGATIVE_SAMPLES,
            workers=settings.threads,
            seed=0,
        )
        model.build_vocab(corpus_file=text)
        if len(model.wv):
            model.train(corpus_file=text, total_words=model.corpus_total_words, epochs=settings.epochs)
    for row, word in zip(rows, words, strict=True):
        if word in model.wv:
            row[:] = model.wv[word]
    _save(out, unit_rows(rows))


def _concatenate(files: Sequence[Path], target: Path) -> None:
    with target.open("wb") as joined:
        for path in files:
            with path.open("rb") as file:
                shutil.copyfileobj(file, joined)


def _save(path: Path, rows: NDArray[np.float32]) -> None:
    with atomic_path(path) as scratch:
        np.save(scratch, rows.astype(np.float16))
