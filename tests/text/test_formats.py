import gzip
import json

import pyarrow
import pyarrow.parquet
import pytest

from frameinduce.errors import FrameinduceError

A, B, C = WANTED = ["母が花を飾る。", "父が荷物を積む。", "姉が本を読む。"]


@pytest.mark.parametrize(
    "table",
    [
        f"id,text\n1,{A}\n2,{B}{C}\n",
        f"番号;本文;点\n1;{A};1,5\n2;{B};2,5\n3;{C};3\n",
        f" Text \tlabel\n{A}\tx\n{B}\ty\n{C}\tz",
        f"sep=|\nid|文\n1|{A}\n2|{B}\n3|{C}\n",
        f'調査の結果,,\n,,\nid,題,本文\n1,花,"{A}\n{B}"\n\n2,本,{C}\n,,\n',
        f'id,text\n1,"母が花を\n飾る。"\nid,text\n2, "{B}" \n3,{C}\n',
        f"番号,自由記述\n1,{A}\n2,{B}\n3,{C}\n",
        f"1\tjpn\t{A}\n2\tjpn\t{B}\n3\tjpn\t{C}\n",
        f"text,ja\nFlowers.,{A}\nCargo.,{B}\nBooks.,{C}\n",
    ],
)
@pytest.mark.parametrize(("name", "encoding"), [("a.csv", "cp932"), ("a.txt", "utf-16")])
def test_tables_as_spreadsheets_save_them(read, table, name, encoding):
    assert read(table.replace("\n", "\r\n").encode(encoding), name) == WANTED
    assert not read.drops


def test_a_one_column_table_keeps_its_commas(read):
    assert read('本文\n"雨が,降る。"\n風が,吹く。\n雪が,舞う。\n', "a.csv") == [
        "雨が,降る。",
        "風が,吹く。",
        "雪が,舞う。",
    ]


def test_a_stray_quotation_mark_swallows_no_rows(read):
    assert read(f'1\t"春"を読む。\n2\t"{A}\n3\t{B}\n', "a.tsv") == ['"春"を読む。', f'"{A}', B]


def test_a_row_cut_by_an_unquoted_comma_is_counted(read):
    assert read(f"id,text\n1,{A}\n2,雨が,降る。\n3,{B}\n", "a.csv") == [A, B]
    assert read.drops == {"malformed_record": 1}


def test_prose_with_commas_or_indents_is_no_table(read):
    assert read("雨が降り,風が吹く.\n雪が舞い,冬が来る.\n") == ["雨が降り,風が吹く.", "雪が舞い,冬が来る."]
    assert read(f"\t{A}\n\t{B}\n") == [A, B]


def test_the_choice_among_text_columns_is_told_and_can_be_changed(read, caplog):
    table = f"質問,回答\n{A},{B}{C}\n"
    assert read(table, "a.csv") == [B, C]
    assert "reading the column 回答, not 質問" in caplog.text
    assert read(table, "a.csv", column="質問") == read(table, "a.csv", column="1") == [A]
    with pytest.raises(FrameinduceError, match=r"a\.csv has no column 本文. Its columns are: 質問, 回答"):
        read(table, "a.csv", column="本文")


RECORDS = [{"id": 1, "title": "花", "text": A}, {"id": 2, "title": "荷", "text": f"{B}\r\n{C}"}]


@pytest.mark.parametrize(
    "content",
    [
        "\n".join(map(json.dumps, RECORDS)),
        "".join(json.dumps(record, ensure_ascii=False) for record in RECORDS),
        "\n".join(json.dumps(record, indent=2) for record in RECORDS),
        json.dumps(RECORDS),
        json.dumps(RECORDS, indent=2),
        json.dumps({"data": RECORDS}, indent=2),
        json.dumps(WANTED),
        json.dumps({"turns": [{"speaker": "甲", "発話": text} for text in WANTED]}),
    ],
)
def test_json_in_any_layout(read, content):
    assert read(gzip.compress(content.encode()), "data") == WANTED


def test_bad_json_lines_cost_only_themselves(read):
    lines = [
        '{"text": "切れ',
        f'{{"text": "{A}"}}',
        '{"text": null}',
        '{"text": "花\\ud83dを見る"}',
        f'{{"Text": "{B}"}}',
    ]
    assert read("\n".join(lines), "a.jsonl") == [A, B]
    assert read.drops == {"malformed_record": 1, "no_text": 1, "bad_bytes": 1}


def test_a_cut_json_array_is_an_error(read):
    with pytest.raises(FrameinduceError, match=r"a\.json has invalid JSON"):
        read(json.dumps(RECORDS, indent=1)[:-20], "a.json")


def test_parquet(read):
    path = read.folder / "a.parquet"
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist([*RECORDS, {"id": 3}]), path)
    data = path.read_bytes()
    assert read(data) == read(gzip.compress(data)) == WANTED
    assert read.drops == {"no_text": 1}
    with pytest.raises(FrameinduceError, match="truncated or damaged"):
        read(data[:-9])


def test_wikiextractor_output(read):
    body = f'花\n\n母が&lt;a href="x"&gt;花&lt;/a&gt;を飾る。{B}\nQ&amp;amp;Aを読む。\n'
    wanted = [A, B, "Q&Aを読む。"]
    assert read(f'<doc id="1" url="u" title="花">\n{body}</doc>\n' * 2, "wiki_00") == wanted * 2
    assert read(json.dumps({"id": "1", "url": "u", "title": "花", "text": body}), "wiki_00") == wanted


def test_conllu_gives_its_sentences_unsplit(read):
    rest = "\t_" * 4 + "\t0" + "\t_" * 3
    assert read(f"# sent_id = 1\n# text = {A}{B}\n1\t母{rest}\n\n1\t雨{rest}\n2\tだ{rest}\n") == [A + B, "雨だ"]


def test_mecab_output_gives_its_text(read):
    assert read("雨\t名詞,一般\nだ\t助動詞,*\nEOS\n雪\t名詞,一般\nEOS\n") == ["雨だ", "雪"]
