from collections import Counter

import numpy as np
import pyarrow as pa
import pytest

from frameinduce.induce.counts import PATTERNS, UNITS, WORDS, Counts
from frameinduce.induce.in_memory import induce_entries
from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.induction import induction_settings
from frameinduce.tables import write_table
from frameinduce.vectors.space import WordVectors

# Words of one line get nearly the same vector. Any other word gets one of its own.
ALIKE = [
    "荷物 材木 石炭 米俵 木箱",
    "経験 修行 練習 稽古",
    "車 船 荷車",
    "規模 範囲 面積",
    "線 直線 斜線",
    "手 足 腕 腹",
    "川 海 池",
]
AGENTS = {"兄", "母", "会社", "親", "子供", "彼"}
CLASSES = {"それ": "pronoun", "彼": "pronoun", "こと": "formal", "<時間>": "time", "<補文>": "clause"}
ELSEWHERE = 300  # uses that each word has with other predicates


@pytest.fixture
def world(tmp_path_factory):
    """Counts and vectors from {unit: {"ヲ:荷物 ニ:車": examples}}. The last word is the closest; |4 is a context."""

    def build(units, frequencies=None):
        rows, uses = [], Counter()
        for unit, patterns in sorted(units.items()):
            for text, examples in patterns.items():
                terms, _, context = text.partition("|")
                terms = terms.split()
                rows.append((unit, "\t".join(sorted(terms)), int(context or 0), terms[-1].split(":")[0], examples, -1))
                uses.update({term.split(":")[1]: examples for term in terms})
        unit_rows = [(unit, unit, "verb", sum(some.values()), len(some)) for unit, some in sorted(units.items())]
        unit_rows.append(("龥", "龥", "verb", 1_000_000, 0))  # the rest of the corpus
        frequencies = {word: count + ELSEWHERE for word, count in uses.items()} | (frequencies or {})
        word_rows = [(word, word, CLASSES.get(word, "common"), word in AGENTS, n) for word, n in frequencies.items()]
        folder = tmp_path_factory.mktemp("counts")
        for name, columns, some in [
            (PATTERNS, "unit arguments context closest examples witness", rows),
            (UNITS, "unit key kind examples patterns", unit_rows),
            (WORDS, "word representative word_class agent frequency", word_rows),
        ]:
            write_table(folder / name, pa.table(list(zip(*some, strict=True)), names=columns.split()), rows_a_group=3)
        return Counts(folder), vectors_of(list(frequencies))

    return build


def vectors_of(words):
    axes = np.eye(len(words) + len(ALIKE))
    lines = [next((number for number, line in enumerate(ALIKE) if word in line.split()), None) for word in words]
    rows = [axes[len(ALIKE) + row] + (0 if line is None else 1.3 * axes[line]) for row, line in enumerate(lines)]
    return WordVectors.normalised(words, np.array(rows))


@pytest.fixture
def settings():
    return lambda *arguments: induction_settings(load_config(arguments))


@pytest.fixture
def induce(world, settings):
    """The entry of the first unit."""

    def entry(units, *arguments, frequencies=None):
        return induce_entries([next(iter(units))], *world(units, frequencies), settings(*arguments))[0]

    return entry
