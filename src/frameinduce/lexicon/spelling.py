"""The spelling of predicate units and words: stems, readings and kana."""

import re
import unicodedata

from frameinduce.examples.cases import KNP_NAMES, SPOKEN, XML_NAMES

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_TO_KATAKANA = {hira: kata for kata, hira in _TO_HIRAGANA.items()}
_SPELT_AND_READ = re.compile(r"([^+?~/]+)/([^+?~/]+)")
_NOMINALISED = re.compile(r"(?<=[ぁ-ゖー])[av]$")  # JUMAN's mark on nouns made from verbs and adjectives: 違い/ちがいv
_CASES = {name: case for names in (KNP_NAMES, XML_NAMES, SPOKEN) for case, name in names.items()}


def case_named(name: str) -> str:
    """ヲ for ヲ, を or ヲ格, and ニヨッテ for によって or ニヨル. A case that we do not know keeps its name."""
    bare = name.removesuffix("格") if name != "未格" else name
    return _CASES.get(bare) or (bare.translate(_TO_KATAKANA) if re.fullmatch("[ぁ-ゖ]+", bare) else bare)


def hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def tidy(query: str) -> str:
    """A query as typed or pasted, in the width that the lexicon uses and without what SQLite cannot take."""
    return unicodedata.normalize("NFKC", query.encode(errors="replace").decode().replace("\0", "")).strip()


def is_generalised(word: str) -> bool:
    return word.startswith(("<数量>", "<時間>", "<補文>", "<主体>", "<主体準>"))


def stem_of(unit: str) -> str:
    """飾る for 飾る+れる+いる and for 飾る(テ形)+ます."""
    return re.split(r"(?<=.)[+(]", unit, maxsplit=1)[0]


def reading_of(name: str, representative: str) -> str:
    """`name` in hiragana, as far as its representative form goes: 利用する and 利用/りよう give りようする."""
    done, rest = "", name
    for spelling, reading in _SPELT_AND_READ.findall(representative):
        before, found, after = rest.partition(spelling)
        if found:
            done, rest = done + before + _NOMINALISED.sub("", reading), after
    return hiragana(done + rest)
