import random
from itertools import pairwise

import numpy as np
import pytest

from frameinduce.analysis.convert.lattice import Edge
from frameinduce.analysis.convert.search import changed, search, text_of
from frameinduce.analysis.convert.words import Word

STOP = Word("。", -1, 0, 0.0)


def paths(lattice, start=0):
    if start == len(lattice):
        yield ()
    else:
        yield from ((edge, *rest) for edge in lattice[start] for rest in paths(lattice, edge.stop))


@pytest.mark.parametrize("seed", range(10))
def test_the_search_agrees_with_enumeration(seed):
    chance, joins = random.Random(seed), np.random.default_rng(seed).random((4, 4))
    lattice = [
        [
            Edge(start, stop, f"[{start}-{stop}{name}]", Word("", -1, chance.randrange(4), chance.random()))
            for stop in range(start + 1, min(start + 3, 6))
            for name in "ab"
        ]
        for start in range(5)
    ]

    def steps(before, after):
        return np.array([[joins[one.group, other.group] + other.cost for other in after] for one in before])

    def cost(path):
        return sum(steps([one], [other]).item() for one, other in pairwise([STOP, *(e.word for e in path), STOP]))

    best, changes = search(lattice, steps, STOP)
    every = list(paths(lattice))
    assert best == min(every, key=cost)
    for change in changes:
        assert cost(changed(best, [change])) == pytest.approx(cost(best) + change.cost)
    through = {text_of(min((p for p in every if edge in p), key=cost)) for edges in lattice for edge in edges}
    assert {text_of(changed(best, [change])) for change in changes} == through - {text_of(best)}
