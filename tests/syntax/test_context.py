import pytest

from frameinduce.examples.api import extract
from frameinduce.syntax import homographs
from frameinduce.syntax.dictionary import lookup


def clauses(text):
    """Each verb's unit, with its reliable arguments."""
    predicates = extract([text])[0]["predicates"]
    return {p["unit"]: " ".join(a["case"] + a["word"] for a in p["args"]) for p in predicates if p["kind"] == "verb"}


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("妹は京都に行った。", "行く"),
        ("町が点検を行った。", "行う"),
        ("修理も行っている。", "行う+いる"),
        ("県が行った調査だ。", "行う"),
        ("山道を行った。", "行く"),
        ("橋を通った。", "通る"),
        ("塾に通った。", "通う"),
        ("港へいった。", "行く"),
        ("文句をいった。", "言う"),
        ("彼はこういって、", "言う"),
        ("昔の友達にあった。", "会う"),
        ("机の上に鍵があった。", "有る"),
        ("バスを降りました。", "降りる"),
        ("雪が降りました。", "降る"),
        ("大阪からきた。", "来る"),
        ("浴衣をきた。", "着る"),
        ("試合にかった。", "勝つ"),
        ("汗をかいた。", "掻く"),
        ("手紙をかいた。", "書く"),
        ("嘘をつく。", "吐く"),
        ("空港についた。", "着く"),
        ("泥がついた。", "付く"),
        ("雨がふる。", "降る"),
        ("靴をはいた。", "履く"),
    ],
)
def test_dependents_choose_among_verbs_written_alike(text, unit):
    assert list(clauses(text)) == [unit]


def test_every_verb_of_the_table_is_in_the_dictionary():
    for line in filter(None, homographs.TABLE.splitlines()):
        spelling, _, reading = line.split()[0].partition("/")
        assert any(entry.morpheme.pos == "動詞" for entry in lookup(reading or spelling)), line


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("兄が駅で弟に辞書を貸した。", {"貸す": "ガ兄 デ駅 ニ弟 ヲ辞書"}),
        ("猫が庭で小さな虫を追いかけた。", {"追い掛ける": "ガ猫 デ庭 ヲ虫"}),
        ("客がレストランで店員にワインを注文した。", {"注文する": "ガ客 デレストラン ニ店員 ヲワイン"}),
        ("妹が冷蔵庫から冷たい牛乳を出した。", {"出す": "ガ妹 カラ冷蔵庫 ヲ牛乳"}),
        ("兄が弟と公園で遊んだ。", {"遊ぶ": "ガ兄 ト弟 デ公園"}),
        ("兄が東京から大阪まで新幹線で行きました。", {"行く": "ガ兄 カラ東京 マデ大阪 デ新幹線"}),
        ("兄は学生で、東京に住んでいる。", {"住む+いる": "ニ東京"}),
        ("家族で海に行った。", {"行く": "デ家族 ニ海"}),
        ("窓が泥棒により壊された。", {"壊す+れる": "ガ窓 ニヨッテ泥棒"}),
        ("駅により近い店だ。", {}),
        ("男が罰せられた。", {"罰する+られる": "ガ男"}),
        ("友達に笑われた。", {"笑う+れる": "ニ友達"}),
        ("知り合いがたくさんいる。", {"居る": "ガ知り合い"}),
    ],
)
def test_plain_sentences_keep_all_their_arguments(text, expected):
    assert clauses(text) == expected


def test_a_reported_clause_is_apart_from_its_verb():
    records = extract(["この説は誤りだとされる。", "僧が建てたとされる寺を見た。", "雨が降る。"], min_confidence=0)
    assert [[(p["unit"], [a["word"] for a in p["args"]]) for p in each["predicates"]] for each in records] == [
        [("誤りだ", []), ("する+れる", ["<補文>"])],
        [("建てる", ["僧"]), ("する+れる", ["<補文>"]), ("見る", ["寺"])],
        [("降る", ["雨"])],
    ]
