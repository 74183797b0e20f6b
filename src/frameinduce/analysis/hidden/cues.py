"""What the sentence itself says about a hidden case, as named features."""

import re
from functools import lru_cache
from typing import NamedTuple

from frameinduce.analysis.hidden.gaps import Clause, Gap
from frameinduce.examples.units import split_unit, voices
from frameinduce.syntax.tree import Morpheme

_CATEGORIES = re.compile(r"カテゴリ:(\S+)")
_VERB_NOTES = re.compile(r"自他動詞:.|可能動詞|使役動詞|[尊謙丁].動詞|補文ト|付属動詞候補")


class Cues(NamedTuple):
    """Shapes are few and frequent. The other two name words, so most are rare."""

    shapes: list[str]
    noun: list[str]
    predicate: list[str]


def read_cues(clause: Clause, gap: Gap) -> Cues:
    tree, predicate, argument = clause.tree, clause.predicate, gap.argument
    side = "before" if argument.bunsetsu < predicate.bunsetsu else "after"
    head = tree.morphemes[argument.morphemes.stop - 1]
    unit_shapes, unit_names = _unit_cues(predicate.unit, tree.morphemes[predicate.stem.stop - 1], side)
    shapes = [
        *unit_shapes,
        *_noun_cues(head),
        *_place_cues(clause, gap, side),
        *_company_cues(clause, gap, side),
        f"kind {gap.kind} {predicate.kind}",
        f"class {argument.word_class} {argument.case}",
        f"agent {argument.agent} {side}",
    ]
    noun = [f"word {gap.word}", f"{side} {gap.word}", f"head {head.lemma}", f"end {gap.word[-1]}"]
    if clause.overt:
        closest = clause.overt[-1]
        unit_names = (*unit_names, f"{unit_names[0]} {closest.case}", f"{unit_names[0]} {closest.case} {closest.word}")
    if gap.kind == "nominaliser":
        shapes += _governor_cues(clause, gap)
    return Cues(shapes, noun, [*unit_names, f"{unit_names[0]} agent {argument.agent}"])


@lru_cache(maxsize=1 << 15)
def _unit_cues(unit: str, last: Morpheme, side: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    stem, suffixes = split_unit(unit)
    voice = "+".join(voices(unit))
    shapes = [f"voice {voice}", f"voice {voice} {side}", f"conjugation {last.conjugation}"]
    shapes += [f"suffix {suffix}" for suffix in suffixes]
    shapes += [f"note {note}" for note in _VERB_NOTES.findall(last.semantics)]
    if stem.endswith("できる"):
        shapes.append("note できる")
    name = f"{stem} {voice}"
    return tuple(shapes), (name, f"{name} {side}", f"last {last.spelling} {voice}", f"unit {unit}")


@lru_cache(maxsize=1 << 15)
def _noun_cues(head: Morpheme) -> tuple[str, ...]:
    found = _CATEGORIES.search(head.semantics)
    categories = found[1].split(";") if found else ["none"]
    return f"tag {head.subpos}", f"known {head.known}", *(f"category {category}" for category in categories)


def _place_cues(clause: Clause, gap: Gap, side: str) -> list[str]:
    tree, predicate, argument = clause.tree, clause.predicate, gap.argument
    own, governor = tree.bunsetsu[argument.bunsetsu], tree.bunsetsu[predicate.last_bunsetsu]
    after = tree.morphemes[argument.morphemes.stop : own.stop]
    particles = "".join([morpheme.lemma for morpheme in after if morpheme.pos != "特殊"][:2])
    return [
        f"particles {gap.kind} {particles}",
        f"comma {gap.kind} {tree.morphemes[own.stop - 1].subpos == '読点'}",
        f"distance {side} {min(abs(predicate.bunsetsu - argument.bunsetsu), 5)}",
        f"first {side} {min(argument.bunsetsu, predicate.bunsetsu) == 0}",
        f"compound {side} {argument.morphemes.start > own.start}",
        f"modified {side} {argument.modified}",
        f"form {side} {tree.morphemes[predicate.morphemes.stop - 1].form}",
        f"after {side} {tree.morphemes[governor.stop - 1].pos} {governor.head < 0}",
        f"last noun {side} {own.head < 0}",
    ]


def _company_cues(clause: Clause, gap: Gap, side: str) -> list[str]:
    """The predicate's other arguments, and so the cases that are free."""
    place, cues = gap.argument.bunsetsu, []
    for other in clause.overt:
        cues += [f"has {other.case}", f"has {other.case} {side} {other.bunsetsu < place}"]
        if other.case in ("ガ", "ヲ", "ニ", "ト"):
            cues.append(f"has {other.case} {other.word_class} {other.agent}")
    for kind, other, _ in clause.gaps:
        if other is not gap.argument:
            cues.append(f"beside {side} {kind} {other.bunsetsu < place} {other.agent} {other.case}")
    return [*cues, f"core {gap.kind} {_core(clause)}"]


def _core(clause: Clause) -> str:
    return "".join(sorted({other.case for other in clause.overt if other.case in ("ガ", "ヲ", "ニ")}))


def _governor_cues(clause: Clause, gap: Gap) -> list[str]:
    """What 読むのは depends on tells a cleft sentence (本だ) from a clause used as a noun (楽しい)."""
    tree = clause.tree
    if (head := tree.bunsetsu[gap.argument.bunsetsu].head) < 0:
        return []
    words = [word for word in tree.words(tree.bunsetsu[head]) if word.pos not in ("特殊", "助詞", "判定詞", "助動詞")]
    cues = [f"governor {cue}" for word in words[-1:] for cue in (word.pos, word.lemma, *_noun_cues(word))]
    is_cleft = gap.word != gap.argument.word or any(word.pos == "名詞" for word in words[-1:])
    return [*cues, f"cleft {is_cleft} {tree.text[gap.argument.span[1] - 1]}", f"cleft {is_cleft} {_core(clause)}"]
