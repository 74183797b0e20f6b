"""Trees written by hand, so that these tests do not depend on the parser's weights."""

import runpy
from pathlib import Path

import pytest

from frameinduce.ccg.convert import convert_tree
from frameinduce.syntax.knp import parse_record
from frameinduce.text.sentence import Sentence

make_run = runpy.run_path(str(Path(__file__).parent.parent / "lexicon" / "conftest.py"))["make_run"]

WORDS = {
    "名詞 普通名詞 *": "父 母 弟 荷物 車 本 料理 医者 家 休み 駅 野菜 花 雨 原因 背 男 りんご みかん 工場 祭り 学生",
    "名詞 サ変名詞 *": "用意 開催 見学",
    "名詞 人名 *": "太郎 花子",
    "名詞 地名 *": "東京 大阪",
    "名詞 時相名詞 *": "朝 明日",
    "名詞 形式名詞 *": "こと",
    "名詞 数詞 *": "三",
    "接尾辞 名詞性名詞助数辞 *": "冊",
    "接尾辞 名詞性名詞接尾辞 *": "たち",
    "接頭辞 名詞接頭辞 *": "お",
    "副詞 * *": "ゆっくり とても",
    "指示詞 連体詞形態指示詞 *": "この",
    "助詞 格助詞 *": "が を に と で から へ",
    "助詞 副助詞 *": "は も だけ",
    "助詞 接続助詞 *": "の や",
    "特殊 句点 *": "。",
    "特殊 読点 *": "、",
    "特殊 括弧始 *": "「 (",
    "特殊 括弧終 *": "」 )",
    "特殊 記号 *": "● ・",
    "動詞 * 基本形": "会う 積む 読む 来る 降る 咲く できる 送る 思う する",
    "動詞 * タ形": "積んだ:積む 読んだ:読む 作った:作る 言った:言う した:する 落ちた:落ちる 踊った:踊る 痩せた:痩せる",
    "動詞 * 基本連用形": "歌い:歌う",
    "動詞 * タ系連用テ形": "ついて:つく",
    "動詞 * 未然形": "叱ら:叱る 積ま:積む 食べ:食べる",
    "動詞 * 命令形": "読め:読む",
    "形容詞 * 基本形": "高い",
    "接尾辞 動詞性接尾辞 タ形": "れた:れる させた:させる",
    "判定詞 * 基本形": "だ",
    "判定詞 * ダ列タ系連用ジャ形": "じゃ:だ",
    "接尾辞 形容詞性述語接尾辞 基本連用形": "なく:ない",
}


def _lines():
    for tags, words in WORDS.items():
        pos, subpos, form = tags.split()
        for word in words.split():
            surface, _, lemma = word.partition(":")
            yield surface, f"{surface} {surface} {lemma or surface} {pos} 0 {subpos} 0 * 0 {form} 0 NIL"


LINES = dict(_lines())


def _record(sketch, name="s1"):
    """`父 が>2 | 本 を | 読む ガ=0 ヲ=1`: `>` gives a head other than the next bunsetsu; `ガ=` is understood."""
    chunks, lines = sketch.split("|"), [f"# S-ID:{name}"]
    for index, chunk in enumerate(chunks):
        words, _, arc = chunk.partition(">")
        arc = arc.strip() or str(index + 1 if index + 1 < len(chunks) else -1)
        arc += "D" if arc[-1].isdigit() else ""
        relations = "".join(
            f'<rel type="{label}" target="x"' + (f' sid="{name}" id="{target}"/>' if target else "/>")
            for label, target in (word.split("=") for word in words.split() if "=" in word)
        )
        lines += [f"* {arc}", f"+ {arc} {relations}", *(LINES[word] for word in words.split() if "=" not in word)]
    return "\n".join([*lines, "EOS", ""])


@pytest.fixture(scope="session")
def record():
    return _record


@pytest.fixture(scope="session")
def vocabulary():
    return list(LINES)


@pytest.fixture(scope="session")
def derive():
    def convert(sketch, *valencies):
        return convert_tree(parse_record(Sentence("s1", "", "knp", _record(sketch))), *valencies)

    return convert
