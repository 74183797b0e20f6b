"""Turns what was typed into a unit or a noun, and says so when that took a choice."""

from frameinduce.cli.common import note
from frameinduce.lexicon import nouns, search
from frameinduce.lexicon.frame import Unit, Word
from frameinduce.lexicon.store import Lexicon


def choose_unit(lexicon: Lexicon, query: str) -> Unit:
    unit, *others = search.require(lexicon.database, query)
    _mention(unit.predicate, [other.predicate for other in others if other.frames])
    if not unit.frames:
        note(f"{unit.predicate} has no frames: {unit.pruned.rstrip('.') or 'none was kept'}.")
        if near := search.alternatives(lexicon.database, unit, 8):
            note(f"Near matches: {', '.join(other.predicate for other in near)}")
    return unit


def choose_word(lexicon: Lexicon, query: str) -> Word:
    word, *others = nouns.require(lexicon.database, query)
    _mention(word.word, [other.word for other in others])
    return word


def _mention(chosen: str, others: list[str]) -> None:
    if others:
        note(f"Showing {chosen}. Read the same way: {', '.join(others[:8])}")
