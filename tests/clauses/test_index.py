import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from frameinduce.clauses.choices import decide
from frameinduce.clauses.index import paper_index, smoothed_index
from frameinduce.clauses.similar import SimilarPredicates
from frameinduce.clauses.table import PatternTable
from frameinduce.vectors.space import WordVectors


def table_of(endings, predicates, counts):
    counts = np.array(counts)
    rows, columns = np.nonzero(counts)
    starts = np.searchsorted(rows, np.arange(len(counts) + 1))
    totals = counts.sum(1), counts.sum(0)
    return PatternTable(endings, predicates, *totals, starts, columns, counts[rows, columns], int(counts.sum()))


TABLE = table_of(
    ["て", "には", "ば", "買うには"],
    ["行く", "必要だ", "不可欠だ", "入れる"],
    [[900, 20, 5, 300], [10, 80, 20, 2], [90, 10, 2, 30], [1, 12, 0, 0]],
)


def test_the_index_reproduces_the_papers_table_1():
    """には has 195 of the 1,088 uses of 必要だ and 3 of the 11 of 一番だ, whose indexes are 39.90 and 60.71."""
    arrays = map(np.array, ([2201], [1088, 11], [0, 2], [0, 1], [195, 3]))
    table = PatternTable(["には"], ["必要だ", "一番だ"], *arrays, 490_000)
    assert paper_index(table, ["には"], "必要だ") == pytest.approx(39.90, abs=0.01)
    assert paper_index(table, ["には"], "一番だ") == pytest.approx(60.71, abs=0.02)
    assert smoothed_index(table, ["には"], "必要だ") > smoothed_index(table, ["には"], "一番だ") > 1


def test_the_paper_takes_the_highest_index_among_patterns_that_were_seen():
    both = ["には", "買うには"]
    assert paper_index(TABLE, both, "必要だ") == paper_index(TABLE, ["買うには"], "必要だ")
    assert paper_index(TABLE, both, "必要だ") > paper_index(TABLE, ["には"], "必要だ")
    assert paper_index(TABLE, ["買うには"], "行く", least=2) is None
    assert paper_index(TABLE, ["買うには"], "不可欠だ") is None
    assert paper_index(TABLE, both, "泳ぐ") is None


def test_an_unseen_pair_falls_back_on_the_shorter_ending_and_on_similar_predicates():
    assert smoothed_index(TABLE, ["には", "買うには"], "不可欠だ") > 2
    assert smoothed_index(TABLE, ["買うには"], "不可欠だ") < 1
    assert smoothed_index(TABLE, ["買うには"], "不可欠だ", np.array([1])) > 2
    assert smoothed_index(TABLE, ["には"], "必須だ") == 1
    assert smoothed_index(TABLE, ["には"], "必須だ", np.array([1, 2])) > 2
    assert smoothed_index(TABLE, ["ながら"], "行く", np.array([3])) == 1


def test_similar_predicates_come_from_endings_noun_vectors_or_the_last_verb():
    vectors = WordVectors.normalised(["必須", "必要", "不可欠"], np.array([[1, 0.1], [1, 0], [-1, 1]]))
    similar = SimilarPredicates(TABLE, lambda: vectors)
    found = {
        name: [TABLE.predicates[column] for column in similar.of(name)]
        for name in ("不可欠だ", "必須だ", "迎え入れる", "泳ぐ")
    }
    assert found == {"不可欠だ": ["必要だ"], "必須だ": ["必要だ"], "迎え入れる": ["入れる"], "泳ぐ": []}


@pytest.mark.parametrize(
    ("scores", "ratio", "head"),
    [([1, 4], 4, 1), ([1, 3.9], 4, None), ([2, 2], 1, None), ([None, 9], 1, None), ([9, 1, 5], 2, None), ([3], 16, 0)],
)
def test_a_head_needs_r_times_the_score_of_every_other(scores, ratio, head):
    assert decide(scores, ratio) == head


def test_trimming_keeps_the_index_of_what_it_keeps():
    trimmed = TABLE.trimmed(endings=2, predicates=3, least=6)
    assert trimmed.counts.tolist() == [900, 20, 10, 80, 20]
    assert paper_index(trimmed, ["には"], "必要だ") == paper_index(TABLE, ["には"], "必要だ")


@given(st.lists(st.lists(st.sampled_from([0, 0, 1, 255, 256, 2**40]), min_size=3, max_size=3), min_size=1, max_size=5))
def test_a_table_survives_its_file(counts):
    table = table_of([f"て{row}" for row in range(len(counts))], ["行く", "来る", "<数量>だ"], counts)
    again = PatternTable.from_bytes(table.to_bytes())
    for name, value in vars(table).items():
        assert np.array_equal(getattr(again, name), value), name
