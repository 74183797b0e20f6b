"""One dependency tree to one checked derivation."""

from frameinduce.ccg.attach import link_phrases
from frameinduce.ccg.binary import build_tree
from frameinduce.ccg.check import Rejected, check
from frameinduce.ccg.derivation import Derivation, Unconvertible
from frameinduce.ccg.phrases import check_arcs
from frameinduce.ccg.roles import assign_roles
from frameinduce.ccg.topdown import assign_categories
from frameinduce.ccg.valency import Valencies, annotated_valencies, default_valency, is_annotated
from frameinduce.ccg.words import read_words
from frameinduce.syntax.tree import Tree


def convert_tree(tree: Tree, unannotated: Valencies = default_valency) -> Derivation:
    """Raises Unconvertible unless the checker accepts the result."""
    check_arcs(tree.bunsetsu)
    groups = read_words(tree)
    phrases = link_phrases(groups, tree.bunsetsu)
    assign_roles(phrases, annotated_valencies(tree, phrases) if is_annotated(tree) else unannotated)
    steps = assign_categories(build_tree(phrases), [word for group in groups for word in group])
    derivation = Derivation(tree.id, tree.text, steps)
    try:
        check(derivation)
    except Rejected as error:
        raise Unconvertible("check_failed") from error
    return derivation
