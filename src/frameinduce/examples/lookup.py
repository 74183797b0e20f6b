"""Maps what a user types, in any spelling or inflection, to the name that a lexicon holds."""

import numpy as np

from frameinduce.examples.api import PARSER_LOCK
from frameinduce.examples.chunks import Chunks
from frameinduce.examples.words import tidy
from frameinduce.syntax.forest import Forest
from frameinduce.syntax.parser import default_parser
from frameinduce.text.sentence import Sentence


def unit_of(query: str) -> str:
    """The last predicate unit in `query`: 食べられた gives 食べる+られる. A query with none comes back as it is."""
    stem, plus, suffixes = tidy(query).partition("+")
    if plus:
        name, bracket, form = stem.partition("(")
        return unit_of(name) + bracket + form + plus + suffixes if name else query
    chunks = Chunks(_parse(query + "。"))
    predicates = np.flatnonzero((chunks.shape["kind"] > 0) & ~(chunks.shape["copular"] & chunks.shape["tentative"]))
    if not len(predicates):
        return query
    return chunks.stems(predicates[-1:]).values[0].text + chunks.suffixes(predicates[-1:]).values[0].text


def word_of(query: str) -> str:
    """The last noun in `query` as a slot spells it: 子供たち gives 子供. A query with none comes back as it is."""
    if query.startswith("<"):
        return query
    words, codes = Chunks(_parse(query + "を見る。")).words  # the particle tells the tagger that 答え is a noun
    return words[codes[-1]].text if len(codes) else query


def _parse(text: str) -> Forest:
    with PARSER_LOCK:
        return default_parser().parse([Sentence("", text)])
