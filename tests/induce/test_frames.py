import pytest

from frameinduce.induce.in_memory import induce_entries
from frameinduce.induce.merge import Merger
from frameinduce.induce.patterns import Context
from frameinduce.induce.predicate import Predicate
from frameinduce.lexicon.frame import Link

CARGO = {"ヲ:荷物 ニ:車": 12, "ヲ:材木 ニ:車": 6, "ニ:船 ヲ:材木": 3, "ニ:船 ヲ:石炭": 5}
PRACTICE = {"ヲ:経験|16": 14, "ヲ:修行|16": 6, "ヲ:練習|16": 4}
COSINE = ["similarity.kind=cosine", "model.alpha=0.01", "model.beta=0.1"]


def key_words(entry):
    return [set(frame.slots[frame.key_case]) for frame in entry.frames]


@pytest.mark.parametrize(
    "arguments",
    [[], ["similarity.regroup=false"], ["model.engine=reference"], ["model.likelihood=exact"], COSINE],
    ids=" ".join,
)
def test_senses_become_frames(induce, arguments):
    entry = induce({"積む": CARGO | PRACTICE}, *arguments)
    assert key_words(entry) == [{"荷物", "材木", "石炭"}, {"経験", "修行", "練習"}]
    assert entry.frames[0].slots == {"ヲ": {"荷物": 12, "材木": 9, "石炭": 5}, "ニ": {"車": 18, "船": 8}}
    assert [(frame.id, frame.type, frame.count) for frame in entry.frames] == [("積む:1", "1", 26), ("積む:2", "1", 24)]


def test_frames_do_not_depend_on_what_else_is_in_the_shard(world, settings):
    counts, vectors = world({"積む": CARGO | PRACTICE, "運ぶ": CARGO})
    assert (
        induce_entries(["積む"], counts, vectors, settings())
        == induce_entries(["運ぶ", "積む"], counts, vectors, settings())[1:]
    )


def test_a_pruned_initial_frame_joins_the_frame_that_suits_it(induce):
    units = {"積む": CARGO | PRACTICE | {"ヲ:米俵 ニ:船": 2, "ヲ:雲": 2}}
    assert key_words(induce(units, "prune.min_examples=3"))[0] == {"荷物", "材木", "石炭", "米俵"}
    assert key_words(induce(units, "prune.min_examples=3", "prune.attach=false"))[0] == {"荷物", "材木", "石炭"}


def test_each_idiom_gets_a_fixed_frame(induce):
    limbs = {"ヲ:手|16": 6, "ヲ:足|16": 6, "ヲ:腕|16": 5}
    entry = induce({"立てる": limbs | {"ヲ:腹": 3000, "ヲ:誓い": 20}}, frequencies=dict.fromkeys("手足腕", 2000))
    assert [(set(frame.slots["ヲ"]), frame.fixed) for frame in entry.frames] == [
        ({"腹"}, True),
        ({"誓い"}, True),
        ({"手", "足", "腕"}, False),
    ]


def test_stray_words_go_and_likely_ones_stay(induce):
    strays = {
        "ヲ:荷物 ニ:雲": 1,
        "ヲ:荷物 ニ:荷車": 1,
        "ヲ:材木 デ:中": 3,
        "ヲ:荷物 カラ:それ": 3,
        "ヲ:木箱 ニ:車": 1,
        "ヲ:ろ": 4,
    }
    units, common = {"積む": CARGO | strays}, {"中": 90_000}
    (frame,) = induce(units, frequencies=common).frames
    assert {case: set(words) for case, words in frame.slots.items()} == {
        "ヲ": {"荷物", "材木", "石炭", "木箱"},
        "ニ": {"車", "船", "荷車"},
    }
    assert {"デ", "カラ"} <= induce(units, "frames.tidy=false", frequencies=common).frames[0].slots.keys()


def test_a_count_that_errors_explain_makes_no_frame(induce):
    units = {"積む": {"ヲ:荷物|16": 900, "ヲ:人|16": 4, "ヲ:善根|16": 4}}
    assert key_words(induce(units, frequencies={"人": 80_000})) == [{"荷物"}, {"善根"}]


def test_the_cut_keeps_the_largest_frames_up_to_its_share(induce):
    units = {"引く": {"ヲ:線": 60, "ヲ:風邪": 31, "ヲ:辞書": 9}}
    assert key_words(induce(units, "frames.coverage=0.9")) == [{"線"}, {"風邪"}]
    assert len(induce(units).frames) == 3


@pytest.mark.parametrize(
    ("lower", "higher", "expected"),
    [
        ({"ヲ:規模": 30, "ヲ:範囲": 20}, {"ガ:規模": 9, "ガ:面積": 5}, ("2-A", "ガ", "ヲ")),
        ({"ガ:魚影 ヲ:川": 30, "ヲ:海": 20}, {"ガ:魚影 デ:川": 9}, ("2-B", "デ", "ヲ")),
        ({"ガ:熱線 ヲ:規模": 50}, {"ガ:熱線": 9}, ("2-C", "ヲ", "ヲ")),
        ({"ヲ:規模": 50}, {"ガ:話": 9}, ("2-D",)),
        ({"ヲ:子供 ニ:倍": 50}, {"ガ:子供 ニ:倍": 9}, ("3-A", "ガ", "ヲ")),
        ({"ヲ:親": 50}, {"ニ:親": 9}, ("3-B", "ニ", "ヲ")),
        ({"ヲ:荷物 ニ:車": 50}, {"ニ:車": 9}, ("3-C", "ヲ", "ヲ")),
        ({"ヲ:規模": 50}, {"ニ:恋": 9}, ("3-F",)),
    ],
)
def test_types_and_their_links(induce, lower, higher, expected):
    others = {f"ヲ:語{number}": 3 for number in range(12)}  # with few words, a new frame explains anything well
    entry = induce({"動く": lower | higher | others}, "frames.drop_elided=false", "frames.tidy=false")
    (frame,) = (frame for frame in entry.frames if frame.tier > 1)
    assert (frame.type, frame.link) == (expected[0], Link("動く:1", *expected[1:]) if expected[1:] else None)


def test_a_frame_that_only_omits_its_subject_is_removed(induce):
    others = {f"ガ:語{number}": 3 for number in range(12)}
    entry = induce({"絡む": {"ガ:汁 ニ:麺": 40, "ニ:麺": 20, "ニ:事件": 10} | others})
    assert [(frame.type, *frame.slots) for frame in entry.frames[:2]] == [("2-D", "ガ", "ニ"), ("3-F", "ニ")]
    assert [frame.slots["ニ"] for frame in entry.frames if frame.tier == 3] == [{"事件": 10}]


def test_a_frame_that_only_omits_its_object_is_removed(induce):
    relative = f"ニ:棚|{Context.RELATIVE:d}"
    assert [frame.tier for frame in induce({"積む": CARGO | PRACTICE | {"ニ:車": 9, relative: 5}}).frames] == [1, 1]
    assert induce({"頼る": {"ニ:親": 40, "ヲ:親": 9, "ニ:親 ヲ:金": 2}}).frames[0].type == "3-B"


def test_a_rare_unit_borrows_only_from_units_that_mark_cases_alike(induce):
    units = {
        "消せる": {"ヲ:火": 2},
        "消せる+ない": {"ヲ:火": 5},
        "消す+こと+できる": {"ヲ:火": 4},
        "消す": {"ヲ:火": 500},
        "消せる+たい": {"ヲ:火": 50},
    }
    entry = induce(units)
    assert (entry.count, entry.slots) == (2, {"ヲ": {"火": 2}})
    assert [(frame.count, frame.borrowed_from) for frame in entry.frames] == [(11, ("消す+こと+できる", "消せる+ない"))]
    assert "too few examples" in induce(units, "examples.borrow_below=0").pruned


def test_every_example_is_in_a_frame_or_counted_as_dropped(world, settings):
    patterns = CARGO | PRACTICE | {"ニ:車": 9, "ヲ:それ": 4, "ガ:兄": 2, "ヲ:雲": 1}
    counts, vectors = world({"積む": patterns})
    predicate = Predicate.from_counts("積む", counts, settings())
    entry, _, drops = Merger(counts, vectors, settings()).merge(predicate, range(len(predicate.initial)))
    assert len(drops) >= 4
    assert sum(frame.count for frame in entry.frames) + drops.total() == sum(patterns.values())


def test_slot_totals_give_an_entry_but_no_frames(induce):
    entry = induce({"積む": {f"ヲ:荷物|{Context.SLOT_COUNT:d}": 30, f"ニ:車|{Context.SLOT_COUNT:d}": 20}})
    assert (entry.frames, entry.slots) == ([], {"ヲ": {"荷物": 30}, "ニ": {"車": 20}})
    assert "bundled" in entry.pruned


def test_an_entry_has_the_knp_key_of_modern_spelling(world, settings):
    counts, vectors = world({"帰る+くる": {"ニ:家": 30}})
    counts.units["帰る+くる"] = counts.units["帰る+くる"]._replace(key="帰る/かえる~テ形+来る/くる")
    assert induce_entries(["帰る+くる"], counts, vectors, settings())[0].key == "帰る/かえる~テ形+くる/くる"
