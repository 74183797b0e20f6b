"""A vector for each slot filler: learned from the corpus, read from the user's file, or the bundled ones."""

import logging
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frameinduce.errors import FrameinduceError
from frameinduce.files import DATA_DIR
from frameinduce.induce.counts import Counts
from frameinduce.lexicon.frame import Word
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.fingerprint import file_stamp
from frameinduce.pipeline.induction import VECTORS
from frameinduce.pipeline.stage import Stage, Task
from frameinduce.vectors import train
from frameinduce.vectors.enrich import centred, enriched
from frameinduce.vectors.space import WordVectors

logger = logging.getLogger(__name__)

NEEDS = ("extract", "count")
CODE = ("vectors/[cefst]*.py", "data/vectors.npz", "pipeline/stages/vectors.py")
BUNDLED = "bundled"
MOST_WORDS = 300_000
DOUBT = 5  # uses at which half of a word's learned vector is trusted


def inputs(config: Config) -> dict[str, Any]:
    path = config.vectors.path
    return {"vectors": config.vectors, "file": file_stamp(path) if path and path != BUNDLED else None}


def run(stage: Stage) -> None:
    settings = stage.config.vectors
    fillers = sorted(Counts(stage.upstream["count"].folder).words.values(), key=lambda word: -word.frequency)
    source = _source(stage)
    if source == BUNDLED:
        vectors, known = _bundled(fillers[:MOST_WORDS], settings.enrich)
    else:
        least = 1 if source == "file" else settings.min_count
        chosen = [word for word in fillers[:MOST_WORDS] if word.frequency >= least]
        words = [word.word for word in chosen]
        views = _from_file(str(settings.path), words) if source == "file" else _learned(stage, words)
        weights = np.log1p([word.frequency for word in chosen])
        rows = np.hstack([(centred(view, weights) if settings.enrich else view) * share**0.5 for view, share in views])
        del views
        known = {words[row] for row in np.flatnonzero(rows.any(axis=1))}
        trust = np.array([1 if source == "file" else word.frequency / (word.frequency + DOUBT) for word in chosen])
        vectors = enriched(words, rows, trust) if settings.enrich else WordVectors(words, rows)
    vectors.save(stage.folder / VECTORS)
    _report_coverage(stage, source, fillers, known)


def _source(stage: Stage) -> str:
    settings = stage.config.vectors
    if settings.path:
        return BUNDLED if settings.path == BUNDLED else "file"
    if "extract" not in stage.upstream:
        return BUNDLED
    if (sentences := stage.upstream["extract"].report["sentences"]) < settings.min_sentences:
        logger.info(
            "%s",
            f"{sentences:,} sentences are too few to learn word vectors from, so the run uses the bundled vectors. "
            "To learn them all the same: vectors.min_sentences=0",
        )
        return BUNDLED
    return settings.method


def _bundled(fillers: list[Word], enrich: bool) -> tuple[WordVectors, set[str]]:
    """All the bundled words stay, so that analysis can compare nouns that the corpus lacks."""
    vectors = WordVectors.load(DATA_DIR / VECTORS)
    missing = [word.word for word in fillers if word.word not in vectors.index] if enrich else []
    more = enriched(missing, vectors.rows(missing), np.zeros(len(missing)))
    return WordVectors(vectors.words + missing, np.vstack([vectors.matrix, more.matrix])), set(vectors.words)


def _from_file(path: str, words: list[str]) -> list[tuple[NDArray[np.float32], float]]:
    from frameinduce.vectors.formats import load_vectors

    found = load_vectors(path, set(words))
    if not found.words:
        raise FrameinduceError(
            f"{path} has a vector for none of the corpus's nouns, such as {', '.join(words[:3])}. "
            "Give Japanese word vectors, or leave vectors.path out."
        )
    return [(found.rows(words), 1.0)]


def _learned(stage: Stage, words: list[str]) -> list[tuple[NDArray[np.float32], float]]:
    settings = stage.config.vectors
    arguments, tokens = _sample(stage, "arguments"), _sample(stage, "tokens")
    if settings.method == "word2vec":
        views = {"word2vec": (train.learn_word2vec, tokens, 1.0)}
    else:
        views = {
            "neighbours": (train.learn_from_neighbours, tokens, 1 - train.SLOT_SHARE),
            "slots": (train.learn_from_slots, arguments, train.SLOT_SHARE),
        }
    paths = {name: stage.parts / f"{name}.npy" for name in views}
    stage.map(Task(name, learn, (files, words, settings, paths[name])) for name, (learn, files, _) in views.items())
    return [(np.load(paths[name]).astype(np.float32), share) for name, (_, _, share) in views.items()]


def _sample(stage: Stage, kind: str) -> list[Path]:
    extract = stage.upstream["extract"]
    files = sorted((extract.folder / kind).glob("[0-9]*"))
    wanted = round(len(files) * min(1, stage.config.vectors.max_sentences / extract.report["sentences"])) or 1
    return [files[number * len(files) // wanted] for number in range(wanted)]


def _report_coverage(stage: Stage, source: str, fillers: list[Word], known: set[str]) -> None:
    nouns = [word for word in fillers if not word.word.startswith("<")]
    covered = [word.frequency for word in nouns if word.word in known]
    of_words = len(covered) / max(len(nouns), 1)
    of_uses = sum(covered) / max(sum(word.frequency for word in nouns), 1)
    stage.report.update(source=source, word_coverage=round(of_words, 4), use_coverage=round(of_uses, 4))
    if "extract" in stage.upstream or source == "file":
        logger.info(
            "%s", f"The vectors cover {of_words:.0%} of the {len(nouns):,} nouns, and {of_uses:.0%} of their uses."
        )
