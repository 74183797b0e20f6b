import pytest
from hypothesis import given
from hypothesis import strategies as st


def texts(record):
    return [candidate["text"] for candidate in record["candidates"]]


def rows(table):
    return [line.split() for line in table.strip().splitlines()]


TO_ACTIVE = """
肉が犬に食べられた。 犬が肉を食べた。
塔は僧によって建てられた。 僧が塔を建てた。
時計は協会により壊された。 協会が時計を壊した。
弟は母から疑われた。 母が弟を疑った。
客が犬に吠えられた。 犬が客に吠えた。
弟が母に掃除を頼まれた。 母が弟に掃除を頼んだ。
花が弟から母に贈られた。 弟が花を母に贈った。
花が母に贈られた。 花を母に贈った。
母は、太った客に足を踏まれた。 太った客が母の足を踏んだ。
若い男は雪に降られた。 雪が降った。
丘に塔が建てられた。 丘に塔を建てた。
男は村から追い出された。 男を村から追い出した。
村は潮には浸されない。 潮が村を浸さない。
家が地震で壊された。 家を地震で壊した。
掃除については判断に任せられた。 掃除を判断に任せた。
弟も母に叱られた。 母が弟も叱った。
弟は母にも叱られた。 母も弟を叱った。
本と手紙だけが読まれた。 本と手紙だけを読んだ。
男は本国に強制送還された。 男を本国に強制送還した。
本が母に読み尽くされた。 母が本を読み尽くした。
猫に食べられた魚を見た。 猫が食べた魚を見た。
「弟が母に叱られた」と聞いた。 「母が弟を叱った」と聞いた。
家が壊され、塔が建てられた。 家を壊し、塔を建てた。
母が弟に本を読ませた。 弟が本を読んだ。
母は生徒を走らせました。 生徒が走りました。
弟は母に本を読まされた。 母が弟に本を読ませた。
本は作家により書かれた。 作家が本を書いた。
男は裁判官に罰せられた。 裁判官が男を罰した。
花は規定により贈られる。 花を規定により贈る。
犬に吠えられた。 犬が吠えた。
時計まで弟に壊された。 弟が時計まで壊した。
弟は友達から笑われた。 友達が弟を笑った。
母は男に腕を掴まれた。 男が母の腕を掴んだ。
犯人は男だとされている。 犯人は男だとしている。
"""

TO_PASSIVE = """
猫が肉を食べた。 肉が猫に食べられた。
王が丘に塔を建てた。 塔が王によって丘に建てられた。
母が弟に掃除を頼んだ。 弟が母に掃除を頼まれた。
犬が客に吠えた。 客が犬に吠えられた。
客が母の足を踏んだ。 母が客に足を踏まれた。
母は弟を叱りません。 弟が母に叱られません。
雨が降った。 雨に降られた。
母が弟に本を読ませた。 弟が母に本を読ませられた。
"""

# The endings of an active verb and of its passive.
FORMS = """
本を読んでいる 本が読まれている
本を読みました 本が読まれました
本を読まなかった 本が読まれなかった
本を読めば 本が読まれれば
本を読んだら 本が読まれたら
本を読んじゃった 本が読まれちゃった
本を読んでる 本が読まれてる
本を読むだろう 本が読まれるだろう
本を書いた 本が書かれた
本を発売しない 本が発売されない
本を発売せず 本が発売されず
母を愛さない 母が愛されない
男を罰した 男が罰せられた
話を論じた 話が論じられた
"""


@pytest.mark.parametrize(("passive", "active"), rows(TO_ACTIVE))
def test_to_active(convert, passive, active):
    assert texts(convert(passive))[0] == active


@pytest.mark.parametrize(("active", "passive"), rows(TO_PASSIVE))
def test_to_passive(convert, active, passive):
    assert texts(convert(active, "passive"))[0] == passive


@pytest.mark.parametrize(("active", "passive"), rows(FORMS))
def test_the_form_of_the_verb_is_kept_both_ways(convert, active, passive):
    assert texts(convert(passive + "。"))[0] == active + "。"
    assert texts(convert(active + "。", "passive"))[0] == passive + "。"


def test_the_causee_takes_ni_beside_an_object_and_wo_without(convert):
    assert texts(convert("子供が野菜を食べた。", "causative"))[0] == "子供に野菜を食べさせた。"
    assert texts(convert("客が来ない。", "causative"))[0] == "客を来させない。"


def test_a_candidate_names_its_nouns_as_written(convert):
    best = convert("おかあさんは子どもたちに足を踏まれた。")["candidates"][0]
    moves = [(arg["word"], arg["from"], arg["to"]) for arg in best["args"]]
    assert moves == [("おかあさん", "ガ", "ノ"), ("子どもたち", "ニ", "ガ"), ("足", "ヲ", "ヲ")]
    assert (best["rules"], best["frames"]) == (["6"], ["踏む:1"])


def test_the_one_affected_by_an_indirect_passive_is_dropped(convert):
    best = convert("男は雪に降られた。")["candidates"][0]
    assert ([arg["word"] for arg in best["args"]], best["dropped"]) == (["雪"], ["男"])


def test_kara_marks_an_agent_only_where_the_verb_allows_it(convert):
    assert "男が母から疑われた。" in texts(convert("母が男を疑った。", "passive"))
    assert not any("から" in text for text in texts(convert("弟が時計を壊した。", "passive")))
    assert texts(convert("時計が弟から壊された。")) == ["時計を弟から壊した。"]
    assert texts(convert("時計が会社から発売された。"))[0] == "会社が時計を発売した。"


def test_an_ambiguous_sentence_gets_each_reading(convert):
    assert {"男を広告で非難した。", "男の広告を非難した。"} <= set(texts(convert("男は広告で非難された。")))
    assert {"テロが男の命を奪った。", "テロで男の命を奪った。"} <= set(texts(convert("男はテロにより命を奪われた。")))


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("私は肉が食べられない。", "potential"),
        ("先生はもう帰られましたか。", "honorific"),
        ("社長が来られました。", "honorific"),
        ("雨が降ると思われる。", "spontaneous"),
    ],
)
def test_other_readings_are_told(convert, text, reading):
    record = convert(text)
    assert (record["verbs"][0]["reading"], record["candidates"]) == (reading, [])
    assert f"more likely {reading}" in record["reason"]


@pytest.mark.parametrize(
    ("text", "to", "reason"),
    [
        ("猫が魚を食べた。", "active", "no passive"),
        ("", "active", "no passive"),
        ("Hello", "passive", "no verb"),
        ("米が研がれた。", "active", "研ぐ is not in the lexicon"),
        ("魚が食べられた。", "passive", "already passive"),
        ("花が咲いた。", "passive", "no passive"),
        ("本を読みなさい。", "passive", "a request"),
        ("本がある。", "passive", "no passive"),
    ],
)
def test_no_answer_comes_with_a_reason(convert, text, to, reason):
    record = convert(text, to)
    assert record["candidates"] == []
    assert reason in record["reason"]


PIECES = [
    *"猫弟魚がをにはものと、。「」（）れせただ𠮷 ",
    "ＡB",
    "ｶﾞ",
    "から",
    "によって",
    "食べ",
    "られ",
    "読ま",
    "読ん",
]


@given(st.lists(st.sampled_from(PIECES), max_size=25), st.sampled_from(["active", "passive", "causative"]))
def test_any_text_gets_ranked_candidates_or_a_reason(convert, pieces, to):
    record = convert("".join(pieces), to)
    scores = [candidate["score"] for candidate in record["candidates"]]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) <= 1.001
    assert scores or record["reason"]
    for arg in (arg for candidate in record["candidates"] for arg in candidate["args"]):
        assert record["text"][slice(*arg["span"])] == arg["word"]


def test_a_verb_with_very_many_nouns_is_still_converted(convert):
    assert texts(convert("母に、" * 40 + "弟が叱られた。"))[0].endswith("弟を叱った。")
