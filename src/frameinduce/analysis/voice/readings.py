"""Tells a passive れる or られる from a potential (可能), an honorific (尊敬) and a spontaneous one (自発)."""

import math
import re

from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.alignment import Alignment
from frameinduce.analysis.voice.clause import Clause
from frameinduce.analysis.voice.notation import PASSIVE
from frameinduce.analysis.voice.ranking import Choice
from frameinduce.examples.cases import RELATIVE_HEAD, TOPIC

READINGS = ("potential", "honorific", "spontaneous")

# What each cue adds to the log odds of each of READINGS against the passive.
_WEIGHTS = {
    "always": (-2.0, -2.5, -6),
    "not られる": (-3.5, 0, 0),
    "causative": (-4, -4, -4),
    "often potential": (2.5, 0, 0),
    "verb of feeling": (0, 0, 7.5),
    "intransitive": (3.5, 3, 0),
    "after て or お〜になる": (4, 4, 0),
    "has no passive": (2, 5, 0),
    "agent": (-6, -6, -1.5),
    "negative": (1.5, 0, 0),
    "past": (-0.7, 0, -0.7),
    "ている": (-3, 0, -3),
    "しまう": (-3, -2, 0),
    "そうだ, ようになる": (1.5, 0, 0),
    "たい": (-3, 1, -3),
    "polite": (0, 1.2, 0),
    "question": (0, 2.8, -1),
    "object": (0.7, 1, -2),
    "object is someone's": (-2, -2, 0),
    "takes a recipient": (-0.7, -1.2, 0),
    "honoured subject": (-1, 2.3, 0),
    "speaker is subject": (0.3, -5, -2),
    "subject is a thing": (-0.7, -2.5, 0),
    "subject is the object": (-0.7, -1, 0),
    "someone は something が": (2, 0, 0),
    "modifies a noun": (-0.7, -1, 0),
}

# What follows the suffix, up to the end of its bunsetsu.
_ENDINGS = {
    "negative": r"^(ない|なか|なく|なけ|なさ|ず|ぬ|ん|ませ|っこ|まい)",
    "past": r"^(た(?![いく])|ました)",
    "ている": r"^て(い|お|る|ま|た|な)",
    "しまう": r"^(てしま|ちゃ|ちま)",
    "そうだ, ようになる": r"^(そう|るようにな)",
    "たい": r"^た[いく]",
    "polite": r"ま[すしせ]|で[すし]",
    "question": r"[？?]|(ます|です|ました|ません|でしょう)か(?!ら)|んですね",
}


def readings(clause: Clause, verb: Alignment, choices: list[Choice]) -> dict[str, float]:
    """The probability of each reading, likeliest first. `choices` are those of the passive reading."""
    cues = _verb_cues(clause, verb) | _noun_cues(clause, verb, choices)
    odds = {PASSIVE: 1.0} | {
        reading: math.exp(sum(_WEIGHTS[cue][column] * strength for cue, strength in cues.items()))
        for column, reading in enumerate(READINGS)
    }
    return {reading: odds[reading] / sum(odds.values()) for reading in sorted(odds, key=lambda each: -odds[each])}


def _verb_cues(clause: Clause, verb: Alignment) -> dict[str, float]:
    before, suffix = clause.tree.morphemes[clause.head - 1 : clause.head + 1]
    ending = clause.ending.partition("れ")[2]
    takes_someone = verb.takes_recipient or verb.is_mental or verb.active_rate("ヲ")[1] > 0.05
    return {cue: bool(re.search(pattern, ending)) for cue, pattern in _ENDINGS.items()} | {
        "always": 1,
        "not られる": suffix.lemma != "られる" or before.form == "文語未然形",
        "causative": clause.causative,
        "has no passive": clause.stem in words.NO_PASSIVE,
        "often potential": clause.stem in words.OFTEN_POTENTIAL,
        "verb of feeling": clause.stem in words.SPONTANEOUS,
        "intransitive": max(1 - 2 * verb.transitivity, 0) * (not takes_someone),
        "after て or お〜になる": clause.head > clause.predicate.stem.stop and before.lemma in ("いる", "おる", "なる"),
    }


def _noun_cues(clause: Clause, verb: Alignment, choices: list[Choice]) -> dict[str, float]:
    subject = next((noun for noun in clause.nouns if noun.case in ("ガ", TOPIC)), None)
    objects = [noun for noun in clause.nouns if noun.case == "ヲ"]
    agent = sum(chance for binding, chance in choices if any(move.active == "ガ" for move in binding.moves))
    animate = subject is not None and subject.animacy >= 0.5
    return {
        "agent": agent,
        "object": bool(objects),
        "object is someone's": any("動物-部位" in noun.categories or noun.word in words.KIN for noun in objects),
        "takes a recipient": verb.takes_recipient,
        "honoured subject": bool(subject and animate and subject.text.endswith(tuple(words.HONOURED))),
        "speaker is subject": bool(subject and subject.word in words.SPEAKERS),
        "subject is a thing": (1 if subject.case == "ガ" else 0.6) if subject and not animate else 0,
        "subject is the object": animate and not objects and verb.transitivity > 0.5,
        "someone は something が": animate and any(noun.case == "ガ" and not noun.animacy for noun in clause.nouns),
        "modifies a noun": any(noun.case == RELATIVE_HEAD for noun in clause.nouns),
    }
