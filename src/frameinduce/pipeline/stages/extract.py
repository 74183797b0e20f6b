"""Text to examples: sentences/, arguments/, tokens/ and clauses/, each with one file for each shard."""

import logging
from collections import Counter
from pathlib import Path
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.corpus import content_hash, corpus_sources
from frameinduce.pipeline.extraction.duplicates import write_duplicates
from frameinduce.pipeline.extraction.shards import Shard, group_sources, write_shards
from frameinduce.pipeline.fingerprint import file_stamp
from frameinduce.pipeline.stage import Stage, Task

logger = logging.getLogger(__name__)

CODE = (
    "text",
    "syntax",
    "examples",
    "clauses/pairs.py",
    "data/parser*",
    "pipeline/extraction",
    "pipeline/stages/extract.py",
)


def inputs(config: Config) -> dict[str, Any]:
    return {
        "sources": [(source.name, source.named, content_hash(source)) for source in corpus_sources(config)],
        "text": config.text,
        "syntax": config.syntax,
        "model": config.syntax.model and file_stamp(config.syntax.model),
        "knp": config.knp if config.parser == "knp" else None,
        "shard_size": config.shard_size,
    }


def run(stage: Stage) -> None:
    config, folder = stage.config, stage.parts
    shards = _read(stage, folder)
    if config.text.deduplicate and shards:
        stage.map([Task("duplicates", write_duplicates, (shards, folder, config.memory, stage.workers))], "duplicates")
    totals = _parse(stage, shards, folder)
    dropped = ", ".join(f"{reason} {count:,}" for reason, count in stage.drops.most_common()) or "none"
    if not totals["examples"]:
        raise FrameinduceError(
            f"{', '.join(config.corpus)} yields no frames: its {totals['sentences']:,} usable sentences hold no "
            f"predicate with an argument (dropped: {dropped}). Give it running Japanese text."
        )
    logger.info(
        "%s", f"Found {totals['examples']:,} examples in {totals['sentences']:,} sentences. Dropped: {dropped}."
    )
    stage.report.update(totals, shards=len(shards), sentences_read=sum(shard.sentences for shard in shards))


def _read(stage: Stage, folder: Path) -> list[Shard]:
    config = stage.config
    tasks = [
        Task(
            f"read-{number:05}",
            write_shards,
            (number, group, config.text, config.shard_size, folder),
            cost=1 + sum(source.size for source in group),
        )
        for number, group in enumerate(group_sources(corpus_sources(config)))
    ]
    shards: list[Shard] = []
    for report in stage.map(tasks, "read"):
        stage.drops.update(report["drops"])
        shards += map(Shard._make, report["shards"])
    return shards


def _parse(stage: Stage, shards: list[Shard], folder: Path) -> Counter[str]:
    from frameinduce.pipeline.extraction.parsing import Extraction, parse_shard, release_parser

    config = stage.config
    knp = config.knp if config.parser == "knp" else None
    extraction = Extraction(folder, stage.folder, config.text, config.syntax, knp)
    tasks = [
        Task(f"parse-{number:05}", parse_shard, (shard, f"{number:05}", extraction), cost=1 + shard.characters)
        for number, shard in enumerate(shards)
    ]
    totals: Counter[str] = Counter()
    for report in stage.map(tasks, "parse"):
        stage.drops.update(report["drops"])
        totals.update(report["totals"])
    release_parser()
    return totals
