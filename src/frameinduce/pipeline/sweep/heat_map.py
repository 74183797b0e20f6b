"""The scores of a grid as a picture."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Scored = Sequence[tuple[Mapping[str, str], float | None]]

_JAPANESE_FONTS = ("Noto Sans CJK JP", "IPAexGothic", "IPAGothic", "Hiragino Sans", "Yu Gothic")


def best_by_cell(points: Scored) -> tuple[list[str], list[str], NDArray[np.float64]]:
    """The first key's values, the second's, and the best score of each pair over the other keys (NaN for none)."""
    cells = [(*values.values(), "")[:2] for values, _ in points]
    rows, columns = (list(dict.fromkeys(labels)) for labels in zip(*cells, strict=True))
    best = np.full((len(rows), len(columns)), np.nan)
    for (row, column), (_, score) in zip(cells, points, strict=True):
        if score is not None:
            np.fmax.at(best, (rows.index(row), columns.index(column)), score)
    return rows, columns, best


def draw_heat_map(points: Scored, measure: str, path: Path) -> None:
    from matplotlib import font_manager, rc_context
    from matplotlib.figure import Figure

    rows, columns, best = best_by_cell(points)
    first, second, *others = [*points[0][0], ""]
    fonts = ["DejaVu Sans", *(name for name in _JAPANESE_FONTS if name in font_manager.get_font_names())]
    with rc_context({"font.family": fonts, "text.parse_math": False}):
        figure = Figure(figsize=(1.5 + 1.1 * len(columns), 0.6 + 0.7 * len(rows)))
        axes = figure.subplots()
        image = axes.imshow(best, cmap="Blues", aspect="auto")
        low, high = np.nanmin(best), np.nanmax(best)
        for (row, column), score in np.ndenumerate(best):
            colour = "white" if score - low > 0.6 * (high - low) else "black"
            weight = "bold" if score == high else "normal"
            text = "failed" if np.isnan(score) else f"{score:.3f}"
            axes.text(column, row, text, ha="center", va="center", color=colour, weight=weight)
        axes.set_yticks(range(len(rows)), rows)
        axes.set_xticks(range(len(columns)), columns, rotation=30 if max(map(len, columns)) > 10 else 0)
        rest = ", ".join(filter(None, others))
        axes.set(ylabel=first, xlabel=second, title=f"{measure}, best over {rest}" if rest else measure)
        figure.colorbar(image)
        figure.savefig(path, dpi=150, bbox_inches="tight")
