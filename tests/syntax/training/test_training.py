import random
from itertools import product

import numpy as np
import pytest
import torch

from frameinduce.errors import FrameinduceError
from frameinduce.syntax import model as model_module
from frameinduce.syntax import network
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.layout import pair_features
from frameinduce.syntax.model import Model
from frameinduce.syntax.parser import Parser
from frameinduce.syntax.settings import SyntaxSettings
from frameinduce.syntax.tagger import Tagger
from frameinduce.syntax.training.batch import Batch
from frameinduce.syntax.training.examples import Aligner
from frameinduce.syntax.training.network import Network
from frameinduce.syntax.training.variation import vary


def bunsetsu(head, noun, particle):
    tagged = ((noun, "名詞 6 普通名詞"), (particle, "助詞 9 格助詞"))
    return f"* {head}D\n+ {head}D\n" + "".join(f"{w} {w} {w} {tag} 1 * 0 * 0 NIL\n" for w, tag in tagged)


@pytest.fixture
def treebank(tmp_path):
    """An annotation that no model of Japanese would give: the subject depends on the object."""
    verb = "* -1D\n+ -1D\n見る みる 見る 動詞 2 * 0 母音動詞 1 基本形 2 NIL\n。 。 。 特殊 1 句点 1 * 0 * 0 NIL\nEOS\n"
    records = [bunsetsu(1, a, "が") + bunsetsu(2, b, "を") + verb for a, b in product("犬猫鳥馬", "空海山川")]
    path = tmp_path / "trees.knp"
    path.write_text("".join(f"# S-ID:s{n}\n{record}" for n, record in enumerate(records)), encoding="utf-8")
    return path


def test_the_command_learns_the_treebank_it_is_given(cli, treebank, tmp_path):
    out = tmp_path / "new" / "model.npz"
    assert cli("train-parser", treebank, "--out", out, "--epochs", 40).code == 0
    tree = Parser(SyntaxSettings(model=str(out))).parse_text("猫が海を見る。")
    assert [chunk.head for chunk in tree.bunsetsu] == [1, 2, -1]


def test_the_same_seed_gives_the_same_model(cli, treebank, tmp_path):
    text = tmp_path / "raw.txt"
    text.write_text("".join(f"牛が草を{count}回食べる。\n" for count in range(20)), encoding="utf-8")
    for name in "ab":
        assert cli("train-parser", treebank, "--out", tmp_path / f"{name}.npz", "--text", text, "--epochs", 2).code == 0
    first, second = (Model.load(tmp_path / f"{name}.npz") for name in "ab")
    assert "l 牛 名詞" in first.vocabulary
    assert all(map(np.array_equal, first.weights, second.weights))


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["--out", "trees.knp"], ".npz"), (["--out", "m.npz", "--epochs", "0"], "at least 1")]
)
def test_mistakes_exit_2(cli, treebank, monkeypatch, arguments, cause):
    monkeypatch.chdir(treebank.parent)
    outcome = cli("train-parser", treebank, *arguments)
    assert outcome.code == 2
    assert cause in outcome.err


def test_a_model_from_a_newer_version_is_refused(tmp_path, monkeypatch):
    model = Model(model_module.Vocabulary(), [], Network(torch.ones(1), torch.zeros(1, 8)).weights())
    with monkeypatch.context() as patch:
        patch.setattr(model_module, "FORMAT_VERSION", 99)
        model.save(tmp_path / "model.npz")
    with pytest.raises(FrameinduceError, match="newer"):
        Model.load(tmp_path / "model.npz")


def test_the_compiled_network_computes_what_pytorch_does(treebank):
    trees = list(read_treebank(treebank))
    examples = list(Aligner(Tagger(), trees).tagged([vary(tree, random.Random(n)) for n, tree in enumerate(trees)]))
    features = np.random.default_rng(0).integers(0, 51, (200, 12), np.int32)
    torch.manual_seed(0)
    module = Network(torch.ones(51), torch.randn(51, 8) * (torch.arange(51) > 0)[:, None]).eval()
    features[:, :1] = features[:, 2:] = 0  # a pretrained vector counts only as a lemma's
    for parameter in module.parameters():
        parameter.data *= 2
    weights = network.prepare(module.weights())
    expected = module(Batch.of(examples, features))[1][:, 0].tolist()
    for example in examples:
        embedded, states = network.read_words(weights, features, example.words)
        roles = network.read_bunsetsu(weights, embedded, states, example.bounds, example.outline)
        found = network.score_arcs(weights, roles, pair_features(example.words, example.outline))
        found = found[np.triu_indices(len(found), 1)]
        np.testing.assert_allclose(found[:-1], expected[: len(found) - 1], atol=0.01)  # the last arc is never scored
        del expected[: len(found)]
