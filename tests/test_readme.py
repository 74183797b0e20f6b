import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
READMES = [ROOT / "README.md", ROOT / "README.ja.md"]


def blocks(language, path=READMES[0]):
    return re.findall(rf"^```{language}\n(.*?)^```", path.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def shell(command, folder):
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "COLUMNS": "100",
    }
    done = subprocess.run(command, shell=True, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def words(output):
    return set(re.findall(r"[^\W\d]+", output))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where a bare `python train.py` has run."""
    folder = tmp_path_factory.mktemp("readme")
    (folder / "train.py").write_bytes((ROOT / "train.py").read_bytes())
    assert "積む:1" in shell("python train.py", folder)
    return folder


@pytest.mark.parametrize("example", [part for block in blocks("console") for part in block.split("$ ")[1:]], ids=len)
def test_commands_print_what_the_readme_shows(folder, example):
    command, _, shown = example.partition("\n")
    # Another processor rounds differently, so the sampler may move a word or two.
    assert len(words(shell(command, folder)) & words(shown)) >= 0.8 * len(words(shown))


def test_the_python_example_holds(folder, monkeypatch):
    monkeypatch.chdir(folder)
    (block,) = blocks("python")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(block, {}, "README", None, 0))
    assert results.attempted > 0 == results.failed


def test_your_own_text_becomes_an_export(folder):
    (folder / "texts").mkdir()
    lines = [f"{who}が{what}を積んだ。" for who in ("兄", "母", "父") for what in ("荷物", "材木", "経験")]
    (folder / "texts/a.txt").write_text("\n".join(lines), encoding="cp932")
    for command in blocks("sh")[1].splitlines():
        if " serve " not in command:  # it never ends; tests/web covers it
            shell(command, folder)
    assert "荷物" in (folder / "frames.csv").read_text(encoding="utf-8")


def test_both_readmes_show_the_same_examples():
    for language in ("console", "python"):
        assert blocks(language, READMES[0]) == blocks(language, READMES[1])


@pytest.mark.parametrize("page", [*READMES, *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!http|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
