"""Finds predicate units from what a person types."""

from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.database import Database
from frameinduce.lexicon.frame import Unit
from frameinduce.lexicon.spelling import hiragana, stem_of, tidy

LONGEST_QUERY = 100  # characters; anything longer is no predicate, and is not worth tagging
LAST_CHARACTER = "\U0010ffff"  # `x BETWEEN p AND p + LAST_CHARACTER` is a prefix search that uses the index
_NEAR_ENOUGH = 0.5


def select_units(database: Database, condition: str, *parameters: Any, limit: int | None = None) -> list[Unit]:
    """Units with frames come first, then the more frequent."""
    query = f"""SELECT predicate, reading, kind, count, frames, pruned, key FROM entries WHERE {condition}
                ORDER BY frames = 0, count DESC, id LIMIT ?"""
    return [Unit(*row) for row in database.rows(query, [*parameters, -1 if limit is None else limit])]


def resolve(database: Database, query: str) -> list[Unit]:
    """The units that `query` may spell, best first: by name, or else by reading, or else as the tagger reads it."""
    text = tidy(query)
    named = select_units(database, "predicate IN (?, ?)", query, text)
    spelt = _distinct(named + select_units(database, "reading = ?", hiragana(text)))
    if spelt or not 0 < len(text) <= LONGEST_QUERY:
        return sorted(spelt, key=lambda unit: not unit.frames)
    return _by_tagging(database, text)


def require(database: Database, query: str) -> list[Unit]:
    """As `resolve`, but an unknown predicate is an error that offers near matches."""
    if found := resolve(database, query):
        return found
    near = ", ".join(unit.predicate for unit in near_matches(database, query, 8))
    advice = f"Near matches: {near}" if near else "List its predicates with `frameinduce search`."
    raise FrameinduceError(f"{database.path} has no predicate “{tidy(query)[:LONGEST_QUERY]}”. {advice}")


def search(database: Database, query: str, limit: int | None) -> list[Unit]:
    found = _distinct(resolve(database, query) + _beginning_with(database, tidy(query), limit))
    return found[:limit] or near_matches(database, query, limit)


def siblings(database: Database, unit: Unit) -> list[Unit]:
    """The other units of the same verb: its suffix sequences, and its potential verb or the verb it is one of."""
    stem = stem_of(unit.predicate)
    stems = [stem, *potential_pair(database, stem)]
    found = select_units(database, f"frames AND stem IN ({','.join('?' * len(stems))})", *stems)
    return [other for other in found if other.predicate != unit.predicate]


def alternatives(database: Database, unit: Unit, limit: int) -> list[Unit]:
    """Where to look instead of a unit that has no frames."""
    return (siblings(database, unit) or near_matches(database, stem_of(unit.predicate), limit))[:limit]


def potential_pair(database: Database, stem: str) -> list[str]:
    """飲める for 飲む, and 飲む for 飲める. Spelling and reading must both agree, which rules out 入れる and 入る."""
    spelt = select_units(database, "predicate = ? AND kind = 'verb'", stem)
    reading = spelt[0].reading if spelt else ""
    pairs = []
    for plain, potential in zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True):
        for old, new in ((plain, potential + "る"), (potential + "る", plain)):
            if stem.endswith(old) and reading.endswith(old):
                other = stem.removesuffix(old) + new, reading.removesuffix(old) + new
                pairs += select_units(database, "predicate = ? AND reading = ? AND kind = 'verb'", *other)
    return [unit.predicate for unit in pairs]


def near_matches(database: Database, query: str, limit: int | None) -> list[Unit]:
    """Units with frames that are spelt or read most like `query`."""
    text = tidy(query)[:LONGEST_QUERY]
    if not text:
        return []
    kana = hiragana(text)
    pool = [unit for length in {len(text), 3, 2, 1} for unit in _beginning_with(database, text[:length], 40)]
    if len(text) > 2:  # the mistake may be in the first character
        pool += select_units(database, "predicate = stem AND instr(predicate, ?)", text[1:], limit=20)

    def likeness(unit: Unit) -> float:
        pairs = (text, unit.predicate), (kana, unit.reading)
        return max(SequenceMatcher(None, typed, name.replace("+", "")).ratio() for typed, name in pairs)

    scored = [(likeness(unit), unit) for unit in _distinct(pool) if unit.frames]
    scored.sort(key=lambda pair: (-pair[0], -pair[1].examples))
    same_kanji = kana[0] > "ヿ"  # one shared kanji says more than one shared kana
    return [unit for score, unit in scored if score >= _NEAR_ENOUGH or (same_kanji and score)][:limit]


def _by_tagging(database: Database, text: str) -> list[Unit]:
    from frameinduce.examples.lookup import unit_of

    name = unit_of(text)
    return select_units(database, "predicate = ?", name) if name else []


def _beginning_with(database: Database, text: str, limit: int | None) -> list[Unit]:
    if not text:
        return select_units(database, "1", limit=limit)
    kana = hiragana(text)
    bounds = text, text + LAST_CHARACTER, kana, kana + LAST_CHARACTER
    return select_units(database, "predicate BETWEEN ? AND ? OR reading BETWEEN ? AND ?", *bounds, limit=limit)


def _distinct(units: Iterable[Unit]) -> list[Unit]:
    return list(dict.fromkeys(units))
