"""Rewrites treebank sentences as fiction and chat are written, in ways whose effect on the tree is certain."""

import random
import re
from itertools import accumulate, pairwise
from typing import NamedTuple

from frameinduce.syntax.tree import Chunk, Morpheme, Tree


class Phrase(NamedTuple):
    words: list[Morpheme]
    distance: int  # to its head; 0 at the root
    kind: str = "D"


def _words(surfaces: str, pos: str, subpos: str = "*") -> list[Morpheme]:
    return [Morpheme(surface, surface, surface, pos, subpos, "*", "*") for surface in surfaces.split()]


STOP, COMMA = _words("。", "特殊", "句点") + _words("、", "特殊", "読点")
OPENING, CLOSING = _words("「", "特殊", "括弧始") + _words("」", "特殊", "括弧終")
TO, DE, WA = _words("と で", "助詞", "格助詞") + _words("は", "助詞", "副助詞")
ENDINGS = [[], [STOP], *(_words(marks, "特殊", "記号") for marks in ("！", "？", "… …", "😊"))]
FINAL_PARTICLES = _words("ね よ か わ ぞ な", "助詞", "終助詞")
ORNAMENTS = _words("🍀 ☆ ♪ ※", "特殊", "記号")
SPEAKERS = _words("私 僕 彼 彼女 父 母 姉 弟 妻 男 老人 少年 先生 医者 友人 主人 社長 娘", "名詞", "普通名詞")
REPORTS = _words("言った 云った 思った 考えた 答えた 話した 感じた 叫んだ 聞いた", "動詞")
_HIRAGANA = re.compile("[ぁ-ゖ]+")


def vary(tree: Tree, rng: random.Random) -> Tree:
    phrases = [Phrase(tree.words(c), max(c.head - index, 0), c.kind) for index, c in enumerate(tree.bunsetsu)]
    _respell(phrases, rng)
    for before, phrase in pairwise(phrases):
        if before.words[-1].surface == "を" and before.distance == 1 and rng.random() < 0.7:
            _as_means(phrase.words)
    if phrases[-1].words[-1].subpos == "句点" and len(phrases[-1].words) > 1:
        if rng.random() < (0.3 if len(phrases) <= 5 else 0.04):
            _report(phrases, rng)
        else:
            _as_speech(phrases, rng)
    return _rebuild(tree.id, phrases)


def _respell(phrases: list[Phrase], rng: random.Random) -> None:
    """Kana for kanji, more or fewer commas, and the odd emoji."""
    in_kana, extra_commas, lost_commas = rng.choice((0, 0.1, 0.25)), rng.choice((0, 0, 0.3)), rng.choice((0, 0, 0.7))
    for words, distance, _ in phrases:
        words[:] = [_in_kana(word) if rng.random() < in_kana else word for word in words]
        if len(words) > 2 and words[-1].subpos == "読点" and words[-2].pos != "名詞" and rng.random() < lost_commas:
            words.pop()
        elif words[-1].pos == "助詞" and distance > 1 and rng.random() < extra_commas:
            words.append(COMMA)
        if len(words) > 1 and (words[-2].pos, words[-1].pos) == ("名詞", "助詞") and rng.random() < 0.01:
            words.insert(-1, rng.choice(ORNAMENTS))


def _in_kana(word: Morpheme) -> Morpheme:
    is_native = word.pos in ("動詞", "形容詞", "副詞") or word.subpos in ("副詞的名詞", "時相名詞")
    return word._replace(surface=word.reading) if is_native and _HIRAGANA.fullmatch(word.reading) else word


def _as_means(words: list[Morpheme]) -> None:
    """画像を クリックすると becomes 画像を クリックで, the construction that §5.4 of the paper got wrong."""
    rest = "".join(word.surface for word in words[1:]).rstrip("、")
    if words[0].subpos == "サ変名詞" and rest in ("すると", "すれば", "して", "したら"):
        words[1:] = [DE]


def _as_speech(phrases: list[Phrase], rng: random.Random) -> None:
    last = phrases[-1].words
    if rng.random() < 0.6:
        last.pop()
        if _is_plain(last[-1]) and rng.random() < 0.4:
            last.append(rng.choice(FINAL_PARTICLES))
        last += rng.choice(ENDINGS)
    if opened := rng.random() < 0.15:
        phrases[0].words.insert(0, OPENING)
    if rng.random() < (0.7 if opened else 0.03):  # a speech may run over several sentences
        last.append(CLOSING)


def _report(phrases: list[Phrase], rng: random.Random) -> None:
    """父は … と言った。 Without brackets the topic is certain to be the speaker only if the clause has a subject."""
    last = phrases[-1].words
    last.pop()
    has_subject = any(
        words[-1].surface in ("が", "は") and words[-1].subpos != "接続助詞" and index + distance == len(phrases) - 1
        for index, (words, distance, _) in enumerate(phrases)
    )
    if not (has_subject and _is_plain(last[-1])):
        phrases[0].words.insert(0, OPENING)
        last.append(CLOSING)
    phrases[-1:] = [Phrase([*last, TO], 1), Phrase([rng.choice(REPORTS), STOP], 0)]
    phrases.insert(0, Phrase([rng.choice(SPEAKERS), WA, *rng.choice(([], [], [COMMA]))], len(phrases)))


def _is_plain(word: Morpheme) -> bool:
    return word.form.endswith(("基本形", "タ形"))


def _rebuild(name: str, phrases: list[Phrase]) -> Tree:
    words = [word for phrase in phrases for word in phrase.words]
    spans = pairwise(accumulate((len(word.surface) for word in words), initial=0))
    bounds = pairwise(accumulate((len(phrase.words) for phrase in phrases), initial=0))
    bunsetsu = [
        Chunk(start, stop, index + distance if distance else -1, kind)
        for index, ((start, stop), (_, distance, kind)) in enumerate(zip(bounds, phrases, strict=True))
    ]
    return Tree(name, "".join(word.surface for word in words), words, list(spans), bunsetsu)
