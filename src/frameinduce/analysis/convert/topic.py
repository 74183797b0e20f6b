"""How well a word suits the rest of its sentence, by the lexicon's vectors. It reaches the nouns that fill no slot."""

import math

from frameinduce.analysis.convert.lattice import Edge
from frameinduce.analysis.convert.search import Path
from frameinduce.analysis.vocabulary import Vocabulary


class Topic:
    """The content words of `context`, which is the lattice's best path."""

    def __init__(self, context: Path, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._context = [edge for edge in context if vocabulary.has_vector(edge.word.spelling)]
        self._fits: dict[Edge, float] = {}

    def fit(self, path: Path) -> float:
        return sum(self._edge_fit(edge) for edge in path if edge.word.spelling)

    def _edge_fit(self, edge: Edge) -> float:
        """The sum of its cosines with the others, scaled so that chance gives the same spread for any number.

        The same word elsewhere is no evidence, since it is the same guess.
        """
        if edge not in self._fits:
            vector, spelling = self._vocabulary.vector, edge.word.spelling
            others = [
                each.word.spelling for each in self._context if each.stop <= edge.start or each.start >= edge.stop
            ]
            cosines = (float(vector(spelling) @ vector(other)) for other in others if other != spelling)
            self._fits[edge] = sum(cosines) / math.sqrt(len(others) or 1)
        return self._fits[edge]
