import gzip

import pyarrow as pa
import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.executors.local import LocalExecutor
from frameinduce.pipeline.extraction import duplicates, outputs, parsing, shards
from frameinduce.pipeline.stage import Stage
from frameinduce.pipeline.stages import extract
from frameinduce.tables import read_table

LINES = ["母が花を飾った。", "兄が荷物を積んで、駅に行った。", "学生が本を読んだ。", "医者が薬を飲んだ。"]


@pytest.fixture
def run(tmp_path):
    def extracted(*arguments, folder="stage"):
        stage = Stage("extract", load_config(arguments), tmp_path / folder, {}, LocalExecutor(1))
        stage.folder.mkdir()
        extract.run(stage)
        return stage

    return extracted


@pytest.fixture
def text_file(tmp_path):
    def write(lines, name="a.txt"):
        (tmp_path / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
        return f"corpus={tmp_path / name}"

    return write


def rows(stage, name):
    return pa.concat_tables(map(read_table, sorted((stage.folder / name).iterdir()))).to_pylist()


@pytest.mark.parametrize("shard_size", [1, 3, 100])
def test_the_first_of_each_duplicate_stays_across_files_and_shards(run, text_file, tmp_path, monkeypatch, shard_size):
    monkeypatch.setattr(shards, "GROUP_BYTES", 1)
    monkeypatch.setattr(duplicates, "_ROWS_AT_ONCE", 2)
    (tmp_path / "b.txt.gz").write_bytes(gzip.compress("\n".join(reversed(LINES)).encode()))
    first = text_file([LINES[0], LINES[1], LINES[0], "★☆★☆★☆ http://a/b/c だ。", LINES[1]])
    stage = run(f"{first},{tmp_path}/b.txt.gz", f"shard_size={shard_size}")
    kept = [(row["id"], row["text"]) for row in rows(stage, "sentences")]
    assert kept == [("a.txt:1", LINES[0]), ("a.txt:2", LINES[1]), ("b.txt.gz:1", LINES[3]), ("b.txt.gz:2", LINES[2])]
    assert stage.drops == {"duplicate": 4, "symbol_heavy": 1}
    assert stage.report["sentences_read"] == stage.report["sentences"] + stage.drops.total()


def test_duplicates_can_be_kept(run, text_file):
    assert run(text_file(LINES * 2), "text.deduplicate=false").report["sentences"] == 8


def test_numbers_run_through_the_shard_whatever_the_size_of_a_forest(run, text_file, monkeypatch):
    corpus = text_file(["はい。", *LINES])
    whole = run(corpus)
    monkeypatch.setattr(parsing, "FOREST_SENTENCES", 1)
    pieces = run(corpus, folder="pieces")
    assert rows(pieces, "arguments") == [pytest.approx(row, abs=1e-5) for row in rows(whole, "arguments")]
    assert (pieces.folder / "tokens/00000.txt").read_bytes() == (whole.folder / "tokens/00000.txt").read_bytes()
    texts = {row["sentence"]: row["text"] for row in rows(pieces, "sentences")}
    objects = [row for row in rows(pieces, "arguments") if row["case"] == "ヲ"]
    assert [texts[row["sentence"]][row["start"] : row["stop"]] for row in objects] == ["花を", "荷物を", "本を", "薬を"]
    assert pieces.report == whole.report


def failing_on(word):
    def writer(forest):
        if any(word in text for text in forest.texts):
            raise IndexError("a bug")
        return b""

    return writer


def test_a_sentence_that_breaks_the_parser_is_the_only_one_lost(run, text_file, monkeypatch, caplog):
    monkeypatch.setitem(outputs.WRITERS, "tokens", failing_on("学生"))
    stage = run(text_file(LINES))
    assert [(row["sentence"], row["id"]) for row in rows(stage, "sentences")] == [
        (0, "a.txt:1"),
        (1, "a.txt:2"),
        (2, "a.txt:4"),
    ]
    assert stage.drops == {"parser_error": 1}
    assert "a.txt:3" in caplog.text


def test_a_bug_that_breaks_every_sentence_is_not_hidden(run, text_file, monkeypatch):
    monkeypatch.setitem(outputs.WRITERS, "tokens", failing_on("。"))
    monkeypatch.setattr(parsing, "MOST_FAILURES", 3)
    with pytest.raises(IndexError, match="a bug"):
        run(text_file(LINES))


def test_text_without_examples_says_so(run, text_file):
    with pytest.raises(FrameinduceError, match=r"a.txt yields no frames.*duplicate 1"):
        run(text_file(["はい。", "はい。", "いいえ。"]))
