"""Dictionary entries for the tables in `spellings`."""

import re
from collections.abc import Iterator

from frameinduce.syntax import spellings
from frameinduce.syntax.conjugation import ENDINGS, conjugate
from frameinduce.syntax.dictionary import Entry, lookup, system_dictionary
from frameinduce.syntax.tree import Morpheme

FAVOUR, DRAWL_COST, U_FORM_RARITY = 3500, 9000, 1500
_ENDS_IN_KANJI = re.compile("[一-鿿]$")


def supplement_entries() -> Iterator[Entry]:
    variants = [entry for variant, listed in spellings.VARIANTS for entry in _respell(_likeliest(listed), variant)]
    yield from variants
    yield from _u_forms([*variants, *_regular_forms()])
    for surface, spelling in spellings.FAVOURED:
        for entry in lookup(surface):
            if entry.morpheme.spelling == spelling:
                yield entry._replace(cost=entry.cost - FAVOUR)
    for drawl in spellings.DRAWLS:
        yield _changed(_likeliest("〜"), surface=drawl, lemma=drawl, reading=drawl)._replace(cost=DRAWL_COST)
    for surface, representative, like in spellings.NEW_WORDS:
        reading = representative.partition("/")[2]
        yield _changed(_likeliest(like), surface=surface, lemma=surface, reading=reading, representative=representative)
    for surface, (context, cost) in spellings.CUT_AUXILIARIES.items():
        yield Entry(Morpheme(surface, surface, surface, "助動詞", "*", "無活用型", "基本形"), context, context, cost)


def _regular_forms() -> Iterator[Entry]:
    for pos, conjugation in (("動詞", "子音動詞ワ行"), ("形容詞", "イ形容詞アウオ段")):
        for lemma in system_dictionary().lemmas(pos):
            if lemma.endswith(ENDINGS[conjugation]["基本形"]):
                for form in spellings.U_FORMS[conjugation]:
                    yield from (e for e in lookup(conjugate(lemma, conjugation, form)) if e.morpheme.lemma == lemma)


def _u_forms(regular: list[Entry]) -> Iterator[Entry]:
    for entry in regular:
        word = entry.morpheme
        ending = spellings.U_FORMS.get(word.conjugation, {}).get(word.form)
        if ending and _ENDS_IN_KANJI.search(stem := conjugate(word.lemma, word.conjugation, "語幹")):
            yield _changed(entry, surface=stem + ending)._replace(cost=entry.cost + U_FORM_RARITY)


def _likeliest(surface: str) -> Entry:
    return min(lookup(surface), key=lambda entry: (entry.cost, not entry.morpheme.representative))


def _changed(entry: Entry, **fields: str) -> Entry:
    return entry._replace(morpheme=entry.morpheme._replace(**fields))  # type: ignore[arg-type]


def _respell(listed: Entry, variant: str) -> Iterator[Entry]:
    word = listed.morpheme
    if word.form != "基本形":
        yield _changed(listed, surface=variant)
        return
    for form in ENDINGS[word.conjugation]:
        for entry in lookup(conjugate(word.lemma, word.conjugation, form)):
            same_word = entry.morpheme._replace(surface=word.surface, reading=word.reading, form=word.form) == word
            surface = conjugate(variant, word.conjugation, form)
            if same_word and entry.morpheme.form == form and len(surface) > 1:
                yield _changed(entry, surface=surface, lemma=variant)
