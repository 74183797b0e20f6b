"""Puts a verb into another voice, in the form that it had: the tense, polarity and politeness stay."""

import re
from typing import NamedTuple

from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.notation import PASSIVE
from frameinduce.syntax.conjugation import ENDINGS, conjugate
from frameinduce.syntax.tree import Tree

VOWEL = "母音動詞"
_LONG_CAUSATIVES = {"す": "せる", "さす": "させる"}  # 待たされる is the passive of 待たせる
_IRREALIS, _CLASSICAL, _CONTINUATIVE, _PLAIN, _BEFORE_TA = "未然形", "文語未然形", "基本連用形", "基本形", "タ接連用形"

# A vowel verb has one shape for several forms, so the next word decides.
_NEGATIVE, _OLD_NEGATIVE = ("ない", "なか", "なく", "なけ", "なき", "なさそ", "ねえ"), ("ず", "ぬ", "ねば", "ん", "ざ")
_BARE = (_IRREALIS, _CLASSICAL, _CONTINUATIVE, _BEFORE_TA, "語幹")
_NEAREST_FORM = {"文語基本形": _PLAIN, "文語命令形": "命令形", "音便条件形": "基本条件形"}
_VOICED = {"と": "ど", "ち": "じ", "て": "で", "た": "だ"}
_UNVOICED = {voiced: plain for plain, voiced in _VOICED.items()}
_CONTRACTION = re.compile("[とど][かきくけこいらりるれっ]|[ちじ][まゃ]")


class Edit(NamedTuple):
    start: int
    stop: int
    text: str


def without_suffix(tree: Tree, suffix: int) -> Edit:
    """The verb that ends in morpheme `suffix`, without it."""
    verb = tree.morphemes[suffix - 1]
    lemma, conjugation = verb.lemma, verb.conjugation
    if verb.pos == "接尾辞" and lemma in _LONG_CAUSATIVES:
        is_causative = tree.morphemes[suffix - 2].form == _IRREALIS
        lemma, conjugation = (_LONG_CAUSATIVES[lemma], VOWEL) if is_causative else ("する", "サ変動詞")
    return _in_form_of(tree, suffix - 1, suffix, lemma, conjugation)


def with_suffix(tree: Tree, index: int, voice: str) -> Edit:
    """The verb at morpheme `index` with the suffix of a voice."""
    verb = tree.morphemes[index]
    if verb.conjugation == "ザ変動詞":
        stem, long = conjugate(verb.lemma, verb.conjugation, _CONTINUATIVE), True
    elif voice == PASSIVE and {verb.lemma, verb.lemma + "る"} & words.LIKE_SERARERU:
        stem, long = verb.lemma.removesuffix("る").removesuffix("す") + "せ", True
    else:
        stem = conjugate(verb.lemma, verb.conjugation, _IRREALIS)
        long = verb.conjugation.startswith((VOWEL, "カ変"))
    suffix = "ら" * long + "れる" if voice == PASSIVE else "さ" * long + "せる"
    return _in_form_of(tree, index, index, stem + suffix, VOWEL)


def is_inflectable(tree: Tree, index: int) -> bool:
    return _BEFORE_TA in ENDINGS.get(tree.morphemes[index].conjugation, ())


def _form_before(following: str, like_suru: bool) -> str:
    if following.startswith(_NEGATIVE):
        return _CONTINUATIVE if like_suru else _IRREALIS
    if following.startswith(_OLD_NEGATIVE):
        return _CLASSICAL if like_suru else _IRREALIS
    if following.startswith(("させ", "られ", "せ", "れ")):
        return _IRREALIS
    return _PLAIN if following.startswith("まい") else _BEFORE_TA if _CONTRACTION.match(following) else _CONTINUATIVE


def _in_form_of(tree: Tree, first: int, last: int, lemma: str, conjugation: str) -> Edit:
    following = "".join(each.surface for each in tree.morphemes[last + 1 : last + 3])
    form = tree.morphemes[last].form
    if form in _BARE:
        form = _form_before(following, conjugation in ("サ変動詞", "ザ変動詞") and lemma not in words.LIKE_SU)
    text = conjugate(lemma, conjugation, form if form in ENDINGS[conjugation] else _NEAREST_FORM.get(form, _PLAIN))
    start, stop = tree.spans[first][0], tree.spans[last][1]
    if form == _BEFORE_TA:  # 書いとく, but 読んどく
        sound = _UNVOICED.get(following[0], following[0])
        return Edit(start, stop + 1, text + (_VOICED[sound] if ENDINGS[conjugation]["タ形"][-1] == "だ" else sound))
    return Edit(start, stop, text)
