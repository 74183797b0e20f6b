import runpy
from pathlib import Path

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

_fixtures = runpy.run_path(str(Path(__file__).parent.parent / "clauses" / "conftest.py"))
make_pattern_run, pattern_run = (_fixtures[name] for name in ("make_pattern_run", "pattern_run"))


def test_patterns_are_looked_up_both_ways_and_attach_a_sentence(page, serve, pattern_run, sample_run):
    page.goto(serve(pattern_run) + "#/clauses")
    page.get_by_label("Clause ending").fill("買うには")
    page.get_by_label("Clause ending").press("Enter")
    expect(page.locator(".notice")).to_have_text("No pattern has “買うには”.")
    page.get_by_role("link", name="には", exact=True).click()
    expect(page.locator("tbody td:nth-child(2)")).to_have_text(["必要だ", "一番だ", "有る"])
    page.get_by_role("link", name="必要だ").click()
    expect(page.locator("tbody tr").last).to_contain_text("て")

    page.get_by_label("A sentence").fill("傘を買って帰る。")
    page.get_by_label("A sentence").press("Enter")
    expect(page.locator("h3")).to_have_text("買って → 帰る")

    page.goto(serve(sample_run) + "#/clauses")
    expect(page.locator(".notice")).to_have_text("This lexicon has no clause patterns.")
