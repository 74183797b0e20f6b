from itertools import accumulate

import pytest

from frameinduce.examples.predicates import find_predicates
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.tree import Chunk, Tree


@pytest.fixture(scope="session")
def tree():
    """A tree that does not depend on the attachment model.

    Spaces separate the bunsetsu. Each depends on the last, or on the next if it ends in > or in & (coordination).
    """
    tagger = Tagger()

    def build(drawing):
        parts = drawing.split()
        texts = [part.rstrip(">&") for part in parts]
        tagged = tagger.tag(["".join(texts)])
        spans = [tuple(span) for span in tagged.spans.tolist()]
        ends = [stop for _, stop in spans]
        bounds = [0, *(ends.index(end) + 1 for end in accumulate(map(len, texts)))]
        heads = [i + 1 if part[-1] in ">&" else len(parts) - 1 for i, part in enumerate(parts[:-1])] + [-1]
        chunks = [Chunk(*bounds[i : i + 2], heads[i], "P" if part[-1] == "&" else "D") for i, part in enumerate(parts)]
        return Tree("drawn", "".join(texts), [tagger.table.morphemes[i] for i in tagged.morphemes], spans, chunks)

    return build


@pytest.fixture(scope="session")
def forest(tree):
    return lambda *drawings: Forest.from_trees(map(tree, drawings), MorphemeTable())


@pytest.fixture(scope="session")
def predicates(forest):
    return lambda drawing: find_predicates(forest(drawing))[0]
