import numpy as np
import pytest
from scipy import sparse

from frameinduce.cluster.batch import Batch, Group
from frameinduce.cluster.result import renumber
from frameinduce.errors import FrameinduceError


def assert_same(first, second):
    for name, array in vars(first).items():
        np.testing.assert_array_equal(getattr(second, name), array, strict=True)


def test_selecting_is_taking_groups_apart_and_stacking_them(uneven):
    chosen = np.array([5, 0, 5, 3])
    assert_same(uneven.select(chosen), Batch.from_groups([uneven.group(index) for index in chosen]))


def test_a_word_listed_twice_in_a_row_is_added_up():
    counts = sparse.csr_array(([1.0, 2.0], [0, 0], [0, 2]), shape=(1, 1))
    assert Batch.from_groups([Group(counts, counts, 1, 0)]).count_values.tolist() == [3]


def test_a_batch_survives_saving(uneven, tmp_path):
    uneven.save(tmp_path / "batch")
    assert_same(Batch.load(tmp_path / "batch"), uneven)


@pytest.mark.parametrize("kept", [0, 3, 500])
def test_a_cut_file_is_refused(uneven, tmp_path, kept):
    path = tmp_path / "batch.npz"
    uneven.save(path)
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(FrameinduceError, match="not a whole batch"):
        Batch.load(path)


def test_a_missing_or_newer_file_is_refused(tmp_path):
    with pytest.raises(FrameinduceError, match="No such file"):
        Batch.load(tmp_path / "batch.npz")
    np.savez(tmp_path / "batch.npz", version=99)
    with pytest.raises(FrameinduceError, match="upgrade"):
        Batch.load(tmp_path / "batch.npz")


def test_frames_are_renumbered_in_each_group():
    labels = np.array([7, -5, 2, 7, 2, 2**62, 2])
    assert renumber(labels, np.array([0, 4, 4, 4, 4, 7])).tolist() == [0, -1, 1, 0, 0, 1, 0]
