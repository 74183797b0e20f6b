"""What a sweep leaves for its reader: a table, a CSV file, a heat map and the best config."""

import csv
import logging
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

import yaml
from rich.cells import cell_len

from frameinduce.evaluation.summary import HEADLINE
from frameinduce.files import atomic_path
from frameinduce.lexicon.formats.tables import excel_safe
from frameinduce.pipeline.sweep.grid import Point
from frameinduce.pipeline.sweep.heat_map import draw_heat_map

logger = logging.getLogger(__name__)

_SHOWN = (HEADLINE, "sense_f1", "sense_coverage", "coverage", "frames_per_verb", "estimated_valid")


class Result(NamedTuple):
    point: Point
    scores: dict[str, float]  # empty when the point failed
    problem: str = ""


def write_reports(results: Sequence[Result], folder: Path) -> list[Result]:
    """Takes the results in the order of the grid, and returns them best first."""
    ranked = sorted(results, key=lambda result: -result.scores.get(HEADLINE, -1))
    with atomic_path(folder / "results.md") as path:
        path.write_text(table(ranked) + "\n", encoding="utf-8")
    with atomic_path(folder / "results.csv") as path:
        _write_csv(ranked, path)
    with atomic_path(folder / "heatmap.png") as path:
        draw_heat_map([(result.point.values, result.scores.get(HEADLINE)) for result in results], HEADLINE, path)
    with atomic_path(folder / "best.yaml") as path:
        path.write_text(yaml.safe_dump(asdict(ranked[0].point.config), allow_unicode=True, sort_keys=False), "utf-8")
    logger.info("The best point is %s. Its config is %s.", ranked[0].point.name, folder / "best.yaml")
    return ranked


def table(results: Sequence[Result]) -> str:
    """In Markdown, padded so that it also reads well in a terminal."""
    rows = [[*results[0].point.values, *_SHOWN]]
    for point, scores, _ in results:
        values = (value.replace("|", r"\|") for value in point.values.values())
        rows.append([*values, *(f"{scores[name]:.3f}" if scores else "failed" for name in _SHOWN)])
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * (width - 1) + ":" for width in widths])
    padded = ([" " * (width - cell_len(cell)) + cell for cell, width in zip(row, widths, strict=True)] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in padded)


def _write_csv(ranked: Sequence[Result], path: Path) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # Excel needs the byte-order mark
        writer = csv.DictWriter(file, [*ranked[0].point.values, *ranked[0].scores, "folder", "problem"])
        writer.writeheader()
        for point, scores, problem in ranked:
            texts = {**point.values, "folder": point.name, "problem": problem}
            writer.writerow({name: excel_safe(text) for name, text in texts.items()} | scores)
