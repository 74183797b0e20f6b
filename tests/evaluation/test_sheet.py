import csv
import io
from dataclasses import replace

import openpyxl
import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.sheet import Item, pool_items, read_sheet, write_sheet
from frameinduce.lexicon.frame import Frame

FRAME = Frame("積む:2", "積む", 1, "1", 30, {"ニ": {"車": 8}, "ヲ": {"材木": 5, "荷物": 20, "石炭": 5}})
ITEMS = [Item.of("積む", FRAME), Item.of("積める", FRAME)]


def save(path, rows, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    path.write_bytes(text.getvalue().encode(encoding, "replace"))
    return path


def answered(*answers):
    rows = [[item.key, item.predicate, item.frame, *pair] for item, pair in zip(ITEMS, answers, strict=False)]
    return [["key", "predicate", "frame", "natural (条件1)", "acceptable (条件2)", "note"], *rows]


def test_a_frame_is_shown_as_in_the_papers_tables():
    assert Item.of("積む", FRAME, words=2).slots == [("ヲ格 30", "荷物 20, 材木 5, …"), ("ニ格 8", "車 8")]
    assert Item.of("積む", FRAME, words=0).frame == "ヲ格 30: 荷物 20, 材木 5, 石炭 5\nニ格 8: 車 8"


def test_the_key_follows_what_is_shown_and_nothing_else():
    renumbered = replace(FRAME, id="積む:7", tier=0, type="", slots=dict(reversed(FRAME.slots.items())))
    hidden_change = replace(FRAME, slots={"ニ": {"車": 8}, "ヲ": {"材木": 5, "荷物": 20, "米": 5}})
    assert Item.of("積む", renumbered) == ITEMS[0]
    assert Item.of("積む", hidden_change, 2) == Item.of("積む", FRAME, 2)
    assert len({ITEMS[0].key, ITEMS[1].key, Item.of("積む", hidden_change).key}) == 3


def test_runs_are_pooled_blind(make_lexicon):
    first = make_lexicon({"食べる+られる": [{"ヲ": {"米": count}} for count in range(1, 13)]})
    second = make_lexicon({"食べる+られる": [{"ヲ": {"米": 12}}, {"ガ": {"米": 1}}]})
    items = pool_items([first, second])
    assert {item.frame for item in items} == {f"ヲ格 {n}: 米 {n}" for n in range(3, 13)} | {"ガ格 1: 米 1"}
    assert len(items) == 11
    assert {item.predicate for item in items} == {"食べられる"}
    assert pool_items([second, first]) == items != pool_items([first, second], seed=1)
    assert pool_items([first, second], judged={items[0].key}) == items[1:]


@pytest.mark.parametrize("name", ["sheet.xlsx", "sheet.csv", "sheet.TSV"])
def test_a_sheet_reads_back_and_is_never_overwritten(tmp_path, name):
    write_sheet(tmp_path / name, ITEMS)
    with pytest.raises(FrameinduceError, match="exists"):
        write_sheet(tmp_path / name, [])
    assert [(row.item, row.answers) for row in read_sheet(tmp_path / name)] == [(item, {}) for item in ITEMS]


def test_formulas_stay_text(tmp_path):
    items = [Item.of("=1+1\x07", FRAME)]
    write_sheet(tmp_path / "sheet.xlsx", items)
    write_sheet(tmp_path / "sheet.csv", items)
    cell = openpyxl.load_workbook(tmp_path / "sheet.xlsx").active["B2"]
    assert (cell.value, cell.data_type, cell.quotePrefix) == ("=1+1\ufffd", "s", True)
    assert (tmp_path / "sheet.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert ",'=1+1" in (tmp_path / "sheet.csv").read_text(encoding="utf-8")


def test_a_workbook_with_typed_cells(tmp_path):
    write_sheet(tmp_path / "sheet.xlsx", ITEMS)
    workbook = openpyxl.load_workbook(tmp_path / "sheet.xlsx")
    for cell, value in {"D2": True, "E2": 0, "F2": "石炭?", "D3": 1.0, "E3": False}.items():
        workbook.active[cell] = value
    workbook.move_sheet("instructions", -1)
    workbook.save(tmp_path / "sheet.xlsx")
    rows = read_sheet(tmp_path / "sheet.xlsx")
    assert [row.answers for row in rows] == [{"natural": True, "acceptable": False}] * 2
    assert rows[0].note == "石炭?"


@pytest.mark.parametrize(
    "pair",
    [("○", "×"), ("〇", "✕"), ("１", "０"), ("Yes", " no　"), ("TRUE", "ｆａｌｓｅ"), ("1.0", "0,00"), ("✔️", "Ｘ")],
)
def test_answers_as_people_type_them(tmp_path, pair):
    assert read_sheet(save(tmp_path / "s.csv", answered(pair)))[0].answers == {"natural": True, "acceptable": False}


@pytest.mark.parametrize(("encoding", "delimiter"), [("cp932", ","), ("utf-16", "\t"), ("euc-jp", ";"), ("ascii", ",")])
def test_a_sheet_that_was_rearranged_and_saved_another_way(tmp_path, encoding, delimiter):
    header, *rows = (row[::-1] for row in answered(("1", "0", ""), ("0", "1", "")))
    path = save(tmp_path / "s.txt", [["判定"], [], header, rows[1], [""] * 6, rows[0]], encoding, delimiter)
    assert {row.item.key: row.answers["natural"] for row in read_sheet(path)} == {
        ITEMS[0].key: True,
        ITEMS[1].key: False,
    }


@pytest.mark.parametrize(
    ("row", "column", "value", "message"),
    [
        (1, 3, "△", "row 2, column natural: '△'"),
        (1, 0, "", "row 2: '' is not a frame's key"),
        (1, 0, "v2-0123456789ab", "format 2"),
        (0, 0, "id", "not a judgement sheet"),
    ],
)
def test_mistakes_are_named(tmp_path, row, column, value, message):
    rows = answered(("1", "1"))
    rows[row][column] = value
    with pytest.raises(FrameinduceError, match=message):
        read_sheet(save(tmp_path / "s.csv", rows))


def test_sorting_only_some_columns_is_noticed(tmp_path):
    rows = answered(("1", "1"), ("0", "0"))
    rows[1][0], rows[2][0] = rows[2][0], rows[1][0]
    with pytest.raises(FrameinduceError, match="sort whole rows"):
        read_sheet(save(tmp_path / "s.csv", rows))


@pytest.mark.parametrize(
    ("data", "message"), [(b"PK\x03\x04cut", "not a readable"), (b"\xd0\xcf\x11\xe0", r"\.xls or")]
)
def test_unreadable_workbooks(tmp_path, data, message):
    (tmp_path / "s.xlsx").write_bytes(data)
    with pytest.raises(FrameinduceError, match=message):
        read_sheet(tmp_path / "s.xlsx")
