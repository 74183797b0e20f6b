import subprocess
import sys
import unicodedata
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from frameinduce.errors import FrameinduceError
from frameinduce.syntax import parser as parser_module
from frameinduce.syntax.parser import Parser, default_parser
from frameinduce.syntax.settings import SyntaxSettings
from frameinduce.text.sentence import Sentence

WORDS = "猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0 NIL\nが が が 助詞 9 格助詞 1 * 0 * 0 NIL\n"
VERB = "鳴く なく 鳴く 動詞 2 * 0 子音動詞カ行 2 基本形 2 NIL\n"
PIECES = [
    *"猫がを、。 　\t\n\r\0（）()「」ゝゞ．，ｶﾞﾟ゛\u3099\u0301\ud800\ufeffÐ😀1a%\\",
    "走った",
    "でっ",
    "ことあ",
    "EOS",
]


def arcs(text):
    tree = default_parser().parse_text(text)
    written = [text[slice(*tree.span(chunk))] for chunk in tree.bunsetsu]
    return {name: (written[c.head], c) for name, c in zip(written, tree.bunsetsu, strict=True) if c.head >= 0}


def word(text, surface):
    return next(word for word in default_parser().parse_text(text).morphemes if word.surface == surface)


def check_shape(tree):
    assert all(0 <= start < stop <= len(tree.text) for start, stop in tree.spans)
    assert tree.spans == sorted(tree.spans)
    assert [c.start for c in tree.bunsetsu] + [len(tree.morphemes)] == [0] + [c.stop for c in tree.bunsetsu]
    assert all(index < c.head < len(tree.bunsetsu) for index, c in enumerate(tree.bunsetsu[:-1]))
    assert tree.bunsetsu[-1].head == -1
    assert all(0 <= c.confidence <= 1 and c.start < c.stop for c in tree.bunsetsu)


@pytest.mark.parametrize(
    ("text", "dependent", "head"),
    [
        ("祖父が倉から古い時計を出している。", "祖父が", "出している"),
        ("祖父が倉から古い時計を出している。", "古い", "時計を"),
        ("母が焼いたパンを弟が食べた。", "母が", "焼いた"),
        ("姉は「雨が降る」と言った。", "「雨が", "降る」と"),
        ("姉は「雨が降る」と言った。", "姉は", "言った"),
        ("妹は風が止むと思った。", "妹は", "思った"),
        ("表紙をクリックで目次が開きます。", "表紙を", "クリックで"),
        ("随分手間がかかる。", "手間が", "かかる"),
        ("猫が部屋から飛び出した。", "部屋から", "飛び出した"),
        ("兄が手紙を書き始めた。", "手紙を", "書き始めた"),
        ("叔父（五十歳）が畑を耕す。", "叔父（五十歳）が", "耕す"),
        ("皆でケーキ🎂を食べた😀", "ケーキ🎂を", "食べた"),
    ],
)
def test_attachment(text, dependent, head):
    assert arcs(text)[dependent][0] == head


def test_coordinating_to_is_told_from_the_case():
    head, chunk = arcs("りんごとみかんを買った。")["りんごと"]
    assert (head, chunk.kind) == ("みかんを", "P")
    head, chunk = arcs("友達と公園で遊んだ。")["友達と"]
    assert (head, chunk.kind) == ("遊んだ", "D")


def test_copular_de_is_told_from_the_case():
    assert word("父は医者で、母は教師だ。", "で").pos == "判定詞"
    assert word("父は病院で働く。", "で").pos == "助詞"


def test_a_noun_made_from_a_verb_keeps_its_noun_form():
    noun = word("二つの案の違いを調べた。", "違い")
    assert (noun.pos, noun.representative) == ("名詞", "違い/ちがい")
    assert word("町が緑化に取り組み、木が増えた。", "取り組み").pos == "動詞"
    assert word("兄とは違い、弟はよく笑う。", "違い").pos == "動詞"


def test_an_ambiguous_arc_is_less_confident():
    assert arcs("本を読む。")["本を"][1].confidence > 0.99
    assert arcs("駅で買った本を読んだ友人に会った。")["駅で"][1].confidence < 0.99


def test_possessive_ga_is_not_a_reliable_subject():
    found = arcs("おらが町の祭りの写真を飾る。")
    assert [name for name, (head, c) in found.items() if head == "飾る" and c.confidence > 0.8] == ["写真を"]


def test_head_probabilities_are_a_distribution_over_later_bunsetsu():
    tree = default_parser().parse_text("祖父が倉から古い時計を出している。")
    probabilities = default_parser().head_probabilities(tree)
    np.testing.assert_allclose(probabilities.sum(axis=1), [1, 1, 1, 1, 0])
    assert not np.tril(probabilities).any()
    assert probabilities.argmax(axis=1)[:-1].tolist() == [chunk.head for chunk in tree.bunsetsu[:-1]]


def test_all_kinds_come_out_in_order_and_bad_ones_are_counted():
    sentences = [
        Sentence("text", "犬が走る"),
        Sentence("blank", " \u200b"),
        Sentence("knp", "猫が鳴く", "knp", f"* 1D\n+ 1D\n{WORDS}* -1D\n+ -1D\n{VERB}EOS"),
        Sentence("bad", "猫", "juman", "猫"),
        Sentence("juman", "猫が鳴く", "juman", f"{WORDS}{VERB}EOS"),
    ]
    drops = Counter()
    trees = list(default_parser().parse(sentences, drops))
    assert [tree.id for tree in trees] == ["text", "knp", "juman"]
    assert drops == {"no_words": 1, "malformed_record": 1}
    assert [[chunk.head for chunk in tree.bunsetsu] for tree in trees] == [[1, -1]] * 3
    assert [tree.morphemes[0].representative for tree in trees] == ["犬/いぬ", "猫/ねこ", "猫/ねこ"]


def test_arcs_from_knp_get_a_confidence_and_those_from_a_treebank_are_certain():
    def confidences(tags):
        record = f"* 1D{tags}\n+ 1D\n{WORDS}* 2D\n+ 2D\n{WORDS}* -1D\n+ -1D\n{VERB}EOS"
        return default_parser().parse([Sentence("", "猫が猫が鳴く", "knp", record)]).confidences.tolist()

    assert confidences("") == [1, 1, 1]
    assert confidences(" <係:ガ格>") == [pytest.approx(0, abs=0.5), pytest.approx(1), 1]


def test_nothing_to_parse():
    assert list(default_parser().parse([])) == []
    with pytest.raises(FrameinduceError, match="no_words"):
        default_parser().parse_text(" ")


@given(st.lists(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join), max_size=6))
def test_any_strings_give_whole_trees_whatever_the_batch(texts):
    sentences, drops = [Sentence(str(index), text) for index, text in enumerate(texts)], Counter()
    trees = list(default_parser().parse(sentences, drops))
    assert len(trees) + drops.total() == len(texts)
    assert trees == [tree for sentence in sentences for tree in default_parser().parse([sentence])]
    for tree in trees:
        check_shape(tree)


@given(
    st.lists(st.sampled_from(["犬が", "ﾊﾟﾝを", "か\u3099", "PC", " ", "\0", "😀", "食べた", "３"]), min_size=1).map(
        "".join
    )
)
def test_each_span_holds_its_word(text):
    for tree in default_parser().parse([Sentence("", text)]):
        written = [unicodedata.normalize("NFKC", text[start:stop]) for start, stop in tree.spans]
        assert written == [unicodedata.normalize("NFKC", word.surface) for word in tree.morphemes]


@pytest.mark.parametrize("unit", ["犬が走り、", "ア", "(", "1", "あ ", "漢"])
def test_a_very_long_sentence(unit):
    tree = default_parser().parse_text(unit * 3000)
    check_shape(tree)
    assert sum(stop - start for start, stop in tree.spans) == 3000 * len(unit.strip())


def test_a_full_table_is_replaced_and_old_forests_stay_valid(monkeypatch):
    monkeypatch.setattr(parser_module, "MAX_TABLE", 3)
    parser, sentences = Parser(), [Sentence("", "鳥が空を飛ぶ。"), Sentence("", "魚が川を泳ぐ。")]
    first, second = parser.parse(sentences), parser.parse(sentences[1:])
    assert len(second.table.morphemes) < len(first.table.morphemes)
    assert second.tree(0) == first.tree(1)


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "Cannot read"), (b"", "not a parser model"), (b"PK\3\4x", "damaged")]
)
def test_a_bad_model_file_is_named(tmp_path, content, cause):
    path = tmp_path / "model.npz"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(FrameinduceError, match=cause) as error:
        Parser(SyntaxSettings(model=str(path)))
    assert str(path) in str(error.value)


def test_parsing_needs_no_torch():
    code = "import sys, frameinduce.syntax.parser; sys.exit('torch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
