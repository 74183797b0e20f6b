import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from frameinduce.cli import main

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture(scope="session")
def shared():
    """The folder of public corpora beside the checkout. Tests that ask for it skip when it is absent."""
    folder = Path(os.environ.get("FRAMEINDUCE_SHARED", ROOT.parent / "shared"))
    if not (folder / "gold").is_dir():
        pytest.skip("needs the public corpora in ../shared")
    return folder


@pytest.fixture
def cli(capsys):
    """Run the `frameinduce` command in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return run
