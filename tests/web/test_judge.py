import pytest

from frameinduce.evaluation.judgements import load_judgements
from frameinduce.evaluation.sheet import Item, write_sheet
from frameinduce.web.judging import Judging

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture
def judging(tmp_path, sample_entries):
    write_sheet(tmp_path / "sheet.csv", [Item.of("積む", frame) for frame in sample_entries[0].frames])
    return Judging(tmp_path / "sheet.csv")


def saved(judging):
    return [(one.judge, one.natural, one.acceptable, one.note) for one in load_judgements(judging.path)]


def test_keys_judge_a_sheet_and_each_answer_is_saved_at_once(page, serve, sample_run, judging):
    page.goto(serve(sample_run, judging) + "#/judge")
    page.get_by_label("Your name").fill("甲")
    page.keyboard.press("Enter")
    expect(page.locator(".card")).to_contain_text("経験 80")
    page.keyboard.press("1")
    expect(page.locator(".card")).to_contain_text("Frame 2 of 3")
    assert saved(judging) == [("甲", True, True, "")]

    page.reload()
    expect(page.locator(".card")).to_contain_text("Frame 2 of 3")
    page.keyboard.type("n1 odd word\n2")
    expect(page.locator(".card")).to_contain_text("Frame 3 of 3")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("[aria-pressed=true]")).to_contain_text("A fails")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("4")
    expect(page.locator(".card")).to_contain_text("Frame 2 of 3")
    assert saved(judging) == [("甲", False, False, ""), ("甲", False, True, "1 odd word")]

    judging.path.write_text("spoilt\n")
    page.keyboard.press("1")
    expect(page.get_by_role("alert")).to_contain_text("Not saved")
    expect(page.locator(".card")).to_contain_text("Frame 2 of 3")
