"""Our names for KNP's predicate keys and words, so that imported frames answer to what the parser finds."""

import re
from functools import lru_cache
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.units import TE_MARK
from frameinduce.examples.words import tidy
from frameinduce.lexicon.spelling import is_generalised
from frameinduce.syntax.conjugation import conjugate
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.tree import Morpheme

_TE = "~テ形"
_ROWS = dict(zip("うくぐすつぬぶむる", "ワカガサタナバマラ", strict=True))
_SUFFIX_ONLY = ("動詞性接尾辞", "形容詞性述語接尾辞")


class _Part(NamedTuple):
    spelling: str
    te: bool  # in the テ form
    word: Morpheme | None  # the dictionary's entry, for a word that inflects

    @property
    def as_suffix(self) -> str:
        if self.word and self.word.representative == "居る/おる":
            return "おる"
        return grammar.SUFFIX_SPELLINGS.get(self.spelling, self.spelling)

    @property
    def joined(self) -> str:
        """Its form at the front of a compound: 積み for 積む, 大き for 大きい."""
        if not self.word:
            return self.spelling
        try:
            return conjugate(self.spelling, self.word.conjugation, "基本連用形" if self.word.pos == "動詞" else "語幹")
        except KeyError:
            return self.spelling


@lru_cache(maxsize=1 << 17)
def word_named(representative: str) -> str:
    """荷物 for 荷物/にもつ, 運転手 for 運転/うんてん+手/しゅ, and <数量>+人 for <数量>+人/にん."""
    first, *rest = (part.partition("/")[0] for part in _first_choice(representative).split("+"))
    return tidy(first + "+" * bool(rest and is_generalised(first)) + "".join(rest))


def unit_named(key: str, kind: str) -> str:
    """使う+いる for 使う/つかう~テ形+いる/いる, 利用する for 利用/りよう, and 巻き込む for 巻く/まく+込む/こむ."""
    parts = [_part(text) for text in _first_choice(key).split("+")]
    size = 1
    while size < len(parts) and _extends_stem(parts[size - 1], parts[size]):
        size += 1
    stem = "".join(part.joined for part in parts[: size - 1]) + _stem_end(parts, size, kind)
    names = [tidy(stem), *(tidy(part.as_suffix) for part in parts[size:])]
    for index, part in enumerate(parts[size - 1 : -1]):
        names[index] += TE_MARK * (part.te and names[index + 1] == "ます")
    return "+".join(names)


def _extends_stem(last: _Part, following: _Part) -> bool:
    if not last.word:  # a noun goes on into a noun, する, できる or an ending such as 的だ
        light = following.as_suffix in grammar.LIGHT_VERBS | {"なる"} or _is_suffix(following)
        return not last.te and (following.as_suffix in ("する", "できる") or not light)
    if last.te or _is_suffix(last) or following.as_suffix in grammar.PHASE_VERBS | {"なる"}:
        return False
    if not following.word:  # 最適だ+化
        return last.word.pos == "形容詞" and following.as_suffix != "こと"
    return following.word.pos == "動詞"


def _stem_end(parts: list[_Part], size: int, kind: str) -> str:
    last = parts[size - 1]
    if size > 1 and last.as_suffix == "できる":
        return "できる"
    if kind == "copula":
        return last.spelling + "だ"
    if last.word or (kind == "adjective" and size == len(parts)):
        return last.spelling
    following = parts[size].as_suffix if size < len(parts) else "する"
    return last.spelling + ("する" if following in grammar.LIGHT_VERBS else "だ")


def _is_suffix(part: _Part) -> bool:
    return part.word is not None and (part.word.subpos in _SUFFIX_ONLY or part.spelling in ("する", "出来る"))


def _part(text: str) -> _Part:
    representative = text.removesuffix(_TE)
    spelling = representative.partition("/")[0]
    words = [entry.morpheme for entry in lookup(spelling) if entry.morpheme.representative == representative]
    inflecting = sorted((word for word in words if word.form == "基本形"), key=lambda word: word.pos != "接尾辞")
    if not words and spelling[-1:] in _ROWS and not representative.endswith(("v", "a")):
        inflecting = [Morpheme(spelling, spelling, spelling, "動詞", "*", _guessed_conjugation(spelling), "基本形")]
    return _Part(spelling, representative != text, inflecting[0] if inflecting else None)


def _guessed_conjugation(verb: str) -> str:
    """The verbs in る that the dictionary lacks are mostly potential verbs."""
    return "母音動詞" if re.search("[えけげせてねべめれき]る$", verb) else f"子音動詞{_ROWS[verb[-1]]}行"


def _first_choice(name: str) -> str:
    """KNP joins the readings that it cannot choose between with ?. The first stands for them all."""
    return re.split(r"(?<=[^/+])\?(?=.+/)", name, maxsplit=1)[0]
