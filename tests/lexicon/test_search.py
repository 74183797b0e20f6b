import re

import pytest

from frameinduce.examples.lookup import unit_of
from frameinduce.lexicon import search
from frameinduce.lexicon.frame import Entry, Frame
from frameinduce.lexicon.inflection import tagged_unit
from frameinduce.lexicon.store import Lexicon


def names(units):
    return [unit.predicate for unit in units]


@pytest.mark.parametrize(
    ("query", "units"),
    [
        ("積む", ["積む"]),
        (" 積む＋れる　", ["積む+れる"]),
        ("つむ", ["積む", "摘む"]),
        ("ﾂﾑ", ["積む", "摘む"]),
        ("かくだいする", ["拡大する"]),
        ("積みました", ["積む"]),
        ("積みません", ["積む+ない"]),
        ("積まれた", ["積む+れる"]),
        ("重かった", ["重い"]),
        ("拡大", ["拡大する"]),
        ("はこんだ", ["運ぶ"]),
        ("積みたい", []),
        ("荷物", []),
        ("", []),
        ("\udcff\0", []),
        ("積" * 5000, []),
    ],
)
def test_any_spelling_or_inflection_finds_its_unit(lexicon, query, units):
    assert names(search.resolve(lexicon.database, query)) == units


@pytest.mark.parametrize(
    "query",
    [
        "食べさせられていた",
        "飾ってます",
        "読むこともできる",
        "涙ぐめた",
        "学生でした",
        "利用できない",
        "積み上げたい",
        "静かな",
        "ご相談ください",
    ],
)
def test_the_tagger_alone_names_units_as_the_parser_does(query):
    assert tagged_unit(query) == unit_of(query)


@pytest.mark.parametrize(
    ("query", "first"),
    [("つ", "積む"), ("運", "運ぶ"), ("拡太する", "拡大する"), ("はこふ", "運ぶ"), ("運ばれたい", "運ぶ")],
)
def test_search_completes_beginnings_and_forgives_slips(lexicon, query, first):
    assert lexicon.search(query)[0].predicate == first


def test_kana_find_the_usual_verb_past_stray_units_and_stored_readings(make_run):
    units = [
        ("掛ける/かける", 900),
        ("かける/かける", 4),
        ("開く/あく", 90),
        ("拓く/ひらく", 5),
        ("もる/もる", 9),
        ("盛る/もる", 50),
    ]
    entries = [
        Entry(unit, key, "verb", count, [Frame(f"{unit}:1", unit, 0, "", 1, {})])
        for key, count in units
        for unit in key.split("/")[:1]
    ]
    database = Lexicon.open(make_run(entries)).database
    found = [names(search.resolve(database, query)) for query in ("かける", "かける:1", "ひらく", "もる")]
    assert found == [["掛ける"], ["かける"], ["開く", "拓く"], ["もる", "盛る"]]


def test_a_verb_in_kana_is_not_taken_for_a_bare_noun():
    assert tagged_unit("きた") in ("来る", "着る")  # either is a right reading, and 北だ is not
    assert tagged_unit("学生") == "学生だ"


def test_look_ups_by_name_never_scan_a_table(lexicon):
    statements = []
    lexicon.connection.set_trace_callback(statements.append)
    for query in ("積む", "つむ", "積まれた", "積む:2"):
        lexicon.frames(query)
        lexicon.search(query[:2])
        lexicon.examples(query)
    lexicon.uses("にもつ", "association")
    lexicon.connection.set_trace_callback(None)
    plans = [
        row[3] for statement in statements for row in lexicon.connection.execute(f"EXPLAIN QUERY PLAN {statement}")
    ]
    assert any(plan.startswith("SEARCH") for plan in plans)
    assert not [plan for plan in plans if re.match("SCAN (entries|frames|uses|words|citations|e|f)$", plan)]


def test_sql_wildcards_are_plain_characters(lexicon):
    assert [lexicon.search(query) for query in ("%", "_", "*", "' OR 1 --")] == [[]] * 4


def test_siblings_are_suffixed_and_potential_units(lexicon):
    assert names(search.siblings(lexicon.database, lexicon.search("積む")[0])) == ["積む+れる", "積める", "積む+ない"]
    assert names(search.siblings(lexicon.database, lexicon.search("積める")[0]))[0] == "積む"


def test_a_verb_that_only_looks_potential_is_no_sibling(make_run):
    keys = {
        "続く": "続く/つづく",
        "続ける": "続ける/つづける",
        "拡大する": "拡大/かくだい",
        "拡大できる": "拡大/かくだい+出来る/できる",
    }
    entries = [Entry(unit, key, "verb", 1, [Frame(f"{unit}:1", unit, 0, "", 1, {})]) for unit, key in keys.items()]
    lexicon = Lexicon.open(make_run(entries))
    found = {unit.predicate: names(search.siblings(lexicon.database, unit)) for unit in lexicon.units()}
    assert found == {"続く": [], "続ける": [], "拡大する": ["拡大できる"], "拡大できる": ["拡大する"]}
