import pickle
import sqlite3
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.contrast import contrast
from frameinduce.lexicon.frame import Citation, Entry, Frame, Use
from frameinduce.lexicon.store import Lexicon
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.vectors.space import WordVectors


def test_entries_read_back_as_written(lexicon, sample_entries):
    assert [replace(entry, slots={}) for entry in lexicon.entries()] == [
        replace(entry, slots={}) for entry in sample_entries
    ]
    assert lexicon.entry("積もる").slots == {"ガ": {"雪": 1}}
    assert lexicon.entry("積む").slots["ニ"] == {"車": 17, "船": 5, "トラック": 4}
    assert lexicon.entry("つむ") is None
    assert pickle.loads(pickle.dumps(lexicon)).frames("積む") == sample_entries[0].frames


def test_frames_and_words_are_put_in_order(make_run):
    frames = [Frame(f"見る:{n}", "見る", 0, "", n, {"ヲ": {"夢": 1, "空": 2}}) for n in (1, 2)]
    found = Lexicon.open(make_run([Entry("見る", "", "verb", 3, frames)])).frames("見る")
    assert [(frame.count, list(frame.slots["ヲ"])) for frame in found] == [(2, ["空", "夢"]), (1, ["空", "夢"])]


def test_vectors_info_and_other_layers_tables(tmp_path, monkeypatch):
    monkeypatch.setattr("frameinduce.lexicon.writer.VECTORS_A_ROW", 2)
    vectors = WordVectors.normalised(list("あいうえお"), np.random.default_rng(0).normal(size=(5, 8)))
    with LexiconWriter(tmp_path / "a?b#c%20 語.sqlite") as writer:
        writer.add_vectors(vectors)
        writer.set_info({"seed": [1]})
        writer.connection.execute("CREATE TABLE extra (x)")
        writer.connection.execute("INSERT INTO extra VALUES (7)")
    lexicon = Lexicon.open(writer.path)
    assert lexicon.vectors().words == vectors.words
    np.testing.assert_allclose(lexicon.vectors().matrix, vectors.matrix, atol=1e-3)
    assert (lexicon.info, lexicon.connection.execute("SELECT x FROM extra").fetchall()) == ({"seed": [1]}, [(7,)])


def test_a_failed_write_keeps_the_old_lexicon(make_run, sample_entries):
    run = make_run(sample_entries)
    with pytest.raises(KeyboardInterrupt), LexiconWriter(run / "lexicon.sqlite"):
        raise KeyboardInterrupt
    assert [path.name for path in run.iterdir()] == ["lexicon.sqlite"]
    assert "積む" in Lexicon.open(run)


def test_examples_narrow_by_frame_word_and_case(lexicon):
    def sources(*arguments, **options):
        return [citation.source for citation in lexicon.examples(*arguments, **options)]

    assert sources("つむ") == ["a.txt:3", "a.txt:1", "a.txt:1", "a.txt:2"]
    assert sources("積む:2", "荷物") == ["a.txt:1", "a.txt:2"]
    assert sources("積む:1", "荷物") == []
    assert lexicon.examples("積む", case="に") == [
        Citation("積む:2", "ニ", "車", "a.txt:1", "🚚朝早く荷物を車に積んだ。", (7, 9), (9, 12))
    ]
    assert lexicon.database.first("SELECT count(*) FROM sentences") == (3,)


def test_uses_rank_by_count_or_by_log_dice(lexicon):
    assert [use.predicate for use in lexicon.uses("にもつ")] == ["運ぶ", "積む", "重い", "積む+れる"]
    # 荷物 has 174 uses, and the ヲ slot of 積む has 216: 14 + log2(2 * 54 / 390)
    assert lexicon.uses("荷物", by="association", limit=1) == [Use("積む", "ヲ", 54, 12.15)]
    assert [use.predicate for use in lexicon.uses("荷物", case="ガ格")] == ["重い", "積む+れる"]
    assert lexicon.word("荷物").frequency == 174


def test_a_short_ranking_is_the_start_of_the_whole_one(make_run):
    rng = np.random.default_rng(0)
    counts = rng.zipf(1.5, (60, 2, 2)).clip(max=5000).tolist()
    slots = [{case: {"夢": a, "空": b} for case, (a, b) in zip("ガヲ", unit, strict=True)} for unit in counts]
    lexicon = Lexicon.open(make_run([Entry(f"見{n}", "", "verb", 1, slots=each) for n, each in enumerate(slots)]))
    for by in ("count", "association"):
        whole = lexicon.uses("夢", by, limit=None)
        assert len(whole) == 120
        assert all(lexicon.uses("夢", by, limit=limit) == whole[:limit] for limit in range(0, 125, 4))


def test_contrast_goes_by_share_of_the_slot():
    left = {"ヲ": {"戸": 50, "目": 45, "会": 5}, "未格": {"私": 9}}
    right = {"ヲ": {"目": 4, "会": 6}, "ガ": {"花": 1}}
    assert contrast(left, right, 5) == [
        ("ヲ", 100, 10, [("戸", 50, 0)], [("目", 45, 4)], [("会", 5, 6)]),
        ("ガ", 0, 1, [], [], [("花", 0, 1)]),
    ]


def test_notebook_tables_escape_words(lexicon):
    table = lexicon.frames("運ぶ")[:2]._repr_html_()
    assert "&lt;img src=x" in table
    assert "<img" not in table
    assert "Fixed expression" in lexicon.frames("運ぶ")[0]._repr_html_()


def run_sql(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(statement)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.unlink(), "holds no lexicon.sqlite"),
        (lambda path: path.write_bytes(b""), "not a lexicon"),
        (lambda path: path.write_text("frames\n" * 500), "not a lexicon"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:8192].ljust(path.stat().st_size, b"\xff")), "damaged"),
        (lambda path: run_sql(path, "UPDATE frames SET slots = '{'"), "damaged"),
        (lambda path: run_sql(path, "DROP TABLE frames"), "damaged"),
        (lambda path: run_sql(path, "PRAGMA user_version = 99"), "format version 99.*Upgrade"),
    ],
)
def test_a_bad_file_gets_a_clear_message(make_run, sample_entries, spoil, cause):
    run = make_run(sample_entries)
    spoil(run / "lexicon.sqlite")
    with pytest.raises(FrameinduceError, match=cause):
        Lexicon.open(run).frames("積む")
