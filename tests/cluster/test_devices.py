import subprocess
import sys

import pytest

from frameinduce.cluster import devices
from frameinduce.errors import FrameinduceError


@pytest.fixture
def gpus(monkeypatch):
    counts = {"cuda": 0, "mps": 0}
    monkeypatch.setattr(devices, "_may_have", lambda _: True)
    monkeypatch.setattr(devices, "_count", counts.get)
    return counts


@pytest.mark.parametrize(
    ("present", "asked", "expected"),
    [
        ({}, ("auto", "auto"), ("numba", "cpu")),
        ({}, ("variational", "auto"), ("variational", "cpu")),
        ({"cuda": 1}, ("auto", "auto"), ("torch", "cuda")),
        ({"mps": 1}, ("auto", "auto"), ("torch", "mps")),
        ({"cuda": 1}, ("auto", "cpu"), ("numba", "cpu")),
        ({"cuda": 1}, ("numba", "auto"), ("numba", "cpu")),
        ({"cuda": 2}, ("auto", "cuda:1"), ("torch", "cuda:1")),
    ],
)
def test_auto_follows_the_machine(gpus, present, asked, expected):
    gpus.update(present)
    assert devices.resolve(*asked) == expected


@pytest.mark.parametrize(
    ("present", "asked", "message"),
    [
        ({}, ("auto", "cuda"), "no CUDA GPU is available.*device=cpu"),
        ({"cuda": 1}, ("torch", "mps"), "no MPS GPU"),
        ({"cuda": 1}, ("numba", "cuda"), "model.engine=torch"),
        ({"cuda": 1}, ("torch", "cuda:1"), "has 1 GPU"),
        ({}, ("auto", "tpu"), "unknown"),
    ],
)
def test_what_cannot_run_says_so(gpus, present, asked, message):
    gpus.update(present)
    with pytest.raises(FrameinduceError, match=message):
        devices.resolve(*asked)


def test_pytorch_is_not_imported_without_a_driver():
    program = """
import sys
from frameinduce.cluster import devices
devices.GPU_DRIVERS, sys.platform = (), "linux"
print(*devices.resolve("auto", "auto"), "torch" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["numba", "cpu", "False"]
