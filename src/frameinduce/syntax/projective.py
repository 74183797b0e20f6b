"""Sums and maxima over the trees in which every head is to the right and no arcs cross.

Such a tree over i..j is headed by j. Its leftmost child k heads a tree over i..k, and what remains is a tree over
k+1..j.
"""

import numpy as np
from numpy.typing import NDArray

from frameinduce.jit import kernel

Matrix = NDArray[np.float64]


@kernel(error_model="numpy")
def arc_marginals(scores: Matrix) -> Matrix:
    """[B, B]: P(i depends on j), where a tree's probability goes as the exponential of its arcs' scores."""
    size = len(scores)
    weight, inside = np.zeros((size, size)), np.zeros((size, size))
    outside, marginals = np.zeros((size, size)), np.zeros((size, size))
    for i in range(size - 1, -1, -1):
        top = -np.inf
        for j in range(i + 1, size):
            top = max(top, scores[i, j])
        inside[i, i] = 1.0
        for j in range(i + 1, size):
            weight[i, j] = np.exp(scores[i, j] - top)
            for k in range(i, j):
                inside[i, j] += inside[i, k] * weight[k, j] * inside[k + 1, j]
    outside[0, size - 1] = 1.0 / (inside[0, size - 1] + 1e-300)
    for i in range(size):
        for j in range(size - 1, i, -1):
            for k in range(i, j):
                share = outside[i, j] * weight[k, j]
                outside[i, k] += share * inside[k + 1, j]
                outside[k + 1, j] += share * inside[i, k]
                marginals[k, j] += share * inside[i, k] * inside[k + 1, j]
    return marginals


@kernel()
def best_heads(gains: Matrix) -> NDArray[np.int32]:
    """The tree with the largest sum of gains. With marginals as gains, it has the most arcs right on average."""
    size = len(gains)
    best, child = np.zeros((size, size)), np.zeros((size, size), np.int32)
    for i in range(size - 1, -1, -1):
        for j in range(i + 1, size):
            for k in range(i, j):
                total = best[i, k] + gains[k, j] + best[k + 1, j]
                if k == i or total >= best[i, j]:
                    best[i, j], child[i, j] = total, k
    heads, leftmost = np.empty(size, np.int32), np.zeros(size, np.int32)
    heads[size - 1] = -1
    for j in range(size - 1, 0, -1):
        i = leftmost[j]
        while i < j:
            k = child[i, j]
            heads[k], leftmost[k] = j, i
            i = k + 1
    return heads
