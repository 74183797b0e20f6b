"""Examples to counts. Without a corpus, the bundled counts take their place."""

import logging
import shutil
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.examples.settings import RELIABLE
from frameinduce.induce.counting import add_up, count_shards
from frameinduce.induce.counts import BUNDLED_COUNTS, PATTERNS, UNITS, WORDS, Counts
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.stage import Stage, Task

logger = logging.getLogger(__name__)

NEEDS = ("extract",)
CODE = ("induce/count*.py", "induce/patterns.py", "data/counts", "tables.py", "pipeline/stages/count.py")
SHARDS_A_TASK = 16


def inputs(config: Config) -> dict[str, Any]:
    chosen = config.examples.min_confidence
    if chosen is not None and not config.corpus:
        raise FrameinduceError("examples.min_confidence cannot change the bundled counts. Give a corpus=PATH as well.")
    return {"min_confidence": RELIABLE if chosen is None else chosen}


def run(stage: Stage) -> None:
    if "extract" in stage.upstream:
        found = _count_corpus(stage)
    else:
        logger.info("No corpus given, so the run starts from the bundled counts. For your own text: corpus=PATH")
        found = 0
        for name in (PATTERNS, UNITS, WORDS):
            shutil.copyfile(BUNDLED_COUNTS / name, stage.folder / name)
    units = Counts(stage.folder).units.values()
    examples = sum(unit.examples for unit in units)
    if not examples:
        raise FrameinduceError(
            f"{', '.join(stage.config.corpus)} yields no frames: none of its {found:,} examples has a reliable "
            "argument. Give it more text, or lower examples.min_confidence."
        )
    if found > examples:
        stage.drops["example_without_reliable_argument"] = found - examples
    stage.report.update(predicates=len(units), examples=examples, patterns=sum(unit.patterns for unit in units))


def _count_corpus(stage: Stage) -> int:
    """Returns how many examples there were, reliable or not."""
    files = sorted((stage.upstream["extract"].folder / "arguments").glob("[0-9]*.parquet"))
    parts = stage.parts
    threshold = inputs(stage.config)["min_confidence"]
    shares = [files[start : start + SHARDS_A_TASK] for start in range(0, len(files), SHARDS_A_TASK)]
    tasks = [Task(f"count-{share[0].stem}", count_shards, (share, parts, threshold), len(share)) for share in shares]
    reports = stage.map(tasks)
    stage.map([Task("add-up", add_up, (parts, stage.folder, stage.config.memory, stage.workers))], "add up")
    return sum(report["examples"] for report in reports)
