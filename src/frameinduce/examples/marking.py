"""Reads the case of a bunsetsu from its particles or its compound marker."""

from collections.abc import Sequence
from typing import NamedTuple

from frameinduce.examples import grammar
from frameinduce.examples.cases import MARKERS, PARTICLES, TOPIC
from frameinduce.examples.heads import at, skip
from frameinduce.examples.tags import PARTICLE, SYMBOL, TE, Tag

_CASES = {particle: case for case, particle in PARTICLES.items()} | {"にて": "デ", "っと": "ト"}

# (particle, verb as written) -> case. The case is empty for the forms that lead to a noun or comment on a sentence.
_MARKER_CASES = {
    (marker.particle, stem + ending.removesuffix("まして")): case
    for marker in MARKERS
    for stem in marker.stems
    for case, endings in ((marker.case, marker.endings), ("", marker.adnominal))
    for ending in endings
} | dict.fromkeys([("と", "いう"), ("と", "云う"), ("と", "いった"), ("に", "よれば"), ("を", "以て")], "")
_MARKER_CASES["に", "おかれまして"] = "ニオイテ"
MARKER_PARTICLES = ("に", "を", "と")


class Marking(NamedTuple):
    case: str  # empty if the bunsetsu is no argument
    particles: tuple[str, ...]


def marker_case(particle: str, tags: Sequence[Tag]) -> str | None:
    """The case of the marker that `tags` complete after `particle`, or None if they are an ordinary verb."""
    verb, rest = at(tags, 0), tags[1:]
    case = _MARKER_CASES.get((particle, verb.detail))
    if polite := at(rest, 0).word == "ます" and rest[0].form == TE:
        rest = rest[1:]
    if case is None or (verb.detail == "し" and not polite):
        return None
    words = [tag.word for tag in rest if tag.role != SYMBOL]
    if case and all(word in ("は", "も", "のみ", "だけ", "こそ") for word in words):
        return case
    if words == ["の"] or (not case and not words) or (verb.detail, words) == ("よる", ["と"]):
        return ""
    return None


def find_marker(tags: Sequence[Tag]) -> tuple[int, str] | None:
    """Where a compound marker begins, and its case."""
    for i in range(1, len(tags) - 1):
        if tags[i].role == PARTICLE and (case := marker_case(tags[i].word, tags[i + 1 :])) is not None:
            return i, case
    return None


def particles_start(tags: Sequence[Tag]) -> int:
    """Where the closing run of particles and symbols begins."""
    start = len(tags)
    while start and tags[start - 1].role in (PARTICLE, SYMBOL):
        start -= 1
    return start


def read_particles(tags: Sequence[Tag], after_noun: bool) -> Marking:
    """Stacked particles keep the first case (には, へと), unless が or を closes them (までを)."""
    particles = [tag for tag in tags if tag.role == PARTICLE and tag.detail != "終助詞"]
    words = tuple(tag.word for tag in particles)
    cases = [_CASES[tag.word] for tag in particles if tag.word in _CASES and _marks_case(tag, after_noun)]
    if after_noun and words == ("と", "か"):
        return Marking(TOPIC, words)
    if "の" in words[-1:] or (words[-1:] in (("か",), ("や",)) and cases):
        return Marking("", words)
    if cases:
        return Marking(cases[-1] if cases[-1] in ("ガ", "ヲ") or cases[0] == "ト" else cases[0], words)
    is_topic = after_noun and bool(words) and words[-1] in grammar.TOPIC_PARTICLES
    return Marking(TOPIC if is_topic else "", words)


def _marks_case(tag: Tag, after_noun: bool) -> bool:
    return tag.detail == "格助詞" or (after_noun and tag.word != "と")


def can_coordinate(tags: Sequence[Tag], nouns: int) -> bool:
    """Whether the bunsetsu ends as a conjunct does: 本と, 本や, 本、"""
    if skip(tags, nouns, PARTICLE, SYMBOL) < len(tags):
        return False
    return all(tag.word in grammar.COORDINATORS for tag in tags[nouns:] if tag.role == PARTICLE)
