"""The same-case similarity S, and the smoothed counts X·S that turn equation 5 into a sum of rows."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frameinduce.errors import FrameinduceError
from frameinduce.jit import kernel
from frameinduce.vectors.settings import SimilaritySettings

if TYPE_CHECKING:
    from torch import Tensor

# On this grid every partial sum of a cosine is exact in float32, so S is the same for any BLAS and thread count.
GRID = np.float32(2**11)
TILE_ROWS, TILE_COLUMNS = 256, 1024  # a megabyte, which stays in the processor's cache
MOST_PAIRS = 2**28
FEWEST_WORDS_FOR_DEVICE = 2048

Places = NDArray[np.int64]
Rows = tuple[NDArray[np.int64], NDArray[np.int32], NDArray[np.float32]]  # lengths, columns and values


def same_case_similarity(
    rows: NDArray[np.float32], cases: NDArray[np.integer], settings: SimilaritySettings, device: str = "cpu"
) -> sparse.csr_array:
    """S [W, W]: S[x, w] is what one occurrence of x adds to count_sim of w.

    `rows` [W, D] are unit vectors, or zeros for words that are similar only to themselves. Given a GPU as `device`,
    large vocabularies find their neighbours there, with the same result.
    """
    size = len(rows)
    if size == 0:
        return sparse.csr_array((0, 0), dtype=np.float32)
    order = np.argsort(cases, kind="stable").astype(np.int32)
    on_grid = np.rint(np.asarray(rows, np.float32)[order] * GRID) / GRID
    lengths, columns, values = _similar_pairs(on_grid, np.asarray(cases)[order], settings, device)
    starts = np.zeros(size + 1, np.int32)
    np.cumsum(lengths, out=starts[1:])
    values **= settings.power
    values[starts[:-1]] = settings.self_weight
    if settings.normalise:
        values /= np.repeat(np.add.reduceat(values, starts[:-1]), lengths)
    similarity = sparse.csr_array((values, order[columns], starts), shape=(size, size))
    return similarity if (order[1:] > order[:-1]).all() else similarity[np.argsort(order)]


def smooth(counts: sparse.csr_array, similarity: sparse.csr_array) -> sparse.csr_array:
    """X·S [N, W]. count_sim of a frame (equation 5) is the sum of its members' rows."""
    return (counts @ similarity).astype(np.float32, copy=False)


def _similar_pairs(
    rows: NDArray[np.float32], cases: NDArray[np.integer], settings: SimilaritySettings, device: str
) -> Rows:
    """Each word and then its neighbours, for words sorted by case. Only a tile of cosines exists at a time."""
    firsts, ends = np.searchsorted(cases, cases, "left"), np.searchsorted(cases, cases, "right")
    threshold = np.float32(settings.threshold if settings.threshold < 1 else np.inf)
    select = partial(_select, rows)
    if device != "cpu" and settings.neighbours and len(rows) >= FEWEST_WORDS_FOR_DEVICE:
        import torch

        select = partial(_select_on_device, torch.from_numpy(rows).to(device))
    tiles, pairs = [], 0
    for top in range(0, len(rows), TILE_ROWS):
        tile = slice(top, top + TILE_ROWS)
        tiles.append(select(top, firsts[tile], ends[tile], threshold, settings.neighbours))
        pairs += len(tiles[-1][1])
        if pairs > MOST_PAIRS:
            raise FrameinduceError(
                f"More than {MOST_PAIRS:,} pairs among the {len(rows):,} words of one predicate are similar, which is "
                "too many to hold. Limit the similarity's neighbours (to 200, say), or raise its threshold."
            )
    lengths, columns, values = zip(*tiles, strict=True)
    return np.concatenate(lengths), np.concatenate(columns), np.concatenate(values)


def _select(
    rows: NDArray[np.float32], top: int, firsts: Places, ends: Places, threshold: np.float32, neighbours: int
) -> Rows:
    """The words from `top` on, each of which shares its case with the words in range(first, end)."""
    height, width = len(firsts), ends[-1] - firsts[0]
    shape = height, min(neighbours or width, width) + 1
    lengths, columns, values = np.ones(height, np.int64), np.empty(shape, np.int32), np.empty(shape, np.float32)
    columns[:, 0], values[:, 0] = np.arange(top, top + height), 1
    for left in range(firsts[0], ends[-1], TILE_COLUMNS):
        cosines = rows[top : top + height] @ rows[left : min(left + TILE_COLUMNS, ends[-1])].T
        _keep_nearest(cosines, left, firsts, ends, threshold, neighbours > 0, lengths, columns, values)
    kept = np.arange(shape[1]) < lengths[:, None]
    return lengths, columns[kept], np.minimum(values[kept], 1)


def _select_on_device(
    rows: "Tensor", top: int, firsts: Places, ends: Places, threshold: np.float32, neighbours: int
) -> Rows:
    import torch

    left, right = int(firsts[0]), int(ends[-1])
    cosines = rows[top : top + len(firsts)] @ rows[left:right].T
    places = torch.arange(left, right, device=rows.device)
    lows, highs = (torch.from_numpy(bounds[:, None]).to(rows.device) for bounds in (firsts, ends))
    cosines.masked_fill_((places < lows) | (places >= highs) | ~(cosines > float(threshold)), -1)
    cosines.diagonal(top - left).fill_(2)
    values, columns = (part[:, : neighbours + 1].cpu().numpy() for part in cosines.sort(descending=True, stable=True))
    kept = values > 0
    return kept.sum(axis=1), (columns[kept] + left).astype(np.int32), np.minimum(values[kept], 1)


@kernel()
def _keep_nearest(
    cosines: NDArray[np.float32],
    left: int,
    firsts: Places,
    ends: Places,
    threshold: np.float32,
    ranked: bool,
    lengths: NDArray[np.int64],
    columns: NDArray[np.int32],
    values: NDArray[np.float32],
) -> None:
    """Add a tile whose first column is word `left` to each row's neighbours. Of equal cosines, the first stays."""
    room = columns.shape[1]
    for row in range(len(cosines)):
        floor = values[row, room - 1] if lengths[row] == room else threshold
        for column in range(max(firsts[row], left), min(ends[row], left + cosines.shape[1])):
            cosine = cosines[row, np.uint64(column - left)]
            if not cosine > floor or column == columns[row, 0]:
                continue
            lengths[row] = min(lengths[row] + 1, room)
            place = lengths[row] - 1
            while ranked and place > 1 and values[row, place - 1] < cosine:
                columns[row, place], values[row, place] = columns[row, place - 1], values[row, place - 1]
                place -= 1
            columns[row, place], values[row, place] = column, cosine
            if lengths[row] == room:
                floor = values[row, room - 1]
