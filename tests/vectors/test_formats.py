import gzip
import zipfile

import numpy as np
import pytest
from gensim.models import FastText, KeyedVectors, Word2Vec
from gensim.models.fasttext import save_facebook_model

from frameinduce.errors import FrameinduceError
from frameinduce.vectors.formats import load_vectors
from frameinduce.vectors.space import WordVectors, unit_rows

WORDS = ["荷物", "経験", "飾り物", "切れた語"]
OPTIONS = {"vector_size": 8, "min_count": 1, "workers": 1, "epochs": 1}


@pytest.fixture(scope="module")
def word2vec():
    return Word2Vec([WORDS], **OPTIONS)


@pytest.fixture(scope="module")
def fasttext():
    return FastText([WORDS], bucket=50, min_n=2, max_n=3, **OPTIONS)


def assert_same(loaded, model, words=WORDS, tolerance=1e-5):
    assert sorted(loaded.words) == sorted(words)
    np.testing.assert_allclose(loaded.rows(words), unit_rows(model.wv[words]), atol=tolerance)


SAVERS = {
    "text": lambda model, path: model.wv.save_word2vec_format(path),
    "glove": lambda model, path: model.wv.save_word2vec_format(path, write_header=False),
    "binary": lambda model, path: model.wv.save_word2vec_format(path, binary=True),
    "keyed vectors": lambda model, path: model.wv.save(path),
    "arrays apart": lambda model, path: model.wv.save(path, separately=["vectors"]),
    "whole model": lambda model, path: model.save(path),
}


@pytest.mark.parametrize("name", ["vectors.bin", "vectors.gz"])
@pytest.mark.parametrize("saver", SAVERS)
def test_the_format_is_known_by_content(tmp_path, word2vec, saver, name):
    SAVERS[saver](word2vec, str(tmp_path / name))
    assert_same(load_vectors(tmp_path / name), word2vec)
    assert_same(load_vectors(tmp_path / name, {"荷物", "未知"}), word2vec, ["荷物"])
    assert load_vectors(tmp_path / name, {"未知"}).matrix.shape == (0, 8)


@pytest.mark.parametrize("save", [save_facebook_model, FastText.save])
def test_fasttext_vectors_include_their_ngrams(tmp_path, fasttext, save):
    save(fasttext, str(tmp_path / "model"))
    assert_same(load_vectors(tmp_path / "model"), fasttext)
    assert load_vectors(tmp_path / "model", {"未知"}).matrix.shape == (0, 8)


def test_our_own_format_and_archives(tmp_path, word2vec):
    WordVectors.normalised(WORDS, word2vec.wv[WORDS]).save(tmp_path / "v.npz")
    assert_same(load_vectors(tmp_path / "v.npz"), word2vec, tolerance=0.01)
    word2vec.wv.save_word2vec_format(str(tmp_path / "v.txt"))
    with zipfile.ZipFile(tmp_path / "v.zip", "w") as archive:
        archive.writestr("README", "Vectors, version 1 2\n")
        archive.write(tmp_path / "v.txt", "v.txt")
    assert_same(load_vectors(tmp_path / "v.zip"), word2vec)


@pytest.mark.parametrize("saver", ["text", "binary", "fasttext"])
def test_cut_words_are_left_out_and_cut_files_refused(tmp_path, fasttext, saver):
    path = tmp_path / "v"
    SAVERS.get(saver, save_facebook_model)(fasttext, str(path))
    data = path.read_bytes()
    path.write_bytes(data.replace("切れた語".encode(), "切れた語".encode()[:-1]))
    assert_same(load_vectors(path), fasttext, WORDS[:3])
    for cut in (data[: len(data) // 2], gzip.compress(data)[:-30]):
        path.write_bytes(cut)
        with pytest.raises(FrameinduceError, match="v is truncated or damaged"):
            load_vectors(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932", "euc-jp"])
def test_words_come_back_in_our_spelling(tmp_path, encoding):
    rows = ["荷物/にもつ 1 0", "荷物/かもつ 0 1", "ﾊﾟﾝ 0 1", "パン 1 0", "ｹｰｷ 1 0", "CD 1 0", "寿司 1 0", "New York 0 1"]
    rows += ["京都/きょうと+大学/だいがく 1 0", "壊れ nan 1", "零 0 0"]
    (tmp_path / "v").write_bytes("\r\n".join([f"{len(rows)} 2", *rows]).encode(encoding))
    found = {"荷物", "パン", "ケーキ", "ＣＤ", "鮨", "京都+大学"}
    loaded = load_vectors(tmp_path / "v", {*found, "壊れ", "零", "New"})
    assert set(loaded.words) == found
    assert loaded.matrix.tolist() == [[1, 0]] * len(found)
    assert {"荷物", "ケーキ", "CD", "New York"} < set(load_vectors(tmp_path / "v").words)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "known format"),
        ("花を飾る。\n".encode(), "known format"),
        (b"\x80\x04not a model", "known format"),
        (b"2 2\na 1 0\nb 1\n", "word 2 has 1 numbers, not 2"),
        (b"2 2\na 1 0\nb 1 x\n", "damaged"),
    ],
)
def test_bad_files_are_named(tmp_path, content, cause):
    (tmp_path / "v").write_bytes(content)
    with pytest.raises(FrameinduceError, match=f"/v .*{cause}"):
        load_vectors(tmp_path / "v")


def test_missing_files_are_named(tmp_path):
    with pytest.raises(FrameinduceError, match="cannot be read"):
        load_vectors(tmp_path / "v")
    KeyedVectors(2, 3).save(str(tmp_path / "v"), separately=["vectors"])
    (tmp_path / "v.vectors.npy").unlink()
    with pytest.raises(FrameinduceError, match=r"needs .*v\.vectors\.npy beside it"):
        load_vectors(tmp_path / "v")
