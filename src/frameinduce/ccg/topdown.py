"""Applies the rules from the root down, so that every node and word gets its category (§3.6)."""

from collections.abc import Callable
from dataclasses import replace

from frameinduce.ccg.binary import Join, Node
from frameinduce.ccg.category import (
    ADVERBIAL,
    ARGUMENTS,
    CP,
    NP,
    Category,
    N,
    S,
    backward,
    forward,
    predicate,
    raised,
    unfold,
)
from frameinduce.ccg.derivation import Step
from frameinduce.ccg.tables import Kind
from frameinduce.ccg.words import Word

Expansion = tuple[str, list[tuple[Node, Category]]]  # the rule, and each child with its category
_RAISING = {NP: ">T", N: ">E", S: ">C"}  # figures 2 and 5


def assign_categories(root: Node, words: list[Word]) -> list[Step]:
    openers = _openers(words)
    steps = []
    stack = [(root, S)]
    while stack:
        node, category = stack.pop()
        waiting = openers.get(node.first.index)
        if waiting and (not node.children or not 0 <= waiting[0].partner <= node.last.index):
            opener = waiting.pop(0)  # it takes the largest constituent that its brackets hold
            node = Node(Join.MODIFY, (Node(Join.WORD, (), opener, opener), node), opener, node.last)
        if node.join is Join.SATURATE and node.inner == category:
            stack.append((node.children[0], category))
        elif node.join is Join.WORD:
            word, tags = node.last, node.last.morpheme
            steps.append(
                Step("lex", category.text, 0, category.entry, word.surface, word.headword, tags.pos, tags.form)
            )
        else:
            rule, children = _EXPANSIONS[node.join](node, category)
            steps.append(Step(rule, category.text, len(children)))
            stack += children
    return steps[::-1]


def _openers(words: list[Word]) -> dict[int, list[Word]]:
    """Opening brackets, outermost first, by the index of the word that follows them."""
    found, run = {}, []
    for word in words:
        if word.kind is Kind.OPENER:
            run.append(word)
        elif run:
            found[word.index], run = run, []
    return found


def _unary(node: Node, category: Category) -> Expansion:
    return node.rule, [(node.children[0], node.inner)]


def _saturate(node: Node, category: Category) -> Expansion:
    cases = unfold(category)[1]
    missing = next(case for case in unfold(node.inner)[1] if case not in cases)
    return "pro", [(node, predicate([*cases, missing]))]


def _argument(node: Node, category: Category) -> Expansion:
    """Out of the lexicon's order (かき混ぜ), an argument reaches its place by crossed composition."""
    base, cases = unfold(category)
    head = predicate([*cases, node.case], base)
    order = unfold(head)[1]
    place = order.index(node.case)
    left = raised(predicate(order[:place], base), ARGUMENTS[node.case])
    return _degree(">", ">Bx", len(cases) - place), list(zip(node.children, (left, head), strict=True))


def _modify(node: Node, category: Category) -> Expansion:
    base, cases = unfold(category)
    return _degree(">", ">Bx", len(cases)), [(node.children[0], forward(base, base)), (node.children[1], category)]


def _follow(node: Node, category: Category) -> Expansion:
    base, cases = unfold(category)
    return _degree("<", "<B", len(cases)), [(node.children[0], category), (node.children[1], backward(base, base))]


def _degree(application: str, composition: str, passed: int) -> str:
    return f"{composition}{passed}" if passed else application


def _compose(node: Node, category: Category) -> Expansion:
    return ">B", [(child, category) for child in node.children]


def _coordinate(node: Node, category: Category) -> Expansion:
    left, right = node.children
    return ">", [(_above(left, "coord", category), forward(category, category)), (right, category)]


def _conjoin(node: Node, category: Category) -> Expansion:
    """Clauses that lack the same arguments are coordinated. Otherwise the first is an adverbial of the second."""
    if node.shared.issuperset(unfold(category)[1]):
        return _coordinate(node, category)
    return _modify(replace(node, children=(_above(node.children[0], "adv", S), node.children[1])), category)


def _above(child: Node, rule: str, inner: Category) -> Node:
    return Node(Join.UNARY, (child,), child.first, child.last, inner, rule)


def _convert(node: Node, category: Category) -> Expansion:
    return "<", [(node.children[0], node.inner), (node.children[1], backward(category, node.inner))]


def _mark(node: Node, category: Category) -> Expansion:
    """Figure 6: the noun is raised to T/(T\\NP), and composed with its particle."""
    left, particle = node.children
    result, argument = category.sides
    taken = CP if node.inner is S else NP
    lifted = raised(result, taken)
    if category == ADVERBIAL or (result is N and particle.last.morpheme.surface != "の"):
        result = argument = lifted.sides[0]  # an optional case
    children = [(_above(left, _RAISING[node.inner], node.inner), lifted)]
    return ">B", [*children, (particle, forward(backward(result, taken), argument))]


def _passive(node: Node, category: Category) -> Expansion:
    """The stem keeps its active cases: the passive's subject is its object, and the agent its subject."""
    cases = set(unfold(category)[1]) - {node.case}
    return _convert(replace(node, inner=predicate(cases if "cp" in cases else {*cases, "o"})), category)


def _causative(node: Node, category: Category) -> Expansion:
    """The causee is the stem's subject."""
    cases = set(unfold(category)[1])
    return _convert(replace(node, inner=predicate(cases - {"ni" if "ni" in cases else "o"})), category)


_EXPANSIONS: dict[Join, Callable[[Node, Category], Expansion]] = {
    Join.UNARY: _unary,
    Join.SATURATE: _saturate,
    Join.ARGUMENT: _argument,
    Join.MODIFY: _modify,
    Join.COMPOSE: _compose,
    Join.COORDINATE: _coordinate,
    Join.CONJOIN: _conjoin,
    Join.FOLLOW: _follow,
    Join.CONVERT: _convert,
    Join.MARK: _mark,
    Join.PASSIVE: _passive,
    Join.CAUSATIVE: _causative,
}
