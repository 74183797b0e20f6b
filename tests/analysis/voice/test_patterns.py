import json

import pytest

from frameinduce.analysis.voice.api import change_voice
from frameinduce.analysis.voice.notation import parse_pattern
from frameinduce.analysis.voice.rules import apply_rules
from frameinduce.analysis.voice.user_patterns import read_patterns
from frameinduce.errors import FrameinduceError


@pytest.fixture
def write(tmp_path):
    def write(text, encoding="utf-8", name="patterns.txt"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return tmp_path / name

    return write


@pytest.fixture
def dictionary(cli, voice_run):
    lines = cli("passives", voice_run, "--json").out.splitlines()
    return {record["frame"]: record for record in map(json.loads, lines)}


@pytest.mark.parametrize(
    ("active", "rule", "passive"),
    [
        ("N1が", "1", "N1に/によって/から*"),
        ("N1がN2と", "2", "N1に/によって/から* N2が"),
        ("N1がN2にN3を", "3", "N1に/から/によって N2が/に N3を/が"),
        ("N1がN2をN3に/へ", "4", "N1に/から/によって N2を/が N3が/に/へ"),
        ("N1がN2に", "5", "N1に/によって/から* N2が"),
        ("N1がN2の顔を", "6", "N1に/によって/から* N2が 顔を"),
        ("N1がN2をN3と", "7", "N1に/によって/から* N2が N3と"),
        ("N1はN2をN3で", "8", "N1に/によって/から* N2が/を N3で"),
        ("N1がN2をN3から/よりN4に/まで", "9", "N1に/によって N2が N3から/より N4に/まで"),
    ],
)
def test_the_rule_that_matches_most_slots_is_applied(active, rule, passive):
    derived = apply_rules(parse_pattern(active + "'動く'"))
    assert (derived.name, str(derived.marked)) == (rule, passive + " '動く'.reru")


def test_induced_passives_settle_the_particles(dictionary):
    build = dictionary["建てる:1"]
    assert build["active"] == "N1が N2を N3に '建てる'"
    assert build["passives"] == [{"rule": "4", "pattern": "N1によって N2が N3に '建てる'.reru"}]
    assert build["passive_frames"] == ["建てる+られる:1"]
    assert build["attested"]["N1"]["によって"] > 20


def test_kara_is_limited_in_the_dictionary(dictionary):
    patterns = {frame: record["passives"][0]["pattern"] for frame, record in dictionary.items()}
    assert "から" in patterns["疑う:1"]
    assert "から" in patterns["贈る:1"]
    assert "から" not in patterns["壊す:1"]


def test_a_place_or_a_quotation_does_not_become_the_subject(dictionary):
    rules = [dictionary[frame]["passives"][0]["rule"] for frame in ("吠える:1", "帰る:1", "思う:1")]
    assert rules == ["5", "1", "1"]


def test_a_retained_object_adds_the_possessor_pattern(dictionary):
    assert dictionary["踏む:1"]["active"] == "N1が #1[N3の] N2を '踏む'"
    assert [passive["rule"] for passive in dictionary["踏む:1"]["passives"]] == ["8", "6"]


def test_the_exported_dictionary_can_be_read_back(cli, voice_run, dictionary, write):
    path = write(cli("passives", voice_run).out)
    assert sum(map(len, read_patterns(path).values())) == sum(len(each["passives"]) for each in dictionary.values())
    [best, *_] = change_voice(voice_run, "魚が猫に食べられた。", patterns=path)[0]["candidates"]
    assert (best["text"], best["rules"][0][:5]) == ("猫が魚を食べた。", "user:")


OWN = """
# 研ぐ is not in the lexicon.
能動パターン：Ｎ１がN2をとぐ
意味属性制約：N1(3主体) N2(“米/包丁”)

能動パターン：N1が#1[N3の]度肝を 抜く
受動パターン 1：N1には/によりN3が度肝を'抜く'.*reru*

能動パターン：N1がN2を壊す
受動パターン：N1でN2が'壊す'.reru
意味属性制約：N1(* -535動物(個体) -4人) N2(*)
"""


@pytest.mark.parametrize(
    ("text", "to", "expected"),
    [
        ("米が母にとがれた。", "active", "母が米をといだ。"),
        ("母が包丁をといだ。", "passive", "包丁が母によってとがれた。"),
        ("男は花火には度肝を抜かれた。", "active", "花火が男の度肝を抜いた。"),
        ("家が地震で壊された。", "active", "地震が家を壊した。"),
        ("家が子供で壊された。", "active", "家を子供で壊した。"),
        ("爪がとがれた。", "active", None),
    ],
)
def test_own_patterns_go_first_where_their_constraints_hold(voice_run, write, text, to, expected):
    [record] = change_voice(voice_run, text, to, patterns=write(OWN, "cp932"))
    assert next((candidate["text"] for candidate in record["candidates"]), None) == expected


def test_an_attribute_that_the_dictionary_lacks_is_reported(write, caplog):
    read_patterns(write("能動パターン：N1がN2を読む\n意味属性制約：N2(1109文書)"))
    assert "文書" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "has no patterns"),
        ("N1がN2を読む", "line 1: a line must begin"),
        ("形式：2", "upgrade"),
        ("受動パターン：N1に'読む'.reru", "must come first"),
        ("能動パターン：N1がN2を", "no verb"),
        ("能動パターン：N1がN1を読む", "only once"),
        ("能動パターン：N2を読む", "no rule fits"),
        ("能動パターン：N1が読む\n受動パターン：N1ね'読む'.reru", "line 2: “N1ね”"),
        ("能動パターン：N1が読む\n受動パターン：N1に'読む'", "needs .reru"),
        ("能動パターン：N1が読む\n意味属性制約：N1(人", "constraints look like"),
        ("能動パターン：N1が読む\n意味属性制約：N2(人)", "N2"),
    ],
)
def test_a_mistake_in_a_pattern_file_is_explained(write, text, message):
    with pytest.raises(FrameinduceError, match=message):
        read_patterns(write(text))


def test_the_command_writes_a_record_a_line(cli, voice_run, write):
    path = write("魚が猫に食べられた。\n猫が寝た。\n", name="in.txt")
    first, second = map(json.loads, cli("voice", voice_run, path, "--to", "active", "--json").out.splitlines())
    assert (first["candidates"][0]["text"], second["candidates"]) == ("猫が魚を食べた。", [])
    assert "猫が魚を食べた。  (魚 ガ→ヲ, 猫 ニ→ガ)" in cli("voice", voice_run, path).out


def test_the_commands_refuse_an_unknown_voice_or_verb(cli, voice_run):
    for arguments in (("voice", voice_run, "-", "--to", "middle"), ("passives", voice_run, "泳ぐ")):
        code, out, err = cli(*arguments)
        assert (code, out) == (2, "")
        assert arguments[-1] in err
