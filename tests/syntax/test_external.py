import json
import pickle
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from itertools import islice
from pathlib import Path

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.syntax.external import MAX_FALSE_STARTS, ExternalKnp
from frameinduce.syntax.external_settings import ExternalSettings
from frameinduce.syntax.knp import BadRecord, read_treebank
from frameinduce.text.sentence import Sentence


def stand_in(*arguments):
    return shlex.join([sys.executable, "-S", str(Path(__file__).with_name("knp_stand_in.py")), *map(str, arguments)])


@pytest.fixture
def start():
    with ExitStack() as stack:

        def start(**settings):
            settings = {"juman": stand_in("juman"), "knp": stand_in("knp"), **settings}
            return stack.enter_context(closing(ExternalKnp(ExternalSettings(**settings))))

        yield start


def words(knp, text):
    tree = knp.parse(Sentence("a:1", text))
    assert (tree.id, tree.text) == ("a:1", text)
    return [text[start:stop] for start, stop in tree.spans]


def test_replayed_real_output_gives_the_recorded_trees(start, shared):
    recording = shared / "knp-output/kwdlc-dev"
    knp = start(juman=stand_in("juman", f"{recording}.juman.xz"), knp=stand_in("knp", f"{recording}.knp.xz"))
    for tree in islice(read_treebank(f"{recording}.knp.xz"), 30):
        assert knp.parse(Sentence(tree.id, tree.text)) == tree


def test_characters_that_break_knp_never_reach_it_and_spans_index_the_original(start):
    knp = start()
    assert words(knp, "# *+\tﾊﾟか\u3099EOS") == ["#", "*", "+", "ﾊﾟ", "か\u3099", "E", "O", "S"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("落ちる", "knp_crash"),
        ("倒れる", "knp_crash"),
        ("違う", "knp_mismatch"),
        ("誤る", "knp_error"),
        ("あ" * 1500, "too_long"),
        (" ", "no_words"),
    ],
)
def test_a_failure_costs_one_sentence(start, text, reason):
    knp = start()
    with pytest.raises(BadRecord, match=reason):
        words(knp, text)
    assert words(knp, "花だ") == ["花", "だ"]


@pytest.mark.parametrize(("text", "program"), [("眠る", 0), ("寝る", 1)])
def test_a_hang_times_out_in_any_thread_and_the_program_restarts(start, text, program):
    knp = start()
    knp._programs[program].timeout = 0.3  # only for the hang: a busy machine may start Python slowly
    with ThreadPoolExecutor(1) as pool, pytest.raises(BadRecord, match="knp_timeout"):
        pool.submit(words, knp, text).result()
    knp._programs[program].timeout = 30
    assert words(knp, "花だ") == ["花", "だ"]


def test_it_works_after_closing_and_pickling(start):
    knp = start()
    words(knp, "花")
    with closing(pickle.loads(pickle.dumps(knp))) as copy:
        knp.close()
        assert words(knp, "雨") == words(copy, "雨") == ["雨"]


def test_programs_that_never_answer_end_the_run_with_their_message(start):
    knp = start()
    for _ in range(MAX_FALSE_STARTS - 1):
        with pytest.raises(BadRecord):
            words(knp, "落ちる")
    with pytest.raises(FrameinduceError, match="out of memory"):
        words(knp, "落ちる")


def test_a_missing_program_or_extra_is_named(start, monkeypatch):
    with pytest.raises(FrameinduceError, match=r"no-such-knp.*knp\.knp=PATH"):
        start(knp="no-such-knp -tab")
    monkeypatch.setitem(sys.modules, "pyknp", None)
    with pytest.raises(FrameinduceError, match=r"frameinduce\[knp\]"):
        start()


def test_a_run_learns_frames_from_the_users_knp(cli, shared, tmp_path):
    recording = shared / "knp-output/kwdlc-dev"
    texts = [tree.text for tree in islice(read_treebank(f"{recording}.knp.xz"), 30)]
    (tmp_path / "a.txt").write_text("\n".join([*texts, "落ちる。"]), encoding="utf-8")
    programs = [f"knp.{role}={stand_in(role, f'{recording}.{role}.xz')}" for role in ("juman", "knp")]
    lenient = ["frames.tidy=false", "frames.min_examples=1", "workers=1", "logger=none", "text.lines=true"]
    assert (
        cli("train", f"corpus={tmp_path / 'a.txt'}", f"out={tmp_path}/run", "parser=knp", *programs, *lenient).code == 0
    )
    record = json.loads((tmp_path / "run/run.json").read_bytes())
    assert record["drops"]["knp_crash"] == 1
    assert record["stages"]["merge"]["frames"] > 0
