import runpy
from pathlib import Path

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
voice_run = runpy.run_path(str(Path(__file__).parents[1] / "analysis" / "voice" / "conftest.py"))["voice_run"]


def test_a_typed_sentence_changes_voice(page, serve, voice_run):
    page.goto(serve(voice_run) + "#/voice")
    field = page.get_by_label("A sentence")
    field.fill("先生はもう帰られましたか。")
    field.press("Enter")
    expect(page.locator(".notice")).to_contain_text("more likely honorific")

    field.fill("王が塔を建てた。")
    page.get_by_label("Voice to write").select_option("passive")
    field.press("Enter")
    expect(page.locator(".candidate").first).to_have_text("塔が王によって建てられた。")
    expect(page.locator("code").last).to_have_text("N1によって N2が N3に '建てる'.reru")
