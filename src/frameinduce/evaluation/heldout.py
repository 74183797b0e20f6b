"""The likelihood of one argument given the others, on text that the run has not seen."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import fmean, stdev

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.prediction import Models
from frameinduce.evaluation.statistics import Z_95
from frameinduce.evaluation.uses import Example, find_examples
from frameinduce.lexicon.store import Lexicon
from frameinduce.text.read import read_sentences
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources


def score_text(lexicon: Lexicon, paths: Sequence[str]) -> dict[str, float]:
    drops: Counter[str] = Counter()
    sentences = (one for source in find_sources(paths) for one in read_sentences(source, TextSettings(), drops))
    return score_examples(lexicon, find_examples(sentences, drops))


def score_examples(lexicon: Lexicon, examples: Iterable[Example]) -> dict[str, float]:
    """Bits for each argument of the examples that have two or more, with frames and with slot counts alone."""
    models, arguments, unknown = Models(lexicon), 0, 0
    bits: list[tuple[float, float]] = []
    frames: dict[str, int] = {}
    for example in (example for example in examples if len(example.arguments) > 1):
        arguments += len(example.arguments)
        if not (model := models.get(example.unit)):
            continue
        frames[example.unit] = len(model.entry.frames)
        for index, (case, word) in enumerate(example.arguments):
            others = example.arguments[:index] + example.arguments[index + 1 :]
            bits.append(
                (-math.log2(model.with_frames(case, word, others)), -math.log2(model.without_frames(case, word)))
            )
            unknown += word not in models.nouns.counts
    if len(bits) < 2:
        raise FrameinduceError(f"No predicate of {lexicon.path} has two arguments in this text. Give more text.")
    gains = [baseline - framed for framed, baseline in bits]
    return {
        "bits": fmean(framed for framed, _ in bits),
        "bits_without_frames": fmean(baseline for _, baseline in bits),
        "gain": fmean(gains),
        "gain_margin": Z_95 * stdev(gains) / math.sqrt(len(gains)),
        "arguments": len(bits),
        "coverage": len(bits) / arguments,
        "unknown_words": unknown / len(bits),
        "frames_per_predicate": fmean(frames.values()),
    }
