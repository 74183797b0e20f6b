import json
import lzma

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.jsemcor import read_tokens

HEADER = "lemma\tsynsets\tstart\tend\tsentence\n"


def test_frames_that_follow_the_senses_beat_both_baselines(loading, script, tmp_path):
    senses = {"経験": "1-v", "修行": "1-v,3-v", "荷物": "2-v", "材木": "2-v"}
    lines = [f"積む\t{sense}\t3\t5\t{noun}を積{end}。\n" for noun, sense in senses.items() for end in ("む", "んだ")]
    lines += ["積む\t1-v\t0\t2\t積む。\n", "読む\t4-v\t2\t4\t本を読む。\n"]
    (tmp_path / "tokens.tsv.xz").write_bytes(lzma.compress((HEADER + "".join(lines)).encode()))
    scores = json.loads(script("jsemcor.py", loading.path, tmp_path / "tokens.tsv.xz").out)
    assert (scores["tokens"], scores["coverage"]) == (8, 0.8)
    assert scores["frames"] == {"purity": 1, "inverse_purity": 1, "f1": 1, "ari": 1, "used_per_predicate": 2}
    assert (scores["one_frame_a_predicate"]["purity"], scores["one_frame_a_predicate"]["ari"]) == (0.5, 0)
    assert (scores["one_frame_a_token"]["inverse_purity"], scores["one_frame_a_token"]["ari"]) == (0.25, 0)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.tsv", "lemma\tsentence\n", "lacks synsets, start, end"),
        ("a.tsv", HEADER + "積む\t1-v\n", "line 2 is not a token"),
        ("a.tsv.xz", HEADER, "cannot be read"),
    ],
)
def test_mistakes_are_named(tmp_path, name, text, message):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(FrameinduceError, match=message):
        read_tokens(tmp_path / name)
