import hashlib
import lzma
import runpy
from pathlib import Path

import pytest

from frameinduce.analysis.voice.api import open_converter
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.voice import Case, is_right, read_cases, score_voice

voice_run = runpy.run_path(str(Path(__file__).parents[1] / "analysis" / "voice" / "conftest.py"))["voice_run"]


def test_a_candidate_needs_the_cases_the_verb_and_no_other_change():
    args = [{"word": "黒猫", "from": "ニ", "to": "ガ"}, {"word": "魚", "from": "ガ", "to": "ヲ"}]
    candidate = {"text": "黒猫が魚を食べた。", "args": args}
    assert is_right(candidate, Case("", "passive", {"猫": ["ガ"], "魚": ["ニ", "ヲ"]}, ["食べた"]))
    assert not is_right(candidate, Case("", "passive", {"猫": ["ニ"], "魚": ["ヲ"]}, []))
    assert not is_right(candidate, Case("", "passive", {"猫": ["ガ"], "魚": ["ヲ"]}, ["食べる"]))
    assert not is_right(candidate, Case("", "passive", {"魚": ["ヲ"]}, []))


def test_sentences_are_read_from_the_corpus_and_scored(tmp_path, voice_run):
    text = "私は肉が食べられない。"
    (tmp_path / "c.xz").write_bytes(lzma.compress(f"雨だ。\n{text}\n".encode()))
    row = f"c.xz\t2\t{hashlib.sha256(text.encode()).hexdigest()[:10]}\tpotential\n"
    labels = tmp_path / "labels.tsv"
    labels.write_text(f"# note\n{row}本が読まれた。\t本=ヲ\n米が研がれた。\t米=ヲ\n", encoding="utf-8")
    figures = score_voice(open_converter(voice_run), read_cases(labels, tmp_path))
    assert (figures["sentences"], figures["accuracy"], figures["coverage"]) == (2, 0.5, 0.5)
    assert figures["precision"] == 1 / figures["candidates"]
    assert figures["readings"]["potential"] == {"potential": 1}

    labels.write_text(row.replace("\t2\t", "\t1\t"), encoding="utf-8")
    with pytest.raises(FrameinduceError, match="another sentence at line 1"):
        read_cases(labels, tmp_path)
