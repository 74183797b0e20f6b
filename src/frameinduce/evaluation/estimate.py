"""An automatic estimate of whether a judge would find a frame valid. It is never a substitute for judging."""

from frameinduce.evaluation.nouns import Nouns
from frameinduce.evaluation.sheet import SHOWN_WORDS, shown_slots
from frameinduce.evaluation.statistics import ratio
from frameinduce.lexicon.frame import Entry, Frame, Slots

CORE_CASES = ("ガ", "ヲ", "ニ")
MIXED_SHARE = 0.2  # of the smaller of the ガ and ヲ slots, filled by things that are in both
STRAY_COSINE = 0.1  # a word's mean cosine with the rest of its slot
STRAY_SHARE = 0.25  # of the words shown in the core slots
EMPTY_SHARE = 0.5  # of the key slot
TRANSITIVE_SHARE = 0.5  # of the predicate's examples have ヲ


def find_faults(frame: Frame, entry: Entry, nouns: Nouns, words: int = SHOWN_WORDS) -> list[str]:
    """The faults seen in the words that a judge is shown. A frame with none is estimated to be valid."""
    slots = shown_slots(frame, words)
    faults = {
        "mixed": _mixes_patterns(slots, nouns),
        "incoherent": _is_incoherent(slots, nouns),
        "empty": _is_empty(slots.get(frame.key_case, {}), nouns),
        "no_object": _lacks_object(frame, entry, nouns),
    }
    return [name for name, found in faults.items() if found]


def _mixes_patterns(slots: Slots, nouns: Nouns) -> bool:
    """The same things are subject and object, as in 手が当てられる with 手を当てられる (table 3)."""
    subjects, objects = slots.get("ガ", {}), slots.get("ヲ", {})
    shared = [word for word in subjects.keys() & objects.keys() if not (nouns.is_agent(word) or nouns.is_empty(word))]
    smaller = min(subjects, objects, key=lambda slot: sum(slot.values()))
    return ratio(sum(smaller[word] for word in shared), sum(smaller.values())) >= MIXED_SHARE


def _is_incoherent(slots: Slots, nouns: Nouns) -> bool:
    strays = compared = 0
    for case in CORE_CASES:
        # Any agent is a natural subject, however unlike the others.
        words = [word for word in nouns.comparable(slots.get(case, {})) if case != "ガ" or not nouns.is_agent(word)]
        if len(words) > 1:
            cosines = nouns.cosines(words)
            fits = (cosines.sum(axis=1) - cosines.diagonal()) / (len(words) - 1)
            strays, compared = strays + int((fits < STRAY_COSINE).sum()), compared + len(words)
    return ratio(strays, compared) > STRAY_SHARE


def _is_empty(slot: dict[str, int], nouns: Nouns) -> bool:
    return ratio(sum(count for word, count in slot.items() if nouns.is_empty(word)), sum(slot.values())) > EMPTY_SHARE


def _lacks_object(frame: Frame, entry: Entry, nouns: Nouns) -> bool:
    """Type 3-C1: a mostly transitive predicate, with neither ヲ nor a thing as ガ."""
    if "ヲ" in frame.slots or ratio(sum(entry.slots.get("ヲ", {}).values()), entry.count) <= TRANSITIVE_SHARE:
        return False
    things = sum(count for word, count in frame.slots.get("ガ", {}).items() if not nouns.is_agent(word))
    return 2 * things < frame.count
