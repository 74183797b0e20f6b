"""A verb and its nouns, as the rules see them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from frameinduce.analysis.voice import words
from frameinduce.analysis.voice.notation import ACTIVE, CAUSATIVE, PARTICLES, PASSIVE, POSSESSOR
from frameinduce.examples.cases import HIDDEN, RELATIVE_HEAD, TIME, TOPIC
from frameinduce.examples.predicates import Argument, Predicate
from frameinduce.examples.settings import NOT_AN_ARGUMENT
from frameinduce.examples.units import VOICES, split_unit
from frameinduce.examples.words import AGENT, read_word
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.tree import Morpheme, Span, Tree

_CATEGORY = re.compile(r"カテゴリ:(\S+)")
_KANJI = re.compile("[一-鿿]")
_FOCUS = ("は", "も", "さえ", "しか", "こそ", "すら", "まで", "だって", "でも", "なんて", "って")
_ANIMACY = {"agent": 1.0, "group": 0.7, "name": 0.5, "facility": 0.15}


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
    categories: tuple[str, ...]  # the dictionary's, and 人名, 地名 or 組織名
    fixed: bool = False  # a time or an adverb, which no rule moves
    possessed: bool = False  # it has a の phrase
    conjuncts: list["Noun"] = field(default_factory=list)


@dataclass(frozen=True)
class Clause:
    tree: Tree
    predicate: Predicate
    voice: str
    head: int  # the morpheme of the last voice suffix, or else of the verb
    causative: bool  # there is a causative suffix before that
    nouns: list[Noun]
    stem: str

    @property
    def text(self) -> str:
        morphemes = self.predicate.morphemes
        return self.tree.text[self.tree.spans[morphemes[0]][0] : self.tree.spans[morphemes[-1]][1]]


def read_clause(tree: Tree, predicate: Predicate) -> Clause:
    suffixes = [
        (index, voice)
        for index in range(predicate.stem.stop, predicate.morphemes.stop)
        if tree.morphemes[index].pos == "接尾辞"
        and (voice := VOICES.get(tree.morphemes[index].lemma)) in (PASSIVE, CAUSATIVE)
    ]
    head, voice = suffixes.pop() if suffixes else (_verb(tree, predicate), ACTIVE)
    causative = any(inner == CAUSATIVE for _, inner in suffixes)
    return Clause(tree, predicate, voice, head, causative, _nouns(tree, predicate), split_unit(predicate.unit)[0])


def homographs(clause: Clause) -> Iterator[Clause]:
    """The clause with each other verb that is written alike in this form: 行った, 疑った, 罰せられる."""
    tree, stem = clause.tree, clause.predicate.stem
    verb = tree.morphemes[stem[0]]
    forms = (verb.form,) if clause.voice == ACTIVE else ("未然形", "文語未然形")
    for other in (entry.morpheme for entry in lookup(verb.surface)) if len(stem) == 1 else ():
        if other.pos == "動詞" and other.form in forms and other.lemma != verb.lemma and _KANJI.match(verb.surface):
            morphemes = [other if index == stem[0] else each for index, each in enumerate(tree.morphemes)]
            yield replace(clause, tree=replace(tree, morphemes=morphemes), stem=other.spelling)


def possessor_of(tree: Tree, noun: Noun) -> Noun | None:
    """The の phrase just before a noun, if that is someone."""
    if not noun.possessed:
        return None
    index = noun.bunsetsu - 1
    chunk = tree.bunsetsu[index]
    if not (parts := [each for each in tree.words(chunk)[:-1] if each.pos != "特殊"]):
        return None
    word = read_word(parts)
    found = _noun(tree, word.text, POSSESSOR, index, index, bool(word.traits & AGENT))
    return found if found.animacy else None


def _verb(tree: Tree, predicate: Predicate) -> int:
    """The morpheme that takes a voice suffix: the verb, or the last of several (連れて行く)."""
    index = predicate.stem.stop - 1
    following = tree.morphemes[index + 1 : predicate.morphemes.stop]
    carries = following and tree.morphemes[index].spelling in words.CARRYING and following[0].lemma in words.GOING
    return index + bool(carries)


def _nouns(tree: Tree, predicate: Predicate) -> list[Noun]:
    nouns: list[Noun] = []
    conjuncts: list[Noun] = []
    for argument in filter(_is_noun, predicate.arguments):
        case = argument.written_case if argument.case == TIME else argument.case
        last = argument.last_bunsetsu
        if case == "ニ" and [each.surface for each in tree.words(tree.bunsetsu[last + 1])] == ["より"]:
            case, last = "ニヨッテ", last + 1  # the tagger may take the より of により for the adverb
        noun = _noun(tree, argument.word, case, argument.bunsetsu, last, argument.agent)
        if argument.conjunct:
            conjuncts.append(noun)
            continue
        fixed = argument.case == TIME or argument.confidence <= NOT_AN_ARGUMENT
        if not (fixed and case in HIDDEN):
            nouns.append(replace(noun, fixed=fixed, conjuncts=conjuncts))
        conjuncts = []
    return nouns


def _is_noun(argument: Argument) -> bool:
    if argument.case == RELATIVE_HEAD:
        return argument.word_class not in ("clause", "formal", "time")
    return argument.word_class != "clause" or argument.case != "ト"


def _noun(tree: Tree, word: str, case: str, bunsetsu: int, last: int, agent: bool) -> Noun:
    chunk, morphemes = tree.bunsetsu[bunsetsu], tree.morphemes
    content = [index for index in range(chunk.start, chunk.stop) if morphemes[index].pos != "特殊"] or [chunk.start]
    particles: list[int] = []
    while len(content) > 1 and morphemes[content[-1]].pos in ("助詞", "判定詞", "助動詞"):
        particles.insert(0, content.pop())
    if word.startswith("<補文"):
        content = content[-1:]
    span = tree.spans[content[0]][0], tree.spans[content[-1]][1]
    marker, focus = _marker(tree, case, particles, last, span[1])
    head, before = morphemes[content[-1]], tree.bunsetsu[bunsetsu - 1]
    categories = (*(found[1].split(";") if (found := _CATEGORY.search(head.semantics)) else ()), head.subpos)
    possessed = bunsetsu > 0 and before.head == bunsetsu and morphemes[before.stop - 1].surface == "の"
    animacy = _ANIMACY.get("agent" if agent else _kind(head, categories, len(content) > 1), 0.0)
    text = tree.text[slice(*span)]
    return Noun(text, word, case, span, marker, focus, bunsetsu, last, animacy, categories, possessed=possessed)


def _marker(tree: Tree, case: str, particles: list[int], last: int, noun_stop: int) -> tuple[Span, str]:
    """What comes before the case particle (だけが, などを) belongs to the noun."""
    if not particles:
        return (noun_stop, noun_stop), ""
    stop = tree.span(tree.bunsetsu[last])[1]
    spelt = PARTICLES.get(case, "")
    own = [index for index in particles if case != TOPIC and spelt.startswith(tree.morphemes[index].surface)]
    start = tree.spans[(own or particles)[-1]][0]
    focus = next((each for each in _FOCUS if tree.text[start + bool(own) : stop].endswith(each)), "")
    if case == TOPIC and not focus:
        return (stop, stop), ""
    return (start, stop), "" if focus == "って" and own else focus


def _kind(head: Morpheme, categories: tuple[str, ...], compound: bool) -> str:
    if (compound and head.surface in words.BODIES) or (
        "組織名末尾" in head.semantics and "場所-施設" not in categories
    ):
        return "group"
    if not head.known:
        return "name"
    return "facility" if "場所-施設" in categories or "地名" in categories else "thing"
