"""A noun's own frame: the slots that it fills, its is-a links, and the nouns that share its slots."""

from collections import Counter
from heapq import nlargest
from typing import Any

from frameinduce.analysis.layer import Layer, Term
from frameinduce.analysis.matcher import Matcher
from frameinduce.analysis.relatives import family
from frameinduce.errors import FrameinduceError
from frameinduce.examples.lookup import word_of
from frameinduce.lexicon import nouns, search
from frameinduce.lexicon.spelling import is_generalised, tidy
from frameinduce.lexicon.store import Lexicon

COMPARED = 40  # a noun's most typical induced slots, and the most typical nouns of each


def noun_frame(matcher: Matcher, noun: str, limit: int = 20) -> dict[str, Any]:
    """Learned slots come first. `shared` is the depth of two nouns' relation: the number of slots that both fill."""
    layer, lexicon, word = matcher.layer, matcher.lexicon, _resolve(matcher, noun)
    learned = layer.noun_frames.get(word, Counter())
    induced = _typical_slots(lexicon, word) if lexicon else Counter()
    fillers = {slot: _typical_nouns(matcher, *slot) for slot in (*learned, *induced)}
    for other, slots in layer.noun_frames.items():
        for slot in slots.keys() & fillers.keys():
            fillers[slot].add(other)
    return {
        "word": word,
        "is_a": layer.ancestors(word),
        "kinds": [child for child, parents in layer.parents.items() if word in parents],
        "slots": [
            {"predicate": unit, "case": case, "learned": learned[unit, case], "seen": induced[unit, case]}
            for unit, case in list(fillers)[:limit]
        ],
        "similar": _similar(word, fillers, limit),
    }


def _typical_slots(lexicon: Lexicon, word: str) -> Counter[Term]:
    slots: Counter[Term] = Counter()
    for unit, case, count, _ in nouns.uses(lexicon.database, word, "association", None, COMPARED):
        slots[family(unit), case] += count
    return slots


def _typical_nouns(matcher: Matcher, unit: str, case: str) -> set[str]:
    """By the Dice coefficient, since words such as それ fill every slot."""
    words = matcher.lexicon.slots(unit).get(case, {}) if matcher.lexicon else {}
    total, uses = sum(words.values()), matcher.vocabulary.uses
    return set(nlargest(COMPARED, words, key=lambda word: words[word] / (total + uses(word))))


def _similar(word: str, fillers: dict[Term, set[str]], limit: int) -> list[dict[str, Any]]:
    shared: dict[str, list[Term]] = {}
    for slot, words in fillers.items():
        for other in words:
            if other != word and not is_generalised(other):
                shared.setdefault(other, []).append(slot)
    ranked = sorted(shared, key=lambda other: (-len(shared[other]), other))[:limit]
    return [
        {"word": other, "shared": len(shared[other]), "slots": [f"{case} {unit}" for unit, case in shared[other][:3]]}
        for other in ranked
    ]


def _resolve(matcher: Matcher, noun: str) -> str:
    text = tidy(noun)[: search.LONGEST_QUERY]
    if _in_layer(matcher.layer, text):
        return text
    if matcher.lexicon and (found := nouns.resolve(matcher.lexicon.database, text)):
        return found[0].word
    if text and _in_layer(matcher.layer, word := word_of(text)):
        return word
    raise FrameinduceError(f"“{text}” fills no slot, induced or learned. Teach a sentence that has it with `learn`.")


def _in_layer(layer: Layer, word: str) -> bool:
    return word in layer.noun_frames or word in layer.parents or any(word in each for each in layer.parents.values())
