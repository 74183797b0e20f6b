import pytest

expect = pytest.importorskip("playwright.sync_api").expect


def test_a_typed_sentence_is_drawn_as_a_proof(page, serve, sample_run):
    page.goto(serve(sample_run) + "#/ccg")
    field = page.get_by_label("A sentence")
    field.fill("父が荷物を積んだ。")
    field.press("Enter")
    expect(page.locator(".proof .word")).to_have_text(["父", "が", "荷物", "を", "積んだ", "。"])
    expect(page.get_by_title("Lexical entry: 積む")).to_have_text("(S\\NPga)\\NPo")
    root = page.locator(".step").last
    expect(root.locator("span")).to_have_text("S")
    assert root.bounding_box()["width"] == pytest.approx(page.locator(".proof").bounding_box()["width"], abs=1)

    field.fill("……")
    field.press("Enter")
    expect(page.locator(".notice")).to_have_text("No derivation: there are no words.")
