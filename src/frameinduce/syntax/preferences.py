"""Which phrases suit which heads. The treebanks are too small to teach this, so it is added to the network's scores.

The weights are model-labelled log-odds, checked on the dev sets.
"""

import re
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from frameinduce.syntax.tree import Morpheme

# A phrase is the sort of its content word, its ending, and whether a comma follows, packed in one byte.
SORTS = ("other", "animate", "place", "thing", "action", "abstract", "quality")
ENDINGS = ("none", "が", "は", "を", "に", "で", "と", "から", "へ", "まで", "の", "adnominal")
SORT_BITS, ENDING_BITS, COMMA_BIT = 0x07, 0x78, 0x80

NOUN = "animate place thing action abstract"
CONCRETE = "animate place thing"

# The dependent's sorts and endings, the head's sorts and endings, whether they must be neighbours, and the weight.
# Neither phrase has a comma.
PREFERENCES = (
    # A person is not a station, so the で of 兄が 駅で is no copula.
    ("animate", "が は", "place thing", "で", False, -5.0),
    ("animate", "が は", "action abstract", "で", False, -1.0),
    # A plain noun takes no arguments: 病院で 患者に, 選手が 監督と.
    (CONCRETE, "が で", CONCRETE, "を に と から へ", False, -3.5),
    (CONCRETE, "から", CONCRETE, "を", False, -2.5),
    ("place", "で", "thing abstract", "で", False, -2.0),
    ("animate", "が に", "action abstract", "を", False, -1.5),
    # Nor does an adjective of looks before its noun: 棚から 古い 箱を.
    (NOUN, "を で から へ", "quality", "adnominal", False, -8.0),
    (NOUN, "に", "quality", "adnominal", False, -4.0),
    ("animate", "が は と", "quality", "adnominal", False, -4.0),
    # Both ends of a journey belong to the verb: 東京から 大阪まで.
    ("place", "から", "place", "まで へ", False, -5.0),
    # Like is coordinated with like: 先生と 歌を, but 先生と 生徒を.
    ("animate", "と", "place thing", "を に で へ", False, -6.5),
    ("animate", "と", "action abstract", "を に で へ", False, -2.5),
    ("animate", "と", "animate", "が は を に と の", True, 1.0),
    ("thing", "と", "thing", "が は を に と の", True, 1.0),
    ("abstract", "と", "abstract", "が は を に と の", True, 1.0),
)

QUALITIES = frozenset(
    """
    赤い 青い 白い 黒い 黄色い 茶色い 丸い 四角い 太い 細い 長い 短い 厚い 薄い 重い 軽い 大きい 大きな 小さな 大きだ
    小さだ 古い 新しい 美しい 可愛い 綺麗だ 立派だ 素敵だ 汚い 甘い 辛い 苦い 美味しい 熱い 冷たい 温かい 面白い 珍しい
    高い 安い 新鮮だ
    """.split()  # noqa: SIM905
)
_PERSON_SUFFIXES = frozenset({"さん", "ちゃん", "君", "くん", "様", "氏", "たち", "達"})
_CATEGORY = re.compile(r"カテゴリ:(\S+)")
_NAMES = {"人名": "animate", "地名": "place"}
_NO_SORT = frozenset({"形式名詞", "副詞的名詞", "時相名詞", "数詞", "組織名", "固有名詞"})


def code_of(word: Morpheme) -> int:
    """The sort that the word gives its phrase as the content word, and the ending that it gives as the last."""
    if word.pos == "名詞":
        return _noun_sort(word.subpos, word.semantics) if word.known else 0
    if word.pos in ("助詞", "判定詞"):
        is_listed = word.surface in ENDINGS and (word.subpos != "接続助詞" or word.surface == "の")
        return ENDINGS.index(word.surface) << 3 if is_listed else 0
    if word.pos in ("形容詞", "連体詞") and word.spelling in QUALITIES:
        is_adnominal = word.form in ("*", "基本形", "ダ列基本連体形")
        return SORTS.index("quality") | ENDINGS.index("adnominal") * is_adnominal << 3
    if word.pos == "接尾辞" and word.form == "*":
        return SORTS.index("animate") if word.surface in _PERSON_SUFFIXES else _noun_sort("", word.semantics)
    return 0


@lru_cache(maxsize=1 << 12)
def _noun_sort(subpos: str, semantics: str) -> int:
    if subpos in _NAMES:
        return SORTS.index(_NAMES[subpos])
    found = _CATEGORY.search(semantics)
    if subpos in _NO_SORT or not found:
        return 0
    categories = found[1].split(";")
    if "人" in categories or "動物" in categories:
        return SORTS.index("animate")
    if subpos == "サ変名詞":
        return SORTS.index("action")
    if "場所" in found[1]:
        return SORTS.index("place")
    if found[1].startswith(("人工物", "植物", "自然物", "動物-部位")):
        return SORTS.index("thing")
    return SORTS.index("abstract") if "抽象物" in categories else 0


def phrases(sorts: str, endings: str) -> list[int]:
    """The codes of the phrases that have one of `sorts`, one of `endings`, and no comma."""
    return [SORTS.index(sort) | ENDINGS.index(ending) << 3 for sort in sorts.split() for ending in endings.split()]


def weights() -> NDArray[np.float32]:
    """[dependent, head, whether they are neighbours]"""
    table = np.zeros((256, 256, 2), np.float32)
    for sorts, endings, head_sorts, head_endings, neighbours, weight in PREFERENCES:
        distances = [1] if neighbours else [0, 1]
        table[np.ix_(phrases(sorts, endings), phrases(head_sorts, head_endings), distances)] += weight
    return table
