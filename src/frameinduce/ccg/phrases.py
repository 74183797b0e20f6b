"""Bunsetsu to phrases: one head word each, with its particles set apart to be raised (§3.2)."""

from dataclasses import dataclass, field
from enum import Enum

from frameinduce.ccg.derivation import Unconvertible
from frameinduce.ccg.tables import CASE_PARTICLES, CONTENT, LIGHT_VERBS, NOMINAL, TRAILING, Kind
from frameinduce.ccg.words import Word
from frameinduce.syntax.tree import Chunk


class Role(Enum):
    """What a phrase is to its head."""

    ROOT = "S"
    ARGUMENT = "T/(T\\NP)"
    ADVERBIAL = "S/S"
    ADNOMINAL = "N/N"


@dataclass(slots=True, eq=False)
class Layer:
    """A stretch of a phrase with one category. 学生なのは is a noun, then a predicate, then a noun again."""

    kind: Kind  # NOUN, PREDICATE or MODIFIER
    words: list[Word]  # a zero copula has no word of its own
    verbal_noun: Word | None = None  # whose cases a light verb takes over
    dependents: list["Phrase"] = field(default_factory=list)  # nearest first
    required: set[str] = field(default_factory=set)
    fillers: dict[str, set["Phrase"]] = field(default_factory=dict)  # by case, where the treebank names them

    @property
    def head(self) -> Word | None:
        """The word that decides the cases. A copula has none."""
        return self.verbal_noun or next((word for word in self.words if word.kind is Kind.PREDICATE), None)


@dataclass(slots=True, eq=False)
class Phrase:
    layers: list[Layer]
    tail: list[Word]  # the particles and punctuation that end it
    arc: str = "D"
    head: "Phrase | None" = None
    dependents: list["Phrase"] = field(default_factory=list)  # nearest first
    conjuncts: list["Phrase"] = field(default_factory=list)  # dependents that repeat its particle: 東京へ、大阪へ
    role: Role = Role.ROOT
    case: str = ""  # of an argument
    is_conjoined: bool = False  # a clause that is coordinated with its head's
    gap: str = ""  # the case of a relative clause's head noun

    @property
    def kind(self) -> Kind:
        return self.layers[-1].kind

    @property
    def words(self) -> list[Word]:
        return [word for layer in self.layers for word in layer.words] + self.tail

    @property
    def last(self) -> Word:
        """The last word that is not a particle or punctuation."""
        return next(word for layer in self.layers[::-1] for word in reversed(layer.words) if word.kind not in TRAILING)

    @property
    def noun(self) -> Word:
        """Its last noun, which a copula may follow."""
        layer = next((layer for layer in reversed(self.layers) if layer.kind is Kind.NOUN), self.layers[0])
        return next(word for word in reversed(layer.words) if word.kind not in TRAILING)

    @property
    def particles(self) -> list[str]:
        return [word.morpheme.surface for word in self.tail if word.kind is Kind.PARTICLE]

    @property
    def case_particle(self) -> str:
        """The particle that gives the case: the last, as in までに and からが."""
        found = [particle for particle in self.particles if particle in CASE_PARTICLES]
        return found[-1] if found else ""

    def has(self, kind: Kind) -> bool:
        return any(layer.kind is kind for layer in self.layers)


def check_arcs(bunsetsu: list[Chunk]) -> None:
    """Only a head-final tree without crossing arcs can be made binary (§3.1)."""
    heads = [chunk.head for chunk in bunsetsu]
    if not heads:
        raise Unconvertible("no_words")
    if heads[-1] != -1 or any(not index < head < len(heads) for index, head in enumerate(heads[:-1])):
        raise Unconvertible("not_a_tree")
    awaited: list[int] = []
    for index, head in enumerate(heads[:-1]):
        while awaited and awaited[-1] == index:
            awaited.pop()
        if awaited and head > awaited[-1]:
            raise Unconvertible("crossing_arc")
        awaited.append(head)
    if any(chunk.kind == "I" for chunk in bunsetsu):
        raise Unconvertible("argument_cluster")


def join_fragments(groups: list[list[Word]], bunsetsu: list[Chunk]) -> list[tuple[list[Word], int, str]]:
    """Words, head and arc of each bunsetsu. One that has only particles or symbols joins the one before it."""
    kept: list[tuple[list[Word], int, str]] = []
    owner = {-1: -1}
    for index, (group, chunk) in enumerate(zip(groups, bunsetsu, strict=True)):
        words = [word for word in group if word.kind is not Kind.OPENER]
        if kept and words:
            lead = next((i for i, word in enumerate(words) if word.kind not in TRAILING), len(words))
            kept[-1][0].extend(words[:lead])
            words = words[lead:]
        if words:
            kept.append((words, chunk.head, chunk.kind))
        elif kept and kept[-1][1] == index:
            kept[-1] = (kept[-1][0], chunk.head, chunk.kind)
        owner[index] = len(kept) - 1
    if not kept:
        raise Unconvertible("no_words")
    return [(words, owner[head], arc) for words, head, arc in kept]


def split_bunsetsu(words: list[Word]) -> list[Phrase]:
    """Each phrase depends on the next: 読むことが, できる."""
    _promote_bound_words(words)
    phrases: list[Phrase] = []
    prefixes: list[Word] = []
    for word in words:
        if word.kind is Kind.PREFIX:
            prefixes.append(word)
            continue
        if not phrases or _starts_phrase(phrases[-1], word):
            phrases.append(Phrase([Layer(Kind.NOUN if word.kind in NOMINAL else word.kind, [*prefixes, word])], []))
        else:
            _extend(phrases[-1], prefixes, word)
        prefixes = []
    return phrases


def _promote_bound_words(words: list[Word]) -> None:
    """A bound word that has no host stands by itself, and a conjunction after a noun is a particle."""
    for index, word in enumerate(words):
        hostless = index == 0 or words[index - 1].kind is Kind.PREFIX
        if word.kind is Kind.PREFIX and all(later.kind in TRAILING for later in words[index + 1 : index + 2]):
            word.kind = Kind.NOUN
        elif hostless and word.kind in (Kind.SUFFIX, *TRAILING):
            word.kind = Kind.MODIFIER if word.kind is Kind.PARTICLE else Kind.NOUN
        elif hostless and word.kind is Kind.AUXILIARY:
            word.kind = Kind.PREDICATE
        elif not hostless and word.kind is Kind.MODIFIER and word.morpheme.pos == "接続詞":
            word.kind = Kind.PARTICLE


def _starts_phrase(phrase: Phrase, word: Word) -> bool:
    if word.kind not in CONTENT:
        return False
    if word.kind is Kind.MODIFIER or phrase.kind is Kind.MODIFIER:
        return True
    if phrase.kind is Kind.NOUN:
        return bool(phrase.particles) or (word.kind is Kind.PREDICATE and word.lemma not in LIGHT_VERBS)
    return word.kind is not Kind.PREDICATE and word.morpheme.subpos != "形式名詞" and word.lemma != "こと"


def _extend(phrase: Phrase, prefixes: list[Word], word: Word) -> None:
    if word.kind in (Kind.PARTICLE, Kind.PUNCTUATION):
        phrase.tail.append(word)
        return
    phrase.layers[-1].words += phrase.tail  # the phrase goes on, so these mark nothing
    phrase.tail = []
    kind = phrase.kind if word.kind is Kind.CLOSER else Kind.NOUN if word.kind in NOMINAL else Kind.PREDICATE
    if phrase.kind is Kind.MODIFIER and kind is not Kind.MODIFIER:
        make_noun(phrase.layers[-1])
    if kind is phrase.kind:
        phrase.layers[-1].words += [*prefixes, word]
    else:
        verbal_noun = phrase.last if word.lemma in LIGHT_VERBS else None
        phrase.layers.append(Layer(kind, [*prefixes, word], verbal_noun))


def make_noun(layer: Layer) -> None:
    layer.kind = Kind.NOUN
    for word in layer.words:
        if word.kind in (Kind.MODIFIER, Kind.PREDICATE):
            word.kind = Kind.NOUN
