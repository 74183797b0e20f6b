import runpy
from pathlib import Path

import pytest

from frameinduce.analysis.convert.api import convert

expect = pytest.importorskip("playwright.sync_api").expect
convert_run = runpy.run_path(str(Path(__file__).parents[1] / "analysis" / "convert" / "conftest.py"))["convert_run"]


def test_typed_kana_become_kanji(page, serve, convert_run):
    convert(convert_run, "みずをのむ")  # a cold cache takes longer to fill than the page is given
    page.goto(serve(convert_run) + "#/convert")
    field = page.get_by_label("A sentence in kana")
    field.fill("にわをはく")
    field.press("Enter")
    expect(page.locator(".candidate").first).to_have_text("庭を掃く")
    expect(page.get_by_role("link", name="掃く:1").first).to_be_visible()

    field.fill("<b>OK</b>")
    field.press("Enter")
    expect(page.locator(".notice")).to_contain_text("no kana")
    expect(page.locator("h2")).to_have_text("<b>OK</b>")
