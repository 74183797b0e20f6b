"""All that can be said of a bunsetsu from its tags alone. It is worked out once for each sequence of tags."""

import struct
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frameinduce.examples import grammar
from frameinduce.examples.cases import CASES, HIDDEN, TOPIC
from frameinduce.examples.heads import UnitPlace, at, awaits_naru, find_unit, noun_stop, skip, word_start
from frameinduce.examples.marking import (
    MARKER_PARTICLES,
    can_coordinate,
    find_marker,
    marker_case,
    particles_start,
    read_particles,
)
from frameinduce.examples.tags import (
    ADNOMINAL,
    CONDITIONAL,
    CONTINUATIVE,
    COPULA,
    FORMAL,
    INFLECTING,
    PARTICLE,
    PLAIN,
    TE,
    VERB,
    Tag,
)

LABELS = ("", *CASES, *HIDDEN)
CASE = {label: number for number, label in enumerate(LABELS)}
KINDS = ("", "verb", "adjective", "copula")

# Two bunsetsu are read as one when the first `awaits` what the second `supplies`.
MARKER = {particle: 1 << i for i, particle in enumerate(MARKER_PARTICLES)}  # 職人に|よって
# 飾る|ことが|できる, お読みに|なる, 飾らなければ|ならない, 飾っては|いる, 飾りは|しない
KOTO, ABILITY, NARU, MODAL, ASPECT, DENIAL = (1 << i for i in range(len(MARKER), len(MARKER) + 6))
ANY_MARKER = sum(MARKER.values())


class Shape(NamedTuple):
    """Positions count morphemes from the first tag."""

    awaits: int
    supplies: int
    word_start: int
    word_stop: int  # 0 if there is no noun
    case: int  # index in LABELS
    kind: int  # index in KINDS
    unit_start: int
    stem_stop: int
    unit_stop: int
    tentative: bool  # see UnitPlace
    adnominal: bool  # the predicate's form can modify a noun
    copular: bool  # the stem is a noun: 学生だ, 学生になる
    bare: bool  # a noun with no particle
    conjunct: bool  # a noun that can be coordinated with the next
    clause: bool  # the argument is a clause (補文)
    conditional: bool  # its と may mean "if"
    conjunctive: bool  # the particle joins clauses (読むより, 読むまで) or names a topic (猫とは)


SHAPE = np.dtype([(name, "?" if kind is bool else "<i4") for name, kind in Shape.__annotations__.items()])
_PACKING = struct.Struct("<" + "".join("?" if kind is bool else "i" for kind in Shape.__annotations__.values()))
_NO_UNIT = UnitPlace("", 0, 0, 0)


def packed_shape(tags: Sequence[Tag]) -> bytes:
    """One record of dtype SHAPE."""
    return _PACKING.pack(*read_shape(tags))


def read_shape(tags: Sequence[Tag]) -> Shape:
    marker = find_marker(tags)
    body = tags[: marker[0] + 1] if marker else tags
    nouns = noun_stop(body)
    unit = find_unit(body, nouns) or _NO_UNIT
    tail = particles_start(body)
    last = at(body, tail - 1)
    nominal = tail > 0 and (tail == nouns or last.role == FORMAL)
    case, particles = read_particles(body[tail:], nominal)
    clause = last.role in INFLECTING and not nominal
    if nominal and case == "ト" and any(tag.detail == "終助詞" or tag.word == "か" for tag in body[tail:-1]):
        clause = True
    if clause and particles == ("って",):
        case = "ト"
    if marker:
        case = "" if clause and marker[1] == "トシテ" else marker[1]
    if not (nominal or clause):
        case = ""
    if nouns and tags[nouns:] == [_COPULAR_DE]:  # the tagger often takes the particle for the copula
        case, clause = "デ", False
    word_stop = tail if nominal and last.role == FORMAL else nouns if unit.copular or nominal else 0
    start = word_start(body, word_stop) if word_stop else 0
    bare = nominal and not particles
    return Shape(
        _awaits(tags, unit),
        _supplies(tags),
        start,
        word_stop,
        CASE[TOPIC if bare else case],
        KINDS.index(unit.kind),
        unit.start,
        unit.stem_stop,
        unit.stop,
        unit.tentative,
        adnominal=bool(unit.kind) and not particles and last.form in (PLAIN, ADNOMINAL),
        copular=unit.copular,
        bare=bare,
        conjunct=nominal and can_coordinate(body, tail),
        clause=clause,
        conditional=clause and last.form == PLAIN and body[tail:][:1] == [_TO] and particles == ("と",),
        conjunctive=not marker and _is_conjunctive(case, particles, clause),
    )


_COPULAR_DE = Tag(COPULA, "で", TE)
_TO = Tag(PARTICLE, "と", detail="格助詞")


def _is_conjunctive(case: str, particles: tuple[str, ...], clause: bool) -> bool:
    if clause:
        return case != "ト" and "か" not in particles
    return particles == ("と", "は")


def _awaits(tags: Sequence[Tag], unit: UnitPlace) -> int:
    last = tags[-1]
    if last.role == PARTICLE:
        if len(tags) > 1 and tags[-2].word == "こと" and last.word in ("が", "は", "も"):
            return ABILITY
        if awaits_naru(tags, len(tags) - 1):
            return NARU
        if last.word in ("は", "も") and at(tags, len(tags) - 2).form == TE and unit.kind == "verb":
            return ASPECT | MODAL * (last.word == "は")
        before = at(tags, len(tags) - 2)
        if last.word in ("は", "も") and (before.role, before.form) == (VERB, CONTINUATIVE):
            return DENIAL
        return MARKER.get(last.word, 0)
    if last.word == "ない" and last.form == CONDITIONAL:
        return MODAL
    return KOTO if last.form == PLAIN and unit.kind == "verb" and unit.stop == len(tags) else 0


def _supplies(tags: Sequence[Tag]) -> int:
    first = tags[0]
    supplies = sum(bit for particle, bit in MARKER.items() if marker_case(particle, tags) is not None)
    supplies |= KOTO * (first.word == "こと" and skip(tags, 1, PARTICLE) == 2)
    supplies |= ABILITY * (first.word in grammar.ABILITY) | NARU * (first.word in ("なる", "なれる"))
    supplies |= ASPECT * (first.word in grammar.ASPECT_VERBS)
    negated = any(tag.word == "ない" for tag in tags[1:3])
    supplies |= DENIAL * (first.word == "する" and negated)
    return supplies | MODAL * (first.word == "いけない" or (first.word in ("なる", "いける") and negated))
