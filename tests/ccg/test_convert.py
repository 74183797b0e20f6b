import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frameinduce.ccg.derivation import Unconvertible
from frameinduce.ccg.frames import open_valencies
from frameinduce.lexicon.frame import Entry, Frame

IV, TV, DATIVE, DITRANSITIVE = r"S\NP[ga]", r"(S\NP[ga])\NP[o]", r"(S\NP[ga])\NP[ni]", r"((S\NP[ga])\NP[ni])\NP[o]"
GA, WO, NI = (rf"(T\NP)/(T\NP[{case}])" for case in ("ga", "o", "ni"))
OPTIONAL = r"(T\NP)/T"


def entries(derivation):
    return {leaf.surface: leaf.entry for leaf in derivation.leaves}


def rules(derivation):
    return [step.rule for step in derivation.steps if step.arity]


def constituents(derivation):
    stack, found = [], set()
    for step in derivation.steps:
        stack.append(step.surface + "".join([stack.pop() for _ in range(step.arity)][::-1]))
        found.add((stack[-1], step.category))
    return found


def test_a_noun_is_raised_and_composed_with_its_particle(derive):
    steps = [(step.rule, step.category) for step in derive("太郎 が>2 | 花子 に | 会う").steps]
    assert steps == [
        ("lex", "NP"),
        (">T", r"S/(S\NP)"),
        ("lex", r"(S\NP)/(S\NP[ga])"),
        (">B", r"S/(S\NP[ga])"),
        ("lex", "NP"),
        (">T", rf"({IV})/(({IV})\NP)"),
        ("lex", rf"(({IV})\NP)/({DATIVE})"),
        (">B", rf"({IV})/({DATIVE})"),
        ("lex", DATIVE),
        (">", IV),
        (">", "S"),
    ]


@pytest.mark.parametrize(
    ("sketch", "expected", "used"),
    [
        (
            "父 の | 本 を>3 | 家 で | 読む 。",
            {"本": "N", "の": r"(N\NP)/N", "で": OPTIONAL, "読む": TV},
            {">E", "pro"},
        ),
        ("荷物 を>3 | 父 が>3 | 車 に | 積んだ", {"積んだ": DITRANSITIVE, "を": WO, "が": GA, "に": NI}, {">Bx1"}),
        ("家 で は | 読む", {"で": OPTIONAL, "は": r"(S/S)\(S/S)"}, set()),
        ("母 だけ に も | 会う", {"だけ": r"N\N", "に": NI, "も": r"(T/(T\NP[ni]))\(T/(T\NP[ni]))"}, set()),
        ("東京 から の | 荷物 だ", {"から": OPTIONAL, "の": r"(N/N)\(S/S)", "だ": rf"({IV})\N"}, set()),
        ("りんご と>1P | みかん 、>2P | 野菜 を | 送る", {"と": r"(N/N)\N", "、": r"(N/N)\N"}, set()),
        ("りんご じゃ なく>1P | みかん を | 送る", {"なく": r"(N/N)\N"}, set()),
        ("母 が | 作った | 本 だ", {"作った": IV}, {"adn"}),
        ("踊った | 男 だ", {"踊った": IV}, {"rel"}),
        ("東京 へ 、>1P | 大阪 へ | 送る", {"へ": OPTIONAL}, {"coord"}),
        ("父 は>2 | 歌い 、>2P | 踊った", {"歌い": IV, "踊った": IV, "は": GA}, {"coord"}),
        ("母 が | 作った ガ=0 ヲ=2 | 料理 だ", {"作った": TV}, {"rel"}),
        ("母 の | 作った ガ=0 ヲ=2 | 料理 だ", {"の": GA}, {"rel"}),
        ("雨 が | 降る | 朝 だ", {"降る": IV}, {"adn"}),
        ("背 の | 高い 、>2P | 痩せた | 男 だ", {"高い": IV, "痩せた": IV}, {"adn", "rel"}),
        ("父 は | 医者 。", {"医者": "N", "は": GA, "。": r"S\S"}, {"cop"}),
        ("祭り を | 開催 。", {"を": WO}, {"cop"}),
        ("雨 が | 原因 で | 落ちた", {"で": rf"({IV})\N"}, {"adv"}),
        ("料理 を | 用意 した", {"用意": "N", "した": rf"({TV})\N"}, set()),
        ("雨 が | 降る と | 思う", {"と": r"(T\CP)/(T\CP)", "思う": rf"({IV})\CP"}, {">C"}),
        ("雨 が | 降る と 、>3 | 花 が | 咲く", {"と": r"(S/S)\S", "咲く": IV}, set()),
        ("母 に | 叱ら れた", {"叱ら": TV, "れた": rf"({DATIVE})\({TV})"}, set()),
        ("「 叱ら 」 れた", {"叱ら": TV}, set()),
        ("車 に | 積ま れた", {"積ま": DITRANSITIVE}, set()),
        ("弟 に>2 | 野菜 を | 食べ させた", {"食べ": TV, "させた": rf"({DITRANSITIVE})\({TV})"}, set()),
        ("本 に | ついて | 言った", {"ついて": r"(S/S)\NP[ni]"}, set()),
        ("本 を | 読む こと が できる", {"読む": TV, "こと": r"N\S", "できる": IV}, set()),
        ("本 を>2 | 三 冊 | 読む", {"三": "N", "冊": r"N\N"}, {"nadv"}),
        ("本 | 読んだ ヲ=0", {"読んだ": TV}, {"nocase"}),
        ("東京 の | 太郎 だ", {"太郎": "NP"}, {"name"}),
        ("● とても | ゆっくり | 読む", {"●": "S/S", "とても": "S/S"}, {">B"}),
    ],
)
def test_constructions(derive, sketch, expected, used):
    derivation = derive(sketch)
    assert entries(derivation).items() >= expected.items()
    assert used <= set(rules(derivation))


def test_particles_are_raised_above_the_modified_compound(derive):
    found = constituents(derive("この | お 料理 工場 で | 読む"))
    assert {("お料理工場", "N"), ("このお料理工場", "N"), ("このお料理工場で", "S/S")} <= found


def test_brackets_enclose_a_constituent(derive):
    assert ("「父は医者」", "S") in constituents(derive("母 が>3 | 「 父 は | 医者 」 と | 言った"))
    assert ("「父の本」", "N") in constituents(derive("この>2 | 「 父 の | 本 」 を | 読む"))


def test_conjuncts_share_a_subject_unless_the_treebank_says_otherwise(derive):
    assert "pro" not in rules(derive("父 は>2 | 歌い ガ=0>2P | 踊った ガ=0"))
    assert {"pro", "adv"} <= set(rules(derive("父 は>2 | 歌い ガ=>2P | 踊った ガ=0")))


def test_the_annotation_decides_which_cases_are_required(derive):
    assert entries(derive("駅 に | 来る ニ=0"))["に"] == NI
    assert entries(derive("駅 に | 来る 修飾=0"))["に"] == OPTIONAL
    assert entries(derive("本 は | 読んだ ガ= ヲ=0"))["は"] == WO
    assert entries(derive("読んだ ガ= ヲ="))["読んだ"] == TV


def test_without_annotation_the_frames_decide(derive, make_run):
    frame = Frame("読む:1", "読む", 1, "1", 100, {"ヲ": {"本": 90}, "ニ": {"休み": 1}})
    run = make_run([Entry("読む", "読む/よむ", "verb", 100, [frame])], [])
    sketch = "本 は>2 | 休み に | 読んだ"
    with open_valencies(run) as frames:
        assert entries(derive(sketch, frames)).items() >= {"は": WO, "に": OPTIONAL, "読んだ": TV}.items()
        assert entries(derive("駅 に | 来る", frames))["来る"] == DATIVE
        assert entries(derive("休み に | 読んだ ニ=0", frames))["に"] == NI
    assert entries(derive(sketch))["読んだ"] == DATIVE


@pytest.mark.parametrize(
    ("sketch", "reason"),
    [
        ("父 が>2 | 本 を>3 | 読む | 朝 だ", "crossing_arc"),
        ("読む>-1 | 積む", "not_a_tree"),
        ("父 は>1I | 本 を>3P | 母 は>3I | 花 を | 送る", "argument_cluster"),
        ("父 が | 本 を 。", "missing_predicate"),
        ("この | 読む", "missing_noun"),
        ("・ 。", "no_words"),
        ("読め | 本 だ", "check_failed"),
    ],
)
def test_what_the_grammar_lacks_is_refused(derive, sketch, reason):
    with pytest.raises(Unconvertible, match=reason):
        derive(sketch)


@settings(max_examples=300)
@given(st.data())
def test_any_words_give_a_checked_derivation_or_a_reason(derive, vocabulary, data):
    chunks = data.draw(st.lists(st.lists(st.sampled_from(vocabulary), min_size=1, max_size=4), min_size=1, max_size=5))
    last = len(chunks) - 1
    arcs = [f">{data.draw(st.sampled_from([i + 1, last]))}{data.draw(st.sampled_from('DDP'))}" for i in range(last)]
    with contextlib.suppress(Unconvertible):
        derivation = derive("|".join(" ".join(words) + arc for words, arc in zip(chunks, [*arcs, ""], strict=True)))
        assert [leaf.surface for leaf in derivation.leaves] == [word for words in chunks for word in words]
