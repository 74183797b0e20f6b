"""KNP's names for predicates and words, which both Kyoto formats use, to and from ours."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from frameinduce.lexicon.frame import Frame, Unit
from frameinduce.lexicon.spelling import hiragana
from frameinduce.lexicon.store import Lexicon

TYPES = {"verb": "動", "adjective": "形", "copula": "判"}
KINDS = {mark: kind for kind, mark in TYPES.items()}

# Suffixes that KNP spells in kanji and our units in kana.
SUFFIX_SPELLINGS = {"出来る": "できる"}

_VERB_ENDINGS = tuple("うくぐすつぬふぶむる")


class Headword(NamedTuple):
    """The units that share one of KNP's keys, as 使う and 使う+ない do. The plainest comes first."""

    key: str
    type: str
    units: list[Unit]

    def frames(self, lexicon: Lexicon) -> Iterator[tuple[Unit, Frame]]:
        return ((unit, frame) for unit in self.units for frame in lexicon.frames_of(unit.predicate))

    def frame_id(self, number: int) -> str:
        return f"{self.key}:{self.type}{number}"


def headwords(units: Sequence[Unit]) -> list[Headword]:
    groups: defaultdict[tuple[str, str], list[Unit]] = defaultdict(list)
    for unit in units:
        groups[unit.key or unit.predicate, TYPES.get(unit.kind, "動")].append(unit)
    return [
        Headword(*name, sorted(group, key=lambda unit: unit.predicate.count("+"))) for name, group in groups.items()
    ]


def representatives(lexicon: Lexicon) -> Callable[[str], str]:
    """A function from a word to its representative form (代表表記). A generalised word stays as it is."""

    @lru_cache(maxsize=1 << 17)
    def representative(word: str) -> str:
        if is_generalised(word):
            return word
        known = lexicon.word(word)
        return known.representative if known and "/" in known.representative else f"{word}/{word}"

    return representative


def is_generalised(word: str) -> bool:
    return word.startswith(("<数量>", "<時間>", "<補文>", "<主体>", "<主体準>"))


def word_named(representative: str) -> str:
    """荷物 for 荷物/にもつ, 運転手 for 運転/うんてん+手/しゅ, and <数量>+人 for <数量>+人/にん."""
    first, *rest = _spellings(representative)
    return first + ("+" if rest and is_generalised(first) else "") + "".join(rest) or representative


def unit_named(key: str, kind: str) -> str:
    """使う+いる for 使う/つかう~テ形+いる/いる, and 利用する for 利用/りよう."""
    stem, *suffixes = _spellings(key.replace("~テ形+ます/", "(テ形)+ます/").replace("~テ形+", "+"))
    te_form = [part.endswith("(テ形)") for part in _alternative(key.replace("~テ形+ます/", "(テ形)+ます/")).split("+")]
    parts = [_stem(stem, kind), *(SUFFIX_SPELLINGS.get(suffix, suffix) for suffix in suffixes)]
    parts = [part + "(テ形)" * marked for part, marked in zip(parts, te_form, strict=True)]
    if parts[0] != stem and parts[1:2] and parts[1].startswith("する"):  # the stem has it already
        parts[:2] = [stem + parts[1]]
    return "+".join(parts)


def reading_of_key(key: str) -> str:
    """The reading of a key's first word."""
    first = re.split("[+~?]", key, maxsplit=1)[0]
    return hiragana(re.sub("(?<=[ぁ-ゖ])[av]$", "", first.rpartition("/")[2])) or key


def _stem(spelling: str, kind: str) -> str:
    if kind == "verb" and not spelling.endswith(_VERB_ENDINGS):
        return spelling + "する"
    return spelling + "だ" if kind == "copula" else spelling


def _alternative(name: str) -> str:
    """KNP joins the readings that it cannot choose between with ?. The first stands for them all."""
    return re.split(r"(?<=[^/+])\?(?=.+/)", name, maxsplit=1)[0]


def _spellings(name: str) -> list[str]:
    return [part.partition("/")[0] for part in _alternative(name).split("+")]
