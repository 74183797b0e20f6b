"""Tells an idiom (風邪を引く) from a free combination (線を引く)."""

from collections.abc import Mapping, Sequence

from frameinduce.induce.initial import InitialFrame
from frameinduce.induce.patterns import Context
from frameinduce.lexicon.frame import Word

MIN_EXAMPLES = 4
MIN_BARE_SHARE = 0.75
_MODIFIED = int(Context.MODIFIED)


def bare_share(frame: InitialFrame) -> float:
    """How often the key word stands unmodified right before the predicate, as that of an idiom nearly always does."""
    case = frame.key[0]
    bare = sum(p.examples for p in frame.patterns if p.closest == case and not p.context & _MODIFIED)
    return bare / (frame.examples + 1)


def is_set_phrase(frame: InitialFrame, word: Word) -> bool:
    return frame.examples >= MIN_EXAMPLES and word.word_class == "common" and bare_share(frame) >= MIN_BARE_SHARE


def is_fixed(members: Sequence[InitialFrame], words: Mapping[str, Word]) -> bool:
    return len(members) == 1 and is_set_phrase(members[0], words[members[0].key[1]])
