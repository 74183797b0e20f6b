"""A morpheme as the bunsetsu rules see it: open-class words lose their identity, so that few shapes remain."""

from functools import cache
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.cases import MARKERS
from frameinduce.syntax.retag import FROM_VERB
from frameinduce.syntax.tree import Morpheme

# Roles
NOUN, FORMAL, NUMERAL, ADVERB, PREFIX, NOUN_SUFFIX = "noun", "formal", "numeral", "adverb", "prefix", "noun suffix"
VERB, ADJECTIVE, COPULA, AUXILIARY = "verb", "adjective", "copula", "auxiliary"
VERB_SUFFIX, ADJECTIVE_SUFFIX = "verb suffix", "adjective suffix"
PARTICLE, SYMBOL = "particle", "symbol"

NOMINAL = frozenset({NOUN, FORMAL, NUMERAL, ADVERB, NOUN_SUFFIX})
SUFFIXES = frozenset({VERB_SUFFIX, ADJECTIVE_SUFFIX})
INFLECTING = SUFFIXES | {VERB, ADJECTIVE, COPULA, AUXILIARY}

# Forms
PLAIN, ADNOMINAL, FINAL = "基本", "連体", "終止"  # the forms that can end a clause
CONTINUATIVE, TE, TARI, STEM, CONDITIONAL, OPEN = "連用", "テ", "タリ", "語幹", "条件", "未然"

_ROLES = {
    "名詞": NOUN,
    "形式名詞": FORMAL,
    "数詞": NUMERAL,
    "未定義語": NOUN,
    "名詞形態指示詞": NOUN,
    "接頭辞": PREFIX,
    "接尾辞": NOUN_SUFFIX,
    "動詞性接尾辞": VERB_SUFFIX,
    "形容詞性述語接尾辞": ADJECTIVE_SUFFIX,
    "形容詞性名詞接尾辞": ADJECTIVE_SUFFIX,
    "動詞": VERB,
    "形容詞": ADJECTIVE,
    "判定詞": COPULA,
    "助動詞": AUXILIARY,
    "助詞": PARTICLE,
    "特殊": SYMBOL,
}
# The first part of a form's name that matches decides.
_FORMS = (
    ("特殊連体", FINAL),
    ("条件", CONDITIONAL),
    ("テ形", TE),
    ("チャ形", TE),
    ("ジャ形", TE),
    ("タリ形", TARI),
    ("連用", CONTINUATIVE),
    ("連体", ADNOMINAL),
    ("タ形", ADNOMINAL),
    ("基本形", PLAIN),
    ("語幹", STEM),
    ("未然", OPEN),
)
_FUNCTION_WORDS = (
    grammar.LIGHT_VERBS
    | grammar.MODALS
    | grammar.VERB_MAKERS
    | grammar.PHASE_VERBS
    | grammar.ASPECT_VERBS
    | {"ない", "なれる"}
)
_MARKER_VERBS = frozenset(
    stem + ending.removesuffix("まして")
    for marker in MARKERS
    for stem in marker.stems
    for ending in marker.endings + marker.adnominal
) | {"いう", "いった", "云う", "よれば", "以て", "おかれまして"}


class Tag(NamedTuple):
    role: str
    word: str = ""  # only for function words
    form: str = ""
    detail: str = ""  # the class of a noun, prefix, particle or symbol; the surface of a verb that may be a marker


def role_of(morpheme: Morpheme) -> str:
    role = _ROLES.get(morpheme.subpos) or _ROLES.get(morpheme.pos, ADVERB)
    if role == SYMBOL:
        return NOUN if morpheme.subpos == "記号" and _is_lettered(morpheme.surface) else SYMBOL
    if role == NOUN and not morpheme.representative and not any(map(str.isalnum, morpheme.surface)):
        return SYMBOL
    return role


def _is_lettered(text: str) -> bool:
    return all(character.isupper() or character.islower() for character in text)


@cache
def form_of(name: str) -> str:
    return next((form for part, form in _FORMS if part in name), FINAL)


def suffix_spelling(morpheme: Morpheme) -> str:
    if morpheme.representative == "居る/おる":
        return "おる"
    spelling = morpheme.lemma if morpheme.lemma == "なれる" else morpheme.spelling  # not 慣れる
    return grammar.SUFFIX_SPELLINGS.get(spelling, spelling)


def is_bound(morpheme: Morpheme) -> bool:
    """Whether a noun is one kanji, which in a compound is no word of its own (事業+所)."""
    return len(morpheme.surface) == 1 and "一" <= morpheme.surface <= "鿿" and morpheme.pos == "名詞"


def _noun_detail(noun: Morpheme) -> str:
    if noun.surface in grammar.RESPECTFUL_NOUNS:
        return "respectful"
    if FROM_VERB in noun.semantics:
        return "連用"
    if noun.subpos == "サ変名詞" and noun.spelling not in grammar.NOT_RESPECTFUL:
        return "サ変"
    return "bound" if is_bound(noun) or noun.surface in grammar.NAME_ENDINGS else ""


def tag_of(morpheme: Morpheme) -> Tag:
    role = role_of(morpheme)
    if role == NOUN:
        if morpheme.surface == "事":
            return Tag(FORMAL, "こと")
        return Tag(NOUN, detail=_noun_detail(morpheme))
    if role in (VERB, ADJECTIVE):
        word = suffix_spelling(morpheme)
        surface = morpheme.surface if morpheme.surface in _MARKER_VERBS else ""
        return Tag(role, word if word in _FUNCTION_WORDS else "", form_of(morpheme.form), surface)
    if role in SUFFIXES:
        word = suffix_spelling(morpheme)
        surface = morpheme.surface if word == "する" else ""
        return Tag(role, word if word in _FUNCTION_WORDS or word == "ます" else "", form_of(morpheme.form), surface)
    if role == COPULA:
        return Tag(role, "で" if morpheme.surface == "で" else "", form_of(morpheme.form))
    if role == AUXILIARY:
        return Tag(role, "ない" if morpheme.lemma == "ぬ" else "", form_of(morpheme.form))
    if role == PARTICLE:
        return Tag(role, morpheme.surface, detail=morpheme.subpos)
    if role == FORMAL:
        return Tag(role, "こと" if morpheme.surface == "こと" else "")
    if role == PREFIX:
        kept = morpheme.surface in grammar.KEPT_PREFIXES or morpheme.subpos == "動詞接頭辞"
        return Tag(role, detail="honorific" if morpheme.surface in grammar.HONORIFIC_PREFIXES else "kept" * kept)
    if role == NOUN_SUFFIX:
        return Tag(role, detail="サ変" if morpheme.surface in ("化", "視") else "")
    if role == SYMBOL:
        return Tag(role, detail=morpheme.subpos if morpheme.subpos in ("読点", "括弧終") else "")
    return Tag(role)
