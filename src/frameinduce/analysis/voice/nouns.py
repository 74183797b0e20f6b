"""The nouns of a verb: how each is written, where its particles are, and what kind of thing it is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.notation import PARTICLES, POSSESSOR
from frameinduce.examples.cases import HIDDEN, RELATIVE_HEAD, TIME, TOPIC
from frameinduce.examples.predicates import Argument, Predicate
from frameinduce.examples.settings import NOT_AN_ARGUMENT
from frameinduce.examples.words import AGENT, read_word
from frameinduce.syntax.tree import Morpheme, Span, Tree

_CATEGORY = re.compile(r"カテゴリ:(\S+)")
_FOCUS = ("は", "も", "さえ", "しか", "こそ", "すら", "まで", "だって", "でも", "なんて", "って")
_ANIMACY = {"agent": 1.0, "group": 0.7, "name": 0.5, "facility": 0.15, "thing": 0.0}
_SURE = 0.7  # the confidence of an arc


@dataclass(frozen=True, eq=False)
class Noun:
    text: str  # as written
    word: str  # as the lexicon spells it
    case: str  # that of its particles, or TOPIC or RELATIVE_HEAD
    span: Span
    marker: Span  # its case particle and what follows that
    focus: str  # the は of には
    bunsetsu: int
    last_bunsetsu: int
    animacy: float  # the chance that it is a person, a group or an animal
    categories: tuple[str, ...]  # the dictionary's, and its part of speech: 人名, 地名
    possessed: bool  # it has a の phrase
    fixed: bool = False  # a time or an adverb, which no rule moves
    conjuncts: list["Noun"] = field(default_factory=list)

    @property
    def is_place(self) -> bool:
        """A body such as 会社 is both a place and someone."""
        return any(category.startswith(("場所", "地名")) for category in self.categories)


def nouns_of(tree: Tree, predicate: Predicate) -> list[Noun]:
    """In text order. The arcs of the nouns that the parser overlooked are mended in `tree`."""
    found = {noun.bunsetsu: noun for noun in _listed(tree, predicate)}
    if not any(noun.case in ("ガ", "ヲ", TOPIC) for noun in found.values()):
        found |= {index: replace(noun, case=TOPIC, focus="まで") for index, noun in found.items() if _is_even(noun)}
    for noun in _overlooked(tree, predicate, list(found.values())):
        tree.bunsetsu[noun.last_bunsetsu].head = predicate.bunsetsu
        found[noun.bunsetsu] = noun
    return [found[index] for index in sorted(found)]


def possessor_of(tree: Tree, noun: Noun) -> Noun | None:
    """The の phrase just before a noun, if that is someone."""
    found = _marked_noun(tree, noun.bunsetsu - 1, POSSESSOR) if noun.possessed else None
    return found if found and found.animacy else None


def _is_even(noun: Noun) -> bool:
    """The まで of 皿まで割られた is no limit."""
    return noun.case == "マデ" and not noun.fixed and not noun.is_place and noun.word[0] != "<"


def _listed(tree: Tree, predicate: Predicate) -> Iterator[Noun]:
    conjuncts: list[Noun] = []
    for argument in _without_stray_subjects(list(filter(_is_noun, predicate.arguments))):
        case = argument.written_case if argument.case == TIME else argument.case
        noun = _noun(tree, argument.word, case, argument.bunsetsu, argument.last_bunsetsu, argument.agent)
        if argument.conjunct:
            conjuncts.append(noun)
            continue
        fixed = argument.case == TIME or (argument.confidence <= NOT_AN_ARGUMENT and not noun.possessed)
        fixed |= case == TOPIC and noun.focus == "でも" and not noun.animacy  # 果物の中でも
        if case and not (fixed and case in HIDDEN):
            yield replace(noun, fixed=fixed, conjuncts=conjuncts)
        conjuncts = []


def _is_noun(argument: Argument) -> bool:
    if argument.case == RELATIVE_HEAD:
        return argument.word_class not in ("clause", "formal", "time")
    return argument.word_class != "clause" or argument.case != "ト"


def _without_stray_subjects(arguments: list[Argument]) -> list[Argument]:
    """Of two subjects, a doubtful one more likely belongs to another verb."""
    surest = max((each.confidence for each in arguments if each.case in ("ガ", TOPIC)), default=0)
    least = min(surest, _SURE)
    return [each for each in arguments if each.case not in ("ガ", TOPIC) or each.conjunct or each.confidence >= least]


def _overlooked(tree: Tree, predicate: Predicate, listed: list[Noun]) -> Iterator[Noun]:
    """The parser may take 親から子に for a range, and 試合をテレビで for a clause."""
    cases = {noun.bunsetsu: noun.case for noun in listed}
    for index, chunk in enumerate(tree.bunsetsu[: predicate.bunsetsu]):
        above = cases.get(chunk.head) if chunk.head == index + 1 else None
        found = None
        if above in ("ニ", "ヘ"):
            found = _marked_noun(tree, index, "カラ") or _marked_noun(tree, index, "ニ")
        elif above == "デ" and "ヲ" not in cases.values():
            found = _marked_noun(tree, index, "ヲ")
        if found:
            yield found
    if not {"ガ", TOPIC, RELATIVE_HEAD} & set(cases.values()):
        yield from list(_lost_subject(tree, predicate))[:1] or list(_shared_subject(tree, predicate))[:1]


def _lost_subject(tree: Tree, predicate: Predicate) -> Iterator[Noun]:
    """In 計画が、ついに実現されることが分かった the parser may give both subjects to the last verb."""
    above = tree.bunsetsu[predicate.last_bunsetsu].head
    if above < 0 or tree.words(tree.bunsetsu[above])[0].lemma not in ("こと", "事"):
        return
    index = predicate.bunsetsu - 1
    while index >= 0 and tree.bunsetsu[index].head <= predicate.last_bunsetsu:
        index -= 1
    if index >= 0 and (found := _marked_noun(tree, index, "ガ")) and not found.animacy:
        yield found


def _shared_subject(tree: Tree, predicate: Predicate) -> Iterator[Noun]:
    """In 書類が分けて保管される the parser may give the subject to the verb in て."""
    before = predicate.bunsetsu - 1
    last = tree.words(tree.bunsetsu[before])[-1]
    if before > 0 and (last.pos, last.form) == ("動詞", "タ系連用テ形") and "れる" in predicate.unit.partition("+")[2]:
        found = (_marked_noun(tree, index, "ガ") for index in range(before) if tree.bunsetsu[index].head == before)
        yield from (noun for noun in found if noun and not noun.animacy)


def _marked_noun(tree: Tree, index: int, case: str) -> Noun | None:
    parts = [each for each in tree.words(tree.bunsetsu[index]) if each.pos != "特殊"]
    if len(parts) < 2 or parts[-2].pos not in ("名詞", "接尾辞") or not _begins(case, parts[-1]):
        return None
    word = read_word(parts[:-1])
    return _noun(tree, word.text, case, index, index, bool(word.traits & AGENT))


def _begins(case: str, particle: Morpheme) -> bool:
    return case != TOPIC and PARTICLES.get(case, "").startswith(particle.surface)


def _noun(tree: Tree, word: str, case: str, bunsetsu: int, last: int, agent: bool) -> Noun:
    chunk, morphemes = tree.bunsetsu[bunsetsu], tree.morphemes
    content = [index for index in range(chunk.start, chunk.stop) if morphemes[index].pos != "特殊"] or [chunk.start]
    particles: list[int] = []
    while len(content) > 1 and morphemes[content[-1]].pos in ("助詞", "判定詞", "助動詞"):
        particles.insert(0, content.pop())
    if word.startswith("<補文"):
        content = content[-1:]
    span = tree.spans[content[0]][0], tree.spans[content[-1]][1]
    marker, focus = _marker(tree, case, particles, last)
    head, before = morphemes[content[-1]], tree.bunsetsu[bunsetsu - 1]
    categories = (*(found[1].split(";") if (found := _CATEGORY.search(head.semantics)) else ()), head.subpos)
    possessed = bunsetsu > 0 and before.head == bunsetsu and morphemes[before.stop - 1].surface == "の"
    animacy = _ANIMACY["agent" if agent else _kind(head, categories, len(content) > 1)]
    return Noun(
        tree.text[slice(*span)], word, case, span, marker, focus, bunsetsu, last, animacy, categories, possessed
    )


def _marker(tree: Tree, case: str, particles: list[int], last: int) -> tuple[Span, str]:
    """What comes before the case particle (だけが, などを) belongs to the noun."""
    stop = tree.span(tree.bunsetsu[last])[1]
    if not particles:
        return (stop, stop), ""
    own = [index for index in particles if _begins(case, tree.morphemes[index])]
    start = tree.spans[(own or particles)[-1]][0]
    rest = tree.text[start:stop].removeprefix(PARTICLES[case]) if own else tree.text[start:stop]
    focus = next((each for each in _FOCUS if rest.endswith(each)), "")
    return (stop if case == TOPIC and not focus else start, stop), focus


def _kind(head: Morpheme, categories: tuple[str, ...], compound: bool) -> str:
    is_facility = "場所-施設" in categories
    if compound and head.surface in words.PEOPLE:
        return "agent"
    if (compound and head.surface in words.BODIES) or ("組織名末尾" in head.semantics and not is_facility):
        return "group"
    if not head.known:
        return "name"
    return "facility" if is_facility or "地名" in categories else "thing"
