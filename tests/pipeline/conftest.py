import itertools
import json
import os
import subprocess
import sys
import time
from importlib import import_module
from pathlib import Path

import psutil
import pytest

from frameinduce.lexicon.store import Lexicon
from frameinduce.pipeline.config import load_config
from frameinduce.pipeline.run import train

SUBJECTS = ["兄", "母", "学生", "先生", "少年", "医者", "友人", "社員"]
TIMES = ["", "昨日、", "今朝、", "先週、"]
USES = [
    ("{}を積んだ", ["荷物", "材木", "石", "箱", "経験", "修行", "訓練"]),
    ("{}を飲んだ", ["水", "酒", "茶", "牛乳", "薬"]),
    ("{}を引いた", ["線", "綱", "辞書", "風邪"]),
    ("{}を読んだ", ["本", "新聞", "手紙", "雑誌"]),
    ("{}に行った", ["学校", "病院", "駅", "公園"]),
]
SENTENCES = [
    f"{when}{subject}が{template.format(noun)}。"
    for when, subject, (template, nouns) in itertools.product(TIMES, SUBJECTS, USES)
    for noun in nouns
]


@pytest.fixture(scope="session")
def corpus(tmp_path_factory):
    """768 different sentences, under a name with everything that a path parser might trip on."""
    path = tmp_path_factory.mktemp("corpus") / "文集 [1],${x}.txt"
    path.write_text("\n".join(SENTENCES) + "\n", encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def settings(corpus):
    return [f"corpus={corpus}", "shard_size=200", "workers=1", "logger=none", "model.sweeps=10"]


@pytest.fixture(scope="session")
def finished(settings, tmp_path_factory):
    """A finished run. Copy it before changing it."""
    return train(load_config([*settings, f"out={tmp_path_factory.mktemp('run') / '実行 [a]*'}"]))


@pytest.fixture(scope="session")
def export():
    def frames(run):
        with Lexicon.open(run) as lexicon:
            return [json.dumps(frame.to_record(), ensure_ascii=False) for frame in lexicon]

    return frames


@pytest.fixture
def tasks(monkeypatch):
    """Task functions that other processes can import."""
    monkeypatch.syspath_prepend(Path(__file__).parent)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)
    return import_module("sample_tasks")


@pytest.fixture
def start():
    """Start Python in a process group of its own, as a shell would. What is left at the end is killed."""
    started = []

    def python(*arguments, **options):
        command = [sys.executable, *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        started.append(psutil.Popen(command, process_group=0, **pipes, **options))
        return started[-1]

    yield python
    for process in started:
        if process.poll() is None:
            process.kill()
        process.communicate()


@pytest.fixture(scope="session")
def wait_until():
    def wait(condition):
        deadline = time.monotonic() + 180
        while not condition():
            assert time.monotonic() < deadline, "gave up waiting"
            time.sleep(0.005)

    return wait
