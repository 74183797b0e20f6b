import pytest
from nltk import Tree
from nltk.ccg import combinator
from nltk.ccg.lexicon import augParseCategory

from frameinduce.ccg.formats import to_auto, to_brackets

SKETCH = "父 は>3 | ( 本 ) を | 読む と | 言った 。"


def test_nltk_reads_the_trees(derive):
    derivation = derive(SKETCH)
    top, name = Tree.fromstring(to_brackets(derivation))
    assert name.leaves() == ["s1"]
    assert " ".join(top.leaves()) == "父 は -LRB- 本 -RRB- を 読む と 言った 。"
    labels = [top[place].label() for place in top.treepositions("postorder") if isinstance(top[place], Tree)]
    assert labels == [f"{step.category.replace('(', '<').replace(')', '>')}:{step.rule}" for step in derivation.steps]


def test_the_combinators_of_nltk_agree(derive):
    rules = {
        ">": combinator.ForwardApplication,
        "<": combinator.BackwardApplication,
        ">B": combinator.ForwardComposition,
    }

    def category(tree):
        text = tree.label().partition(":")[0].replace("<", "(").replace(">", ")")
        return augParseCategory(text, ["S", "N", "NP", "CP"], {})[0]

    top = Tree.fromstring(to_brackets(derive(SKETCH)))[0]
    binary = list(top.subtrees(lambda tree: len(tree) == 2))
    assert len(binary) == 9
    for tree in binary:
        [result] = rules[tree.label().partition(":")[2]].combine(*map(category, tree))
        assert str(result) == str(category(tree))


def test_depccg_reads_the_auto_file(derive, tmp_path):
    reader = pytest.importorskip("depccg.tools.reader")
    derivation = derive(SKETCH)
    (tmp_path / "a.auto").write_text(to_auto(derivation) * 2, encoding="utf-8")
    first, _ = reader.read_auto(str(tmp_path / "a.auto"))
    assert (first.name, first.tree.cat) == ("ID=s1", "S")
    assert [str(leaf.cat) for leaf in first.tree.leaves] == [leaf.category for leaf in derivation.leaves]
    assert [token["word"] for token in first.tokens][:4] == ["父", "は", "-LRB-", "本"]
