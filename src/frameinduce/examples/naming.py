"""Spells a predicate unit as the paper's table 1 does, and gives KNP's key for it."""

from collections.abc import Sequence
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.tags import (
    CONTINUATIVE,
    COPULA,
    INFLECTING,
    PARTICLE,
    SUFFIXES,
    SYMBOL,
    TE,
    form_of,
    role_of,
    suffix_spelling,
)
from frameinduce.examples.units import TE_MARK
from frameinduce.examples.words import joining_form, read_word, representative, spelling, tidy
from frameinduce.syntax.tree import Morpheme

# Traits
QUOTES = 1  # takes a clause with と
TAKES_TIME = 2

_SURU = "する/する"


class Unit(NamedTuple):
    text: str
    key: str
    stem: str
    traits: int = 0


def read_unit(kind: str, stem: Sequence[Morpheme], rest: Sequence[Morpheme], copular: bool) -> Unit:
    """`rest` runs from the stem to the last suffix, inserted particles included."""
    stem = [morpheme for morpheme in stem if role_of(morpheme) not in (PARTICLE, SYMBOL)]
    text, keys = _spell_copula(stem) if copular else _spell_stem(stem)
    names = [text := text.replace("+", "＋")]
    previous = stem[-1]
    for morpheme in rest:
        if role_of(morpheme) in (PARTICLE, SYMBOL):
            continue
        name, after_te = suffix_spelling(morpheme), form_of(previous.form) == TE
        if name == "ます" and after_te:
            names[-1] += TE_MARK
        if not _is_ignored(morpheme, name, previous, after_te):
            names.append(tidy(name).replace("+", "＋"))
            if name not in grammar.NOT_IN_KEY or (after_te and role_of(previous) != COPULA and kind == "verb"):
                keys[-1] += "~テ形" * (previous.form == "タ系連用テ形")
                keys.append(representative(morpheme))
        previous = morpheme
    if len(keys) > 1 and keys[-1] == _SURU and len(names) - names.count("ない") == 1:
        keys.pop()
    quotes = text in grammar.QUOTING or any("補文ト" in morpheme.semantics for morpheme in stem)
    return Unit("+".join(names), "+".join(keys), text, QUOTES * quotes | TAKES_TIME * (text in grammar.TIME_TAKERS))


def _is_ignored(morpheme: Morpheme, name: str, previous: Morpheme, after_te: bool) -> bool:
    if name == "ます":
        return not after_te
    if name == "ある":  # 学生でありません, 高くありません
        return previous.pos in ("判定詞", "形容詞", "名詞")
    if name == "する":  # 読んだりする
        return "タリ形" in previous.form or (previous.pos == "接尾辞" and form_of(previous.form) == CONTINUATIVE)
    return role_of(morpheme) == COPULA


def _spell_copula(stem: Sequence[Morpheme]) -> tuple[str, list[str]]:
    word = read_word(stem)
    if word.word_class == "quantity":
        return word.text.partition("+")[0] + "だ", [word.representative.rpartition("+")[2]]
    return word.text + "だ", [word.representative]


def _spell_stem(stem: Sequence[Morpheme]) -> tuple[str, list[str]]:
    *first, last = stem
    keys = [representative(morpheme) for morpheme in stem]
    if role_of(last) not in INFLECTING:  # 拡大。 ご利用ください
        return tidy("".join(map(joining_form, stem))) + "する", keys
    if not first and (role_of(last) in SUFFIXES or not last.representative):
        keys = [grammar.FREE_FORMS.get(suffix_spelling(last), keys[0])]
        return tidy(keys[0].rpartition("/")[0]), keys
    ending = "できる" if first and suffix_spelling(last) == "できる" else spelling(last)
    return tidy("".join(map(joining_form, first)) + ending), keys
