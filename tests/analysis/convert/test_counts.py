import numpy as np
import pytest

from frameinduce.analysis.convert import index, training
from frameinduce.analysis.convert.counts import BUNDLED_COUNTS, Counts
from frameinduce.analysis.convert.entries import entries
from frameinduce.analysis.convert.model import spelling_model
from frameinduce.errors import FrameinduceError
from frameinduce.syntax import dictionary, verbs
from frameinduce.syntax.parser import default_parser

WORDS = ["風", "風邪", "が", "を", "吹く", "拭く", "窓", "。"]


@pytest.fixture
def small_counts(monkeypatch):
    """Counted over a dictionary of a few words, from a treebank that reads 風 as ふう only."""
    listed = [entry for word in WORDS for entry in dictionary.lookup(word)]
    monkeypatch.setattr(training, "entries", lambda: listed)
    monkeypatch.setattr(dictionary, "entries", lambda: listed)
    tree = default_parser().parse_text("風が吹く。")
    tree.morphemes[0] = tree.morphemes[0]._replace(reading="ふう")
    tally = training.Tally()
    tally.add_trees([tree] * 5)
    tally.add_texts(["窓を拭く。"] * 4 + ["ズンドコベロンチョが吹く"] * 9)
    monkeypatch.setattr(verbs, "added_entries", list)
    return tally.counts()


def test_counts_survive_their_file(small_counts, tmp_path):
    small_counts.save(tmp_path / "counts.npz")
    loaded = Counts.load(tmp_path / "counts.npz")
    assert (loaded.added, loaded.readings) == (small_counts.added, small_counts.readings)
    assert len(loaded.pairs) > 4
    assert np.array_equal(loaded.pairs, small_counts.pairs)
    assert np.allclose(loaded.listed, small_counts.listed, rtol=0.2)


def test_counts_become_costs(small_counts):
    found = {(reading, word.surface): word for reading, word in entries(small_counts)}
    assert found["ふく", "吹く"].cost < found["ふく", "拭く"].cost
    assert found["かぜ", "風"].cost < found["かぜ", "風邪"].cost
    assert found["ふう", "風"].alone < found["かぜ", "風"].alone
    assert found["ずんどこべろんちょ", "ズンドコベロンチョ"].number >= 0


def test_a_damaged_index_is_built_again(small_counts, tmp_path, monkeypatch):
    monkeypatch.setenv("FRAMEINDUCE_CACHE", str(tmp_path))
    words = index.Index(small_counts).read_as("ふく")
    [path] = tmp_path.glob("readings-*")
    path.write_bytes(path.read_bytes()[:5000])
    assert index.Index(small_counts).read_as("ふく") == words != []


def test_damaged_counts_are_reported(tmp_path):
    (path := tmp_path / "counts.npz").write_bytes(BUNDLED_COUNTS.read_bytes()[:1000])
    with pytest.raises(FrameinduceError, match="Install"):
        Counts.load(path)


def test_the_bundled_counts_line_up_with_the_dictionary():
    model = spelling_model()
    assert all(0 <= min(word.number % 10**6 for word in model.read_as(particle)) < 15 for particle in "のをがに")
    assert min(model.read_as("じかん"), key=lambda word: word.cost).surface == "時間"
    assert BUNDLED_COUNTS.stat().st_size <= 500_000
