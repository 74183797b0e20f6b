"""Finds the head noun of a bunsetsu, and the stem and suffixes of its predicate unit (述語単位, §3.1)."""

from collections.abc import Sequence
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.cases import PARTICLES
from frameinduce.examples.tags import (
    ADJECTIVE,
    ADJECTIVE_SUFFIX,
    ADNOMINAL,
    ADVERB,
    AUXILIARY,
    CONDITIONAL,
    CONTINUATIVE,
    COPULA,
    FINAL,
    FORMAL,
    INFLECTING,
    NOMINAL,
    NOUN,
    NOUN_SUFFIX,
    NUMERAL,
    PARTICLE,
    PLAIN,
    PREFIX,
    STEM,
    SUFFIXES,
    SYMBOL,
    TE,
    VERB,
    VERB_SUFFIX,
    Tag,
)

NOTHING = Tag("")
_FINITE = (PLAIN, ADNOMINAL, FINAL)
_ACTIONS = ("サ変", "連用", "respectful")  # nouns that can stand for a verb
_ADVERB_AND_VERB = {(ADJECTIVE, STEM, "いる"), (ADJECTIVE, STEM, "ある")}  # たくさん+いる
_AFTER_NOUNS = frozenset({*PARTICLES.values(), "の", "は", "も", "や", "など"})


class UnitPlace(NamedTuple):
    """Morphemes `start` to `stem_stop` are the stem, and the suffixes run on to `stop`."""

    kind: str
    start: int
    stem_stop: int
    stop: int
    copular: bool = False  # the stem is a noun, even if なる makes the unit a verb
    tentative: bool = False  # a predicate only if something depends on it as an argument (工場を 拡大。)


def at(tags: Sequence[Tag], index: int) -> Tag:
    return tags[index] if 0 <= index < len(tags) else NOTHING


def skip(tags: Sequence[Tag], index: int, *roles: str) -> int:
    while index < len(tags) and tags[index].role in roles:
        index += 1
    return index


def noun_stop(tags: Sequence[Tag]) -> int:
    """Where the leading noun phrase ends: 0 if there is none. Nouns made from verbs (違いを) count."""
    stop, finite = 0, False
    for i, tag in enumerate(tags):
        if tag.role in NOMINAL:
            # After a finite verb, a noun with no particle is noise (食べた(笑)), and a formal noun is a nominaliser.
            if not finite or (tag.role != FORMAL and at(tags, skip(tags, i + 1, SYMBOL)).word in _AFTER_NOUNS):
                stop = i + 1
        elif tag.role in INFLECTING:
            finite = finite or tag.form not in (CONTINUATIVE, STEM) or at(tags, i + 1).detail == "読点"
            if not finite and _is_used_as_noun(tags, i):
                stop = i + 1
    return stop


def _is_used_as_noun(tags: Sequence[Tag], index: int) -> bool:
    tag, after = tags[index], skip(tags, index + 1, SYMBOL)
    if tag.role not in (VERB, ADJECTIVE) or tag.word in ("する", "できる"):
        return False
    if at(tags, after).role == COPULA:
        return tag.role == VERB or tag.form == STEM
    if at(tags, after).role != PARTICLE or tags[after].word not in _AFTER_NOUNS:
        return False
    if tag.role == ADJECTIVE and tag.form == CONTINUATIVE and tags[after].word in ("は", "も", "と"):
        return False
    following = at(tags, skip(tags, after, PARTICLE))
    is_stressed = tags[after].word in ("は", "も") and following.word == "する"  # 読みはしない
    return following.role not in SUFFIXES and not is_stressed and not _is_honorific(tags, index + 1)


def _is_honorific(tags: Sequence[Tag], index: int) -> bool:
    """Whether the になる of お読みになる begins at `index`."""
    return at(tags, index + 1).word in ("なる", "なれる") and awaits_naru(tags, index)


def awaits_naru(tags: Sequence[Tag], index: int) -> bool:
    """Whether `index` is the に of お読みに, ご利用に or ご覧に."""
    return at(tags, index).word == "に" and _is_respectful(tags, index)


def _is_respectful(tags: Sequence[Tag], stop: int) -> bool:
    stem = at(tags, stop - 1)
    is_action = stem.role == VERB or stem.detail in _ACTIONS
    return stem.detail == "respectful" or (is_action and at(tags, stop - 2).detail == "honorific")


def word_start(tags: Sequence[Tag], stop: int) -> int:
    """Where the word that ends at `stop` begins: a suffix takes its stem, and a counter its number."""
    start = stop - 1
    while start > 0 and _leans_back(tags[start], tags[start - 1]):
        start -= 1
    return start - (at(tags, start - 1).role == NUMERAL or at(tags, start - 1).detail == "kept")


def _leans_back(tag: Tag, before: Tag) -> bool:
    if tag.role == NOUN_SUFFIX or tag.role in SUFFIXES:
        return before.role not in (PARTICLE, SYMBOL, PREFIX)
    if before.role in (VERB, ADJECTIVE):  # 忘れ+物
        return tag.role in (NOUN, VERB) and before.form == (CONTINUATIVE if before.role == VERB else STEM)
    if before.role == PREFIX:  # 大+夫, but not お+金
        return tag.detail == "bound" and before.detail != "honorific"
    return (tag.role == VERB or tag.detail in ("bound", "連用")) and before.role in (NOUN, NOUN_SUFFIX)


def find_unit(tags: Sequence[Tag], nouns: int) -> UnitPlace | None:
    """The predicate of a bunsetsu whose noun phrase ends at `nouns`."""
    after = skip(tags, nouns, SYMBOL, PREFIX)
    if nouns and (place := _unit_on_noun(tags, nouns, after)):
        return place
    start = next((i for i in range(after, len(tags)) if tags[i].role in INFLECTING), None)
    if start is None:
        return _bare_unit(tags, nouns, after) if nouns else None
    if tags[start].role in (COPULA, AUXILIARY):
        return None
    start += (tags[start].role, tags[start].form, at(tags, start + 1).word) in _ADVERB_AND_VERB
    stem_stop = start + 1
    while _extends_stem(tags[stem_stop - 1], at(tags, stem_stop)):
        stem_stop += 1
    kind = "verb" if tags[stem_stop - 1].role in (VERB, VERB_SUFFIX) else "adjective"
    place = _with_suffixes(tags, kind, start - (at(tags, start - 1).detail == "kept"), stem_stop)
    return place._replace(tentative=place.kind == "adjective" and _is_adverbial(tags, place.stop))


def _extends_stem(tag: Tag, following: Tag) -> bool:
    compounding = tag.form == STEM or (tag.role, tag.form) == (VERB, CONTINUATIVE)  # 立上る has a bare stem
    return compounding and following.role == VERB and following.word not in grammar.PHASE_VERBS | {"なる"}


def _is_adverbial(tags: Sequence[Tag], stop: int) -> bool:
    return tags[stop - 1].form in (CONTINUATIVE, STEM)


def _unit_on_noun(tags: Sequence[Tag], nouns: int, after: int) -> UnitPlace | None:
    """拡大する, 具体的だ and 学生だ."""
    start, verbal = word_start(tags, nouns), tags[nouns - 1].detail == "サ変"
    following = skip(tags, after, PARTICLE)
    particles = [tag.word for tag in tags[after:following]]
    tag = at(tags, following)
    if _is_honorific(tags, after) or (not verbal and _is_respectful(tags, nouns) and tag.word in grammar.LIGHT_VERBS):
        return _with_suffixes(tags, "verb", start, nouns)
    if tag.word in grammar.LIGHT_VERBS:
        only_focus = all(particle.detail == "副助詞" for particle in tags[after:following])
        if (verbal and only_focus) or (tag.word == "する" and not particles):
            return _with_suffixes(tags, "verb", start, following + 1 if tag.word in ("する", "できる") else nouns)
    if tag.role in SUFFIXES and not tag.word and not particles:
        kind = "adjective" if tag.role == ADJECTIVE_SUFFIX else "verb"
        place = _with_suffixes(tags, kind, start, following + 1)
        return place._replace(tentative=place.kind == "adjective" and _is_adverbial(tags, place.stop))
    if tag.role == COPULA:
        return _with_suffixes(tags, "copula", start, nouns, following + 1)
    if tag.role == AUXILIARY and "の" not in particles:  # not 巣のような
        return UnitPlace("copula", start, nouns, nouns, copular=True, tentative=tag.form == CONTINUATIVE)
    if particles[:1] in (["で"], ["じゃ"], ["でも"]) and tag.word in ("ない", "ある"):
        return _with_suffixes(tags, "copula", start, nouns, following + (tag.word == "ある"))
    return None


def _bare_unit(tags: Sequence[Tag], nouns: int, after: int) -> UnitPlace | None:
    """A noun that may stand for a predicate: 工場を拡大。 本を買いに. 父は医者。"""
    start, last = word_start(tags, nouns), tags[nouns - 1]
    if (last.role == VERB or last.detail == "連用") and at(tags, after).word == "に":
        return UnitPlace("verb", nouns - 1, nouns, nouns, tentative=True)
    if last.role != ADVERB and all(tag.role == SYMBOL or tag.detail == "終助詞" for tag in tags[after:]):
        copular = last.detail not in _ACTIONS
        return UnitPlace("copula" if copular else "verb", start, nouns, nouns, copular, tentative=True)
    return None


def _with_suffixes(tags: Sequence[Tag], kind: str, start: int, stem_stop: int, stop: int = 0) -> UnitPlace:
    stop = before = stop or stem_stop
    copular = kind == "copula"
    while following := _next_suffix(tags, stop):
        last, tag = tags[stop - 1], tags[following - 1]
        if _is_modal(last, tag, after_particle=following > stop + 1):
            stop = before if last.word == "ない" and tag.word != "よい" else stop
            break
        if tag.word in grammar.VERB_MAKERS:
            kind = "verb"
        before, stop = stop, following
    return UnitPlace(kind, start, stem_stop, stop, copular)


def _is_modal(last: Tag, tag: Tag, after_particle: bool) -> bool:
    """なければならない and てはいけない, but not 生きていける."""
    after_te = last.form == TE and (after_particle or not tag.word.startswith("いけ"))
    return tag.word in grammar.MODALS and (last.form == CONDITIONAL or after_te)


def _next_suffix(tags: Sequence[Tag], index: int) -> int:
    """The index after the next suffix, past any inserted particles, or 0 where the unit ends."""
    last = tags[index - 1]
    if at(tags, index).word == "こと" and last.form == PLAIN:
        ability = skip(tags, index + 1, PARTICLE)
        return ability + 1 if at(tags, ability).word in grammar.ABILITY else 0
    if last.form in _FINITE:
        return 0
    while at(tags, index).detail in ("副助詞", "括弧終") or _is_honorific(tags, index):
        index += 1
    tag = at(tags, index)
    is_suffix = tag.role in SUFFIXES or tag.role in (VERB, ADJECTIVE) or (tag.role == AUXILIARY and tag.word == "ない")
    return index + 1 if is_suffix else 0
