"""Links the phrases, and finds the layer of its head that each one depends on."""

from itertools import pairwise

from frameinduce.ccg.derivation import Unconvertible
from frameinduce.ccg.phrases import Layer, Phrase, join_fragments, make_noun, split_bunsetsu
from frameinduce.ccg.tables import (
    COPULAR_PARTICLES,
    FINAL_POSTPOSITIONS,
    NEGATIVE_CONJUNCTIONS,
    QUOTING_MARKERS,
    STEM_FORMS,
    TRAILING,
    Kind,
)
from frameinduce.ccg.words import Word
from frameinduce.examples.cases import MARKERS
from frameinduce.syntax.tree import Chunk

_COMPOUND_MARKERS = {
    (marker.particle, stem + ending)
    for marker in MARKERS
    for stem in marker.stems
    for ending in marker.endings + marker.adnominal
} | {("と", form) for form in QUOTING_MARKERS}


def link_phrases(groups: list[list[Word]], bunsetsu: list[Chunk]) -> list[Phrase]:
    """The sentence's phrases in order. Each has its dependents shared out among its layers."""
    chunks = join_fragments(groups, bunsetsu)
    waiting: list[list[Phrase]] = [[] for _ in chunks]
    phrases = []
    for index, (words, head, arc) in enumerate(chunks):
        dependents = waiting[index][::-1]
        parts = split_bunsetsu(words)
        for part, following in pairwise(parts):
            following.dependents.append(part)
        _share_out(dependents, parts)
        is_last = index + 1 == len(chunks)
        parts[-1].arc = "D" if is_last else arc
        for part in parts:
            _settle(part, is_root=is_last and part is parts[-1])
        if not is_last:
            waiting[max(head, index + 1)].append(parts[-1])
        phrases += parts
    return phrases


def _needs_noun(phrase: Phrase) -> bool:
    if phrase.particles:
        return phrase.particles[-1] == "の" or (_is_conjunct_noun(phrase) and phrase.case_particle in ("", "と"))
    if phrase.kind is Kind.PREDICATE:
        return phrase.last.is_attributive and (phrase.arc == "D" or not phrase.tail)
    return phrase.last.is_attributive or _is_conjunct_noun(phrase)


def _is_conjunct_noun(phrase: Phrase) -> bool:
    return phrase.kind is Kind.NOUN and phrase.arc in "PA"


def _needs_predicate(phrase: Phrase) -> bool:
    """Subjects, objects, topics and clauses do. Other adverbials can also modify a noun: 駅から三分."""
    if _needs_noun(phrase) or phrase.kind is Kind.MODIFIER:
        return False
    if phrase.kind is Kind.PREDICATE:
        is_clause = bool(phrase.dependents) or phrase.last.morpheme.form.endswith("テ形")
        return is_clause and not phrase.particles and not phrase.last.is_attributive
    return phrase.arc == "D" and (phrase.case_particle in ("が", "を") or phrase.particles[-1:] == ["は"])


def _share_out(dependents: list[Phrase], parts: list[Phrase]) -> None:
    """Give each dependent of a bunsetsu to the first of its phrases that suits it, without crossing."""
    at = 0
    for position, dependent in enumerate(dependents):
        wanted = Kind.NOUN if any(map(_needs_noun, dependents[position : position + 3])) else Kind.PREDICATE
        if _needs_predicate(dependent):
            wanted = Kind.PREDICATE
        at = next((i for i in range(at, len(parts)) if parts[i].has(wanted)), len(parts) - 1)
        parts[at].dependents.append(dependent)


def _settle(phrase: Phrase, is_root: bool) -> None:
    """Give the phrase the layers that its dependents need, and each dependent its layer."""
    for dependent in phrase.dependents:
        dependent.head = phrase
        if phrase.layers[0].kind is Kind.NOUN and _is_negated_conjunct(dependent):
            _make_conjunction(dependent)
    if not is_root and _is_compound_marker(phrase):
        phrase.layers[0].kind = Kind.MODIFIER
        phrase.layers[0].dependents = phrase.dependents
        return
    dependents = list(phrase.dependents)
    while not is_root and dependents and _is_like_conjunct(dependents[-1], phrase):
        phrase.conjuncts.insert(0, dependents.pop())
    nominal = [
        i for i, dependent in enumerate(dependents) if _needs_noun(dependent) and not _is_subject(dependent, phrase)
    ]
    verbal = [dependent for dependent in dependents if _needs_predicate(dependent)]
    first = phrase.layers[0]
    if first.kind is Kind.MODIFIER and (nominal or verbal or is_root):
        make_noun(first)
    if nominal and len(phrase.layers) == 1 and _is_bare_stem(first):
        make_noun(first)
    if (is_root and phrase.kind is not Kind.PREDICATE) or (verbal and not phrase.has(Kind.PREDICATE)):
        _make_predicate(phrase, verbal, is_root)
    _choose_layers(phrase, dependents, set(nominal))


def _choose_layers(phrase: Phrase, dependents: list[Phrase], nominal: set[int]) -> None:
    """An adverbial between an adnominal and its noun modifies that noun, as no arcs may cross."""
    at, farthest = 0, max(nominal, default=-1)
    for position, dependent in enumerate(dependents):
        on_noun = position in nominal or (position < farthest and phrase.layers[at].kind is Kind.NOUN)
        wanted = Kind.NOUN if on_noun and not _needs_predicate(dependent) else Kind.PREDICATE
        at = next((i for i in range(at, len(phrase.layers)) if phrase.layers[i].kind is wanted), at)
        phrase.layers[at].dependents.append(dependent)
        if phrase.layers[at].kind is Kind.NOUN:
            _suit_noun(dependent)


def _suit_noun(dependent: Phrase) -> None:
    """A lone continuative form that modifies a noun is a conjunct noun (お見積もり、購入) or an adverb (主に学生)."""
    first = dependent.layers[0]
    is_lone = len(dependent.layers) == 1 and not dependent.dependents and not dependent.particles
    if is_lone and first.kind is Kind.PREDICATE and not dependent.last.is_attributive:
        if _is_bare_stem(first):
            make_noun(first)
        else:
            first.kind = Kind.MODIFIER


def _is_compound_marker(phrase: Phrase) -> bool:
    """について, による, という: the verb is a postposition, with no subject."""
    if len(phrase.dependents) != 1 or len(phrase.layers) != 1 or phrase.kind is not Kind.PREDICATE:
        return False
    written = "".join(word.morpheme.surface for word in phrase.layers[0].words)
    marked = phrase.dependents[0]
    return marked.kind is not Kind.MODIFIER and (marked.case_particle, written) in _COMPOUND_MARKERS


def _is_like_conjunct(dependent: Phrase, head: Phrase) -> bool:
    """Whether the two are coordinated whole: 東京へ、大阪へ, or the relative clauses of 背の高い、痩せた男."""
    if dependent.arc != "P" or dependent.kind is not head.kind or dependent.particles != head.particles:
        return False
    if head.particles:
        return head.kind is Kind.NOUN
    return head.kind is Kind.PREDICATE and dependent.last.is_attributive and _needs_noun(head)


def _is_negated_conjunct(phrase: Phrase) -> bool:
    """でなく coordinates nouns in 本だけでなく雑誌も."""
    if phrase.arc != "P" or len(phrase.layers) != 2 or phrase.layers[1].dependents:
        return False
    return "".join(word.surface for word in phrase.layers[1].words) in NEGATIVE_CONJUNCTIONS


def _make_conjunction(phrase: Phrase) -> None:
    words = phrase.layers.pop().words
    for word in words:
        word.kind = Kind.PARTICLE
    phrase.layers[0].words += words[:-1]
    phrase.tail.insert(0, words[-1])


def _is_subject(dependent: Phrase, head: Phrase) -> bool:
    """In 母の用意した料理, の marks the subject and does not modify the verbal noun."""
    return dependent.particles == ["の"] and head.layers[-1].verbal_noun is not None and head.last.is_attributive


def _is_bare_stem(layer: Layer) -> bool:
    words = [word for word in layer.words if word.kind not in (Kind.PREFIX, *TRAILING)]
    return len(words) == 1 and words[0].morpheme.form in STEM_FORMS


def _make_predicate(phrase: Phrase, verbal: list[Phrase], is_root: bool) -> None:
    """A noun as predicate, with a particle for its copula (雨が原因で) or with none (明日は休み。)."""
    layer, particle = phrase.layers[-1], "".join(phrase.particles[:1])
    if particle in (FINAL_POSTPOSITIONS if is_root else COPULAR_PARTICLES) and phrase.tail[0].kind is Kind.PARTICLE:
        copula = phrase.tail.pop(0)
        copula.kind = Kind.AUXILIARY
        phrase.layers.append(Layer(Kind.PREDICATE, [copula]))
    elif particle in ("が", "を") and layer.words[-1].kind is not Kind.CLOSER:
        raise Unconvertible("missing_predicate")
    else:
        phrase.layers.append(Layer(Kind.PREDICATE, _closers_around(layer, verbal)))


def _closers_around(layer: Layer, verbal: list[Phrase]) -> list[Word]:
    """Take from a noun the brackets that close its whole clause: 「明日は休み」."""
    closers: list[Word] = []
    if verbal and 0 <= layer.words[-1].partner < verbal[0].last.index:
        while layer.words[-1].kind in TRAILING:
            closers.insert(0, layer.words.pop())
    return closers
