"""Measures case analysis against a treebank: hidden cases, attachment by frames, and learning from nothing."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from frameinduce.analysis.analyzer import Analyzer, is_core, term_of
from frameinduce.analysis.api import records_with
from frameinduce.analysis.attachment import WEIGHT, reattach
from frameinduce.analysis.hidden.gaps import OUTER, SECOND_SUBJECT
from frameinduce.analysis.hidden.model import CaseModel
from frameinduce.analysis.learning import describe
from frameinduce.analysis.lessons import read_lessons
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.examples.cases import PARTICLES, TIME
from frameinduce.examples.records import Record
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.parser import default_parser
from frameinduce.syntax.tree import Span, Tree
from frameinduce.text.sentence import Sentence

_LABELS = {*PARTICLES, SECOND_SUBJECT, TIME, OUTER}


class Question(NamedTuple):
    kind: str
    verb: Span
    noun: Span
    answers: set[str]


def score_hidden(matcher: Matcher, gold: str, model: CaseModel | None = None) -> dict[str, Any]:
    """Accuracy on the topics and relative heads of verbs. One that the analysis does not find counts as wrong."""
    trees = list(read_treebank(gold))
    questions = [list(_questions(tree)) for tree in trees]
    if not any(questions):
        raise FrameinduceError(f"{gold} has no <rel> tags on topics or relative heads. Give a treebank that has them.")
    inputs = {"gold_trees": trees, "raw_text": [tree.text for tree in trees]}
    analyzers = {"frames": Analyzer(matcher, model), "no_frames": Analyzer(Matcher(), model)}
    return {"items": sum(map(len, questions))} | {
        name: {each: _accuracy(questions, records_with(analyzer, given)) for each, analyzer in analyzers.items()}
        for name, given in inputs.items()
    }


def _questions(tree: Tree) -> Iterator[Question]:
    for index, verb in enumerate(tree.phrases):
        if any(word.pos == "動詞" for word in tree.words(verb)):
            for target in sorted({target for _, target in verb.relations if target >= 0}):
                answers = {label for label, other in verb.relations if other == target} & _LABELS
                if answers and (kind := _hiding(tree, index, target)):
                    yield Question(kind, tree.span(verb), tree.span(tree.phrases[target]), answers)


def _hiding(tree: Tree, verb: int, noun: int) -> str:
    """How the noun hides its case from the verb, if it does."""
    dependent = tree.phrases[min(verb, noun)]
    if (dependent.head, dependent.kind) != (max(verb, noun), "D"):
        return ""
    end = tree.span(dependent)[1]
    *before, last = [tree.morphemes[i] for i in range(dependent.start, dependent.stop) if tree.spans[i][1] <= end]
    if noun < verb:
        return "topic" * bool(last.surface in ("は", "も") and before and before[-1].pos in ("名詞", "接尾辞"))
    is_noun = tree.morphemes[tree.phrases[noun].start].pos in ("名詞", "接頭辞")
    return "relative" * (is_noun and last.form in ("基本形", "タ形"))


def _accuracy(questions: list[list[Question]], records: list[Record]) -> dict[str, float]:
    right: Counter[str] = Counter()
    asked: Counter[str] = Counter()
    for own, record in zip(questions, records, strict=True):
        for kind, verb, noun, answers in own:
            args = (arg for each in record["predicates"] if _overlap(each["span"], verb) for arg in each["args"])
            case = next((arg["case"] for arg in args if _overlap(arg["span"], noun)), None)
            asked.update(["all", kind])
            right.update(["all", kind] * (case in answers))
    return {kind: right[kind] / count for kind, count in sorted(asked.items())}


def _overlap(a: Sequence[int], b: Sequence[int]) -> bool:
    return max(a[0], b[0]) < min(a[1], b[1])


def score_attachment(matcher: Matcher, golds: Sequence[str], weights: Sequence[float] = (WEIGHT,)) -> dict[str, Any]:
    """From raw text: how many arcs the frames mend and break, for each weight."""
    trees = {tree.text: tree for gold in golds for tree in read_treebank(gold)}
    parser = default_parser()
    forest = parser.parse([Sentence("", text) for text in trees])
    before = _right_arcs(forest, trees)
    figures: dict[str, Any] = {"arcs": sum(len(tree.bunsetsu) - 1 for tree in trees.values()), "right": len(before)}
    for weight in weights:
        moved, _, rankings = reattach(forest, parser, matcher, weight)
        after = _right_arcs(moved, trees)
        counts = {"ranked": sum(map(len, rankings)), "mended": len(after - before), "broken": len(before - after)}
        figures[f"weight={weight}"] = counts
    return figures


def _right_arcs(forest: Forest, gold: dict[str, Tree]) -> set[tuple[str, int]]:
    right = set()
    for tree in forest:
        wanted = _arcs(gold[tree.text])
        right |= {(tree.text, end) for end, head in _arcs(tree).items() if _overlap(head, wanted.get(end, (0, 0)))}
    return right


def _arcs(tree: Tree) -> dict[int, Span]:
    return {tree.span(chunk)[1]: tree.span(tree.bunsetsu[chunk.head]) for chunk in tree.bunsetsu if chunk.head >= 0}


def score_learning(train: str, gold: str, sizes: Sequence[int], seed: int = 0) -> dict[str, Any]:
    """From an empty lexicon: after learning so many sentences of `train`, and then the test sentences too.

    `choice` is how often a predicate scores its own arguments higher than a random one does, with a tie as a half.
    """
    rng, empty = random.Random(seed), Analyzer(Matcher())
    texts, tests = ([tree.text for tree in read_treebank(path)] for path in (train, gold))
    rng.shuffle(texts)
    found = (each for record in records_with(empty, tests) for each in record["predicates"])
    cases = [(each["unit"], [term_of(arg) for arg in each["args"] if is_core(arg)]) for each in found]
    cases = [(unit, terms) for unit, terms in cases if terms]
    if not cases:
        raise FrameinduceError(f"{gold} has no predicate with an argument. Give a larger treebank.")
    rivals = [rng.choice(cases)[0] for _ in cases]
    stages = {str(size): texts[:size] for size in sizes} | {"and the test sentences": texts[: max(sizes)] + tests}
    figures: dict[str, Any] = {"predicates": len(cases)}
    for name, taught in stages.items():
        matcher = Matcher(None, empty.matcher.layer.added(read_lessons(taught, empty)))
        gaps = [matcher.score(u, terms) - matcher.score(r, terms) for (u, terms), r in zip(cases, rivals, strict=True)]
        rules = Counter(entry["rule"] for entry in describe(matcher.layer.active, matcher) if entry["rule"])
        figures[name] = {
            "with_frame": sum(bool(matcher.match(*case).frames) for case in cases) / len(cases),
            "choice": sum((gap > 0) + (gap == 0) / 2 for gap in gaps) / len(cases),
            "rules": dict(sorted(rules.items())),
        }
    return figures
