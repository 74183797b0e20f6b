"""The network of `syntax.network`, in PyTorch."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from frameinduce.syntax.features import LEMMA, LEXICAL_FEATURES
from frameinduce.syntax.layout import PAIR_ROWS
from frameinduce.syntax.model import (
    BUNSETSU,
    BUNSETSU_STATE,
    KINDS,
    PAIR,
    TAGS,
    WORD,
    WORD_OUTPUTS,
    WORD_STATE,
    Weights,
)
from frameinduce.syntax.training.batch import Batch, Sequences, tree_loss

DROPOUT, FEATURE_DROPOUT = 0.2, 0.05
CASE_WEIGHT = 2.0  # arcs from case particles are the ones that frames are made of
RARE = 15  # a word seen this often is hidden half the time, so that the network learns to do without it


class BiLstm(nn.Module):
    """Two one-way LSTMs: PyTorch's own two-way one needs packed sequences, which are slow on a CPU."""

    def __init__(self, inputs: int, size: int) -> None:
        super().__init__()
        self.directions = nn.ModuleList([nn.LSTM(inputs, size), nn.LSTM(inputs, size)])

    def forward(self, x: Tensor, sequences: Sequences) -> Tensor:
        states = [
            lstm(x.index_select(0, padded.flatten()).unflatten(0, padded.shape))[0].flatten(0, 1).index_select(0, flat)
            for lstm, padded, flat in zip(self.directions, *sequences, strict=True)
        ]
        return torch.cat(states, dim=1)

    def weights(self) -> tuple[Tensor, Tensor]:
        parts = [list(lstm.parameters()) for lstm in self.directions]
        inputs = [torch.vstack([weight.T, bias + other_bias]) for weight, _, bias, other_bias in parts]
        return torch.stack(inputs), torch.stack([recurrent.T for _, recurrent, _, _ in parts])


class Network(nn.Module):
    """`pretrained` has a fixed vector for each feature, zeros for most. Those that have `counts` are also learned."""

    def __init__(self, counts: Tensor, pretrained: Tensor) -> None:
        super().__init__()
        self.pretrained = 3 * pretrained
        self.projection = nn.Linear(pretrained.shape[1], WORD, bias=False)
        self.embeddings = nn.Parameter(torch.randn(len(counts), WORD) * 0.02)
        self.hiding = FEATURE_DROPOUT + RARE / (RARE + counts)
        self.words = BiLstm(WORD, WORD_STATE)
        self.word_hidden = nn.Linear(2 * WORD_STATE, WORD)
        self.word_outputs = nn.Linear(WORD, WORD_OUTPUTS)
        self.bunsetsu = nn.Linear(4 * WORD_STATE + 2 * WORD, BUNSETSU)
        self.context = BiLstm(BUNSETSU, BUNSETSU_STATE)
        self.roles = nn.Linear(2 * BUNSETSU_STATE, 4 * PAIR)
        self.pairs = nn.Parameter(torch.randn(PAIR_ROWS, PAIR) * 0.1)
        self.arc_outputs = nn.Linear(PAIR, 1 + len(KINDS), bias=False)

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """Scores of each word, [M, WORD_OUTPUTS], and of each candidate arc, [P, 1 + kinds]."""
        embedded = self._drop(self._embed(batch.features))
        states = self.words(embedded, batch.words)
        word_scores = self.word_outputs(self.word_hidden(states).relu())

        states = self._drop(states)
        sources = (states, states, embedded, embedded)
        parts = torch.cat([x.index_select(0, rows) for x, rows in zip(sources, batch.anchors, strict=True)], dim=1)
        context = self.context(self._drop(self.bunsetsu(parts).relu()), batch.bunsetsu)
        roles = self.roles(self._drop(context)).chunk(4, dim=1)
        dependent, head, left, right = (x.index_select(0, batch.arcs[k % 2]) for k, x in enumerate(roles))
        between = torch.zeros(len(batch.pairs), PAIR_ROWS).scatter_(1, batch.pairs, 1.0) @ self.pairs
        return word_scores, self.arc_outputs((dependent + head + left * right + between).relu())

    def loss(self, batch: Batch) -> Tensor:
        words, arcs = self(batch)
        total = (
            tree_loss(arcs[:, 0], batch, CASE_WEIGHT)
            + functional.binary_cross_entropy_with_logits(words[:, :TAGS], batch.marks.float(), reduction="sum")
            + 0.5 * functional.cross_entropy(words[:, TAGS:], batch.tags, reduction="sum")
            + 0.5 * functional.cross_entropy(arcs[batch.right_arcs, 1:], batch.kinds, reduction="sum")
        )
        return total / len(batch.sizes)

    def _embed(self, features: Tensor) -> Tensor:
        rows, lemmas = features * (features < len(self.embeddings)), features[:, LEMMA]
        kept = rows > 0
        if self.training:
            chance = torch.rand(features.shape)
            chance[:, :LEXICAL_FEATURES] = chance[:, :1].clone()
            kept &= chance > self.hiding[rows]
            lemmas = lemmas * (torch.rand(len(lemmas)) > FEATURE_DROPOUT)
        sizes = kept.sum(1)
        learned = functional.embedding_bag(rows[kept], self.embeddings, sizes.cumsum(0) - sizes, mode="sum")
        return learned + self.projection(self.pretrained.index_select(0, lemmas))

    def _drop(self, x: Tensor) -> Tensor:
        """Dropout. PyTorch's own spends longer drawing its mask than the layers take."""
        if not self.training:
            return x
        noise = torch.empty(x.numel() // 8, dtype=torch.int64).random_(-(2**63), None).view(torch.uint8).view(x.shape)
        return x * ((noise >= round(256 * DROPOUT)) / (1 - DROPOUT))

    @torch.no_grad()
    def weights(self) -> Weights:
        def dense(layer: nn.Linear) -> Tensor:
            return torch.vstack([layer.weight.T, layer.bias])

        embeddings = self.projection(self.pretrained)
        embeddings[1 : len(self.embeddings)] += self.embeddings[1:]
        tensors = (
            embeddings,
            *self.words.weights(),
            *map(dense, (self.word_hidden, self.word_outputs, self.bunsetsu)),
            *self.context.weights(),
            dense(self.roles),
            self.pairs,
            self.arc_outputs.weight,
        )
        return Weights(*(tensor.detach().contiguous().numpy() for tensor in tensors))
