"""Look-ups that start from a noun: the slots it fills, and the sentences it fills them in."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.database import Database
from frameinduce.lexicon.frame import Citation, Use, Word
from frameinduce.lexicon.search import LAST_CHARACTER, LONGEST_QUERY, not_found
from frameinduce.lexicon.spelling import case_named, hiragana, tidy

RANKINGS = ("count", "association")
_USES = """SELECT entry, slot, count, slot_count FROM uses WHERE word = ? AND slot = ? AND count >= ?
           ORDER BY count DESC, entry LIMIT ?"""


class _Row(NamedTuple):
    entry: int
    slot: str
    frequency: int
    slot_count: int


def select_words(database: Database, condition: str, *parameters: Any) -> Iterator[Word]:
    query = f"SELECT word, representative, word_class, agent, frequency FROM words WHERE {condition}"
    for word, representative, word_class, agent, frequency in database.rows(query, parameters):
        yield Word(word, representative, word_class, bool(agent), frequency)


def resolve(database: Database, query: str) -> list[Word]:
    """The words that `query` may spell, best first: by name or reading, or else as the parser reads it."""
    if (found := _spelt(database, query)) or not 0 < len(tidy(query)) <= LONGEST_QUERY:
        return found
    from frameinduce.examples.lookup import word_of

    return _spelt(database, word_of(tidy(query)))


def search(database: Database, query: str, limit: int) -> list[Word]:
    """The words that `query` spells, then those that begin with it or with as much of it as any does."""
    text = tidy(query)[:LONGEST_QUERY]
    found = _spelt(database, query) + _beginning_with(database, text, limit)
    while not found and (text := text[:-1]):
        found = _beginning_with(database, text, limit)
    return list(dict.fromkeys(found))[:limit]


def require(database: Database, query: str) -> list[Word]:
    """As `resolve`, but an unknown noun is an error that offers near matches."""
    if found := resolve(database, query):
        return found
    raise not_found(database, "noun", query, [word.word for word in search(database, query, 8)])


def cases(database: Database, word: str) -> dict[str, int]:
    """How often the word fills each case, over all predicates."""
    return dict(database.rows("SELECT slot, sum(count) FROM uses WHERE word = ? GROUP BY slot ORDER BY 2 DESC", [word]))


def uses(
    database: Database, word: str, by: str, case: str | None, limit: int | None, totals: dict[str, int] | None = None
) -> list[Use]:
    """`totals` is what `cases` gives, if that is at hand."""
    if by not in RANKINGS:
        raise FrameinduceError(f"Cannot rank by “{by}”: choose {' or '.join(RANKINGS)}.")
    totals = totals or cases(database, word)
    total, slots = sum(totals.values()), [case_named(case)] if case else list(totals)

    def score(row: _Row) -> float:
        return row.frequency if by == "count" else row.frequency / (row.slot_count + total)

    def best(floor: float, most: int | None) -> list[_Row]:
        values = ([word, slot, floor, -1 if most is None else most] for slot in slots)
        rows = [_Row(*row) for each in values for row in database.rows(_USES, each)]
        return sorted(rows, key=score, reverse=True)[:limit]

    rows = best(1, limit)
    if by == "association" and rows and len(rows) == limit:
        # A score is at most count / (count + total), so a rarer use cannot beat the last of these.
        last = rows[-1]
        rows = best(max(1, last.frequency * total // (last.slot_count + total - last.frequency)), None)
    return [
        Use(_unit_name(database, entry), slot, count, round(14 + math.log2(2 * count / (slot_count + total)), 2))
        for entry, slot, count, slot_count in rows
    ]


def citations(
    database: Database, unit: str, frame: int | None, word: str | None, case: str | None, limit: int | None
) -> list[Citation]:
    """Sentences of a unit, narrowed to the frame at a position, a word and a case where those are given."""
    wanted = {"predicate": unit, "frame": frame, "word": word, "slot": case and case_named(case)}
    condition = " AND ".join(f"{column} = :{column}" for column, value in wanted.items() if value is not None)
    query = f"""SELECT f.id, slot, word, source, text, start, stop, predicate_start, predicate_stop FROM (
                    SELECT c.* FROM entries e CROSS JOIN citations c ON c.entry = e.id WHERE {condition}
                    ORDER BY frame, sentence, start LIMIT :limit
                ) c JOIN frames f ON f.position = c.frame JOIN sentences s ON s.id = c.sentence
                ORDER BY frame, sentence, start"""
    return [
        Citation(name, slot, filler, source, text, (spans[0], spans[1]), (spans[2], spans[3]))
        for name, slot, filler, source, text, *spans in database.rows(
            query, wanted | {"limit": -1 if limit is None else limit}
        )
    ]


def _unit_name(database: Database, entry: int) -> str:
    return database.first("SELECT predicate FROM entries WHERE id = ?", [entry])[0]


def _spelt(database: Database, query: str) -> list[Word]:
    named = [word for name in (query, tidy(query)) for word in select_words(database, "word = ?", name)]
    read = select_words(database, "reading = ? ORDER BY frequency DESC", hiragana(tidy(query)))
    return list(dict.fromkeys([*named, *read]))


def _beginning_with(database: Database, text: str, limit: int) -> list[Word]:
    kana = hiragana(text)
    condition = """word IN (
                       SELECT word FROM (SELECT word, frequency FROM words WHERE word BETWEEN ? AND ? UNION ALL
                                         SELECT word, frequency FROM words WHERE reading BETWEEN ? AND ?)
                       ORDER BY frequency DESC LIMIT 2 * ?
                   ) ORDER BY frequency DESC"""
    bounds = text, text + LAST_CHARACTER, kana, kana + LAST_CHARACTER
    return list(select_words(database, condition, *bounds, limit)) if text else []
