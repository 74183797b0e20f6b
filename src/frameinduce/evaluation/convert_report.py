"""All the figures for kana-to-kanji conversion, with the lexicon and without it."""

from collections.abc import Sequence
from pathlib import Path

from frameinduce.analysis.convert.converter import Converter
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.convert import (
    Figures,
    learning_curve,
    read_anthy,
    read_cases,
    score_cases,
    score_sentences,
    spread,
)  # fmt: skip
from frameinduce.evaluation.convert_choices import homophone_item, score_homophones
from frameinduce.syntax.knp import read_treebank

PARTS = ("rivals", "kana", "cases", "anthy", "curve")


def report(
    run: Path, parts: Sequence[str], treebank: Path, anthy: Path, cases: Sequence[Path], sample: int, errors: bool
) -> Figures:
    if unknown := set(parts) - set(PARTS):
        raise FrameinduceError(f"There is no part “{min(unknown)}”. Choose from {', '.join(PARTS)}.")
    matcher = Matcher(Matcher.open(run).lexicon)  # what a user has taught would flatter the figures
    converters = {"lexicon": Converter(matcher), "no_lexicon": Converter(None)}
    figures: Figures = {}
    if tasks := [part for part in ("rivals", "kana") if part in parts]:
        model = converters["lexicon"].model
        items = [homophone_item(tree, model) for tree in spread(read_treebank(treebank), sample)]
        figures |= {task: score_homophones(items, converters, task == "kana", errors) for task in tasks}
    if "cases" in parts:
        figures["cases"] = {
            str(path): {name: score_cases(each, read_cases(path), errors) for name, each in converters.items()}
            for path in cases
        }
    if "anthy" in parts:
        pairs = spread(read_anthy(anthy), sample)
        figures["anthy"] = {name: score_sentences(each, pairs, errors) for name, each in converters.items()}
    if "curve" in parts:
        starts = {"lexicon": matcher, "no_lexicon": Matcher()}
        figures["curve"] = {name: learning_curve(each, read_anthy(anthy)) for name, each in starts.items()}
    return figures
