"""Counts spellings, their neighbours and their readings. docs/convert.md has the command for the bundled counts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Annotated

import numpy as np
import typer
from numpy.typing import NDArray

from frameinduce.analysis.convert.counts import Counted, Counts, numbered
from frameinduce.analysis.convert.words import (
    HAS_KANJI,
    IN_KATAKANA,
    LATIN,
    LOAN,
    NUMBER,
    READING,
    STOP,
    SYMBOL,
    Key,
    key_of,
    reading_of,
    starts_compound,
)  # fmt: skip
from frameinduce.syntax.dictionary import entries
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.spellings import VARIANTS
from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.tree import Morpheme, Tree
from frameinduce.text.read import read_sentences
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

PAIRS = 150_000
_TREEBANK_WEIGHT = 3  # they are the only text from the web at large
_LEAST_ADDED, _LEAST_PAIR = 8, 4
_OLD_SPELLINGS = {variant for variant, _ in VARIANTS if HAS_KANJI.search(variant)}  # the tagger reads 往く too
_BATCH = 20_000


class Tally:
    """Everything is counted in the tagger's words, so that its habits are the same in every table."""

    def __init__(self) -> None:
        self._tagger = Tagger()
        self._texts: list[NDArray[np.int32]] = []  # morphemes, with -1 after each sentence
        self._readings: Counter[tuple[int, str, bool]] = Counter()

    def add_texts(self, texts: Iterable[str]) -> None:
        texts = iter(texts)
        while batch := list(islice(texts, _BATCH)):
            tagged = self._tagger.tag(batch)
            self._texts.append(np.insert(tagged.morphemes, tagged.starts[1:], -1))

    def add_trees(self, trees: Sequence[Tree]) -> None:
        """A tagged word takes the readings of the treebank's words, wherever it starts and ends as they do."""
        tagged = self._tagger.tag([tree.text for tree in trees])
        self._texts += [np.insert(tagged.morphemes, tagged.starts[1:], -1)] * _TREEBANK_WEIGHT
        keys = [key_of(word) for word in self._tagger.table.morphemes]
        numbers, spans, starts = tagged.morphemes.tolist(), tagged.spans.tolist(), tagged.starts.tolist()
        for tree, first, stop in zip(trees, starts, starts[1:], strict=False):
            begins, ends = ({span[side]: i for i, span in enumerate(tree.spans)} for side in (0, 1))
            for i in range(first, stop):
                if HAS_KANJI.search(keys[numbers[i]][0]) and spans[i][0] in begins and spans[i][1] in ends:
                    reading = "".join(map(reading_of, tree.morphemes[begins[spans[i][0]] : ends[spans[i][1]] + 1]))
                    self._readings[numbers[i], reading, i > first and starts_compound(keys[numbers[i - 1]][1])] += 1

    def counts(self, most_pairs: int = PAIRS) -> Counts:
        places, known, size = _dictionary()
        morphemes, text = self._tagger.table.morphemes, np.concatenate([np.array([-1], np.int32), *self._texts])
        times = np.bincount(text[text >= 0], minlength=len(morphemes)).tolist()
        keys = [_counted_key(word, count, places) for word, count in zip(morphemes, times, strict=True)]
        readings = self._reading_counts(keys, places, known)
        totals = Counter(dict.fromkeys((NUMBER, LATIN, LOAN, SYMBOL, STOP), 1))
        for key, count in zip(keys, times, strict=True):
            totals[key] += count
        classes = {name: number for number, name in enumerate(sorted({name for _, name in totals}))}
        added = sorted(key for key, count in totals.items() if key not in places and _is_kept(key, count, readings))
        places |= {key: size + number for number, key in enumerate(added)}

        own = np.array([places.get(key, -1) for key in (*keys, STOP)])[text]
        groups = np.array([classes[name] for _, name in (*keys, STOP)])[text]
        kept = np.concatenate([[True], (text[1:] >= 0) | (own[:-1] != places[STOP])])  # no second 。 after a sentence
        own, groups = own[kept], groups[kept]
        counted = np.bincount(own[own >= 0], minlength=size + len(added)).astype(np.float64)
        counted[size:] = counted[size:].clip(1)
        numbers = np.append(numbered(counted[:size], counted[size:]), -1)[own]
        joins = np.bincount(groups[:-1] * len(classes) + groups[1:], minlength=len(classes) ** 2)
        class_pairs = joins.reshape(len(classes), -1).astype(np.float64)
        rows = [(key[0], classes[key[1]], *row) for key in sorted(readings.keys() & places) for row in readings[key]]
        return Counts(
            list(classes), class_pairs, counted[:size], [(surface, classes[name]) for surface, name in added],
            counted[size:], rows, *_telling_pairs(numbers, groups, class_pairs, most_pairs),
        )  # fmt: skip

    def _reading_counts(
        self, keys: list[Key], places: dict[Key, int], known: dict[Key, set[str]]
    ) -> dict[Key, list[tuple[str, int, int]]]:
        """Only for the words in kanji whose reading the dictionary leaves open."""
        found: defaultdict[Key, Counter[tuple[str, bool]]] = defaultdict(Counter)
        for (number, reading, joined), count in self._readings.items():
            if READING.fullmatch(reading):
                found[keys[number]][reading, joined] += count
        for key, word in zip(keys, self._tagger.table.morphemes, strict=True):
            if key not in places and HAS_KANJI.search(key[0]) and READING.fullmatch(reading_of(word)):
                found[key][reading_of(word), False] += 0
        return {
            key: [(reading, counts[reading, False], counts[reading, True]) for reading in sorted(readings)]
            for key, counts in found.items()
            if len((readings := {reading for reading, _ in counts}) | known.get(key, set())) > 1 or key not in known
        }


def _dictionary() -> tuple[dict[Key, int], dict[Key, set[str]], int]:
    """The first entry of each word, the readings of those in kanji, and the number of entries."""
    places: dict[Key, int] = {}
    readings: dict[Key, set[str]] = {}
    for place, (word, *_) in enumerate(entries()):
        places.setdefault(key := key_of(word), place)
        if HAS_KANJI.search(word.surface) and READING.fullmatch(reading := reading_of(word)):
            readings.setdefault(key, set()).add(reading)
    return places, readings, place + 1


def _counted_key(word: Morpheme, count: int, places: dict[Key, int]) -> Key:
    key = key_of(word)
    if word.lemma in _OLD_SPELLINGS and key not in places:
        return "", key[1]  # it counts towards its class alone
    return LOAN if key not in places and count < _LEAST_ADDED and IN_KATAKANA.fullmatch(word.surface) else key


def _is_kept(key: Key, count: int, readings: dict[Key, list[tuple[str, int, int]]]) -> bool:
    readable = key[0] != "" and (key in readings or not HAS_KANJI.search(key[0]))
    return key in (NUMBER, LATIN, LOAN, SYMBOL, STOP) or (count >= _LEAST_ADDED and readable)


def _telling_pairs(
    numbers: NDArray[np.int64], groups: NDArray[np.int64], class_pairs: Counted, most: int
) -> tuple[NDArray[np.int64], Counted]:
    """The pairs of words that their classes predict worst, by their share of the relative entropy."""
    size, counted = numbers.max() + 1, numbers >= 0
    codes, counts = np.unique((numbers[:-1] * size + numbers[1:])[counted[:-1] & counted[1:]], return_counts=True)
    first, second = np.divmod(codes, size)
    group = np.zeros(size, np.int64)
    group[numbers[counted]] = groups[counted]
    shares = np.bincount(numbers[counted]) / np.bincount(groups)[group]
    expected = class_pairs[group[first], group[second]] * shares[first] * shares[second]
    gains = (counts - 1) * np.log(counts / expected) - counts + expected
    chosen = np.sort(np.argsort(-np.where(counts >= _LEAST_PAIR, gains, 0), kind="stable")[:most])
    chosen = chosen[counts[chosen] >= _LEAST_PAIR]
    return np.stack([first[chosen], second[chosen]], axis=1), counts[chosen].astype(np.float64)


def sampled(argument: str) -> Iterator[str]:
    path, _, step = argument.rpartition("=") if argument.rpartition("=")[2].isdecimal() else (argument, "", "")
    for source in find_sources([path]):
        sentences = read_sentences(source, TextSettings(lines=True), Counter())
        yield from (sentence.text for sentence in islice(sentences, 0, None, int(step or 0) or 1))


def main(
    out: Path,
    corpora: Annotated[list[str], typer.Argument(help="PATH, or PATH=N for every Nth sentence.")],
    treebank: Annotated[list[str], typer.Option(help="A treebank with readings. Repeat it for each.")],
) -> None:
    tally = Tally()
    for path in treebank:
        tally.add_trees(list(read_treebank(path)))
    for argument in corpora:
        tally.add_texts(sampled(argument))
    tally.counts().save(out)


if __name__ == "__main__":
    typer.run(main)
