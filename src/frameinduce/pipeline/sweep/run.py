"""Run every point of a grid. The points share the stages in RUN/stages/, and each gets a folder in RUN/sweep/."""

import logging
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.summary import score_run
from frameinduce.pipeline.config import Config
from frameinduce.pipeline.executors import Executor
from frameinduce.pipeline.fingerprint import code_version
from frameinduce.pipeline.folder import LEXICON, STAGES, SWEEP, read_record, remove_stale_stages
from frameinduce.pipeline.preflight import check_setup
from frameinduce.pipeline.run import Step, build, open_run, plan
from frameinduce.pipeline.sweep.grid import Point, grid
from frameinduce.pipeline.sweep.report import Result, write_reports
from frameinduce.pipeline.task import read_json, write_json

logger = logging.getLogger(__name__)

_WORTH_KEEPING = ("extract", "count", "vectors")  # for the next sweep or run; the later stages end up in the lexicons


def sweep(arguments: Sequence[str]) -> list[Result]:
    """Returns the points with their scores, best first."""
    points = grid(arguments)
    for point in points[1:]:
        check_setup(point.config)
    with open_run(points[0].config) as (readable, executor):
        folder = readable.folder
        configs = [_own_config(point, points[0].config, readable) for point in points]
        plans = [plan(config) for config in configs]
        kept = {step.folder_name for steps in plans for step in steps if step.name in _WORTH_KEEPING}
        kept |= {stage["folder"] for stage in read_record(folder).get("stages", {}).values()}
        results = []
        for number, (point, config, steps) in enumerate(zip(points, configs, plans, strict=True), 1):
            logger.info("Point %d of %d: %s", number, len(points), point.name)
            results.append(_result(point, config, steps, folder / STAGES, executor))
            if results[-1].scores:
                remove_stale_stages(folder, kept | {step.folder_name for steps in plans[number:] for step in steps})
        if not any(result.scores for result in results):
            raise FrameinduceError(f"No point of the sweep gave a lexicon. {results[0].problem}")
        return write_reports(results, folder / SWEEP)


def _own_config(point: Point, first: Config, readable: Config) -> Config:
    corpus = readable.corpus if point.config.corpus == first.corpus else point.config.corpus
    return replace(point.config, corpus=corpus, out=str(readable.folder / SWEEP / point.name))


def _result(point: Point, config: Config, steps: list[Step], store: Path, executor: Executor) -> Result:
    """A point that fails, say by pruning every frame away, is reported and does not end the sweep."""
    marker = config.folder / "scores.json"
    version = [steps[-1].folder_name, code_version(["evaluation"])]
    with suppress(OSError, ValueError, LookupError):
        earlier = read_json(marker)
        if earlier["version"] == version and (config.folder / LEXICON).exists():
            return Result(point, earlier["scores"])
    config.folder.mkdir(parents=True, exist_ok=True)
    marker.unlink(missing_ok=True)
    try:
        build(config, steps, store, executor)
    except FrameinduceError as error:
        logger.warning("%s failed: %s", point.name, error)
        return Result(point, {}, str(error))
    scores = score_run(config.folder)
    write_json(marker, {"version": version, "scores": scores})
    return Result(point, scores)
