from concurrent.futures import ThreadPoolExecutor

import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.judgements import Judgement, import_sheets, load_judgements, save_judgements
from frameinduce.evaluation.sheet import Item, write_sheet

FIRST, SECOND = Item("v1-00000000000a", "積む", "ヲ格 2: 米 2"), Item("v1-00000000000b", "積む", "ヲ格 3: 石 3")


def judge(item, name="a", natural=True):
    return Judgement.of(item, natural=natural, acceptable=True, note="一行目\n二行目\u2028", judge=name, model=True)


def test_a_judges_later_answer_replaces_the_earlier(tmp_path):
    path = tmp_path / "judgements.jsonl"
    save_judgements(path, [judge(FIRST), judge(FIRST, "b")])
    path.write_bytes(path.read_bytes().rstrip())  # as some editors leave it
    save_judgements(path, [judge(FIRST, natural=False)])
    assert load_judgements(path) == [judge(FIRST, natural=False), judge(FIRST, "b")]


def test_judges_at_work_together_lose_nothing(tmp_path):
    path = tmp_path / "judgements.jsonl"
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda name: save_judgements(path, [judge(FIRST, str(name))]), range(40)))
    assert len(load_judgements(path)) == 40


@pytest.mark.parametrize(
    ("old", "new", "encoding", "message"),
    [
        ('"format": 1', '"format": 2', "utf-8", "line 1: it has format 2"),
        ('"natural": true', '"natural": "no"', "utf-8", "natural must be true or false"),
        ("{", "", "utf-8", "line 1 is not a judgement"),
        ("", "", "utf-16", "no longer UTF-8"),
    ],
)
def test_a_file_that_cannot_be_added_to_is_left_alone(tmp_path, old, new, encoding, message):
    path = tmp_path / "judgements.jsonl"
    save_judgements(path, [judge(FIRST)])
    path.write_bytes(before := path.read_text(encoding="utf-8").replace(old, new).encode(encoding))
    with pytest.raises(FrameinduceError, match=message):
        save_judgements(path, [judge(SECOND)])
    assert path.read_bytes() == before


def test_bare_answers_take_their_frames_from_the_sheet(tmp_path, caplog):
    sheet, answers, path = tmp_path / "sheet.csv", tmp_path / "answers.tsv", tmp_path / "judgements.jsonl"
    write_sheet(sheet, [FIRST, SECOND])
    answers.write_text(f"key\tnatural\tacceptable\n{FIRST.key}\t1\t0\n{SECOND.key}\t1\n")
    assert [import_sheets([sheet, answers], path, judge="a", model=False) for _ in range(2)] == [1, 0]
    assert load_judgements(path) == [Judgement.of(FIRST, natural=True, acceptable=False, judge="a", model=False)]
    assert f"{SECOND.key} answers only one" in caplog.text


def test_contradictory_rows_save_nothing(tmp_path):
    (tmp_path / "answers.csv").write_text(f"key,natural,acceptable\n{FIRST.key},1,0\n{FIRST.key},1,1\n")
    with pytest.raises(FrameinduceError, match="answered twice"):
        import_sheets([tmp_path / "answers.csv"], tmp_path / "judgements.jsonl", judge="a", model=False)
    assert not (tmp_path / "judgements.jsonl").exists()
