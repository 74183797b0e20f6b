"""Trains the hidden-case model on the case annotations of Kyoto-format treebanks."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from frameinduce.analysis.hidden.cues import Cues, read_cues
from frameinduce.analysis.hidden.gaps import ADVERBIAL, LABELS, Clause, Gap, find_clauses
from frameinduce.analysis.hidden.measures import Measures, kind_vectors
from frameinduce.analysis.hidden.model import CaseModel
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.examples.predicates import find_predicates
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.knp import read_treebank

logger = logging.getLogger(__name__)

EPOCHS = 8
_HIDDEN, _WORD_WIDTH, _BATCH = 192, 16, 128
_LEAST_USES = {"shapes": 5, "noun": 2, "predicate": 3}
_CUE_DROPOUT = {"shapes": 0.15, "noun": 0.5, "predicate": 0.7}
_DROPOUT, _RATE, _DECAY = 0.4, 4e-3, 0.3
_FIRST_LEXICON = 0.75  # how often an example is seen with the first lexicon, rather than another or none


class Examples(NamedTuple):
    cues: list[Cues]
    measures: NDArray[np.float32]  # [lexicons, gaps, measures]
    answers: NDArray[np.bool_]  # [gaps, labels]: several can be right


def train_cases(
    treebanks: Sequence[str], matchers: Sequence[Matcher], epochs: int = EPOCHS, seed: int = 0
) -> CaseModel:
    """Each example is seen under each lexicon and under none, so that the model works with whatever it is given."""
    clauses = [clause for path in treebanks for clause in treebank_clauses(path)]
    examples = read_examples(clauses, [*matchers, Matcher()])
    logger.info("Training on %d topics and relative heads.", len(examples.cues))
    return fit(examples, epochs, seed)


def treebank_clauses(path: str) -> Iterator[Clause]:
    trees = [replace(tree, morphemes=list(map(complete, tree.morphemes))) for tree in read_treebank(path)]
    for tree, predicates in zip(trees, find_predicates(Forest.from_trees(trees, MorphemeTable())), strict=True):
        yield from (clause for clause in find_clauses(tree, predicates) if clause.gaps)


def read_examples(clauses: Sequence[Clause], matchers: Sequence[Matcher]) -> Examples:
    gaps = [(clause, gap) for clause in clauses for gap in clause.gaps]
    answers = np.array([_answers(*pair) for pair in gaps], np.bool_).reshape(-1, len(LABELS))
    known = np.flatnonzero(answers.any(axis=1))
    if not len(known):
        raise FrameinduceError("The treebanks have no <rel> tags on topics or relative heads. Give ones that have.")
    measures = np.array([Measures(clauses, matcher, kind_vectors(matcher)).matrix[known] for matcher in matchers])
    return Examples([read_cues(*gaps[index]) for index in known], measures, answers[known])


def _answers(clause: Clause, gap: Gap) -> list[bool]:
    tree, stem, noun = clause.tree, clause.predicate.stem, gap.argument.morphemes
    targets = [i for i, phrase in enumerate(tree.phrases) if phrase.start < noun.stop and noun.start < phrase.stop]
    verbs = [phrase for phrase in tree.phrases if phrase.start < stem.stop and stem.start < phrase.stop]
    labels = {label for verb in verbs for label, target in verb.relations if target in targets}
    if gap.kind != "bare":
        labels.discard(ADVERBIAL)
    elif not labels and any(verb.relations for verb in verbs):
        labels = {ADVERBIAL}
    return [label in labels for label in LABELS]


def fit(examples: Examples, epochs: int, seed: int) -> CaseModel:
    """Maximises the probability of the right labels, by AdamW with dropout."""
    model = CaseModel(_frequent_cues(examples.cues), {})
    rows = [_padded(*encoded) for encoded in model.encode(examples.cues)]
    measures, wrong = torch.from_numpy(examples.measures), torch.from_numpy(~examples.answers)
    lexicons, size, width = measures.shape
    views = torch.tensor([_FIRST_LEXICON, *[(1 - _FIRST_LEXICON) / max(lexicons - 1, 1)] * (lexicons - 1)])
    with torch.random.fork_rng(devices=[]):
        torch.manual_seed(seed)
        weights = _initial_weights(model, width)
        optimiser = torch.optim.AdamW(weights.values(), weight_decay=_DECAY, fused=True)
        steps = epochs * -(-size // _BATCH)
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _RATE, max(steps, 20), pct_start=0.15)
        for _ in range(epochs):
            for batch in torch.randperm(size).split(_BATCH):
                view = torch.multinomial(views, len(batch), replacement=True)
                scores = _scores(weights, [each[batch] for each in rows], measures[view, batch])
                loss = scores.logsumexp(1) - scores.masked_fill(wrong[batch], -1e9).logsumexp(1)
                optimiser.zero_grad()
                loss.mean().backward()
                optimiser.step()
                schedule.step()
    return CaseModel(model.names, {name: weight.detach().numpy() for name, weight in weights.items()})


def _frequent_cues(cues: Sequence[Cues]) -> dict[str, list[str]]:
    names = {}
    for field, lists in zip(Cues._fields, zip(*cues, strict=True), strict=True):
        uses = Counter(name for each in lists for name in each)
        names[field] = sorted(name for name, count in uses.items() if count >= _LEAST_USES[field])
    return names


def _padded(rows: NDArray[np.int64], starts: NDArray[np.int64]) -> torch.Tensor:
    return torch.nn.utils.rnn.pad_sequence(list(torch.from_numpy(rows).split(np.diff(starts).tolist())), True)


def _initial_weights(model: CaseModel, measures: int) -> dict[str, torch.Tensor]:
    weights = {
        "shapes": torch.randn(len(model.names["shapes"]) + 1, _HIDDEN) * 0.03,
        "noun": torch.zeros(len(model.names["noun"]) + 1, _WORD_WIDTH),
        "predicate": torch.zeros(len(model.names["predicate"]) + 1, _WORD_WIDTH),
        "inputs": torch.randn(2 * _WORD_WIDTH + measures, _HIDDEN) * 0.05,
        "outputs": torch.randn(_HIDDEN, len(LABELS)) * 0.05,
        "biases": torch.zeros(len(LABELS)),
    }
    weights["shapes"][0] = 0
    return {name: weight.requires_grad_() for name, weight in weights.items()}


def _scores(weights: dict[str, torch.Tensor], rows: list[torch.Tensor], measures: torch.Tensor) -> torch.Tensor:
    """`CaseModel.probabilities` before the softmax, with dropout."""
    sums = []
    for field, cues in zip(Cues._fields, rows, strict=True):
        kept = functional.dropout((cues > 0).float(), _CUE_DROPOUT[field])
        sums.append(functional.embedding_bag(cues, weights[field], mode="sum", per_sample_weights=kept))
    hidden = sums[0] + torch.cat([*sums[1:], functional.dropout(measures, 0.1)], dim=1) @ weights["inputs"]
    return functional.dropout(hidden.relu(), _DROPOUT) @ weights["outputs"] + weights["biases"]
