"""The names of predicate units: 飾る+れる+いる, 飾る(テ形)+ます, 拡大できる."""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from frameinduce.syntax.tree import Morpheme

if TYPE_CHECKING:
    from frameinduce.syntax.dictionary import Dictionary

TE_MARK = "(テ形)"
_POTENTIAL = re.compile(r"可能動詞:([^/\s]+)")

# The suffixes that change which noun takes which case.
VOICES = {
    "れる": "passive",
    "られる": "passive",
    "せる": "causative",
    "させる": "causative",
    "す": "causative",
    "さす": "causative",
    "しめる": "causative",
    "できる": "potential",
    "可能だ": "potential",
    "不可能だ": "potential",
    "得る": "potential",
    "もらう": "benefactive",
    "もらえる": "benefactive",
    "いただく": "benefactive",
    "いただける": "benefactive",
    "ほしい": "benefactive",
    "たい": "desiderative",
    "やすい": "tough",
    "にくい": "tough",
    "づらい": "tough",
    "がたい": "tough",
    "ある": "resultative",
}


# KNP's key follows the spelling of an auxiliary, and today's text has these in kana.
_MODERN_KEYS = {"~テ形+来る/くる": "~テ形+くる/くる", "~テ形+行く/いく": "~テ形+いく/いく"}


def modern_key(key: str) -> str:
    """The one of a unit's KNP keys that today's spelling gives, however old the corpus is.

    >>> modern_key("帰る/かえる~テ形+来る/くる")
    '帰る/かえる~テ形+くる/くる'
    """
    for old, new in _MODERN_KEYS.items():
        key = key.replace(old, new)
    return key


def split_unit(unit: str) -> tuple[str, tuple[str, ...]]:
    """The stem and the suffixes.

    >>> split_unit("飾る(テ形)+ます")
    ('飾る', ('ます',))
    """
    stem, *suffixes = unit.replace(TE_MARK, "").split("+")
    return stem, tuple(suffixes)


def simpler_units(unit: str) -> list[str]:
    """The unit with ever fewer suffixes, nearest first.

    >>> simpler_units("飾る+れる+いる")
    ['飾る+れる', '飾る']
    """
    stem, suffixes = split_unit(unit)
    shorter = (suffixes[:length] for length in reversed(range(len(suffixes))))
    return ["+".join((stem, *kept)) for kept in shorter if kept[-1:] != ("こと",)]


def voices(unit: str) -> tuple[str, ...]:
    """The voices that the suffixes add, innermost first. Units with the same stem and voices mark cases alike.

    られる counts as passive, though it may be potential or honorific. For potential stems see `base_verb`.

    >>> voices("食べる+させる+られる+いる")
    ('causative', 'passive')
    """
    return tuple(VOICES[suffix] for suffix in split_unit(unit)[1] if suffix in VOICES)


@lru_cache(maxsize=1 << 16)
def base_verb(stem: str) -> str | None:
    """The verb of which `stem` is the potential form (消せる: 消す, 拡大できる: 拡大する), or None.

    It reads the tagger's dictionaries. Some potential verbs are also intransitive verbs of their own (折れる, 抜ける).
    """
    if stem.endswith("できる") and stem != "できる":
        return stem.removesuffix("できる") + "する"
    for start in range(len(stem) - 2):  # the last verb of a compound decides
        if verbs := _verbs_spelt(stem[start:]):
            bases = (_POTENTIAL.search(verb.semantics) for verb in verbs)
            return next((stem[:start] + _usual_spelling(base[1]) for base in bases if base), None)
    return None


def _usual_spelling(verb: str) -> str:
    from frameinduce.examples.homophones import settle

    return next((settle(word).spelling for word in _verbs_spelt(verb)), verb)


def _verbs_spelt(spelling: str) -> list[Morpheme]:
    words = [entry.morpheme for dictionary in _dictionaries() for entry in dictionary.lookup(spelling)]
    return [word for word in words if (word.pos, word.form, word.spelling) == ("動詞", "基本形", spelling)]


@cache
def _dictionaries() -> tuple["Dictionary", ...]:
    from frameinduce.syntax.dictionary import Dictionary, system_dictionary
    from frameinduce.syntax.user_dictionary import user_dictionary

    return system_dictionary(), Dictionary(user_dictionary())
