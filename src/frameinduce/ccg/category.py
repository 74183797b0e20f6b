"""CCG categories (統語範疇), as the converter builds them."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple


class Category(NamedTuple):
    text: str
    entry: str  # as the lexicon lists it: T stands for the part that the context decides
    sides: tuple["Category", ...] = ()  # a functor's result and argument
    case: str = ""  # set on a predicate: the case of the argument that it takes next


def _atom(name: str) -> Category:
    return Category(name, name)


S, N, NP, CP = map(_atom, ("S", "N", "NP", "CP"))

# A predicate's arguments, from the one it takes last to the one it takes first.
ARGUMENTS = {case: _atom(f"NP[{case}]") for case in ("ga", "ni", "o", "to")} | {"cp": CP}


def _join(result: str, slash: str, argument: str) -> str:
    return slash.join(f"({part})" if "/" in part or "\\" in part else part for part in (result, argument))


@cache
def forward(result: Category, argument: Category) -> Category:
    return Category(
        _join(result.text, "/", argument.text), _join(result.entry, "/", argument.entry), (result, argument)
    )


@cache
def backward(result: Category, argument: Category) -> Category:
    return Category(
        _join(result.text, "\\", argument.text), _join(result.entry, "\\", argument.entry), (result, argument)
    )


def variable(value: Category) -> Category:
    """The variable T of table 1, bound to `value`."""
    return Category(value.text, "T")


def raised(result: Category, argument: Category) -> Category:
    """T/(T\\argument), with T bound to `result`."""
    return forward(variable(result), backward(variable(result), argument))


def predicate(cases: Iterable[str], base: Category = S) -> Category:
    """`base` with an argument for each case, in the one order that the lexicon uses."""
    wanted = set(cases)
    for case, argument in ARGUMENTS.items():
        if case in wanted:
            base = backward(base, argument)._replace(case=case)
    return base


def unfold(category: Category) -> tuple[Category, list[str]]:
    """The inverse of `predicate`."""
    cases: list[str] = []
    while category.case:
        cases.insert(0, category.case)
        category = category.sides[0]
    return category, cases


ADVERBIAL = forward(S, S)
ADNOMINAL = forward(N, N)
