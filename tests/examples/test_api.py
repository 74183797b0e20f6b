import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from frameinduce.errors import FrameinduceError
from frameinduce.examples.api import extract
from frameinduce.examples.cases import CASES
from frameinduce.examples.lookup import unit_of, word_of
from frameinduce.examples.table import argument_table
from frameinduce.examples.tokens import token_lines
from frameinduce.syntax.parser import default_parser
from frameinduce.text.sentence import Sentence

KNP = """# S-ID:cat
* 1D
+ 1D
猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0 NIL
* -1D
+ -1D
ねむる ねむる ねむる 動詞 2 * 0 子音動詞ラ行 10 基本形 2 NIL
EOS
"""
PIECES = """
    猫 三 人 時 さん お ご 読み 読ん 洗っ 洗わ て で に よって ついて と して いう が を は も の こと できる
    ない ます だ なる する 拡大 さ 静か 高く れる 的な か 、 。 「 」 ( ) + < ﾊﾟ A 😀 \u3099 ー
""".split()  # noqa: SIM905
TEXTS = st.lists(st.text(max_size=30) | st.lists(st.sampled_from([*PIECES, " ", "\n"])).map("".join), max_size=20)


def summary(record):
    return {p["unit"]: {f"{a['case']}={a['word']}" for a in p["args"]} for p in record["predicates"]}


def failures(cases):
    records = extract([text for text, _, _ in cases])
    return [
        (text, summary(record))
        for (text, unit, arguments), record in zip(cases, records, strict=True)
        if not set(arguments.split()) <= summary(record).get(unit, set())
    ]


def test_plain_sentences_give_reliable_arguments():
    cases = [
        ("父が庭に木を植えました。", "植える", "ガ=父 ニ=庭 ヲ=木"),
        ("荷物が船に積まれている。", "積む+れる+いる", "ガ=荷物 ニ=船"),
        ("台所で皿を洗ってます。", "洗う(テ形)+ます", "ヲ=皿"),
        ("辞書を引くことはできる。", "引く+こと+できる", "ヲ=辞書"),
        ("字が読みにくい。", "読む+にくい", "ガ=字"),
        ("寺が僧によって開かれた。", "開く+れる", "ニヨッテ=僧"),
        ("観客が五万人に達した。", "達する", "ガ=観客 ニ=<数量>+人"),
        ("弟がｼﾞｭｰｽを 飲んだ!?", "飲む", "ヲ=ジュース"),
        ("風邪をひいた。", "引く", "ヲ=風邪"),
        ("彼の答えを待った。", "待つ", "ヲ=答え"),
    ]
    assert failures(cases) == []


def test_the_shared_cases_hold(shared):
    lines = (shared / "cases/units.tsv").read_text(encoding="utf-8").splitlines()
    cases = [line.split("\t") for line in lines if "\t" in line]
    assert cases
    assert failures(cases) == []


def test_a_record_has_the_contracts_fields(tree):
    [record] = extract(tree("猫は 魚を 焼く。"))
    argument = {"case": "ヲ", "word": "魚", "representative": "魚/さかな", "word_class": "common"}
    argument |= {"span": [2, 4], "agent": True, "confidence": 1.0}
    predicate = {"unit": "焼く", "key": "焼く/やく", "kind": "verb", "span": [4, 6], "args": [argument]}
    assert record == {"id": "drawn", "text": "猫は魚を焼く。", "predicates": [predicate]}


def test_a_time_with_ni_is_also_a_doubtful_ni_argument(tree):
    drawn = tree("三時に 起きた。")
    assert summary(extract(drawn)[0]) == {"起きる": {"時間=<時間>"}}
    assert summary(extract(drawn, min_confidence=0)[0]) == {"起きる": {"時間=<時間>", "ニ=<時間>"}}


def test_a_text_is_split_and_a_list_is_not(tree):
    assert [record["text"] for record in extract("雨が降る。風が吹く。")] == ["雨が降る。", "風が吹く。"]
    records = extract(["雨が降る。風が吹く。", " ", tree("鳥が 飛ぶ。"), "雪が降る。"])
    assert [record["id"] for record in records] == ["1", "2", "drawn", "4"]
    assert records[1] == {"id": "2", "text": " ", "predicates": []}


@pytest.mark.filterwarnings("ignore")
def test_pyknp_and_rhoknp_sentences_are_accepted():
    pyknp, rhoknp = pytest.importorskip("pyknp"), pytest.importorskip("rhoknp")
    for given_ in (pyknp.BList(KNP), rhoknp.Sentence.from_knp(KNP), rhoknp.Document.from_knp(KNP), [pyknp.BList(KNP)]):
        assert [summary(record) for record in extract(given_)] == [{"眠る": {"ガ=猫"}}]


@pytest.mark.parametrize("call", [lambda: extract(b"x"), lambda: extract(3), lambda: extract("", min_confidence=2)])
def test_a_wrong_argument_is_explained(call):
    with pytest.raises(FrameinduceError):
        call()


@given(TEXTS)
def test_no_string_crashes_and_spans_index_the_text(texts):
    for text, record in zip(texts, extract(texts, min_confidence=0), strict=True):
        assert record["text"] == text
        for predicate in record["predicates"]:
            assert all(part.strip() for part in predicate["unit"].split("+"))
            assert all(a["case"] in CASES and a["word"] and 0 <= a["confidence"] <= 1 for a in predicate["args"])
            for start, stop in (each["span"] for each in (predicate, *predicate["args"])):
                assert 0 <= start < stop <= len(text)


@given(TEXTS)
def test_a_sentence_gives_the_same_examples_alone_and_among_others(texts):
    def examples(texts):
        forest = default_parser().parse([Sentence("", text) for text in texts])
        assert token_lines(forest).count(b"\n") == len(forest)
        return argument_table(forest).drop_columns(["sentence", "example", "confidence"]).to_pylist()

    assert examples(texts[:4]) == [row for text in texts[:4] for row in examples([text])]


@pytest.mark.parametrize(
    ("query", "unit"),
    [
        ("かける", "掛ける"),
        ("食べられた", "食べる+られる"),
        ("拡大", "拡大する"),
        ("洗うことができます", "洗う+こと+できる"),
        ("はこぶ＋れる", "運ぶ+れる"),
        ("洗う(テ形)+ます", "洗う(テ形)+ます"),
        ("猫", "猫"),
        ("", ""),
    ],
)
def test_a_query_names_its_unit(query, unit):
    assert unit_of(query) == unit


def test_a_query_names_its_word():
    expected = {"にもつ": "荷物", "子供たち": "子供", "答え": "答え", "三人": "<数量>+人", "<時間>": "<時間>", "": ""}
    assert {query: word_of(query) for query in expected} == expected


def test_the_command_prints_every_sentence(cli, tmp_path):
    path = tmp_path / "文 [1].txt"
    path.write_bytes("実際に魚を焼く。\r\n実際に魚を焼く。\r\n★☆★☆の★☆★☆。\r\n".encode("cp932"))
    outcome = cli("extract", path, "--lines")
    assert outcome.code == 0
    reliable = [summary(json.loads(line)) for line in outcome.out.splitlines()]
    assert reliable == [{"焼く": {"ヲ=魚"}}, {"焼く": {"ヲ=魚"}}, {}]
    everything = cli("extract", path, "--lines", "--all").out.splitlines()
    assert summary(json.loads(everything[0])) == {"焼く": {"ニ=実際", "ヲ=魚"}}


def test_the_command_reads_trees_and_names_a_missing_file(cli, tmp_path):
    (tmp_path / "a.knp").write_text(KNP, encoding="utf-8")
    assert summary(json.loads(cli("extract", tmp_path / "a.knp").out)) == {"眠る": {"ガ=猫"}}
    outcome = cli("extract", tmp_path / "absent.txt")
    assert (outcome.code, outcome.out) == (2, "")
    assert "absent.txt" in outcome.err
