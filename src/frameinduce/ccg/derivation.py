"""A finished derivation: all that the converter and the checker share."""

from typing import NamedTuple


class Step(NamedTuple):
    """One node. A leaf has the rule `lex` and the word's fields; other nodes leave those empty."""

    rule: str
    category: str
    arity: int = 0
    entry: str = ""  # the category as the lexicon lists it, which may hold the variable T
    surface: str = ""
    word: str = ""  # as the lexicon lists it
    pos: str = ""
    form: str = ""  # the conjugated form (活用形), or `*`


class Derivation(NamedTuple):
    """`steps` lists children before their parent, so that no depth needs recursion."""

    id: str
    text: str
    steps: list[Step]

    @property
    def leaves(self) -> list[Step]:
        return [step for step in self.steps if not step.arity]


class Unconvertible(Exception):
    """The sentence has no derivation."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason
