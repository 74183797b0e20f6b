"""JUMAN tagging of many sentences at once, straight into integer arrays."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from frameinduce.syntax.dictionary import SYSTEM_DIR, Dictionary, complete, system_dictionary
from frameinduce.syntax.forest import MorphemeTable
from frameinduce.syntax.lattice import SOURCE, START, STOP, TOKEN, UNKNOWN, Ints, Longs, Tables, segment
from frameinduce.syntax.normalise import NO_SHIFT, Shift, normalise
from frameinduce.syntax.user_dictionary import user_dictionary


class Tagged(NamedTuple):
    """S sentences and M morphemes, end to end. A sentence may be empty."""

    morphemes: Ints  # [M] numbers in the table
    spans: Ints  # [M, 2]
    starts: Ints  # [S + 1] offsets into `morphemes`


class Tagger:
    def __init__(self, added_verbs: bool = True) -> None:
        others = user_dictionary(added_verbs), SYSTEM_DIR / "unk.dic"
        self._dictionaries = [system_dictionary(), *map(Dictionary, others)]
        self._tables = Tables.of(self._dictionaries)
        self._first_tokens = np.cumsum([0, *map(len, self._tables.tokens)])
        self.use_table(MorphemeTable())

    def use_table(self, table: MorphemeTable) -> None:
        self.table = table
        self._listed = np.full(self._first_tokens[-1], -1, np.int32)  # each token's morpheme, once it has been seen
        self._guessed: dict[tuple[str, int], int] = {}

    def tag(self, texts: Sequence[str]) -> Tagged:
        normalised = list(map(normalise, texts))
        joined = "".join([text for text, _ in normalised])
        bounds = np.cumsum([0] + [len(text) for text, _ in normalised])
        words, starts = segment(self._tables, np.frombuffer(joined.encode("utf-32-le"), np.uint32), bounds)
        spans = _spans(words, bounds, [shifts for _, shifts in normalised])
        return Tagged(self._numbers(words, joined), spans, starts)

    def _numbers(self, words: Ints, text: str) -> Ints:
        tokens = self._first_tokens[words[:, SOURCE]] + words[:, TOKEN]
        guessed = words[:, SOURCE] == UNKNOWN
        new = np.flatnonzero((self._listed[tokens] < 0) & ~guessed)
        new = new[np.unique(tokens[new], return_index=True)[1]]
        self._listed[tokens[new]] = [
            self._number(text[start:stop], *rest) for start, stop, *rest in words[new].tolist()
        ]
        numbers = self._listed[tokens]
        numbers[guessed] = [
            self._guess(text[start:stop], run, token) for start, stop, _, run, token in words[guessed].tolist()
        ]
        return numbers

    def _guess(self, surface: str, run: int, token: int) -> int:
        number = self._guessed.get((surface, token))
        if number is None:
            number = self._guessed[surface, token] = self._number(surface, UNKNOWN, run, token)
        return number

    def _number(self, surface: str, source: int, run: int, token: int) -> int:
        word = self._dictionaries[source].identify(surface, run, token)
        return self.table.number(word if word.representative or not word.known else complete(word))


def _spans(words: Ints, bounds: Longs, shifts: list[Sequence[Shift]]) -> Ints:
    """Offsets run through the whole batch, until the shift in force takes each back into its own sentence."""
    rows = [shift for own in shifts for shift in own or [NO_SHIFT]]
    origins = np.repeat(bounds[:-1], np.array([len(own) or 1 for own in shifts], np.int64))
    positions, to_start, to_stop = np.fromiter(chain.from_iterable(rows), np.int64).reshape(-1, 3).T
    lengths = np.diff(origins + positions, append=bounds[-1])
    starts, stops = (np.repeat((shift - origins).astype(np.int32), lengths) for shift in (to_start, to_stop))
    return np.stack([words[:, START] + starts[words[:, START]], words[:, STOP] + stops[words[:, STOP] - 1]], axis=1)
