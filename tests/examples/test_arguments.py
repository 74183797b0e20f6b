import pytest

from frameinduce.examples.cases import CASES, KNP_NAMES, MARKERS, SPOKEN, XML_NAMES
from frameinduce.examples.predicates import find_predicates
from frameinduce.examples.settings import RELIABLE


@pytest.mark.parametrize(
    ("drawing", "expected"),
    [
        ("兄が 駅から 港まで 車で 荷物を 運んだ。", "ガ=兄 カラ=駅 マデ=港 デ=車 ヲ=荷物"),
        # Stacked particles
        ("窓からは 海だけが 見える。", "カラ=窓 ガ=海"),
        ("弟にも 菓子だけを 配った。", "ニ=弟 ヲ=菓子"),
        ("北へと 進んだ。", "ヘ=北"),
        ("屋根までを 塗った。", "ヲ=屋根"),
        # Compound markers
        ("大工に> よって 建てられた。", "ニヨッテ=大工"),
        ("将来に> ついては 語らない。", "ニツイテ=将来"),
        ("記者と> して 働く。", "トシテ=記者"),
        ("記者として 働く。", "トシテ=記者"),
        ("席に> ついて 食べた。", "ニツイテ=席?"),
        # Times and clauses
        ("昨日 三時に 着いた。", "時間=<時間> 時間=<時間>"),
        ("寝る> 前に 読む。", "時間=<時間>"),
        ("門の> 前に 立つ。", "ニ=前"),
        ("明日まで 待つ。", "マデ=<時間>"),
        ("冬に なる。", "ニ=冬"),
        ("風が> 止むと 思う。", "ト=<補文>"),
        ("誰が> 来るかを 調べた。", "ヲ=<補文>"),
        ("風が> 止むと、 船が 出た。", "ト=<補文>? ガ=船"),
        # Adverbs
        ("実際に 歩いた。", "ニ=実際?"),
        ("ゆっくりと 自分で 歩いた。", "ト=ゆっくり? デ=自分?"),
        ("勝つ> ために 走る。", "ニ=為?"),
        ("こんな> 風に 折る。", "ニ=風?"),
        ("その> 事実を 隠す。", "ヲ=事実"),
        ("風に 揺れる。", "ニ=風"),
        ("駅を> 中心に 栄えた。", "ニ=中心?"),
        ("本を 三冊 借りた。", "ヲ=本"),
        # Coordination and hidden cases
        ("米と& 麦と& 豆を 作る。", "ヲ=米 ヲ=麦 ヲ=豆"),
        ("友達と 豆を 作る。", "ト=友達 ヲ=豆"),
        ("魚は 猫も 食べた。", "未格=魚 未格=猫"),
        ("パン 食べた。", "未格=パン?"),
        ("船に> 積んだ 木材", "ニ=船 連体=木材"),
        # The two faults of §5.4, and a case that comes twice
        ("おらが 町の> 地図を 広げる。", "ガ=俺? ヲ=地図"),
        ("地図を タップで 写真が 拡大します。", "ヲ=地図? デ=タップ ガ=写真"),
        ("地図を 指で 地図が 動く。", "ヲ=地図? デ=指 ガ=地図"),
        ("紙を 木を 切る。", "ヲ=紙? ヲ=木"),
    ],
)
def test_cases_and_reliability(predicates, drawing, expected):
    arguments = predicates(drawing)[-1].arguments
    assert " ".join(f"{a.case}={a.word}{'?' * (a.confidence < RELIABLE)}" for a in arguments) == expected


def test_a_markers_verb_with_an_object_is_a_verb(forest):
    drawn = forest("砂糖を 卵に> 加えて 泡立てる。")
    drawn.heads[0] = 2
    adding, _ = find_predicates(drawn)[0]
    assert (adding.unit, [a.case for a in adding.arguments]) == ("加える", ["ヲ", "ニ"])


@pytest.mark.parametrize("marker", MARKERS, ids=lambda marker: marker.case)
def test_every_marker_is_found_as_it_is_spoken(predicates, marker):
    [predicate] = predicates(f"三年{SPOKEN[marker.case]} 走る。")
    assert [(a.case, a.word) for a in predicate.arguments] == [(marker.case, "<数量>+年")]


def test_every_case_has_its_export_names():
    assert set(KNP_NAMES) == set(XML_NAMES) == set(CASES)
    assert (KNP_NAMES["ニツイテ"], XML_NAMES["ニツイテ"], XML_NAMES["ヲ"]) == ("ニツク", "について", "ヲ格")


def test_indexes_count_within_the_sentence(forest):
    drawn = forest("雨が 降る。", "若い> 宮大工に> よって 修理された。")
    tree, predicate = drawn.tree(1), find_predicates(drawn)[1][-1]
    [argument] = predicate.arguments
    assert (argument.bunsetsu, argument.last_bunsetsu, argument.modified) == (1, 2, True)
    assert tree.text[slice(*argument.span)] == "宮大工に"
    assert "".join(tree.morphemes[i].surface for i in argument.morphemes).endswith("大工")
    assert [tree.morphemes[i].surface for i in predicate.morphemes] == ["修理", "さ", "れた"]
