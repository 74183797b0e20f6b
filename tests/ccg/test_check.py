import ast
from pathlib import Path

import pytest

from frameinduce.ccg import check as checker
from frameinduce.ccg.check import COMBINATORS, UNARY_RULES, Rejected, check
from frameinduce.ccg.derivation import Derivation, Step

SKETCH = "荷物 を>4 | この | 学生 が>4 | 車 に | 積んだ 。"


def word(surface, category, entry=None, form="*"):
    return Step("lex", category, 0, entry or category, surface, surface, "名詞", form)


def replay(*steps):
    check(Derivation("s", "".join(step.surface for step in steps), list(steps)))


def test_it_imports_nothing_of_the_converter():
    tree = ast.parse(Path(checker.__file__).read_text(encoding="utf-8"))
    modules = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    assert {name for name in modules if name.startswith("frameinduce")} == {"frameinduce.ccg.derivation"}


def test_every_change_of_one_rule_or_category_is_caught(derive):
    derivation = derive(SKETCH)
    categories = {step.category for step in derivation.steps}
    for index, step in enumerate(derivation.steps):
        changes = [step._replace(rule=rule) for rule in {*COMBINATORS, *UNARY_RULES, "lex", "glue"} - {step.rule}]
        changes += [step._replace(category=other, entry=other) for other in categories - {step.category}]
        for change in changes:
            with pytest.raises(Rejected):
                check(derivation._replace(steps=[*derivation.steps[:index], change, *derivation.steps[index + 1 :]]))


@pytest.mark.parametrize("text", ["荷物をこの学生が車に積んだ", "この学生が荷物を車に積んだ。", ""])
def test_the_words_must_spell_the_sentence(derive, text):
    with pytest.raises(Rejected, match="spell"):
        check(derive(SKETCH)._replace(text=text))


@pytest.mark.parametrize(
    "steps",
    [
        [],
        [word("本", "N")],
        [word("雨", "S"), word("風", "S")],
        [word("雨", "S"), Step("<", "S", 2)],
        [word("雨", "S", "T")],
        [word("雨", "X"), word("だ", r"S\X"), Step("<", "S", 2)],
        [word("雨", "S"), word("ね", r"S\S", r"T\N"), Step("<", "S", 2)],
        [word("雨", "N"), word("だ", r"S\N", r"T\T"), Step("<", "S", 2)],
        [word("だ", r"S\N"), word("雨", "N"), Step(">", "S", 2)],
        [word("雨", "N"), Step("cop", "S", 1)],
        [word("雨", "(S")],
        [word("雨", "S)")],
    ],
)
def test_ill_formed_derivations(steps):
    with pytest.raises(Rejected):
        replay(*steps)


def test_a_clause_needs_the_right_form_to_become_a_modifier():
    def adverbial(form):
        replay(word("甲", "S", form=form), Step("adv", "S/S", 1), word("乙", "S"), Step(">", "S", 2))

    adverbial("基本連用形")
    with pytest.raises(Rejected, match="adv"):
        adverbial("タ形")
