"""Finds the ending or the predicate that a person means."""

from frameinduce.clauses.table import PatternTable
from frameinduce.errors import FrameinduceError
from frameinduce.lexicon import search
from frameinduce.lexicon.database import Database
from frameinduce.lexicon.spelling import hiragana, stem_of, tidy

_AROUND_AN_ENDING = "〜~-…・.。、, "  # as in 〜には、
_NEAR = 8


class NoPatternError(FrameinduceError):
    """The table lacks an ending or a predicate. `kind` says which, and `near` holds names that it has."""

    def __init__(self, database: Database, kind: str, query: str, near: list[str]) -> None:
        self.kind, self.near = kind, near[:_NEAR]
        advice = f"Near matches: {', '.join(self.near)}" if near else "It is too rare, or is spelt another way."
        super().__init__(f"{database.path} has no clause pattern with the {kind} “{query}”. {advice}")


def find_ending(table: PatternTable, database: Database, query: str) -> int:
    """Its row in the table."""
    text = tidy(query).strip(_AROUND_AN_ENDING)[-search.LONGEST_QUERY :]
    for name in (query, text, hiragana(text), f"<{text}>"):
        if name in table.ending_rows:
            return table.ending_rows[name]
    shorter = [text[start:] for start in range(1, len(text)) if text[start:] in table.ending_rows]
    raise NoPatternError(database, "ending", text, shorter + [name for name in table.endings if text in name])


def find_predicate(table: PatternTable, database: Database, query: str) -> int:
    """Its column in the table. Any spelling or inflection will do."""
    known, text = table.predicate_columns, tidy(query)[: search.LONGEST_QUERY]
    for name in (query, text, f"{text}だ", f"{text}する"):
        if name in known:
            return known[name]
    for unit in search.resolve(database, text):
        if stem_of(unit.predicate) in known:
            return known[stem_of(unit.predicate)]

    from frameinduce.examples.lookup import unit_of

    if (lemma := stem_of(unit_of(text))) in known:  # a predicate may have patterns and no frames
        return known[lemma]
    raise NoPatternError(database, "predicate", text, [name for name in known if name.startswith(text[:2])])
