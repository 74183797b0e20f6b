"""Replays a derivation from its words up.

It shares nothing with the converter but the `Derivation` record: it reads the categories from their text, and has its
own statement of the grammar.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from frameinduce.ccg.derivation import Derivation, Step

Term = str | tuple["Term", str, "Term"]  # an atom, or result, slash and argument

CASED = {"NP[ga]", "NP[o]", "NP[ni]", "NP[to]"}
ATOMS = {"S", "N", "NP", "CP", *CASED}
NOUNS = ("N", "NP")
ADVERBIAL, ADNOMINAL = ("S", "/", "S"), ("N", "/", "N")


class Rejected(Exception):
    """The derivation breaks the grammar. The message says where."""


class Sign(NamedTuple):
    category: Term
    last: Step  # the last word that is not punctuation, whose form licenses unary rules
    punctuated: bool = False


class Combinator(NamedTuple):
    slash: str  # the main functor's, which also says on which side it stands
    passed: str  # the slashes of the other category that the result inherits; none for application


COMBINATORS = {
    ">": Combinator("/", ""),
    "<": Combinator("\\", ""),
    ">B": Combinator("/", "/"),
    **{f"<B{n}": Combinator("\\", "\\" * n) for n in (1, 2, 3, 4)},
    **{f">Bx{n}": Combinator("/", "\\" * n) for n in (1, 2, 3, 4)},
}


def check(derivation: Derivation) -> None:
    """Raises Rejected unless the words spell the sentence, and the rules combine them into one S."""
    if "".join("".join(leaf.surface for leaf in derivation.leaves).split()) != "".join(derivation.text.split()):
        raise Rejected("the words do not spell the sentence")
    stack: list[Sign] = []
    for step in derivation.steps:
        if step.arity > len(stack):
            raise Rejected(f"{step.rule} lacks a child")
        children = [stack.pop() for _ in range(step.arity)][::-1]
        stack.append(_replay(step, children))
    if [sign.category for sign in stack] != ["S"]:
        raise Rejected("the words do not make one S")


def _replay(step: Step, children: list[Sign]) -> Sign:
    category = parse(step.category)
    match children:
        case [] if step.rule == "lex" and _is_ground(category) and _is_instance(category, step.entry):
            return Sign(category, step)
        case [child] if step.rule in UNARY_RULES and _is_ground(category) and UNARY_RULES[step.rule](child, category):
            return child._replace(category=category)
        case [left, right] if (
            step.rule in COMBINATORS and _combine(step.rule, left.category, right.category) == category
        ):
            punctuation = right.last.pos == "特殊"
            return Sign(category, left.last if punctuation else right.last, punctuation or right.punctuated)
    raise Rejected(f"{step.rule} does not give {step.category}")


@lru_cache(maxsize=4096)
def parse(text: str) -> Term:
    """Read a category in which every inner functor has its brackets."""
    levels: list[list[Term]] = [[]]
    for token in re.findall(r"[()/\\]|[^()/\\]+", f"({text})"):
        if token == "(":
            levels.append([])
        elif token != ")":
            levels[-1].append(token)
        else:
            match levels.pop() if len(levels) > 1 else []:
                case [only]:
                    levels[-1].append(only)
                case [result, "/" | "\\" as slash, argument]:
                    levels[-1].append((result, slash, argument))
                case _:
                    raise Rejected(f"{text} is not a category")
    if len(levels) != 1 or len(levels[0]) != 1:
        raise Rejected(f"{text} is not a category")
    return levels[0][0]


def _is_ground(term: Term) -> bool:
    return term in ATOMS if isinstance(term, str) else _is_ground(term[0]) and _is_ground(term[2])


def _is_instance(category: Term, entry: str) -> bool:
    """Whether one value of T turns the lexicon's entry into the category. T alone is no entry."""
    return entry != "T" and _fits(parse(entry), category, {})


def _fits(entry: Term, category: Term, bound: dict[str, Term]) -> bool:
    if entry == "T":
        return _can_be_t(category) and bound.setdefault("T", category) == category
    if isinstance(entry, str) or isinstance(category, str):
        return entry == category
    return entry[1] == category[1] and _fits(entry[0], category[0], bound) and _fits(entry[2], category[2], bound)


def _can_be_t(term: Term) -> bool:
    return _arguments(term) is not None or term in ("N", ADVERBIAL, ADNOMINAL)


def _combine(rule: str, left: Term, right: Term) -> Term | None:
    slash, passed = COMBINATORS[rule]
    functor, other = (left, right) if slash == "/" else (right, left)
    inherited = []
    for expected in passed:
        if isinstance(other, str) or other[1] != expected:
            return None
        inherited.append(other[2])
        other = other[0]
    if isinstance(functor, str) or functor[1:] != (slash, other):
        return None
    result = functor[0]
    for expected, argument in zip(passed, reversed(inherited), strict=True):
        result = (result, expected, argument)
    return result


def _arguments(term: Term) -> list[Term] | None:
    """What a predicate still lacks, or None for any other category."""
    found: list[Term] = []
    while not isinstance(term, str) and term[1] == "\\" and term[2] in {*CASED, "CP"}:
        found.append(term[2])
        term = term[0]
    return found if term == "S" else None


def _raised_over(term: Term) -> Term | None:
    """X, when the category is T/(T\\X)."""
    match term:
        case (result, "/", (inner, "\\", argument)) if result == inner and _can_be_t(result):
            return argument
    return None


def _drops_argument(child: Sign, result: Term) -> bool:
    before, after = _arguments(child.category), _arguments(result)
    return before is not None and any(before[:i] + before[i + 1 :] == after for i in range(len(before)))


def _is_attributive(sign: Sign) -> bool:
    return sign.last.form == "*" or sign.last.form.endswith(("基本形", "タ形", "連体形", "語幹"))


def _is_continuative(sign: Sign) -> bool:
    return sign.last.form == "*" or any(name in sign.last.form for name in ("連用", "条件", "語幹"))


def _is_conjunct(sign: Sign) -> bool:
    if _arguments(sign.category) is not None:
        return _is_continuative(sign) or sign.punctuated or sign.last.form.endswith("連体形")
    is_phrase = sign.category in (ADVERBIAL, ADNOMINAL) or _raised_over(sign.category) in CASED
    return is_phrase and sign.last.pos == "助詞"


def _has_gap(term: Term) -> bool:
    return any(term == ("S", "\\", argument) for argument in CASED)


UNARY_RULES: dict[str, Callable[[Sign, Term], bool]] = {
    ">T": lambda child, result: child.category == "NP" and _raised_over(result) == "NP",
    ">E": lambda child, result: child.category == "N" and _raised_over(result) == "NP",
    ">C": lambda child, result: child.category == "S" and _raised_over(result) == "CP",
    "pro": _drops_argument,
    "rel": lambda child, result: _has_gap(child.category) and result == ADNOMINAL and _is_attributive(child),
    "adn": lambda child, result: child.category == "S" and result == ADNOMINAL and _is_attributive(child),
    "adv": lambda child, result: child.category == "S" and result == ADVERBIAL and _is_continuative(child),
    "coord": lambda child, result: result == (child.category, "/", child.category) and _is_conjunct(child),
    "cop": lambda child, result: child.category in NOUNS and "NP[ga]" in (_arguments(result) or ()),
    "compound": lambda child, result: child.category in NOUNS and result in (ADNOMINAL, ("NP", "/", "NP")),
    "name": lambda child, result: (child.category, result) == ("NP", "N"),
    "nocase": lambda child, result: child.category in NOUNS and _raised_over(result) in CASED,
    "nadv": lambda child, result: child.category in NOUNS and result == ADVERBIAL,
}
