"""Treebank sentences as the tagger sees them, with the gold answers carried over by character offsets."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.features import Trait, traits
from frameinduce.syntax.forest import Column
from frameinduce.syntax.layout import LAST, Ints, outline, pair_features
from frameinduce.syntax.model import KINDS, TAGS, WORD_OUTPUTS
from frameinduce.syntax.network import MAX_BUNSETSU
from frameinduce.syntax.retag import Tag, retag
from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.tree import Morpheme, Span, Tree

UNKNOWN = -100  # an answer that the gold does not give; PyTorch's losses skip this value
_HIRAGANA = re.compile("[ぁ-ゖ]+")


class Example(NamedTuple):
    """M words and B bunsetsu."""

    words: Ints  # [M]
    tags: Ints  # [M]
    garbled: NDArray[np.bool_]  # [M] kana that the tagger cut wrongly (こと+ばかり as ことば+かり)
    bounds: Ints  # [B + 1]
    outline: Ints  # [B, 4]
    pairs: NDArray[np.uint8]  # [B (B - 1) / 2, F], row by row
    heads: Ints  # [B]
    kinds: Ints  # [B]
    cased: NDArray[np.bool_]  # [B] ends in a case particle


class Aligner:
    def __init__(self, tagger: Tagger, trees: Sequence[Tree]) -> None:
        self.tagger = tagger
        self._traits = Column(traits, np.uint8)
        corrections = Counter(
            tag for tree, words, spans in self._tag(trees) for tag in self._corrections(tree, words, spans) if tag
        )
        self.tags = [tag for tag, _ in corrections.most_common(WORD_OUTPUTS - TAGS - 1)]
        self._tag_numbers: dict[Tag | None, int] = {tag: number for number, tag in enumerate(self.tags, 1)}

    def tagged(self, trees: Sequence[Tree]) -> Iterator[Example]:
        """Examples over the tagger's own words, which is what the network will be given."""
        for tree, words, spans in self._tag(trees):
            tags = [self._tag_numbers.get(tag, 0) for tag in self._corrections(tree, words, spans)]
            yield from self._example(tree, words, spans, tags)

    def annotated(self, trees: Sequence[Tree]) -> Iterator[Example]:
        """Examples over the treebank's words, so that trees from elsewhere can be scored too."""
        for tree in trees:
            words = [self.tagger.table.number(complete(word)) for word in tree.morphemes]
            yield from self._example(tree, words, tree.spans, [UNKNOWN] * len(words))

    def _tag(self, trees: Sequence[Tree]) -> Iterator[tuple[Tree, list[int], list[Span]]]:
        words, spans, starts = self.tagger.tag([tree.text for tree in trees])
        for tree, low, high in zip(trees, starts[:-1], starts[1:], strict=True):
            yield tree, words[low:high].tolist(), [(start, stop) for start, stop in spans[low:high].tolist()]

    def _corrections(self, tree: Tree, words: list[int], spans: list[Span]) -> Iterator[Tag | None]:
        gold = dict(zip(tree.spans, tree.morphemes, strict=True))
        for number, span in zip(words, spans, strict=True):
            yield _correction(self.tagger.table.morphemes[number], gold.get(span))

    def _example(self, tree: Tree, words: list[int], spans: list[Span], tags: list[int]) -> Iterator[Example]:
        """A gold boundary inside one of the tagger's words is lost, and its two bunsetsu become one."""
        word_at = {start: m for m, (start, _) in reversed(list(enumerate(spans)))}
        bounds, merged = [0], []
        for chunk in tree.bunsetsu:
            if word_at.get(tree.spans[chunk.start][0], 0) > bounds[-1]:
                bounds.append(word_at[tree.spans[chunk.start][0]])
            merged.append(len(bounds) - 1)
        if not words or len(bounds) > MAX_BUNSETSU:
            return
        heads, kinds = np.full((2, len(bounds)), UNKNOWN, np.int32)
        for b, chunk in zip(merged, tree.bunsetsu, strict=True):
            if chunk.head >= 0 and merged[chunk.head] > b:
                heads[b], kinds[b] = merged[chunk.head], KINDS.index(chunk.kind)
        numbers, starts = np.array(words, np.int32), np.array([*bounds, len(words)], np.int32)
        word_traits = self._traits.of(self.tagger.table)[numbers]
        rows = outline(word_traits, starts)
        cased = word_traits[rows[:, LAST]] & Trait.CASE > 0
        order = np.arange(len(rows))
        pairs = pair_features(numbers, rows)[order[:, None] < order]
        gold = set(tree.spans)
        garbled = np.array([span not in gold and bool(_HIRAGANA.fullmatch(tree.text, *span)) for span in spans])
        yield Example(numbers, np.array(tags, np.int32), garbled, starts, rows, pairs, heads, kinds, cased)


def _correction(word: Morpheme, right: Morpheme | None) -> Tag | None:
    if right is None or word[3:7] == right[3:7]:
        return None
    tag = Tag.between(word, right)
    return tag if retag(word, tag) != word else None
