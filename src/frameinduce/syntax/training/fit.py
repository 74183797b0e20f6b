"""Fits the network to treebanks."""

import logging
import math
import random
from collections import Counter
from collections.abc import Sequence

import numpy as np
import torch

from frameinduce.syntax.features import features as word_features
from frameinduce.syntax.layout import Ints
from frameinduce.syntax.model import Model, Vocabulary
from frameinduce.syntax.settings import TrainingSettings
from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.training.batch import Batch
from frameinduce.syntax.training.calibration import calibrate
from frameinduce.syntax.training.examples import Aligner, Example
from frameinduce.syntax.training.network import Network
from frameinduce.syntax.training.pretrain import DIMENSIONS, Pretrained
from frameinduce.syntax.training.variation import vary
from frameinduce.syntax.tree import Morpheme, Tree

log = logging.getLogger(__name__)

BATCH_WORDS = 1200
LEARNING_RATE = 6e-3
WEIGHT_DECAY = 0.1
MIN_COUNT = 6
HELD_OUT, HELD_OUT_RUN = 0.025, 10
MIXTURE = (0.6, 0.33, 0.07)  # an epoch's shares of sentences as written, varied, and in the treebank's own words


def fit(trees: Sequence[Tree], pretrained: Pretrained, settings: TrainingSettings) -> Model:
    torch.manual_seed(settings.seed)
    rng = random.Random(settings.seed)
    held_out, trees = _hold_out(trees, rng)
    aligner = Aligner(Tagger(), trees)
    pools = [
        list(aligner.tagged(trees)),
        list(aligner.tagged([vary(tree, rng) for tree in trees * 2])),
        list(aligner.annotated(trees[::3])),
    ]
    checks = list(aligner.tagged(held_out))
    morphemes = aligner.tagger.table.morphemes

    counts = _feature_counts(pools[0], morphemes, 1) | _feature_counts(pools[1], morphemes, 10)
    learned = sorted(name for name, count in counts.items() if count >= MIN_COUNT)
    vocabulary = Vocabulary.of(list(dict.fromkeys(learned + pretrained.names)))
    features = np.array([vocabulary.rows(word) for word in morphemes], np.int32)
    vectors = torch.zeros(len(vocabulary) + 1, DIMENSIONS)
    vectors[[vocabulary[name] for name in pretrained.names]] = torch.from_numpy(pretrained.vectors)
    network = Network(torch.tensor([0] + [counts[name] for name in learned]), vectors)

    _descend(network, pools, features, settings.epochs, rng)
    if checks:
        calibrate(network, Batch.of(checks, features))
    return Model(vocabulary, aligner.tags, network.weights())


def _hold_out(trees: Sequence[Tree], rng: random.Random) -> tuple[list[Tree], list[Tree]]:
    """Trees to calibrate on, and the rest. Neighbours go together, since one document's sentences are alike."""
    blocks = range(len(trees) // HELD_OUT_RUN)
    chosen = set(rng.sample(blocks, min(int(len(blocks) * HELD_OUT), 100)))
    held_out = {tree.text: tree for index, tree in enumerate(trees) if index // HELD_OUT_RUN in chosen}
    return list(held_out.values()), [tree for tree in trees if tree.text not in held_out]


def _descend(network: Network, pools: list[list[Example]], features: Ints, epochs: int, rng: random.Random) -> None:
    optimiser = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.98), weight_decay=WEIGHT_DECAY, fused=True)
    sizes = [min(len(pool), math.ceil(share * len(pools[0]))) for pool, share in zip(pools, MIXTURE, strict=True)]
    for epoch in range(epochs):
        batches = _batches([e for pool, size in zip(pools, sizes, strict=True) for e in rng.sample(pool, size)], rng)
        for step, batch in enumerate(batches):
            progress = (epoch + (step + 0.5) / len(batches)) / epochs
            optimiser.param_groups[0]["lr"] = LEARNING_RATE * min(progress / 0.03, 1 - progress)
            optimiser.zero_grad()
            network.loss(Batch.of(batch, features)).backward()
            optimiser.step()
        log.info("Epoch %d of %d.", epoch + 1, epochs)


def _feature_counts(examples: Sequence[Example], morphemes: Sequence[Morpheme], per: int) -> Counter[str]:
    """Counts in units of `per`. Of the varied sentences' features, only those that `vary` adds often should count."""
    counts: Counter[str] = Counter()
    distinct = dict.fromkeys(tuple(example.words.tolist()) for example in examples)
    for word, count in Counter(word for words in distinct for word in words).items():
        for name in word_features(morphemes[word]):
            counts[name] += count
    return Counter({name: count // per for name, count in counts.items()})


def _batches(examples: Sequence[Example], rng: random.Random) -> list[list[Example]]:
    """Sentences of about one length go together, so that little is spent on padding."""
    batches: list[list[Example]] = [[]]
    words = 0
    for example in sorted(examples, key=lambda example: len(example.words) * rng.uniform(1, 1.2)):
        if words >= BATCH_WORDS:
            batches.append([])
            words = 0
        batches[-1].append(example)
        words += len(example.words)
    rng.shuffle(batches)
    return batches
