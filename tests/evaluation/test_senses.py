import json
import random
import subprocess
import sys

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.senses import read_groups, score_senses, tuning_groups


def test_a_noun_belongs_to_the_frame_with_most_of_its_uses(make_lexicon):
    lexicon = make_lexicon({"積む": [{"ヲ": {"経験": 9, "修行": 5, "荷物": 4, "材木": 1}}, {"ヲ": {"材木": 2}}]})
    scores = score_senses(lexicon, {"積む": [["経験", "修行"], ["荷物", "材木", "石炭"]], "引く": [["くじ"]]})
    assert scores == pytest.approx({"precision": 1 / 3, "recall": 1 / 2, "f1": 0.4, "coverage": 4 / 6, "frames": 1})


def test_groups_as_a_spreadsheet_saves_them(tmp_path, script, loading):
    path = tmp_path / "groups.tsv"
    path.write_text('"# 注, 一"\t\t\r\n\r\n積む\t"経験　修行"\t荷物 \t\r\n', encoding="cp932")
    assert read_groups(path) == {"積む": [["経験", "修行"], ["荷物"]]}
    assert json.loads(script("senses.py", loading.path, "--groups", path, "--by-verb").out)["積む"]["f1"] == 1


@pytest.mark.parametrize(("text", "message"), [("積む,経験 修行,荷物", "line 1: expected a verb"), ("", "no verb")])
def test_files_that_hold_no_groups(tmp_path, text, message):
    (tmp_path / "groups.tsv").write_text(text, encoding="utf-8")
    with pytest.raises(FrameinduceError, match=message):
        read_groups(tmp_path / "groups.tsv")


def test_no_noun_is_in_two_tuning_groups_of_a_verb():
    listed = [(verb, noun) for verb, senses in tuning_groups().items() for nouns in senses for noun in nouns]
    assert len(listed) == len(set(listed)) > 400


def test_scores_equal_the_reference_scorers(shared, make_lexicon, tmp_path):
    cases, chance = shared / "cases/senses.tsv", random.Random(0)
    groups = read_groups(cases)
    assert not groups.keys() & tuning_groups().keys()
    nouns = {verb: [noun for sense in senses for noun in sense] for verb, senses in groups.items()}
    lexicon = make_lexicon(
        {v: [{"ヲ": {n: chance.randint(1, 2) for n in chance.sample(nouns[v], 3)}} for _ in range(12)] for v in nouns}
    )
    (tmp_path / "frames.jsonl").write_text("\n".join(json.dumps(frame.to_record()) for frame in lexicon))
    command = [sys.executable, shared / "score.py", "senses", cases, tmp_path / "frames.jsonl"]
    expected, found = json.loads(subprocess.check_output(command)), score_senses(lexicon, groups)
    assert {name: round(found[name], 3) for name in expected} == expected
