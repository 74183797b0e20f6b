"""Finds predicate units from what a person types."""

import re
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
_STRAY = 100  # a unit spelt in kana and this many times rarer than its namesake (かける, 掛ける) is the tagger's slip
_KANA = re.compile("[ぁ-ゖー]+")
_NEAREST_KIN = re.compile(r"[^+]+(\+(ら?れる|さ?せる))?")  # plain, potential, passive and causative
_HOLDING = "id IN (SELECT id FROM entries WHERE frames AND instr(predicate, ?))"
_POTENTIAL_ENDINGS = {"する": "できる"} | {
    plain: f"{potential}る" for plain, potential in zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True)
}


def select_units(database: Database, condition: str, *parameters: Any, limit: int | None = None) -> list[Unit]:
    """Units with frames come first, then the more frequent."""
    query = f"""SELECT predicate, reading, kind, count, frames, pruned, key FROM entries WHERE {condition}
                ORDER BY frames = 0, count DESC, id LIMIT ?"""
    return [Unit(*row) for row in database.rows(query, [*parameters, -1 if limit is None else limit])]


def resolve(database: Database, query: str) -> list[Unit]:
    """The units that `query` may spell, best first: by frame id, name or reading, or else as inflected text."""
    if ":" in query and (found := select_units(database, "id = (SELECT entry FROM frames WHERE id = ?)", query)):
        return found
    found, text = _resolve_quickly(database, query), tidy(query)
    if found or not _worth_parsing(database, text):
        return found
    from frameinduce.examples.lookup import unit_of

    return _spelt(database, unit_of(text))


def require(database: Database, query: str) -> list[Unit]:
    """As `resolve`, but an unknown predicate is an error that offers near matches."""
    if found := resolve(database, query):
        return found
    raise not_found(database, "predicate", query, [unit.predicate for unit in near_matches(database, query, 8)])


def not_found(database: Database, kind: str, query: str, near: list[str]) -> FrameinduceError:
    advice = f"Near matches: {', '.join(near)}" if near else "Try another spelling, or `frameinduce search`."
    return FrameinduceError(f"{database.path} has no {kind} “{tidy(query)[:LONGEST_QUERY]}”. {advice}")


def search(database: Database, query: str, limit: int | None) -> list[Unit]:
    text = tidy(query)
    spelt = [
        unit for unit in _resolve_quickly(database, query) if unit.frames or text in (unit.predicate, unit.reading)
    ]
    found = _distinct(spelt + _beginning_with(database, text, limit))
    return found[:limit] or near_matches(database, query, limit)


def siblings(database: Database, unit: Unit) -> list[Unit]:
    """The other units of the same verb: its suffix sequences, and its potential verb or the verb it is one of."""
    stems = _potential_family(database, stem_of(unit.predicate))
    found = select_units(database, f"frames AND stem IN ({','.join('?' * len(stems))})", *stems)
    others = (other for other in found if other.predicate != unit.predicate)
    return sorted(others, key=lambda other: not _NEAREST_KIN.fullmatch(other.predicate))


def alternatives(database: Database, unit: Unit, limit: int) -> list[Unit]:
    """Where to look instead of a unit that has no frames."""
    return (siblings(database, unit) or near_matches(database, stem_of(unit.predicate), limit))[:limit]


def near_matches(database: Database, query: str, limit: int | None) -> list[Unit]:
    """Units with frames that are spelt or read most like `query`."""
    text = tidy(query)[:LONGEST_QUERY]
    if not text:
        return []
    if relatives := select_units(database, "frames AND stem = ?", stem_of(_tagged(text) or text), limit=limit):
        return relatives
    kana = hiragana(text)
    pool = [unit for length in {len(text), 3, 2, 1} for unit in _beginning_with(database, text[:length], 40)]
    if len(text) > 2:  # the mistake may be in the first character
        pool += select_units(database, _HOLDING, text[1:], limit=20)

    def likeness(unit: Unit) -> float:
        pairs = (text, unit.predicate), (kana, unit.reading)
        return max(SequenceMatcher(None, typed, stem_of(name)).ratio() for typed, name in pairs)

    scored = [(likeness(unit), unit) for unit in _distinct(pool) if unit.frames]
    scored.sort(key=lambda pair: (pair[1].predicate.count("+"), -pair[0], -pair[1].examples))
    same_kanji = kana[0] > "ヿ"  # one shared kanji says more than one shared kana
    return [unit for score, unit in scored if score >= _NEAR_ENOUGH or (same_kanji and score)][:limit]


def _potential_family(database: Database, stem: str) -> list[str]:
    """飲む and 飲める for either."""
    family = [stem]
    for plain, potential in _POTENTIAL_ENDINGS.items():
        for old, new in ((plain, potential), (potential, plain)):
            other = stem.removesuffix(old) + new
            if stem.endswith(old) and select_units(database, "stem = ? AND kind = 'verb'", other, limit=1):
                family += [other] * _is_potential(other if new == potential else stem)
    return family


def _is_potential(verb: str) -> bool:
    """続ける only looks like the potential of 続く. jumandic marks real potential verbs, or else lacks them.

    `examples.units.base_verb` would first have to compile the added verbs, which a plain look-up must not wait for.
    """
    from frameinduce.syntax.dictionary import lookup

    words = [entry.morpheme for entry in lookup(verb) if entry.morpheme.form == "基本形"]
    return not words or verb == "できる" or any("可能動詞" in word.semantics for word in words)


def _resolve_quickly(database: Database, query: str) -> list[Unit]:
    text = tidy(query)
    if found := _spelt(database, query) or _spelt(database, text):
        return found
    name = _tagged(text)
    found = _spelt(database, name) if name else []
    if found and hiragana(text)[0] == found[0].reading[0]:  # kana stand for every word that is read so
        found += select_units(database, "reading = ?", found[0].reading)
    return _distinct(found)


def _spelt(database: Database, name: str) -> list[Unit]:
    named, kana = select_units(database, "predicate = ?", name), hiragana(name)
    spellings = _spellings(kana) if _KANA.fullmatch(kana) else []
    condition = "reading = ?" + " OR predicate = ?" * len(spellings)
    read = select_units(database, condition, kana, *spellings)
    if named and read and named[0].examples * _STRAY < read[0].examples:
        return [unit for unit in read if unit not in named]
    return sorted(_distinct(named + read), key=lambda unit: not unit.frames)


def _spellings(kana: str) -> list[str]:
    """開く for ひらく: a unit stores only its most frequent reading."""
    from frameinduce.syntax.dictionary import lookup

    words = (entry.morpheme for entry in lookup(kana))
    return [word.spelling for word in words if word.form == "基本形" and word.pos != "接尾辞"]


def _tagged(text: str) -> str | None:
    if not 0 < len(text) <= LONGEST_QUERY:
        return None
    from frameinduce.lexicon.inflection import tagged_unit

    return tagged_unit(text)


def _worth_parsing(database: Database, text: str) -> bool:
    """The parser takes a second to load. It cannot help with a known noun, or with a known stem's unseen suffixes."""
    if not 0 < len(text) <= LONGEST_QUERY or database.first("SELECT 1 FROM words WHERE word = ?", [text]):
        return False
    return not select_units(database, "stem = ?", stem_of(_tagged(text) or ""), limit=1)


def _beginning_with(database: Database, text: str, limit: int | None) -> list[Unit]:
    """Only units with frames. The inner queries read nothing but an index."""
    half = "id IN (SELECT id FROM entries WHERE frames AND {} BETWEEN ? AND ? ORDER BY count DESC LIMIT ?)"
    kana, most = hiragana(text), -1 if limit is None else limit
    bounds = text, text + LAST_CHARACTER, most, kana, kana + LAST_CHARACTER, most
    return select_units(database, f"{half.format('predicate')} OR {half.format('reading')}", *bounds, limit=limit)


def _distinct(units: Iterable[Unit]) -> list[Unit]:
    return list(dict.fromkeys(units))
