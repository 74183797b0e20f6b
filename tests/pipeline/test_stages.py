import io
import json
import sys

import numpy as np
import pytest

import frameinduce
from frameinduce.induce.counts import Counts
from frameinduce.pipeline.bundle import write_bundle
from frameinduce.pipeline.induction import Inputs, load


def groups(run, predicate="積む"):
    with frameinduce.Lexicon.open(run) as lexicon:
        return [set(frame.slots["ヲ"]) for frame in lexicon.frames(predicate)]


def record(run):
    return json.loads((run / "run.json").read_text(encoding="utf-8"))


def test_a_small_corpus_gets_its_senses_from_the_bundled_vectors(finished):
    assert {"経験", "修行", "訓練"} in groups(finished)
    assert any({"荷物", "材木"} <= group for group in groups(finished))
    assert record(finished)["stages"]["vectors"]["source"] == "bundled"


def test_citations_point_at_their_words(finished):
    with frameinduce.Lexicon.open(finished) as lexicon:
        found = lexicon.examples("積む", word="材木")
    assert {(c.text[slice(*c.span)], c.text[slice(*c.predicate_span)]) for c in found} == {("材木を", "積んだ")}


def test_the_users_vectors_decide_the_frames(corpus, tmp_path):
    alike = [["荷物", "経験", "石"], ["材木", "修行", "箱", "訓練"]]
    words = [(word, side) for side, some in enumerate(alike) for word in some]
    lines = [
        f"{word} {' '.join(map(str, np.eye(40)[side] + 0.3 * np.eye(40)[2 + n]))}"
        for n, (word, side) in enumerate(words)
    ]
    (tmp_path / "v.txt").write_text("\n".join([f"{len(lines)} 40", *lines, ""]), encoding="utf-8")
    run = frameinduce.train(
        corpus, tmp_path / "run", settings={"vectors": tmp_path / "v.txt", "workers": 1, "logger": "none"}
    )
    assert sorted(map(sorted, groups(run))) == sorted(map(sorted, alike))
    assert 0.1 < record(run)["stages"]["vectors"]["word_coverage"] < 0.3

    (tmp_path / "v.txt").write_text("1 2\ncat 0.1 0.2\n", encoding="utf-8")
    with pytest.raises(frameinduce.FrameinduceError, match=r"v\.txt has a vector for none"):
        frameinduce.train(corpus, tmp_path / "run", settings={"vectors": tmp_path / "v.txt", "workers": 1})


@pytest.mark.parametrize("method", ["counts", "word2vec"])
def test_vectors_are_learned_the_same_way_twice(corpus, tmp_path, method):
    settings = {
        "vectors.method": method,
        "vectors.min_sentences": 0,
        "vectors.dimensions": 24,
        "workers": 1,
        "logger": "none",
    }
    first, second = (
        load(Inputs.of_run(frameinduce.train([corpus], tmp_path / str(seed), settings=settings | {"seed": seed})))[1]
        for seed in range(2)
    )
    assert first.matrix.shape == (len(first.words), 24)
    assert {"荷物", "病院"} <= set(first.words)
    assert np.array_equal(first.matrix, second.matrix)


def test_a_corpus_can_come_from_standard_input(cli, corpus, finished, export, settings, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(corpus.read_bytes())))
    assert cli("train", *settings[1:], "corpus=-", f"out={tmp_path}").code == 0
    assert export(tmp_path) == export(finished)


def test_a_bundle_holds_counts_and_no_trace_of_sentences(finished, tmp_path):
    write_bundle(finished, tmp_path)
    bundled, original = Counts(tmp_path / "counts"), load(Inputs.of_run(finished))[0]
    assert bundled.units["積む"] == original.units["積む"]
    assert bundled.patterns("積む") == [pattern._replace(witness=-1) for pattern in original.patterns("積む")]
