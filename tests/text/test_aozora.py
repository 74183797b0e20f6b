import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frameinduce.text.aozora import aozora_body, without_markup

RULE = "-" * 55
LEGEND = f"{RULE}\n【テキスト中に現れる記号について】\n\n《》：ルビ\n（例）朝顔《あさがお》\n{RULE}\n\n"
BODY = (
    "［＃３字下げ］一［＃「一」は中見出し］\n\n　母が毎朝｜朝顔《あさがお》を飾る。父も［＃「父も」に傍点］眺める。\n"
)
COLOPHON = (
    "\n\n底本：「庭の本」架空書房\n※誤植は直しました。\n入力：某\n"
    "青空文庫作成ファイル：\nこのファイルは、インターネットの図書館で作られました。\n"
)
WANTED = ["一", "母が毎朝朝顔を飾る。", "父も眺める。"]


@pytest.mark.parametrize("legend", [LEGEND, ""])
@pytest.mark.parametrize("copies", [1, 400])
def test_only_the_body_is_read_even_when_files_are_joined(read, legend, copies):
    work = f"庭の花\n作者不詳\n\n{legend}{BODY}{COLOPHON}"
    assert read((work * copies).replace("\n", "\r\n").encode("cp932")) == WANTED * copies


def test_an_excerpt_loses_its_markup_but_no_text(read):
    assert read(BODY) == WANTED
    assert read("毎朝｜朝顔《あさがお》を飾《かざ》る。") == ["毎朝朝顔を飾る。"]


def test_title_brackets_in_other_text_stay(read):
    assert read("画家が《朝の庭》を描く。") == ["画家が《朝の庭》を描く。"]


@pytest.mark.parametrize(
    ("marked", "text"),
    [
        ("※［＃「てへん＋丑」、第4水準2-12-93］《ね》じる", "扭じる"),
        ("※［＃「口＋世」、U+546D、12-3］", "呭"),
        ("※［＃始め二重山括弧、1-1-52］春※［＃終わり二重山括弧、1-1-53］", "《春》"),
        ("※［＃「木＋無」、12-3］※［＃「誤」、1-99-99］※［＃「誤」、U+D800］", "〓〓〓"),
        ("花［＃「※［＃「てへん＋丑」、第4水準2-12-93］」は底本では「［丑］」］を", "花を"),
        ("いろ／＼", "いろ〳〵"),
        ("閉じない［＃注と《ルビ\n次の行］》", "閉じない［＃注と《ルビ\n次の行］》"),
    ],
)
def test_notes(marked, text):
    assert without_markup(marked) == text


def test_real_downloads(read, shared):
    sentences = read.sentences(shared / "as-saved")
    assert len(sentences) > 3000
    assert not [
        s.text for s in sentences if re.search("[《》｜［］＃※〓]|底本|青空文庫|---|龍之介|太宰治|漱石", s.text)
    ]


MARKUP = [
    *"《》｜［］＃※あ花。\n\n",
    "［＃",
    "※［＃",
    "U+D800",
    "U+000A",
    "、2-99-1",
    "、1-1-1",
    "底本：",
    RULE + "\n",
    "／＼",
]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(MARKUP), max_size=40).map("".join))
def test_any_markup_is_survived_and_stays_within_its_line(text):
    assert len("".join(aozora_body([text + "\n"])).encode()) <= len(text.encode()) + 1
    assert without_markup(f"{text}\n花を飾る。\n{text}").split("\n")[text.count("\n") + 1] == "花を飾る。"
