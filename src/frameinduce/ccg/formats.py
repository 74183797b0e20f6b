"""Derivations as text that other tools read."""

import re
from collections.abc import Callable

from frameinduce.ccg.derivation import Derivation, Step

_ESCAPES = {"(": "-LRB-", ")": "-RRB-", "\\": "-BSL-"}  # depccg drops a backslash from a word
_UNSAFE = re.compile(r"[()\\\s\x00-\x1f]")


def to_auto(derivation: Derivation) -> str:
    """CCGbank's AUTO format, which depccg reads. A leaf's last field is its category as the lexicon lists it."""

    def node(step: Step) -> str:
        if step.arity:
            return f"(<T {step.category} {step.arity - 1} {step.arity}> "
        pos = _token(step.pos)
        return f"(<L {step.category} {pos} {pos} {_token(step.surface)} {step.entry}>"

    return f"ID={_token(derivation.id)}\n{_bracket(derivation, node, ' )')}\n"


def to_brackets(derivation: Derivation) -> str:
    """One line for `nltk.Tree.fromstring`. Labels are CATEGORY:RULE, with < > for a category's own brackets."""

    def node(step: Step) -> str:
        category = step.category.replace("(", "<").replace(")", ">")
        return f"({category}:{step.rule} {_token(step.surface)}"

    return f"(TOP {_bracket(derivation, node, ')')} (ID {_token(derivation.id)}))\n"


def _token(text: str) -> str:
    return _UNSAFE.sub(lambda found: _ESCAPES.get(found[0], "_"), text)


def _bracket(derivation: Derivation, opening: Callable[[Step], str], closing: str) -> str:
    """Each node opens just before its first word, and closes at its own step."""
    pieces: list[list[str]] = []  # each is written from its end
    firsts: list[list[str]] = []  # the piece of the first word of each open subtree
    for step in derivation.steps:
        if not step.arity:
            pieces.append([f"{opening(step)})"])
            firsts.append(pieces[-1])
            continue
        if step.arity == 2:
            firsts.pop().append(" ")
        firsts[-1].append(opening(step))
        pieces.append([closing])
    return "".join(text for piece in pieces for text in reversed(piece))
