import numpy as np
import pytest

from frameinduce.examples.memo import Memo
from frameinduce.examples.schema import ARGUMENTS
from frameinduce.examples.table import argument_table
from frameinduce.examples.tokens import token_lines


def test_rows_of_one_example_are_adjacent_and_in_text_order(forest):
    table = argument_table(forest("はい。", "祖父が 米と& 麦を> 積んだ> 船に 乗る。"))
    assert table.schema == ARGUMENTS
    names = ("sentence", "example", "unit", "case", "word", "distance", "conjunct", "modified", "start", "stop")
    assert [tuple(row.values()) for row in table.select(names).to_pylist()] == [
        (1, 0, "積む", "ヲ", "米", 2, True, False, 3, 5),
        (1, 0, "積む", "ヲ", "麦", 1, False, False, 5, 7),
        (1, 0, "積む", "連体", "船", -1, False, True, 10, 12),
        (1, 1, "乗る", "ガ", "祖父", 5, False, False, 0, 3),
        (1, 1, "乗る", "ニ", "船", 1, False, True, 10, 12),
    ]


def test_a_marker_multiplies_the_confidences_of_both_its_arcs(forest):
    drawn = forest("大工に> よって> 建てられて 売れた。")
    drawn.confidences[:2] = 0.5, 0.8
    [row] = argument_table(drawn).to_pylist()
    assert (row["confidence"], row["distance"]) == (pytest.approx(0.4), 1)


def test_an_argument_with_one_possible_predicate_gains_confidence(forest):
    drawn = forest("猫が 庭で 眠る。", "猫が 遊んで 眠る。")
    drawn.confidences[[0, 3]] = 0.5
    alone, _, with_rival = argument_table(drawn)["confidence"].to_pylist()
    assert alone > with_rival == 0.5


def test_token_lines_spell_words_as_slots_do(forest):
    drawn = forest("子供達が 経済政策の> 違いを 三人に 説明された。", "。", "息子は 医者だ。")
    assert token_lines(drawn).decode() == "子供 経済 政策 違い <数量>+人 説明する\n\n息子 医者\n"


def test_an_empty_forest_gives_nothing(forest):
    assert (len(argument_table(forest())), token_lines(forest())) == (0, b"")


def test_a_memo_computes_each_key_once_until_it_is_full():
    memo, calls = Memo(limit=2), []

    def look_up(*keys):
        values, codes = memo.look_up(np.array(keys), lambda key: calls.append(key) or -key, np.array(keys))
        return [values[code] for code in codes]

    assert (look_up(7, 8, 7), look_up(8, 9), calls) == ([-7, -8, -7], [-8, -9], [7, 8, 9])
    assert (look_up(7), calls) == ([-7], [7, 8, 9, 7])
