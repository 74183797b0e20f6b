"""Phrases to a binary tree (§3.1 to §3.3), whose nodes say how their children combine."""

from dataclasses import dataclass
from enum import Enum, auto

from frameinduce.ccg.category import ADVERBIAL, NP, Category, N, S, predicate
from frameinduce.ccg.phrases import Layer, Phrase, Role
from frameinduce.ccg.tables import BENEFACTIVES, CASE_PARTICLES, CAUSATIVES, PASSIVES, TRAILING, Kind
from frameinduce.ccg.words import Word


class Join(Enum):
    WORD = auto()
    UNARY = auto()  # `rule` changes `inner` into the node's category
    SATURATE = auto()  # the child is `inner`; empty pronouns fill the cases that the node lacks
    ARGUMENT = auto()  # left fills `case` of right
    MODIFY = auto()  # left is X/X
    COMPOSE = auto()  # two modifiers make one
    COORDINATE = auto()  # left is a conjunct like right
    CONJOIN = auto()  # left is a clause, which shares the cases `shared` with right if it can
    FOLLOW = auto()  # right is X\X
    CONVERT = auto()  # right takes left, which is `inner`
    MARK = auto()  # right is a particle of table 1, composed with the raised left
    PASSIVE = auto()  # `case` is the agent's, if it is required
    CAUSATIVE = auto()


@dataclass(slots=True, eq=False)
class Node:
    join: Join
    children: tuple["Node", ...]
    first: Word
    last: Word
    inner: Category = S
    rule: str = ""
    case: str = ""
    shared: frozenset[str] = frozenset()


def _leaf(word: Word) -> Node:
    return Node(Join.WORD, (), word, word)


def _pair(join: Join, left: Node, right: Node, inner: Category = S, case: str = "") -> Node:
    return Node(join, (left, right), left.first, right.last, inner, case=case)


def _unary(rule: str, child: Node, inner: Category) -> Node:
    return Node(Join.UNARY, (child,), child.first, child.last, inner, rule)


def build_tree(phrases: list[Phrase]) -> Node:
    built: dict[Phrase, Node] = {}
    for phrase in phrases:
        builder = _PhraseBuilder(phrase, built)
        for layer in phrase.layers:
            builder.add_layer(layer)
        built[phrase] = builder.close()
    return built[phrases[-1]]


class _PhraseBuilder:
    """Grows a phrase to the right word by word, and to the left dependent by dependent."""

    node: Node
    category: Category  # of `node`, once it has all its arguments

    def __init__(self, phrase: Phrase, built: dict[Phrase, Node]) -> None:
        self.phrase, self.built = phrase, built

    def add_layer(self, layer: Layer) -> None:
        """A dependent inside a pair of brackets joins before the closing one, and any other after it."""
        words = _with_prefixes(layer.words)
        voice = max((i for i, word in enumerate(words) if word.last.lemma in PASSIVES | CAUSATIVES), default=0)
        closer = next((i for i in range(voice, len(words)) if words[i].last.kind is Kind.CLOSER), len(words))
        self._begin(layer, words[:closer])
        if layer.kind is Kind.PREDICATE:
            self.node = Node(Join.SATURATE, (self.node,), self.node.first, self.node.last, predicate(layer.required))
        dependents = layer.dependents[::-1]
        for word in words[closer:]:
            while dependents and 0 <= word.last.partner < self.built[dependents[-1]].first.index:
                self._add_dependent(layer, dependents.pop())
            self._add_word(layer, word)
        while dependents:
            self._add_dependent(layer, dependents.pop())

    def _begin(self, layer: Layer, words: list[Node]) -> None:
        if layer is self.phrase.layers[0]:
            self.node = words[0]
        elif words and words[0].last.kind not in TRAILING:
            self.node = _pair(Join.CONVERT, self.node, words[0], self.category)
        else:
            self.node, words = _unary("cop", self.node, self.category), [self.node, *words]
        if layer.kind is Kind.NOUN:
            self.category = NP if words[0].last.kind is Kind.NAME else N
        else:
            self.category = S if layer.kind is Kind.PREDICATE else ADVERBIAL
        for word in words[1:]:
            self._add_word(layer, word)

    def _add_word(self, layer: Layer, node: Node) -> None:
        word = node.last
        if layer.kind is Kind.NOUN and word.kind in (Kind.NOUN, Kind.NAME):
            self.node = _pair(Join.MODIFY, _unary("compound", self.node, self.category), node)
            self.category = NP if word.kind is Kind.NAME else N
        elif layer.kind is Kind.NOUN and word.kind is Kind.SUFFIX:
            self.node, self.category = _pair(Join.CONVERT, self.node, node, self.category), N
        elif word.kind is Kind.AUXILIARY and word.lemma in PASSIVES:
            self.node = _pair(Join.PASSIVE, self.node, node, case="" if _has_goal(layer) else "ni")
        elif word.kind is Kind.AUXILIARY and word.lemma in CAUSATIVES and not _is_humble(layer):
            self.node = _pair(Join.CAUSATIVE, self.node, node)
        else:
            self.node = _pair(Join.FOLLOW, self.node, node)

    def _add_dependent(self, layer: Layer, dependent: Phrase) -> None:
        if self.category is NP:
            self.node, self.category = _unary("name", self.node, NP), N
        left = self.built[dependent]
        if dependent.role is Role.ARGUMENT:
            self.node = _pair(Join.ARGUMENT, left, self.node, case=dependent.case)
        elif layer.kind is Kind.MODIFIER:
            self.node = _pair(Join.COMPOSE, left, self.node)
        elif dependent.is_conjoined:
            self.node = _pair(Join.CONJOIN, left, self.node)
            self.node.shared = _shared_cases(dependent.layers[-1], layer)
        else:
            self.node = _pair(Join.MODIFY, left, self.node)

    def close(self) -> Node:
        """Raise the particles above the whole phrase. One marks its role, and the others change no category."""
        phrase = self.phrase
        marker = _marker(phrase)
        postposition = _postposition_before(phrase, marker)
        if marker is None and phrase.role is not Role.ROOT:
            self._close_without_particle()
        for word in phrase.tail:
            if word is marker and postposition:
                self.node = _pair(Join.CONVERT, self.node, _leaf(word), ADVERBIAL)
            elif word in (marker, postposition):
                self.node = _pair(self._marking(), self.node, _leaf(word), self.category, phrase.case)
            else:
                self.node = _pair(Join.FOLLOW, self.node, _leaf(word))
        for conjunct in phrase.conjuncts:
            join = Join.COORDINATE if conjunct.particles else Join.COMPOSE
            self.node = _pair(join, self.built[conjunct], self.node)
        return self.node

    def _marking(self) -> Join:
        phrase = self.phrase
        is_conjunction = phrase.arc in "PA" and phrase.role is Role.ADNOMINAL and phrase.particles[-1:] != ["の"]
        return Join.MARK if phrase.case == "cp" or (phrase.kind is Kind.NOUN and not is_conjunction) else Join.CONVERT

    def _close_without_particle(self) -> None:
        phrase = self.phrase
        if phrase.kind is Kind.NOUN:
            rule = {Role.ARGUMENT: "nocase", Role.ADVERBIAL: "nadv", Role.ADNOMINAL: "compound"}[phrase.role]
            self.node = _unary(rule, self.node, self.category)
        elif phrase.kind is Kind.PREDICATE and phrase.role is Role.ADNOMINAL:
            self.node = _unary("rel" if phrase.gap else "adn", self.node, predicate([phrase.gap]))
        elif phrase.kind is Kind.PREDICATE and not phrase.is_conjoined:
            self.node = _unary("adv", self.node, S)


def _with_prefixes(words: list[Word]) -> list[Node]:
    nodes: list[Node] = []
    for word in reversed(words):
        nodes.append(_pair(Join.MODIFY, _leaf(word), nodes.pop()) if word.kind is Kind.PREFIX else _leaf(word))
    return nodes[::-1]


def _has_goal(layer: Layer) -> bool:
    """Whether a passive's に belongs to its stem (車に積まれる) and does not mark the agent (母に叱られる)."""
    return any(dependent.case == "ni" and not dependent.last.is_agent for dependent in layer.dependents)


def _is_humble(layer: Layer) -> bool:
    return any(word.lemma in BENEFACTIVES for word in layer.words)


def _shared_cases(first: Layer, second: Layer) -> frozenset[str]:
    """The cases that the first conjunct leaves open, unless the treebank gives the two different fillers."""
    unfilled = first.required - {dependent.case for dependent in first.dependents}
    return frozenset(case for case in unfilled if first.fillers.get(case) == second.fillers.get(case))


def _marker(phrase: Phrase) -> Word | None:
    """The particle, or between coordinated nouns the comma, that gives the phrase its role."""
    particles = [word for word in phrase.tail if word.kind is Kind.PARTICLE]
    if phrase.role is Role.ROOT:
        return None
    if phrase.role is Role.ADNOMINAL:
        commas = phrase.tail[:1] if phrase.arc in "PA" and phrase.kind is Kind.NOUN else []
        return next(iter(particles[-1:] or commas), None)
    cases = [word for word in particles if word.morpheme.surface in CASE_PARTICLES]
    return next(iter(cases[-1:] or particles[-1:]), None)


def _postposition_before(phrase: Phrase, marker: Word | None) -> Word | None:
    """In 東京からの, から makes an adverbial, and の makes that adnominal."""
    if marker is None or marker.morpheme.surface != "の":
        return None
    cases = [word for word in phrase.tail if word.morpheme.surface in CASE_PARTICLES and word.index < marker.index]
    return cases[-1] if cases else None
