from urllib.parse import quote

import pytest

from frameinduce.lexicon.frame import Entry, Frame

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture
def site(serve, sample_run):
    return serve(sample_run)


def card(page, frame):
    return page.locator(f'[data-frame="{frame}"]')


def test_kana_search_suggests_and_leads_to_cards(page, site):
    page.goto(site)
    box = page.get_by_role("combobox")
    box.fill("つむ")
    expect(page.get_by_role("option").nth(1)).to_contain_text("摘む")
    box.press("ArrowDown")
    box.press("Enter")
    expect(page.locator("h1")).to_have_text("積む")
    expect(page.locator(".card")).to_have_count(3)
    widths = card(page, "積む:1").locator(".bar > span").evaluate_all("bars => bars.map(bar => bar.style.width)")
    assert widths[:3] == ["100%", "37.5%", "12.5%"]

    card(page, "積む:2").get_by_role("button", name="4 more").click()
    expect(card(page, "積む:2")).to_contain_text("炭")
    card(page, "積む:2").locator(".small-slots").click()
    expect(card(page, "積む:2")).to_contain_text("機械")

    page.get_by_role("link", name="積める").click()
    expect(page.locator(".remark")).to_have_text("Rare unit: includes examples of 積む")


def test_search_takes_inflections_nouns_and_mistakes(page, site):
    page.goto(site)

    def search(query):
        page.get_by_role("combobox").fill(query)
        page.keyboard.press("Enter")

    search("積まれました")
    expect(page.locator("h1")).to_have_text("積む+れる")
    search("荷物")
    expect(page.locator("tbody tr").first).to_contain_text("運ぶ")
    search("積もる")
    expect(page.get_by_role("status")).to_contain_text("no initial frame has 2 examples")
    search("拡太する")
    page.get_by_role("link", name="拡大する").click()
    expect(card(page, "拡大する:2")).to_contain_text("ガ here is ヲ in 拡大する:1")
    card(page, "拡大する:1").locator("footer a").click()
    expect(page.locator(".card h3")).to_have_text(["拡大する:2"])


def test_a_noun_opens_its_sentences_at_an_address_that_can_be_shared(page, site):
    page.goto(f"{site}#/predicate?q=積む")
    page.get_by_role("button", name="荷物").click()
    expect(page.locator("dialog mark")).to_have_text(["荷物を", "荷物を"])  # after an emoji and after markup
    expect(page.locator("dialog li").last).to_contain_text("<b>重い</b>")
    page.reload()
    expect(page.locator("dialog b")).to_have_text(["積んだ", "積む"])
    page.keyboard.press("Escape")
    expect(page).to_have_url(f"{site}#/predicate?q={quote('積む')}")


def test_the_page_says_when_there_are_no_sentences_and_pages_through_frames(page, serve, make_run):
    frames = [Frame(f"見る:{n}", "見る", 0, "", 50 - n, {"ヲ": {f"夢{n}": 1}}) for n in range(1, 16)]
    page.goto(serve(make_run([Entry("見る", "見る/みる", "verb", 900, frames)])) + "#/predicate?q=見る")
    page.get_by_role("button", name="More frames (3 left)").click()
    page.get_by_role("button", name="夢15").click()
    expect(page.locator("dialog")).to_contain_text("counts but no sentences")


def test_noun_view_ranks_filters_and_leads_to_frames(page, site):
    page.goto(f"{site}#/noun?q=にもつ")
    expect(page.locator("tbody a")).to_have_text(["運ぶ", "積む", "重い", "積む+れる"])
    page.get_by_role("link", name="Association").click()
    expect(page.locator("tbody a").first).to_have_text("積む")
    page.get_by_role("link", name="ヲ").click()
    expect(page.locator("tbody a")).to_have_text(["積む", "運ぶ"])
    page.locator("tbody a").first.click()
    expect(page.locator(".card h3")).to_have_text(["積む:2"])
    expect(page.locator(".marked .word")).to_have_text("荷物")


def test_comparison(page, site):
    page.goto(f"{site}#/predicate?q=積む")
    page.get_by_role("link", name="Compare with").click()
    page.get_by_label("Another predicate").fill("はこぶ")
    page.keyboard.press("Enter")
    left, both, right = (page.locator(".contrast tbody tr").first.locator("td").nth(n) for n in range(3))
    expect(left).to_contain_text("経験")
    expect(both).to_contain_text("荷物")
    expect(right).to_contain_text("足")
    expect(page.locator(".sides > div").last.locator(".card h3")).to_have_text(["運ぶ:1", "運ぶ:2"])
    both.get_by_role("button", name="54").click()
    expect(page.locator("dialog li")).to_have_count(2)


def test_markup_in_words_and_queries_stays_text(page, site):
    markup = "<img src=x onerror=alert(1)>"
    for view in ("predicate?q=運ぶ", f"predicate?q={quote(markup)}!", f"noun?q={quote(markup)}"):
        page.goto(f"{site}#/{view}")
        expect(page.locator("main")).to_contain_text(markup)
        assert page.locator("main img").count() == 0


def test_japanese_labels_follow_links_and_fit_a_phone(page, site):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"{site}#/predicate?q=運ぶ")
    page.get_by_role("button", name="日本語").click()
    expect(card(page, "運ぶ:1")).to_contain_text("慣用表現")
    assert "lang=ja" in page.url
    for view, ready in (
        ("predicate?q=積む", ".card"),
        ("noun?q=荷物", "td .bar"),
        ("compare?left=積む&right=運ぶ", ".sides"),
    ):
        page.goto(f"{site}#/{view}")
        expect(page.locator(ready).first).to_be_visible()
        expect(page.locator("nav a").first).to_have_text("格フレーム")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_every_panel_opens_and_has_its_labels_in_both_languages(page, site):
    page.goto(site)
    missing = page.evaluate("""async () => {
        const files = (await (await fetch("api/site")).json()).panels.filter(file => file.endsWith(".js"));
        const panels = await Promise.all(files.map(file => import(`./panels/${file}`)));
        return panels.flatMap(({default: {labels: {en, ja}}}) => Object.keys(en).filter(name => !(name in ja)));
    }""")
    assert missing == []
    expect(page.locator("nav a").first).to_be_visible()
    for index in range(page.locator("nav a").count()):
        page.locator("nav a").nth(index).click()
        expect(page.locator("nav a").nth(index)).to_have_attribute("aria-current", "page")
        expect(page.locator("main > section:not([aria-busy])")).not_to_be_empty()
