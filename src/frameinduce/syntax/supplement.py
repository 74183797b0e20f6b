"""Dictionary entries for the tables in `spellings`."""

import re
from collections.abc import Iterator

from frameinduce.syntax import spellings
from frameinduce.syntax.conjugation import ENDINGS, conjugate
from frameinduce.syntax.dictionary import Entry, lookup, system_dictionary
from frameinduce.syntax.tree import Morpheme

FAVOUR, CERTAINTY, DRAWL_COST, U_FORM_RARITY = 3500, 12000, 9000, 1500
_ENDS_IN_KANJI = re.compile("[一-鿿]$")


def supplement_entries() -> Iterator[Entry]:
    variants = [entry for variant, listed in spellings.VARIANTS for entry in _respell(_likeliest(listed), variant)]
    yield from variants
    yield from _u_forms([*variants, *_regular_forms()])
    for forms, favour in ((spellings.FAVOURED, FAVOUR), (spellings.CERTAIN, CERTAINTY)):
        for surface, spelling in forms:
            yield from (e._replace(cost=e.cost - favour) for e in lookup(surface) if e.morpheme.spelling == spelling)
    for drawl in spellings.DRAWLS:
        yield _changed(_likeliest("〜"), surface=drawl, lemma=drawl, reading=drawl)._replace(cost=DRAWL_COST)
    for surface, representative, like in spellings.NEW_WORDS:
        reading = representative.partition("/")[2]
        yield _changed(_likeliest(like), surface=surface, lemma=surface, reading=reading, representative=representative)
    for representative, like in spellings.NEW_VERBS:
        lemma, _, reading = representative.partition("/")
        for entry in _respell(_likeliest(like), lemma):
            own = conjugate(reading, entry.morpheme.conjugation, entry.morpheme.form)
            yield _changed(entry, reading=own, representative=representative, semantics="")
    for surface, listed, representative in spellings.OLD_FORMS:
        yield from (_changed(e, surface=surface) for e in lookup(listed) if e.morpheme.representative == representative)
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
