"""§4.1: the three tiers, and the case whose word decides an example's initial frame."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from frameinduce.examples.cases import CASES
from frameinduce.induce.patterns import Pattern, Term

UNTIERED, TRANSITIVE, INTRANSITIVE, REST = 0, 1, 2, 3


def case_order(patterns: Iterable[Pattern]) -> list[str]:
    """The discriminating-case order (弁別格順序): cases by how often they stand right before the predicate."""
    closest: Counter[str] = Counter()
    for pattern in patterns:
        closest[pattern.closest] += pattern.examples
    return sorted(CASES, key=lambda case: -closest[case])


def tiered_key(
    arguments: dict[str, str], order: Sequence[str], is_agent: Callable[[str], bool]
) -> tuple[int, Term | None]:
    """An example's tier, and its discriminating case (弁別格) with the word. An agent ガ alone gives no such case."""
    if "ヲ" in arguments:
        return TRANSITIVE, ("ヲ", arguments["ヲ"])
    if "ガ" in arguments and not is_agent(arguments["ガ"]):
        return INTRANSITIVE, ("ガ", arguments["ガ"])
    return REST, first_in_order(arguments, order, without="ガ")


def first_in_order(arguments: dict[str, str], order: Sequence[str], without: str = "") -> Term | None:
    for case in order:
        if case in arguments and case != without:
            return case, arguments[case]
    return None
