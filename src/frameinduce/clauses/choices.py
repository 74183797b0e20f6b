"""The subordinate clauses of a tree, each with the predicates that it could depend on."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from frameinduce.clauses.pairs import Clauses
from frameinduce.syntax.forest import Column, Forest
from frameinduce.syntax.tree import Morpheme


def _awaits_noun(last: Morpheme) -> bool:
    """Of a predicate's last word: 最小の, 降りそうな, 同じ, 行くという."""
    return last.surface in ("の", "同じ", "いう", "いった", "との") or "連体形" in last.form


_AWAITS_NOUN = Column(_awaits_noun, bool)


class Candidate(NamedTuple):
    text: str
    predicate: str
    bunsetsu: range  # 読むことができる and 読むために are each one candidate
    adnominal: bool  # it modifies a noun


class Choice(NamedTuple):
    sentence: int  # index in the forest
    text: str
    endings: list[str]
    bunsetsu: int  # the clause's last
    candidates: list[Candidate]  # every later predicate, nearest first


def find_choices(forest: Forest) -> Iterator[Choice]:
    """One for each clause that has a predicate after it, in the order of the text."""
    found = Clauses(forest)
    chunks = found.chunks
    adnominal = found.is_adnominal | _AWAITS_NOUN.of(forest.table)[forest.morphemes[chunks.end - 1]]
    predicates, clauses = np.flatnonzero(found.is_predicate), np.flatnonzero(found.is_clause & ~adnominal)
    lemmas, endings = found.lemmas(predicates), found.endings(clauses)
    ends = np.arange(len(chunks)) + np.roll(found.is_closer, -1)  # 読むために ends a chunk after its verb
    modifies_noun = (adnominal & (chunks.head >= 0))[ends]

    def place(first: int, last: int) -> tuple[str, range]:
        sentence = chunks.sentence[first]
        start, stop = forest.spans[chunks.start[first], 0], forest.spans[chunks.end[last] - 1, 1]
        offset = forest.sentence_starts[sentence]
        return forest.texts[sentence][start:stop], range(chunks.first[first] - offset, chunks.last[last] + 1 - offset)

    candidates = []
    for chunk, code in zip(predicates.tolist(), lemmas.codes, strict=True):
        text, bunsetsu = place(chunk, ends[chunk])
        candidates.append(Candidate(text, lemmas.values[code], bunsetsu, bool(modifies_noun[chunk])))

    starts = np.searchsorted(predicates, clauses, "right")
    stops = np.searchsorted(chunks.sentence[predicates], chunks.sentence[clauses], "right")
    for chunk, code, start, stop in zip(clauses.tolist(), endings.codes, starts, stops, strict=True):
        if start < stop:
            text, bunsetsu = place(chunk - found.is_closer[chunk], chunk)
            sentence = int(chunks.sentence[chunk])
            yield Choice(sentence, text, endings.values[code].split(" "), bunsetsu[-1], candidates[start:stop])


def decide(scores: Sequence[float | None], ratio: float) -> int | None:
    """The place of the best score if it is `ratio` times every other (§6.2). A tie or a None decides nothing."""
    known = [score for score in scores if score is not None]
    if len(known) < len(scores):
        return None
    best, *others = sorted(known, reverse=True)
    return known.index(best) if all(best > other and best >= ratio * other for other in others) else None
