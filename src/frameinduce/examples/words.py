"""Spells and classifies the word that fills a slot."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.homophones import read_kanji
from frameinduce.examples.tags import ADJECTIVE, ADVERB, FORMAL, INFLECTING, NOUN_SUFFIX, is_bound, role_of
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.retag import FROM_VERB
from frameinduce.syntax.tree import Morpheme

QUANTITY = "<数量>"

# Traits
AGENT = 1
TIME = 2  # a time wherever it is an adjunct: 昨日, 三時
WEAK_TIME = 4  # a time only with に or with no particle: 時代
TIME_AFTER_CLAUSE = 8
NO_NOUN = 16  # an adverb, unless が or を follows (事実を)
ADVERBIAL_AFTER_CLAUSE = 32
POSSESSIVE = 64
FLOATING = 128  # with no particle it is an adverb: 三冊, ため
VERBAL = 256  # a サ変 noun
ADVERBIAL_WHEN_MODIFIED = 512
FRAGMENT = 1024  # a piece of a word that was cut wrongly
ADVERBIAL = {case: 2048 << i for i, case in enumerate(grammar.ADVERBIAL)}

_AGENT, _MEASURE, _PERIOD = (
    re.compile(rf"カテゴリ:(?:\S*;)?(?:{categories})(?![^;\s])")
    for categories in ("人|組織・団体|動物", "数量|時間", "時間")
)
_FRAGMENT = re.compile("[ぁ-ヶ]$|[ーぁぃぅぇぉっゃゅょァィゥェォッャュョ]")
# Mimetic words, which are adverbs with と: ガラッ, ばたばた, 悄然. The looser shapes count only for unlisted words.
_MIMETIC = re.compile("[ぁ-ヶー]+[っッ]|([ぁ-ヶー]{2,3})\\1|.[然々]")
_UNLISTED_MIMETIC = re.compile("[ぁ-ゖー]+|[ァ-ヶ][ァィェォャュョ]?(?:ー?[ァ-ヶ]?[ンリイ]|[ッン][ァ-ヶ]リ)")
_AGENT_COMPOUND = re.compile(f"[^ぁ-ゖ]{{2,}}[{grammar.AGENT_ENDINGS}]")
_NAMES = frozenset({"人名", "地名", "組織名", "固有名詞"})
_CONTINUATIVE = str.maketrans("うくぐすつぬぶむる", "いきぎしちにびみり")


class Word(NamedTuple):
    text: str
    representative: str
    word_class: str
    traits: int = 0


TIME_WORD = Word("<時間>", "<時間>", "time")
CLAUSE_WORD = Word("<補文>", "<補文>", "clause")


def _listed_traits() -> dict[str, int]:
    lists = [
        (grammar.TIME_NOUNS, TIME),
        (grammar.TIMES_AFTER_CLAUSES, TIME_AFTER_CLAUSE),
        (grammar.ADVERBIAL_AFTER_CLAUSES, ADVERBIAL_AFTER_CLAUSE),
        (grammar.ADVERBIAL_WHEN_MODIFIED, ADVERBIAL_WHEN_MODIFIED),
        (grammar.FORMAL_NOUNS, FLOATING),
        (grammar.AGENTS, AGENT),
        *((words, ADVERBIAL[case]) for case, words in grammar.ADVERBIAL.items()),
    ]
    traits: dict[str, int] = {}
    for words, trait in lists:
        for word in words:
            traits[word] = traits.get(word, 0) | trait
    return traits


_LISTED_TRAITS = _listed_traits()


def tidy(text: str) -> str:
    """One width for each character, and no white space."""
    return "".join(unicodedata.normalize("NFKC", text).split()) or "_"


def representative(morpheme: Morpheme) -> str:
    """The representative form (代表表記), made up from the lemma where the dictionary has none."""
    has_reading = morpheme.form == "*" and morpheme.reading != "*"
    return morpheme.representative or f"{spelling(morpheme)}/{morpheme.reading if has_reading else spelling(morpheme)}"


def spelling(morpheme: Morpheme) -> str:
    text = morpheme.spelling
    return morpheme.surface if text == "*" else text


def joining_form(morpheme: Morpheme) -> str:
    """The spelling of a word inside a compound or as a noun: こたえ gives 答え, and 大き stays 大き."""
    text = spelling(morpheme)
    if morpheme.form == "*":
        return text
    if morpheme.pos == "動詞" and morpheme.form in ("基本連用形", "語幹"):
        if morpheme.surface.endswith(("っ", "ッ")):  # 引っ+返す
            return text[:-1] + "っ"
        if morpheme.conjugation == "母音動詞":
            return text[:-1]
        if morpheme.conjugation.startswith("子音動詞"):
            return text[:-1] + text[-1].translate(_CONTINUATIVE)
    if morpheme.form == "語幹" and text.endswith(("い", "だ")):
        return text[:-1]
    return morpheme.surface


def _noun_representative(morpheme: Morpheme) -> str:
    """KNP marks a noun made from a verb with v, and one made from an adjective with a."""
    if morpheme.form == "*":
        key = representative(morpheme)
        return key + "v" if FROM_VERB in morpheme.semantics and not key.endswith("v") else key
    reading = morpheme.surface if morpheme.reading == "*" else morpheme.reading
    return f"{joining_form(morpheme)}/{reading}{'a' if morpheme.pos == '形容詞' else 'v'}"


def _is_in(morpheme: Morpheme, words: frozenset[str]) -> bool:
    return morpheme.spelling in words or morpheme.representative in words


def is_agent(morpheme: Morpheme) -> bool:
    """Footnote 5 (動作主体), except that the guessed tag of an unknown word does not count."""
    if not morpheme.known:
        return False
    return morpheme.subpos in ("人名", "組織名") or bool(_AGENT.search(morpheme.semantics))


def read_word(morphemes: Sequence[Morpheme]) -> Word:
    """The word of a head noun with its stem, number and suffixes."""
    parts, traits = list(morphemes), 0
    while len(parts) > 1 and parts[-1].pos == "接尾辞":
        if _is_in(parts[-1], grammar.PERSON_SUFFIXES):
            traits |= AGENT * (parts[-2].pos != "指示詞")
        elif not _is_in(parts[-1], grammar.EMPTY_SUFFIXES):
            break
        parts.pop()
    if len(parts) > 1 and parts[-1].surface in grammar.NAME_ENDINGS:
        name = tidy("".join([part.surface for part in parts]))
        return Word(name, f"{name}/{name}", "proper", AGENT)
    if parts[0].subpos == "数詞" and (len(parts) > 1 or parts[0].surface not in grammar.PRONOUNS):
        if quantity := _read_quantity(parts, traits):
            return quantity
        parts = parts[1:]
    if len(parts) > 1 and is_bound(parts[-1]) and _is_adverb_before(parts[-2], parts[-1]):
        parts = parts[-1:]
    if parts[-1].surface[0] in "其此":
        parts = [_without_demonstrative(parts[-1])]
    if is_bound(parts[-1]):
        parts[-1] = read_kanji(parts[-1], alone=len(parts) == 1 or parts[-2].pos == "動詞")
    return _read_noun(parts, traits)


def _is_adverb_before(word: Morpheme, noun: Morpheme) -> bool:
    if word.surface in grammar.DEGREE_WORDS:
        return noun.surface not in grammar.MEASURES
    return word.subpos in ("時相名詞", "副詞的名詞") or word.surface in ("其", "此")


def _without_demonstrative(word: Morpheme) -> Morpheme:
    """其辺 is an old spelling of その辺, whose word is 辺."""
    if word.subpos != "普通名詞" or word.surface in grammar.PRONOUNS:
        return word
    nouns = (entry.morpheme for entry in lookup(word.surface[1:]))
    return next((noun for noun in nouns if noun.subpos == "普通名詞" and noun.representative), word)


def _read_quantity(parts: Sequence[Morpheme], traits: int) -> Word | None:
    """None when the number only counts a noun (三兄弟)."""
    if len(parts) == 1:
        return Word(QUANTITY, QUANTITY, "quantity", traits | FLOATING | ADVERBIAL["ニ"] * (parts[0].surface == "一"))
    counter = parts[1]
    if role_of(counter) != NOUN_SUFFIX and counter.known and not _MEASURE.search(counter.semantics):
        return None
    name = "人" if counter.surface == "り" else spelling(counter)
    traits |= FLOATING | AGENT * is_agent(counter) | _LISTED_TRAITS.get(parts[0].surface + counter.surface, 0)
    if name in grammar.DATE_COUNTERS or _PERIOD.search(counter.semantics) or _is_in(parts[-1], grammar.TIME_SUFFIXES):
        traits |= TIME
    if name == "人" and len(parts) == 2:
        traits |= ADVERBIAL["デ"]
    return Word(f"{QUANTITY}+{tidy(name)}", f"{QUANTITY}+{representative(counter)}", "quantity", traits)


def _read_noun(parts: Sequence[Morpheme], traits: int) -> Word:
    head = parts[-1]
    written = "".join([part.surface for part in parts])
    if pronoun := grammar.PERSONAL_PRONOUNS.get(written):
        traits |= AGENT | POSSESSIVE * (written in grammar.POSSESSIVE_PRONOUNS) | _LISTED_TRAITS.get(pronoun, 0)
        key = representative(head) if spelling(head) == pronoun else f"{pronoun}/{written}"
        return Word(pronoun, key, "pronoun", traits)
    is_compound = len(parts) > 1
    text = tidy("".join([part.surface if is_compound and part.form == "*" else joining_form(part) for part in parts]))
    key = "+".join(map(_noun_representative, parts))
    traits |= _LISTED_TRAITS.get(text, 0) | _LISTED_TRAITS.get(head.representative, 0) | _time_traits(parts, text)
    traits |= AGENT * (is_agent(head) or _ends_as_agent(head, text)) | VERBAL * (head.subpos == "サ変名詞")
    if not traits & AGENT and _is_mimetic(parts, written):
        traits |= ADVERBIAL["ト"]
    role = role_of(head)
    if (role != FORMAL and _FRAGMENT.match(written)) or (role in INFLECTING and len(written) == 1):
        traits |= NO_NOUN | FRAGMENT
    elif role == ADVERB and text not in grammar.PRONOUNS:
        traits |= NO_NOUN
    elif role == ADJECTIVE and head.form == "語幹":
        traits |= ADVERBIAL["ニ"] | ADVERBIAL["デ"]
    elif head.subpos == "副詞的名詞":
        traits |= FLOATING
    return Word(text, key, _word_class(parts, text), traits)


def _ends_as_agent(head: Morpheme, text: str) -> bool:
    if text[-1] not in grammar.AGENT_ENDINGS or head.subpos in ("地名", "サ変名詞"):
        return False
    return bool(_AGENT_COMPOUND.fullmatch(text)) and not text.endswith(grammar.NOT_AGENT_ENDINGS)


def _is_mimetic(parts: Sequence[Morpheme], written: str) -> bool:
    if len(parts) > 1 or not parts[0].known:
        return bool(_MIMETIC.fullmatch(written) or _UNLISTED_MIMETIC.fullmatch(written))
    return parts[0].pos != "指示詞" and bool(_MIMETIC.fullmatch(written))


def _time_traits(parts: Sequence[Morpheme], text: str) -> int:
    head = parts[-1]
    if text in grammar.NOT_TIMES or text in grammar.TIMES_AFTER_CLAUSES:
        return WEAK_TIME * (text == "後")
    if len(parts) > 1 and _is_in(head, grammar.TIME_SUFFIXES):
        return TIME
    if len(parts) > 1 and head.spelling in ("中", "前", "内"):  # 午前中, 食事中, but not 世界中 or 駅前
        return WEAK_TIME * (parts[-2].subpos in ("時相名詞", "サ変名詞") and head.spelling != "内")
    if head.subpos == "時相名詞":
        return WEAK_TIME if "弱時相名詞" in head.semantics else TIME
    return 0


def _word_class(parts: Sequence[Morpheme], text: str) -> str:
    head = parts[-1]
    if head.pos == "指示詞" or text in grammar.PRONOUNS:
        return "pronoun"
    if head.subpos == "形式名詞" or text in grammar.FORMAL_NOUNS or (len(parts) == 1 and head.pos == "接尾辞"):
        return "formal"
    if not all(part.known and part.pos not in ("未定義語", "特殊") for part in parts):
        return "unknown"
    return "proper" if any(part.subpos in _NAMES for part in parts) else "common"
