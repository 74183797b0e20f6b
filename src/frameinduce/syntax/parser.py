"""Sentences to trees: the tagger, then the network."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from frameinduce.errors import FrameinduceError
from frameinduce.syntax import juman, knp, network, preferences
from frameinduce.syntax.context import Context
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.features import FEATURES_PER_WORD, traits
from frameinduce.syntax.forest import Column, Forest, MorphemeTable
from frameinduce.syntax.layout import Ints, outline, pair_features
from frameinduce.syntax.model import BUNDLED_MODEL, Model
from frameinduce.syntax.projective import arc_marginals
from frameinduce.syntax.retag import COMMON_NOUN, retag
from frameinduce.syntax.settings import SyntaxSettings
from frameinduce.syntax.tagger import Tagged, Tagger
from frameinduce.syntax.tree import Morpheme, Tree
from frameinduce.text.sentence import Sentence

if TYPE_CHECKING:
    from frameinduce.syntax.external import ExternalKnp

MAX_TABLE = 300_000  # names and numbers never stop coming, so a table this large is replaced by an empty one


class Parser:
    """Tags, chunks and attaches. Trees that a file already holds are read as they are. Not for two threads at once."""

    def __init__(self, settings: SyntaxSettings | None = None, external: "ExternalKnp | None" = None) -> None:
        settings = settings or SyntaxSettings()
        self._model = Model.load(Path(settings.model).expanduser() if settings.model else BUNDLED_MODEL)
        self._weights = network.prepare(self._model.weights)
        self._noun_tag = [*self._model.tags, COMMON_NOUN].index(COMMON_NOUN) + 1
        self._tagger = Tagger(settings.added_verbs)
        self._external = external
        self._features = Column(self._model.vocabulary.rows, np.int32, FEATURES_PER_WORD)
        self._traits = Column(traits, np.uint8)
        self._codes = Column(preferences.code_of, np.uint8)
        self._preferences = preferences.weights()
        self._context = Context()

    @property
    def table(self) -> MorphemeTable:
        """The table of the latest forest. A later call of `parse` may start a new one."""
        return self._tagger.table

    def parse(self, sentences: Sequence[Sentence], drops: Counter[str] | None = None) -> Forest:
        """The trees, in the order given. A sentence that has none is counted in `drops` and left out."""
        drops = Counter() if drops is None else drops
        if len(self.table.morphemes) > MAX_TABLE:
            self._tagger.use_table(MorphemeTable())
        runs = groupby(sentences, key=lambda sentence: sentence.kind)
        return Forest.join([self._parse_run(kind, list(run), drops) for kind, run in runs], self.table)

    def parse_text(self, text: str) -> Tree:
        """The tree of one sentence."""
        drops: Counter[str] = Counter()
        forest = self.parse([Sentence("", text)], drops)
        if not forest:
            raise FrameinduceError(f"Cannot parse {text[:40]!r} ({', '.join(drops)}). Give one Japanese sentence.")
        return forest.tree(0)

    def head_probabilities(self, tree: Tree) -> NDArray[np.float64]:
        """[B, B]: the probability that bunsetsu i depends on j, given the tree's words and bunsetsu."""
        size, weights = len(tree.bunsetsu), self._weights
        probabilities = np.zeros((size, size))
        words = np.array(self._numbers(tree.morphemes), np.int32)
        bounds = np.array([chunk.start for chunk in tree.bunsetsu] + [len(words)], np.int32)
        facts, phrases = self._facts(), np.empty(size, np.uint8)
        rows = outline(facts.traits[words], bounds)
        network.name_phrases(facts.codes[words], rows, phrases)
        embedded, states = network.read_words(weights, facts.features, words)
        roles = network.read_bunsetsu(weights, embedded, states, bounds, rows)
        for begin in range(0, size, network.MAX_BUNSETSU):
            part = slice(begin, begin + network.MAX_BUNSETSU)
            scores = network.score_arcs(weights, roles[part], pair_features(words, rows[part]))
            probabilities[part, part] = arc_marginals(network.prefer(scores, facts.preferences, phrases[part]))
            if part.stop < size:
                probabilities[part.stop - 1, -1] = 1.0
        return probabilities

    def _facts(self) -> network.Facts:
        features, word_traits, codes = (column.of(self.table) for column in (self._features, self._traits, self._codes))
        return network.Facts(features, word_traits, codes, self._preferences)

    def _parse_run(self, kind: str, sentences: list[Sentence], drops: Counter[str]) -> Forest:
        if kind == "juman":
            return self._analyse(sentences, self._read_tags(sentences, drops), retagging=False)
        if kind == "knp" or self._external:
            return Forest.from_trees(self._read_trees(sentences, drops), self.table)
        tagged = self._tagger.tag([sentence.text for sentence in sentences])
        drops.update(["no_words"] * int((np.diff(tagged.starts) == 0).sum()))
        return self._analyse(sentences, tagged, retagging=True)

    def _read_trees(self, sentences: list[Sentence], drops: Counter[str]) -> Iterator[Tree]:
        for sentence in sentences:
            read = self._external.parse if self._external and sentence.kind == "text" else knp.parse_record
            try:
                tree = read(sentence)
            except knp.BadRecord as error:
                drops[error.reason] += 1
            else:
                tree = replace(tree, morphemes=list(map(complete, tree.morphemes)))
                yield self._with_confidences(tree) if _is_knp_output(tree) else tree

    def _with_confidences(self, tree: Tree) -> Tree:
        """KNP says nothing of its doubts, so each of its arcs gets our own probability for it."""
        probabilities = self.head_probabilities(tree)
        chunks = [
            replace(chunk, confidence=min(float(probabilities[index, chunk.head]), 1.0)) if chunk.head >= 0 else chunk
            for index, chunk in enumerate(tree.bunsetsu)
        ]
        return replace(tree, bunsetsu=chunks)

    def _read_tags(self, sentences: list[Sentence], drops: Counter[str]) -> Tagged:
        numbers, spans, starts = [], [], [0]
        for sentence in sentences:
            try:
                morphemes, places = juman.parse_record(sentence)
            except knp.BadRecord as error:
                drops[error.reason] += 1
            else:
                numbers += self._numbers(morphemes)
                spans += places
            starts.append(len(numbers))
        return Tagged(np.array(numbers, np.int32), np.array(spans, np.int32).reshape(-1, 2), np.array(starts, np.int32))

    def _numbers(self, morphemes: Sequence[Morpheme]) -> list[int]:
        return [self.table.number(complete(morpheme)) for morpheme in morphemes]

    def _analyse(self, sentences: list[Sentence], tagged: Tagged, retagging: bool) -> Forest:
        words, starts = tagged.morphemes, tagged.starts
        if not (filled := np.diff(starts) > 0).all():
            sentences, starts = [sentences[index] for index in np.flatnonzero(filled)], np.unique(starts)
        out = network.Analysis.empty(len(words), len(sentences))
        if retagging:
            self._context.before_parsing(self.table, words, starts)
        network.analyse(self._weights, self._facts(), words, starts, self._noun_tag, out)
        if retagging:
            self._retag(words, out.tags)
            self._context.after_parsing(self.table, words, out)
        size = out.sentence_starts[-1]
        forest = Forest(
            [sentence.id for sentence in sentences],
            [sentence.text for sentence in sentences],
            self.table,
            words,
            tagged.spans,
            out.bunsetsu_starts[: size + 1],
            out.sentence_starts,
            out.heads[:size],
            out.kinds[:size],
            out.confidences[:size],
        )
        return self._context.with_reports_apart(forest)

    def _retag(self, words: Ints, requests: NDArray[np.uint8]) -> None:
        table, tags = self.table, self._model.tags
        changed = np.flatnonzero((requests > 0) & (requests <= len(tags)))
        words[changed] = [
            table.number(retag(table.morphemes[word], tags[request - 1]))
            for word, request in zip(words[changed].tolist(), requests[changed].tolist(), strict=True)
        ]


def _is_knp_output(tree: Tree) -> bool:
    """KNP tags each bunsetsu with its kind of dependency. A treebank has no such tags, or has case relations too."""
    return "<係:" in tree.bunsetsu[0].features and not any(phrase.relations for phrase in tree.phrases)


@cache
def default_parser() -> Parser:
    return Parser()
