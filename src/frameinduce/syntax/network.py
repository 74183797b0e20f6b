"""The network's forward pass: words to bunsetsu and corrected tags, then bunsetsu to arcs.

`training.network` is the same network in PyTorch.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.jit import kernel
from frameinduce.syntax.features import Trait
from frameinduce.syntax.layers import FAST, Floats, bilstm, blank, dense, pack
from frameinduce.syntax.layout import CONTENT, LAST, PAIR_FEATURES, TRAITS, Ints, governs_case, outline, pair_features
from frameinduce.syntax.model import BUNSETSU_STATE, GARBLED, KINDS, OPENS, PAIR, TAGS, WORD, WORD_STATE, Weights
from frameinduce.syntax.preferences import COMMA_BIT, ENDING_BITS, SORT_BITS
from frameinduce.syntax.projective import Matrix, arc_marginals, best_heads

MAX_BUNSETSU = 100  # decoding is cubic, so a longer sentence is parsed in stretches of this many
_KIND_CODES = tuple(KINDS.encode())
_COMMA = int(Trait.COMMA)

Bytes = NDArray[np.uint8]


def prepare(weights: Weights) -> Weights:
    """The weights as the kernels take them."""
    layers = {
        name: array for name, array in weights._asdict().items() if name not in ("embeddings", "pairs", "arc_outputs")
    }
    for name in ("word_recurrent", "bunsetsu_recurrent"):
        layers[name] = np.pad(layers[name], ((0, 0), (0, 1), (0, 0)))  # no bias
    return weights._replace(**{name: pack(array) for name, array in layers.items()})


class Analysis(NamedTuple):
    """What `analyse` fills in for M morphemes. The arrays by bunsetsu have room for M too."""

    tags: NDArray[np.uint8]  # [M] 0 keeps the tagger's tag; k asks for the model's tags[k - 1]
    bunsetsu_starts: Ints
    sentence_starts: Ints
    heads: Ints
    kinds: NDArray[np.uint8]
    confidences: Floats
    contents: Ints  # the place of each bunsetsu's content word
    lasts: Ints  # and of its last word before any punctuation
    phrases: Bytes  # its code in `preferences`

    @classmethod
    def empty(cls, words: int, sentences: int) -> "Analysis":
        return cls(
            tags=np.empty(words, np.uint8),
            bunsetsu_starts=np.zeros(words + 1, np.int32),
            sentence_starts=np.zeros(sentences + 1, np.int32),
            heads=np.empty(words, np.int32),
            kinds=np.empty(words, np.uint8),
            confidences=np.empty(words, np.float32),
            contents=np.empty(words, np.int32),
            lasts=np.empty(words, np.int32),
            phrases=np.empty(words, np.uint8),
        )


class Facts(NamedTuple):
    """What is known of each word type, and of each pair of phrase codes."""

    features: Ints
    traits: Bytes
    codes: Bytes
    preferences: Floats


@kernel()
def analyse(weights: Weights, facts: Facts, words: Ints, starts: Ints, noun_tag: int, out: Analysis) -> None:
    """Parse sentences that are not empty."""
    features, traits, codes = facts.features, facts.traits[words], facts.codes[words]
    for s in range(len(starts) - 1):
        part = slice(starts[s], starts[s + 1])
        embedded, states = read_words(weights, features, words[part])
        scores = dense(dense(states, weights.word_hidden, False), weights.word_outputs, True)
        bounds = _chunk(scores, out.tags[part])
        rows = outline(traits[part], bounds)
        first, size = out.sentence_starts[s], len(rows)
        out.sentence_starts[s + 1] = first + size
        name_phrases(codes[part], rows, out.phrases[first:])
        roles = read_bunsetsu(weights, embedded, states, bounds, rows)
        _attach(weights, facts.preferences, roles, words[part], rows, first, out)
        for b in range(size):
            out.contents[first + b], out.lasts[first + b] = starts[s] + rows[b, CONTENT], starts[s] + rows[b, LAST]
            out.bunsetsu_starts[first + b + 1] = starts[s] + bounds[b + 1]
            head = out.heads[first + b]
            if head < 0:
                continue
            out.confidences[first + b] *= _certainty(scores, bounds, rows, b, head)
            verb = starts[s] + rows[head, LAST]
            if out.tags[verb] == noun_tag and head < size - 1 and governs_case(traits[part], rows, b, head):
                out.tags[verb] = 0


@kernel()
def name_phrases(codes: Bytes, rows: Ints, phrases: Bytes) -> None:
    """Fill in the code of each bunsetsu. It has a sort only if its ending follows the content word directly."""
    for b in range(len(rows)):
        content, last = rows[b, CONTENT], rows[b, LAST]
        sort = codes[content] & SORT_BITS if last <= content + 1 else 0
        phrases[b] = sort + (codes[last] & ENDING_BITS) + COMMA_BIT * (rows[b, TRAITS] & _COMMA > 0)


@kernel()
def prefer(scores: Matrix, preferences: Floats, phrases: Bytes) -> Matrix:
    for i in range(len(scores) - 2):
        for j in range(i + 1, len(scores) - 1):
            scores[i, j] += preferences[phrases[i], phrases[j], int(j == i + 1)]
    return scores


@kernel()
def _attach(
    weights: Weights, preferences: Floats, roles: Floats, words: Ints, rows: Ints, first: int, out: Analysis
) -> None:
    """Fill in one sentence's arcs. A stretch that does not end the sentence hangs on its root, with no confidence."""
    size = len(rows)
    for begin in range(0, size, MAX_BUNSETSU):
        end = min(begin + MAX_BUNSETSU, size)
        pairs = pair_features(words, rows[begin:end])
        scores = score_arcs(weights, roles[begin:end], pairs)
        marginals = arc_marginals(prefer(scores, preferences, out.phrases[first + begin :]))
        heads = best_heads(marginals)
        for i in range(end - begin - 1):
            out.heads[first + begin + i] = begin + heads[i]
            out.kinds[first + begin + i] = _kind(weights, roles[begin:end], pairs, i, heads[i])
            out.confidences[first + begin + i] = min(marginals[i, heads[i]], 1.0)
        out.heads[first + end - 1] = -1 if end == size else size - 1
        out.kinds[first + end - 1] = _KIND_CODES[0]
        out.confidences[first + end - 1] = end == size


@kernel(**FAST)
def read_words(weights: Weights, features: Ints, words: Ints) -> tuple[Floats, Floats]:
    """Each word alone, and in its context."""
    embedded = blank(len(words), WORD)
    table = weights.embeddings
    for m in range(len(words)):
        for f in range(features.shape[1]):
            row = features[words[m], f]
            if row:
                for k in range(WORD):
                    embedded[m, k] += table[row, k]
    return embedded, bilstm(embedded, len(words), weights.word_inputs, weights.word_recurrent, WORD_STATE)


@kernel()
def _chunk(scores: Floats, tags: NDArray[np.uint8]) -> Ints:
    """Fill in the tags, and return the bounds of the bunsetsu."""
    bounds, size = np.zeros(len(tags) + 1, np.int32), 1
    for m in range(len(tags)):
        best = TAGS
        for k in range(TAGS + 1, scores.shape[1]):
            if scores[m, k] > scores[m, best]:
                best = k
        tags[m] = best - TAGS
        if m and scores[m, OPENS] > 0:
            bounds[size] = m
            size += 1
    bounds[size] = len(tags)
    return bounds[: size + 1]


@kernel(error_model="numpy")
def _certainty(scores: Floats, bounds: Ints, rows: Ints, dependent: int, head: int) -> float:
    """The probability that the dependent ends where it seems to, and that both content words are real words."""
    doubts = (
        -scores[bounds[dependent + 1], OPENS],
        scores[rows[dependent, CONTENT], GARBLED],
        scores[rows[head, CONTENT], GARBLED],
    )
    return 1 / ((1 + np.exp(doubts[0])) * (1 + np.exp(doubts[1])) * (1 + np.exp(doubts[2])))


@kernel(**FAST)
def read_bunsetsu(weights: Weights, embedded: Floats, states: Floats, bounds: Ints, rows: Ints) -> Floats:
    """[B, 4 * PAIR]: each bunsetsu in its context, as a dependent and as a head."""
    size = len(rows)
    parts = blank(size, 4 * WORD_STATE + 2 * WORD)
    for b in range(size):
        first, final, content, last = bounds[b], bounds[b + 1] - 1, rows[b, CONTENT], rows[b, LAST]
        for k in range(2 * WORD_STATE):
            parts[b, k], parts[b, 2 * WORD_STATE + k] = states[first, k], states[final, k]
        for k in range(WORD):
            parts[b, 4 * WORD_STATE + k], parts[b, 4 * WORD_STATE + WORD + k] = embedded[content, k], embedded[last, k]
    hidden = np.maximum(dense(parts, weights.bunsetsu, False), np.float32(0))
    context = bilstm(hidden, size, weights.bunsetsu_inputs, weights.bunsetsu_recurrent, BUNSETSU_STATE)
    return dense(context, weights.roles, False)


@kernel(fastmath={"reassoc", "contract", "nnan", "nsz"}, inline="always")
def _arc_output(
    pairs: Floats, outputs: Floats, roles: Floats, rows: NDArray[np.uint8], i: int, j: int, o: int
) -> float:
    total = np.float32(0)
    for k in range(PAIR):
        hidden = roles[i, k] + roles[j, PAIR + k] + roles[i, 2 * PAIR + k] * roles[j, 3 * PAIR + k]
        for f in range(PAIR_FEATURES):
            hidden += pairs[rows[i, j, f], k]
        total += max(hidden, np.float32(0)) * outputs[o, k]
    return float(total)


@kernel(fastmath={"reassoc", "contract", "nnan", "nsz"})
def score_arcs(weights: Weights, roles: Floats, pairs: NDArray[np.uint8]) -> Matrix:
    scores = np.zeros((len(pairs), len(pairs)))
    table, outputs = weights.pairs, weights.arc_outputs
    for i in range(len(pairs) - 2):  # the last but one has no choice
        for j in range(i + 1, len(pairs)):
            scores[i, j] = _arc_output(table, outputs, roles, pairs, i, j, 0)
    return scores


@kernel(fastmath={"reassoc", "contract", "nnan", "nsz"})
def _kind(weights: Weights, roles: Floats, pairs: NDArray[np.uint8], i: int, j: int) -> int:
    best, top = 0, 0.0
    for kind in range(len(_KIND_CODES)):
        score = _arc_output(weights.pairs, weights.arc_outputs, roles, pairs, i, j, 1 + kind)
        if kind == 0 or score > top:
            best, top = kind, score
    return _KIND_CODES[best]
