import csv
import gzip
import io
import json
import re
import tarfile
import tracemalloc
from xml.etree import ElementTree

import pyarrow.parquet as pq
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from frameinduce.evaluation.knp_keys import key_agreement
from frameinduce.examples.cases import CASES
from frameinduce.lexicon.formats.export import export
from frameinduce.lexicon.formats.names import unit_named
from frameinduce.lexicon.formats.xml_import import import_xml
from frameinduce.lexicon.frame import Entry, Frame, Link
from frameinduce.lexicon.store import Lexicon

KYOTO = """<?xml version="1.0" encoding="{}"?>
<caseframedata>
<entry headword="開く/あく" predtype="動"><caseframe id="開く/あく:動1" frequency="5">
  <argument case="ガ格" frequency="5">
    <component frequency="3">戸/と</component><component frequency="2">戸/こ</component></argument>
</caseframe></entry>
<entry headword="利用/りよう+する/する+れる/れる" predtype="動"><caseframe id="x:動1" frequency="9">
  <argument case="によって" frequency="9"><component frequency="9">運転/うんてん+手/しゅ</component></argument>
  <argument case="外の関係" frequency="1"><component frequency="1">&lt;数量&gt;+回/かい</component></argument>
</caseframe></entry>
<entry headword="開く/ひらく" predtype="動"><caseframe id="開く/ひらく:動1" frequency="8">
  <argument case="ヲ格" frequency="8"><component frequency="8">会議/かいぎ</component></argument>
</caseframe></entry>
</caseframedata>
"""


def by_id(frames):
    return {frame.id: frame for frame in frames}


def knp_frames(text):
    """Reads the file by position, as KNP does, and fails on any line that breaks its rules."""
    word = "[^ :／，、＊\n\x80-\u07ff\U00010000-\U0010ffff]+:[1-9][0-9]*"
    frames = {}
    for block in re.split("^(?=ID )", text, flags=re.MULTILINE)[1:]:
        head = re.match(r"ID ((\S+):[動形判][1-9]\d*)\n読み \S+\n表記 \2\n素性 nil\n", block)
        slots = re.findall(rf"(格(\d+) (\S+)\n用例\2 ({word}(?: {word})*)\n意味\2 nil\n)", block)
        assert head[0] + "".join(slot[0] for slot in slots) == block
        assert [int(slot[1]) for slot in slots] == list(range(1, len(slots) + 1))
        assert 0 < len(slots) <= 20
        assert len(head[1].encode()) < 280
        assert head[1] not in frames
        frames[head[1]] = {case: words for _, _, case, words in slots}
    return frames


def test_jsonl_is_the_frame_records(cli, sample_run, lexicon):
    records = [json.loads(line) for line in cli("export", sample_run, "--format", "jsonl").out.splitlines()]
    assert {record["id"]: record for record in records} == {frame.id: frame.to_record() for frame in lexicon}
    assert len(cli("export", sample_run, "--predicate", "積んだ", "--predicate", "重い").out.splitlines()) == 4


def test_csv_and_parquet_hold_a_row_for_each_word(cli, sample_run, lexicon, tmp_path):
    for name in ("a.csv", "a.parquet"):
        assert cli("export", sample_run, "-o", tmp_path / name).code == 0
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        tables = list(csv.DictReader(file)), pq.read_table(tmp_path / "a.parquet").to_pylist()
    expected = {(f.id, case, word, n) for f in lexicon for case, words in f.slots.items() for word, n in words.items()}
    for rows in tables:
        assert {(row["frame"], row["case"], row["word"], int(row["count"])) for row in rows} == expected


def test_csv_is_safe_in_excel(cli, make_run):
    words = dict.fromkeys(["=1+1", "＠x", " -2", "\tx", 'a,"b"\nc'], 1)
    run = make_run([Entry("見る", "", "verb", 5, [Frame("見る:1", "見る", 0, "", 5, {"ヲ": words})])])
    out = cli("export", run, "--format", "csv").out
    assert out.startswith("\ufeff")
    assert [row["word"] for row in csv.DictReader(io.StringIO(out))] == ["'=1+1", "'＠x", "' -2", "'\tx", 'a,"b"\nc']


def test_knp_file_uses_its_names_and_numbers_units_that_share_a_key(cli, sample_run):
    frames = knp_frames(cli("export", sample_run, "--format", "knp").out)
    assert list(frames["積む/つむ:動2"]) == ["ガ", "ヲ*", "ニ", "デ", "ニヨル"]
    assert frames["積む/つむ:動2"]["ガ"] == "運転/うんてん+手/しゅ:3"
    assert " <数量>:5 " in frames["積む/つむ:動2"]["ヲ*"]
    assert frames["積む/つむ:動1"]["時間"] == "<時間>:4"
    assert frames["積む/つむ:動4"] == {"ヲ*": "経験/けいけん:5"}  # 積む+ない
    assert "重い/おもい:形1" in frames


def test_knp_file_leaves_out_and_counts_what_knp_cannot_read(make_run, tmp_path, caplog):
    bad = dict.fromkeys(["a b", "1:2", "甲、乙", "α", "🍛", "<時間>"], 9)
    frames = [
        Frame("見る:1", "見る", 0, "", 9, {"ヲ": bad, "未格": {"私": 1}}),
        Frame("見る:2", "見る", 0, "", 2, {case: {"夢": 1} for case in CASES} | {"ヲ": bad | {"夢": 1}}, "ヲ"),
    ]
    long = Entry("長", "長" * 95, "verb", 1, [Frame("長:1", "長", 0, "", 1, {"ガ": {"夢": 1}})])
    export(Lexicon.open(make_run([Entry("見る", "見る/みる", "verb", 9, frames), long])), tmp_path / "a.knp")
    ((name, slots),) = knp_frames((tmp_path / "a.knp").read_text(encoding="utf-8")).items()
    assert (name, len(slots), slots["ヲ*"]) == ("見る/みる:動1", 20, "夢/夢:1")
    assert "10 words that it cannot spell" in caplog.text
    assert "1 predicates that it cannot spell" in caplog.text


def test_the_checker_accepts_a_file_that_knp_compiled(shared):
    assert len(knp_frames((shared / "knp-output/accepted-frames.knpdict").read_text(encoding="utf-8"))) == 4


def test_xml_has_the_kyoto_shape_and_imports_as_the_same_frames(cli, sample_run, lexicon, tmp_path):
    cli("export", sample_run, "-o", tmp_path / "a.xml")
    entry = ElementTree.parse(tmp_path / "a.xml").find("entry[@headword='積む/つむ'][@predtype='動']")
    assert [frame.get("id") for frame in entry] == [f"積む/つむ:動{number}" for number in (1, 2, 3, 4)]
    assert [slot.get("case") for slot in entry[1]] == ["ヲ格", "ニ格", "ガ格", "デ格", "によって"]
    assert entry[1][0][0].text == "荷物/にもつ"

    assert cli("import", tmp_path / "a.xml", "--out", tmp_path / "back").code == 0
    back = Lexicon.open(tmp_path / "back")
    assert by_id(back) == by_id(lexicon)
    assert back.units() == [unit for unit in lexicon.units() if unit.frames]


names = st.text(st.sampled_from("語あア格 \n\t\x01%/+?<>&\"'\ufeff\x85ａ🍛") | st.characters(codec="utf-8"), min_size=1)
names = names.filter(lambda name: "\0" not in name)


@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow])
@given(names, st.dictionaries(names, st.dictionaries(names, st.integers(1, 9), min_size=1, max_size=3), max_size=2))
def test_any_text_survives_the_xml(make_run, unit, slots):
    frame = Frame(f"{unit}:1", unit, 2, "2-A", 3, slots, unit, Link(unit, "ガ", unit), True, (unit, "見る"))
    run = make_run([Entry(unit, unit, "verb", 3, [frame])])
    export(Lexicon.open(run), run / "a.xml")
    assert list(Lexicon.open(import_xml(run / "a.xml", run / "back"))) == [frame]


@pytest.mark.parametrize("encoding", ["UTF-8", "EUC-JP", "UTF-16"])
def test_kyoto_xml_gets_our_names(tmp_path, encoding):
    (tmp_path / "k.xml.gz").write_bytes(gzip.compress(KYOTO.format(encoding).encode(encoding)))
    lexicon = Lexicon.open(import_xml(tmp_path / "k.xml.gz", tmp_path / "run"))
    assert [(frame.id, frame.slots) for frame in lexicon.frames("ひらく")] == [
        ("開く:1", {"ヲ": {"会議": 8}}),
        ("開く:2", {"ガ": {"戸": 5}}),
    ]
    assert lexicon.frames("利用された")[0].slots == {"ニヨッテ": {"運転手": 9}, "外の関係": {"<数量>+回": 1}}
    assert lexicon.uses("かいぎ")[0].predicate == "開く"


def test_an_archive_is_searched_for_its_xml(tmp_path):
    (tmp_path / "k").mkdir()
    (tmp_path / "k/README").write_text("About these frames")
    (tmp_path / "k/k.xml").write_text(KYOTO.format("UTF-8"), encoding="utf-8")
    with tarfile.open(tmp_path / "k.tgz", "w:gz") as archive:
        archive.add(tmp_path / "k", "k")
    assert len(list(Lexicon.open(import_xml(tmp_path / "k.tgz", tmp_path / "k.sqlite")))) == 3


def test_import_memory_does_not_grow_with_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr("frameinduce.text.unpack.CHUNK", 4096)
    words = '<component frequency="1">夢/ゆめ</component>' * 20

    def peak(size):
        frame = f'<caseframe><argument case="ヲ格">{words}</argument></caseframe>'
        entries = "".join(f'<entry headword="見{n}る" predtype="動">{frame}</entry>' for n in range(size))
        (tmp_path / "a.xml").write_text(f"<caseframedata>{entries}</caseframedata>", encoding="utf-8")
        tracemalloc.start()
        try:
            import_xml(tmp_path / "a.xml", tmp_path / str(size))
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert 2 * peak(30) > peak(300)


@pytest.mark.parametrize(
    ("key", "kind", "unit"),
    [
        ("使う/つかう+せる/せる+られる/られる", "verb", "使う+せる+られる"),
        ("使う/つかう~テ形+居る/おる", "verb", "使う+おる"),
        ("扱う/あつかう~テ形+ます/ます", "verb", "扱う(テ形)+ます"),
        ("使う/つかう+こと/こと+出来る/できる", "verb", "使う+こと+できる"),
        ("利用/りよう", "verb", "利用する"),
        ("利用/りよう+出来る/できる", "verb", "利用できる"),
        ("販売/はんばい+する/する~テ形+いる/いる", "verb", "販売する+いる"),
        ("巻く/まく+込む/こむ", "verb", "巻き込む"),
        ("感ずる/かんずる+取る/とる", "verb", "感じ取る"),
        ("最適だ/さいてきだ+化/か", "verb", "最適化する"),
        ("飼う/かう+始める/はじめる", "verb", "飼う+始める"),
        ("涙ぐめる/なみだぐめる", "verb", "涙ぐめる"),
        ("成る/なる+たい/たい?鳴る/なる+たい/たい", "verb", "成る+たい"),
        ("本格/ほんかく+的だ/てきだ", "adjective", "本格的だ"),
        ("負け/まけv", "copula", "負けだ"),
    ],
)
def test_knp_keys_become_our_units(key, kind, unit):
    assert unit_named(key, kind) == unit


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not well-formed"),
        (KYOTO[:400], "cut short"),
        ("<html/>", "root <html>"),
        ("<caseframedata/>", "holds no <caseframe>"),
        ('<caseframedata frameinduce="2"/>', "Upgrade"),
        ("<caseframedata><caseframe/></caseframedata>", "outside an <entry>"),
        (KYOTO.replace('"3"', '"many"'), 'frequency="many"'),
        (KYOTO.replace(' case="ガ格"', ""), "no case"),
        (KYOTO.replace("<caseframe ", '<caseframe frame="a" '), "same `frame`"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><caseframedata>&e;</caseframedata>', "undefined entity"),
    ],
)
def test_bad_xml_is_explained_and_leaves_no_lexicon(cli, tmp_path, text, cause):
    (tmp_path / "bad.xml").write_text(text.replace("{}", "UTF-8"), encoding="utf-8")
    code, _, err = cli("import", tmp_path / "bad.xml", "--out", tmp_path / "run")
    assert code == 2
    assert "bad.xml" in err
    assert cause in err
    assert not list(tmp_path.glob("run/*"))


def test_nothing_overwrites_a_lexicon(cli, sample_run, tmp_path):
    assert "the lexicon itself" in cli("export", sample_run, "-o", sample_run / "lexicon.sqlite").err
    assert "exists" in cli("import", tmp_path / "a.xml", "--out", sample_run).err
    assert "Cannot write" in cli("export", sample_run, "-o", tmp_path / "no" / "a.csv").err
    assert "jsonl, csv" in cli("export", sample_run, "--format", "pdf").err


def test_key_agreement_counts_verbs_that_both_find(lexicon, tmp_path):
    def record(verb, key):
        return (
            f"# S-ID:1\n* -1D\n+ -1D <用言:動><用言代表表記:{key}>\n"
            f"{verb} {verb} {verb} 動詞 2 * 0 子音動詞マ行 9 基本形 2 NIL\nEOS\n"
        )

    cases = ("積む", "摘む/つむ?積む/つむ"), ("積む", "積む/せきむ"), ("読む", "読む/よむ")
    (tmp_path / "a.knp").write_text("".join(record(*case) for case in cases), encoding="utf-8")
    figures = key_agreement(lexicon, tmp_path / "a.knp")
    assert (figures["verbs"], figures["verbs_with_frames"], figures["exported_keys_match"]) == (3, 2, 0.5)
