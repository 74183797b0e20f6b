import pytest

expect = pytest.importorskip("playwright.sync_api").expect


def test_an_analysis_is_shown_corrected_and_learned(page, serve, make_run, sample_entries):
    page.goto(serve(make_run(sample_entries)) + "#/analyze")
    field = page.get_by_label("A Japanese sentence")
    field.fill("荷物は父が積んだ。<b>犬</b>が吠えた。")
    field.press("Enter")
    known, unknown = page.locator(".instance").first, page.locator(".instance").last
    expect(known.locator(".candidates li").first).to_contain_text("荷物")
    expect(page.get_by_label("Case: 荷物")).to_have_value("ヲ")
    expect(unknown).to_contain_text("No frame")
    assert not page.locator(".instance b").count()

    page.get_by_label("Case: 荷物").select_option("デ")
    page.get_by_role("button", name="Learn this analysis").first.click()
    page.get_by_role("link", name="See all").click()
    expect(page.locator(".panel-learn tbody")).to_contain_text("(積む (デ 荷物) (ガ 父))")


def test_lessons_are_added_refused_and_undone(page, serve, make_run, sample_entries):
    page.goto(serve(make_run(sample_entries)) + "#/learn?noun=桜")
    box, learn = page.get_by_label("Sentences and statements"), page.get_by_role("button", name="Learn", exact=True)
    box.fill("桜が散った。\nis-a: 桜 → 花")
    learn.click()
    expect(page.get_by_text("Entries added: 2")).to_be_visible()
    expect(page.get_by_text("Is a: 花")).to_be_visible()

    box.fill("is-a: 花 → 桜")
    learn.click()
    expect(page.get_by_text("a kind of itself")).to_be_visible()
    expect(box).to_have_value("is-a: 花 → 桜")

    page.get_by_role("button", name="Undo the last").click()
    expect(page.get_by_text("Nothing has been learned yet.")).to_be_visible()
