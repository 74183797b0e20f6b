"""Spells a predicate unit as the paper's table 1 does, and gives KNP's key for it."""

from collections.abc import Sequence
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.homophones import source_verb
from frameinduce.examples.tags import (
    ADJECTIVE,
    CONTINUATIVE,
    COPULA,
    INFLECTING,
    PARTICLE,
    SUFFIXES,
    SYMBOL,
    TARI,
    TE,
    VERB,
    VERB_SUFFIX,
    Tag,
    role_of,
    suffix_spelling,
    tag_of,
)
from frameinduce.examples.units import TE_MARK
from frameinduce.examples.words import joining_form, read_word, representative, spelling, tidy
from frameinduce.syntax.tree import Morpheme

# Traits
QUOTES = 1  # takes a clause with と
TAKES_TIME = 2

_DROPPED_IRU = {"ます": TE_MARK, "ない": "+いる"}  # how 飾ってます and 飾ってない show the いる that they leave out


class Stem(NamedTuple):
    text: str
    key: str  # when suffixes follow: 拡大/かくだい+する/する
    bare_key: str  # when none does: 拡大/かくだい
    traits: int


class Suffixes(NamedTuple):
    """What follows the stem in a unit's name and in its key."""

    text: str
    key: str


class Unit(NamedTuple):
    text: str
    kind: str


def read_unit(kind: str, stem: Sequence[Morpheme], rest: Sequence[Morpheme], copular: bool) -> Unit:
    """The unit of one predicate. A forest's stems and suffixes are read apart, as far fewer of each are distinct."""
    return Unit(read_stem(stem, copular).text + read_suffixes(tag_of(stem[-1]), rest).text, kind)


def read_stem(morphemes: Sequence[Morpheme], copular: bool) -> Stem:
    stem = [morpheme for morpheme in morphemes if role_of(morpheme) not in (PARTICLE, SYMBOL)]
    text, keys = _spell_copula(stem) if copular else _spell_stem(stem)
    bare = keys[:-1] if len(keys) > 1 and keys[-1] == "する/する" else keys
    quotes = text in grammar.QUOTING or any("補文ト" in morpheme.semantics for morpheme in stem)
    traits = QUOTES * quotes | TAKES_TIME * (text in grammar.TIME_TAKERS)
    return Stem(_escaped(text), "+".join(keys), "+".join(bare), traits)


def read_suffixes(previous: Tag, morphemes: Sequence[Morpheme]) -> Suffixes:
    """`morphemes` run from the stem, whose last tag is `previous`, to the last suffix."""
    text = key = ""
    inserted = False
    for morpheme in morphemes:
        tag = tag_of(morpheme)
        if tag.role in (PARTICLE, SYMBOL):
            inserted = True
            continue
        name, after_te = suffix_spelling(morpheme), previous.form == TE
        if after_te and (name == "いる" or morpheme.lemma == "はいる"):  # the tagger may cut 飾っては|いる wrongly
            name, morpheme = (
                "いる",
                morpheme._replace(representative="る/る" if morpheme.lemma == "る" else "いる/いる"),
            )
        elif name == "なれる":
            morpheme = morpheme._replace(representative="成れる/なれる")
        if tag.role in (VERB, ADJECTIVE) and not _can_follow(name, morpheme, after_te):
            break
        if tag.role != COPULA and not _is_ignored(name, previous, inserted):
            after_verb = after_te and previous.role in (VERB, VERB_SUFFIX)
            text += _DROPPED_IRU.get(name, "") * after_verb + f"+{_escaped(tidy(name))}"
            if name not in grammar.NOT_IN_KEY or after_verb:
                key += f"{'~テ形' * after_te}+{representative(morpheme)}"
        elif name == "する" and previous.form == CONTINUATIVE and not inserted:  # KNP's key keeps that of お読みする
            key += "+する/する"
        previous, inserted = tag, False
    return Suffixes(text, key)


def _can_follow(name: str, word: Morpheme, after_te: bool) -> bool:
    """The dictionary says which form a verb follows: 引き+返す, but して+見せる."""
    return name in grammar.FOLLOWERS or ("付属動詞候補（タ系）" if after_te else "付属動詞候補") in word.semantics


def _is_ignored(name: str, previous: Tag, after_particle: bool) -> bool:
    if name == "ます":
        return previous.form != TE or previous.role not in (VERB, VERB_SUFFIX)
    if name in ("ある", "ございます"):  # 学生でありません, 高くありません
        return previous.role not in (VERB, VERB_SUFFIX)
    if name == "する":  # 読んだりする, 読みはしない, お読みする
        is_humble = (previous.role, previous.form) == (VERB, CONTINUATIVE)
        return is_humble or previous.form == TARI or (after_particle and previous.role in (VERB, VERB_SUFFIX))
    return False


def _escaped(name: str) -> str:
    return name.replace("+", "＋")


def _spell_copula(stem: Sequence[Morpheme]) -> tuple[str, list[str]]:
    word = read_word(stem)
    if word.word_class == "quantity":
        return word.text.partition("+")[0] + "だ", [word.representative.rpartition("+")[2]]
    return word.text + "だ", [word.representative]


def _spell_stem(stem: Sequence[Morpheme]) -> tuple[str, list[str]]:
    *first, last = stem
    if key := grammar.RESPECTFUL_NOUNS.get(last.surface):
        return key.partition("/")[0], [key]
    if verb := source_verb(last):  # お読みになる
        first, last, stem = [], verb, [verb]
    keys = [representative(morpheme) for morpheme in stem]
    if role_of(last) not in INFLECTING:  # 拡大。 ご利用ください
        return tidy("".join(map(joining_form, stem))) + "する", keys
    if not first and (role_of(last) in SUFFIXES or not last.representative):
        keys = [grammar.FREE_FORMS.get(suffix_spelling(last), keys[0])]
        return tidy(keys[0].rpartition("/")[0]), keys
    ending = "できる" if first and suffix_spelling(last) == "できる" else spelling(last)
    return tidy("".join(map(joining_form, first)) + ending), keys
