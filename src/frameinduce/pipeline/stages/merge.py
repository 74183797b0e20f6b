"""Frame numbers to the lexicon: frames are built in parallel, and then written in order."""

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from frameinduce.clauses.store import write_bundled_patterns, write_patterns
from frameinduce.cycles import without_cycle_collection
from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.induce.citations import WANTED, find_citations, wanted_citations
from frameinduce.induce.counts import Counts
from frameinduce.induce.merge import REASONS, Merger
from frameinduce.induce.predicate import Predicate
from frameinduce.induce.settings import InductionSettings
from frameinduce.lexicon.frame import Entry, Frame, Link
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.folder import LEXICON
from frameinduce.pipeline.induction import Inputs, induction_settings, load
from frameinduce.pipeline.stage import Stage, Task
from frameinduce.tables import read_table, write_table
from frameinduce.vectors.space import WordVectors

CODE = (
    "induce",
    "examples/units.py",
    "lexicon",
    "clauses",
    "data/clauses*",
    "vectors/similarity.py",
    "pipeline/induction.py",
    "pipeline/stages/merge.py",
)


def inputs(config: Config) -> dict[str, Any]:
    return {"frames": config.frames}


def run(stage: Stage) -> None:
    files, settings, parts = Inputs.of(stage), induction_settings(stage.config), stage.parts
    cite = "extract" in stage.upstream
    shards = sorted(stage.upstream["cluster"].folder.glob("[0-9]*.parquet"))
    reports = stage.map(
        Task(path.stem, merge_shard, (path, files, settings, cite, parts / path.stem), path.stat().st_size)
        for path in shards
    )
    load.cache_clear()
    for report in reports:
        stage.drops.update(report["drops"])
    stage.report.update({name: sum(report[name] for report in reports) for name in ("predicates", "frames")})
    if not stage.report["frames"]:
        raise FrameinduceError(
            f"{', '.join(stage.config.corpus) or 'The bundled data'} yields no frames. For most predicates, "
            f"{REASONS[stage.drops.most_common(1)[0][0]]}. Give it more text, or lower the thresholds."
        )
    _write_lexicon(stage, files, [parts / path.stem for path in shards])


@without_cycle_collection()
def merge_shard(
    labels_file: Path, files: Inputs, settings: InductionSettings, cite: bool, stem: Path
) -> dict[str, Any]:
    counts, vectors = load(files)
    merger = Merger(counts, vectors, settings)
    report: dict[str, Any] = {"predicates": 0, "frames": 0, "drops": Counter()}
    wanted: list[tuple[int, str, str, str]] = []
    with atomic_path(stem.with_suffix(".jsonl")) as scratch, scratch.open("w", encoding="utf-8") as file:
        for row in read_table(labels_file).to_pylist():
            predicate = Predicate.from_counts(row["unit"], counts, settings)
            entry, drafts, drops = merger.merge(predicate, row["labels"])
            print(json.dumps(entry, default=vars, ensure_ascii=False), file=file)
            report["predicates"] += bool(entry.frames)
            report["frames"] += len(entry.frames)
            report["drops"].update(drops)
            for frame, draft in zip(entry.frames, drafts, strict=True) if cite else ():
                wanted += wanted_citations(frame, draft, settings.frames.citations)
    columns = list(zip(*sorted(wanted), strict=True)) or [()] * len(WANTED)
    write_table(stem.with_suffix(".parquet"), pa.table(columns, schema=WANTED))
    return report


def _write_lexicon(stage: Stage, files: Inputs, parts: list[Path]) -> None:
    with LexiconWriter(stage.folder / LEXICON) as writer:
        writer.set_info({"method": stage.config.method, "corpus": stage.config.corpus})
        for part in parts:
            writer.add_entries(_entries(part.with_suffix(".jsonl")))
        writer.add_words(Counts(files.counts).words.values())
        writer.add_vectors(WordVectors.load(files.vectors))
        if extract := stage.upstream.get("extract"):
            for shard, wanted in _by_shard([part.with_suffix(".parquet") for part in parts]):
                paths = (extract.folder / kind / f"{shard:05}.parquet" for kind in ("arguments", "sentences"))
                writer.add_citations(find_citations(wanted, *paths))
            pairs = sorted((extract.folder / "clauses").glob("[0-9]*.parquet"))
            stage.report |= write_patterns(writer.connection, pairs, stage.parts, stage.config.memory, stage.workers)
        else:
            write_bundled_patterns(writer.connection)


def _entries(path: Path) -> Iterator[Entry]:
    with path.open(encoding="utf-8") as file:
        for entry in map(json.loads, file):
            frames = [Frame(**frame | {"link": frame["link"] and Link(*frame["link"])}) for frame in entry["frames"]]
            yield Entry(**entry | {"frames": frames})


def _by_shard(paths: list[Path]) -> Iterator[tuple[int, pa.Table]]:
    wanted = pa.concat_tables(map(read_table, paths)).sort_by("witness")
    shards, starts, sizes = np.unique(wanted["witness"].to_numpy() >> 32, return_index=True, return_counts=True)
    for shard, start, size in zip(shards.tolist(), starts.tolist(), sizes.tolist(), strict=True):
        yield shard, wanted.slice(start, size)
