"""Chooses among dictionary words that are written alike.

No tagger or treebank tells them apart: JUMAN lists 詠む first for よむ, and 武道 for ぶどう.
"""

import re
from functools import lru_cache

from frameinduce.syntax import spellings
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.retag import FROM_CONTEXT, FROM_VERB
from frameinduce.syntax.tree import Morpheme

# These also win where verbs of different conjugations share a form (もって). Kana that stand for several words, none of
# them usual (はく, かみ), stay kana.
USUAL = spellings.USUAL | {"する", "来る", "持つ", "待つ", "有る", "言う"}
# Spellings that the dictionary lists as words of their own.
VARIANTS = {
    variant: usual
    for usual, *variants in map(
        str.split,
        """
        分かる 分る 判る 解る, 向かう 向う, 聞く 訊く, 食う 喰う, 付ける 附ける, 漏れる 洩れる,
        尋ねる 訊ねる, 増える 殖える, 守る 護る, 分かれる 分れる, 引く 曳く, 覚える 憶える,
        頂く 戴く, 残す 遺す, 押す 捺す, 現れる 顕れる, 良い 好い 善い, 嫌だ 厭だ, 訳す 訳する, 略す 略する, 託す 託する
        """.split(","),  # noqa: SIM905
    )
    for variant in variants
}
# In kana the dictionary has these as suffixes, but 追いかける is the same compound as 追い掛ける.
NOT_SUFFIXES = {"かける": "掛ける/かける", "かかる": "掛かる/かかる"}
# One kanji that stands alone is read the Japanese way (酒 is さけ), but not these.
READ_AS_CHINESE = frozenset("本気天地分文役点面実門市京字方式運銀陸例情念徳列番経性生法度期和")

_KANA = re.compile("[ぁ-ゖァ-ヶー]+")
_OPEN_CLASSES = frozenset({"動詞", "形容詞", "名詞"})
_NAMES = frozenset({"人名", "地名", "組織名", "固有名詞"})


def settle(morpheme: Morpheme) -> Morpheme:
    """The usual word for a kana spelling. If there is none, a word that is spelt in kana and means nothing."""
    if morpheme.pos == "接尾辞" and morpheme.lemma in NOT_SUFFIXES:
        return morpheme._replace(pos="動詞", subpos="*", representative=NOT_SUFFIXES[morpheme.lemma])
    if morpheme.pos not in _OPEN_CLASSES or FROM_CONTEXT in morpheme.semantics:
        return morpheme
    if morpheme.form != "*" and (usual := _usual_variant(morpheme)):
        return _with_meaning(morpheme, usual)._replace(conjugation=usual.conjugation)
    if not morpheme.known and morpheme.subpos != "数詞":  # MeCab may prefer its own guess to a listed word (カレー)
        morpheme = _listed_noun(morpheme, names=True)
    if not morpheme.representative or not _KANA.fullmatch(morpheme.lemma):
        return morpheme
    rivals = _rivals(morpheme)
    if len({rival.spelling for rival in rivals}) < 2:
        return morpheme
    word = _only_usual(rivals) or next((rival for rival in rivals if rival.spelling == morpheme.lemma), None)
    if word:
        return _with_meaning(morpheme, word)
    inflected_alike = [  # もって is 持って, though the tagger says 盛って
        entry.morpheme
        for entry in lookup(morpheme.surface)
        if (entry.morpheme.pos, entry.morpheme.form) == ("動詞", morpheme.form)
    ]
    plain = morpheme._replace(representative=f"{morpheme.lemma}/{rivals[0].reading}", semantics="")
    return _only_usual(inflected_alike) or plain


def _usual_variant(word: Morpheme) -> Morpheme | None:
    """分かる for 分る. 感ずる and 愛す share most of their forms with 感じる and 愛する, so they become those."""
    spelling, _, reading = word.representative.partition("/")
    if word.conjugation == "ザ変動詞":
        wanted = f"{spelling[:-2]}じる/{reading[:-2]}じる"
    elif word.conjugation == "子音動詞サ行" and len(spelling) == 2 and spelling not in VARIANTS.values():
        wanted = f"{spelling}る/{reading}る"
    elif not (wanted := VARIANTS.get(word.spelling, "")):
        return None
    words = (entry.morpheme for entry in lookup(wanted.partition("/")[0]))
    return next((each for each in words if each.pos == word.pos and each.representative.startswith(wanted)), None)


def _with_meaning(morpheme: Morpheme, word: Morpheme) -> Morpheme:
    return morpheme._replace(representative=word.representative, semantics=word.semantics)


def source_verb(noun: Morpheme) -> Morpheme | None:
    """The verb that a noun was made from: 読む for 読み."""
    if FROM_VERB not in noun.semantics:
        return None
    verbs = (entry.morpheme for entry in lookup(noun.surface) if entry.morpheme.pos == "動詞")
    return next((settle(verb) for verb in verbs if verb.form == "基本連用形"), None)


def _only_usual(words: list[Morpheme]) -> Morpheme | None:
    usual = {word.spelling: word for word in reversed(words) if word.representative and word.spelling in USUAL}
    return usual.popitem()[1] if len(usual) == 1 else None


def _listed_noun(morpheme: Morpheme, names: bool) -> Morpheme:
    listed = (entry.morpheme for entry in lookup(morpheme.surface) if entry.morpheme.representative)
    return next((word for word in listed if word.pos == "名詞" and (names or word.subpos not in _NAMES)), morpheme)


def read_kanji(morpheme: Morpheme, alone: bool) -> Morpheme:
    """A one-kanji noun in the reading that it has alone, or at the end of a compound (酒: さけ or しゅ)."""
    if alone and morpheme.subpos == "人名":  # 功 and 香 are given names too
        morpheme = _listed_noun(morpheme, names=False)
    note = "漢字読み:訓" if alone and morpheme.surface not in READ_AS_CHINESE else "漢字読み:音"
    if note in morpheme.semantics or "漢字読み" not in morpheme.semantics:
        return morpheme
    return _first_with(note, morpheme)


@lru_cache(maxsize=1 << 14)
def _first_with(note: str, morpheme: Morpheme) -> Morpheme:
    return next((rival for rival in _rivals(morpheme) if note in rival.semantics), morpheme)


def _rivals(morpheme: Morpheme) -> list[Morpheme]:
    """The dictionary forms that have the morpheme's lemma and inflect as it does."""
    if morpheme.subpos in _NAMES or morpheme.subpos in ("形式名詞", "副詞的名詞", "数詞"):
        return []
    return [
        word
        for word in (entry.morpheme for entry in lookup(morpheme.lemma))
        if word.representative
        and word.subpos not in _NAMES
        and (word.lemma, word.pos, word.conjugation) == (morpheme.lemma, morpheme.pos, morpheme.conjugation)
    ]
