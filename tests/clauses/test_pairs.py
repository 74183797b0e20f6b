import pytest

from frameinduce.clauses.choices import find_choices
from frameinduce.clauses.pairs import pair_table


def pairs(forest):
    return [(row["endings"], row["predicate"]) for row in pair_table(forest).to_pylist()]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("実現.する.に.は.、>2 金.が>2 必要だ.。", [("は には するには 実現するには", "必要だ")]),
        ("結婚.して>1 帰る", [("て して 結婚して", "帰る")]),
        ("読んで>1 帰る", [("て 読んで", "帰る")]),
        ("読み.、>1 帰る", [("<連用形> 読み", "帰る")]),
        ("降れば>1 読ま.れた", [("ば 降れば", "読む")]),
        ("読む>1 ため.に>2 買った", [("に ために 読むために", "買う")]),
        ("三.千.倍.で.、>1 五.倍.だ", [("で 倍で <数量>倍で", "<数量>だ")]),
        ("買った>1 本.だ", []),
        ("読む>1 ため.の>2 本.だ", []),
        ("本", []),
    ],
)
def test_a_clause_gives_every_suffix_of_its_ending_and_the_lemma_of_its_head(forest, sentence, expected):
    assert pairs(forest(sentence)) == expected


def test_pairs_say_whether_they_had_a_rival_and_whether_they_are_lone_adjectives(forest):
    table = pair_table(forest("降れば>2 買って>2 帰る", "客.を>2 温かく>2 迎える"))
    assert table["unambiguous"].to_pylist() == [False, True, True]
    assert table["adverbial"].to_pylist() == [False, False, True]


def test_a_forest_without_sentences_has_no_pairs(forest):
    assert pairs(forest()) == []


def test_the_candidates_of_a_clause_are_the_later_predicates_of_its_own_sentence(forest):
    choices = list(find_choices(forest("帰る", "降れば.、>5 読む>2 ため.に>5 買った>4 本.を>5 迎える.。", "走る")))
    assert [(choice.sentence, choice.text, choice.bunsetsu) for choice in choices] == [
        (1, "降れば", 0),
        (1, "読むために", 2),
    ]
    assert choices[0].candidates == [
        ("読むために", "読む", range(1, 3), False),
        ("買った", "買う", range(3, 4), True),
        ("迎える", "迎える", range(5, 6), False),
    ]
