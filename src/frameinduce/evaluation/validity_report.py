"""Table 5 as Markdown, which reads well in a terminal and pastes into a page."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from rich.cells import cell_len

Tally = dict[str, Any]


def format_validity(result: dict[str, Any]) -> str:
    """Lay out what `measure_validity` returned."""
    runs = result["runs"]
    predicates = next(iter(runs.values()))["predicates"]
    rows = [
        [predicate, *(_predicate_cell(run["predicates"][predicate]) for run in runs.values())]
        for predicate in predicates
    ]
    totals = [[title, *map(cell, runs.values())] for title, cell in _TOTALS.items()]
    table = _table([["Valid / judged (all frames, top-ten coverage)", *runs], *rows, *totals])
    return "\n".join([table, "", *_notes(result)])


def _valid(tally: Tally) -> str:
    return f"{tally['valid']}/{tally['judged']}" + (f", {tally['unjudged']} unjudged" if tally["unjudged"] else "")


def _predicate_cell(tally: Tally) -> str:
    return f"{_valid(tally)} ({tally['frames']}, {tally['top_ten_coverage']:.0%})" if tally["frames"] else "no frames"


def _ratio(tally: Tally) -> str:
    if not tally["judged"]:
        return "not judged"
    low, high = tally["interval"]
    return f"{tally['ratio']:.1%} [{low:.1%}, {high:.1%}]" + (", partial" if tally["unjudged"] else "")


def _estimate(tally: Tally) -> str:
    shown = tally["judged"] + tally["unjudged"]
    return f"{tally['estimated_valid']}/{shown} = {tally['estimated_valid'] / shown:.1%}" if shown else "no frames"


_TOTALS: dict[str, Callable[[Tally], str]] = {
    "Total": _valid,
    "Valid-frame ratio [95% Wilson interval]": _ratio,
    "Frames a predicate": lambda run: f"{run['frames'] / len(run['predicates']):.1f}",
    "Examples in the ten largest frames": lambda run: f"{run['top_ten_coverage']:.1%}",
    "Examples in any frame": lambda run: f"{run['coverage']:.1%}",
    "Automatic estimate (not a judgement)": _estimate,
}


def _notes(result: dict[str, Any]) -> Iterator[str]:
    for judge in result["judges"]:
        kind = "model-labelled" if judge["model"] else "a person"
        yield f"- Judge {judge['judge']}: {judge['frames']} frames, {kind}."
    if not result["judges"]:
        yield "- No judgement fits these frames. Write a sheet, or check that --words is as it was for the sheet."
    for row in result["judge_agreement"]:
        yield f"- {' and '.join(row['judges'])} on {row['question']}: {_agreement(row)}."
    if row := result["estimate_agreement"]:
        yield (
            f"- The estimate and the judgements: {_agreement(row)}. The estimate flags {row['caught']} of "
            f"{row['invalid']} invalid frames and {row['false_alarms']} of {row['frames'] - row['invalid']} valid ones."
        )


def _agreement(row: dict[str, Any]) -> str:
    kappa = "undefined" if row["kappa"] is None else f"{row['kappa']:.2f}"
    return f"{row['same']:.1%} of {row['frames']} frames agree, Cohen's κ {kappa}"


def _table(rows: Sequence[Sequence[str]]) -> str:
    cells = [[cell.replace("|", "\\|") for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    padded = ([cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)] for row in cells)
    return "\n".join(f"| {' | '.join(row)} |" for row in padded)
