import lzma
import re
import warnings
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frameinduce.errors import FrameinduceError
from frameinduce.syntax import juman
from frameinduce.syntax.foreign import to_tree
from frameinduce.syntax.knp import BadRecord, parse_record, read_treebank
from frameinduce.syntax.tree import Morpheme
from frameinduce.text.analyses import read_analyses
from frameinduce.text.read import read_sentences
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

FLOWER = '花 はな 花 名詞 6 普通名詞 1 * 0 * 0 "代表表記:花/はな カテゴリ:植物" <漢字><文頭>'
RECORD = f"""# S-ID:doc-1 KNP:5.0
* 1D <ヲ>
+ 1D <体言>
{FLOWER}
+ 2D
束 たば 束 名詞 6 普通名詞 1 * 0 * 0 NIL <漢字>
を を を 助詞 9 格助詞 1 * 0 * 0
* -1D
+ -1D <rel type="ヲ" target="束" sid="doc-1" id="1"/><rel type="ガ" target="著者"/><rel type="ニ" target="壁" sid="doc-0" id="0"/>
飾る かざる 飾る 動詞 2 * 0 子音動詞ラ行 10 基本形 2 NIL
。 。 。 特殊 1 句点 1 * 0 * 0 NIL
EOS
"""  # noqa: E501


def parsed(record):
    return parse_record(Sentence("x", "", "knp", record))


@pytest.fixture
def treebank(tmp_path):
    def read(content, drops=None, encoding="utf-8"):
        (tmp_path / "a.knp").write_bytes(content.encode(encoding))
        return list(read_treebank(tmp_path / "a.knp", drops))

    return read


@pytest.fixture(scope="module")
def pyknp():
    with warnings.catch_warnings(action="ignore"):
        return pytest.importorskip("pyknp")


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("euc-jp", "\r\n")])
def test_a_tree_has_chunks_relations_features_and_spans(treebank, encoding, line_end):
    (tree,) = treebank(RECORD.replace("\n", line_end).rstrip(), encoding=encoding)
    assert (tree.id, tree.text) == ("doc-1", "花束を飾る。")
    assert tree.morphemes[0] == Morpheme("花", "花", "はな", "名詞", "普通名詞", "*", "*", "花/はな", "カテゴリ:植物")
    assert [(c.start, c.stop, c.head, c.features) for c in tree.bunsetsu] == [(0, 3, 1, "<ヲ>"), (3, 5, -1, "")]
    assert [tree.span(phrase) for phrase in tree.phrases] == [(0, 1), (1, 3), (3, 5)]
    assert tree.phrases[2].relations == (("ヲ", 1), ("ガ", -1), ("ニ", -1))


def test_a_treebank_stripped_of_its_tags_reads(treebank):
    (tree,) = treebank(re.sub(r"(?m)^([*+] \S+) .*", r"\1", RECORD))
    assert [(phrase.head, phrase.relations) for phrase in tree.phrases] == [(1, ()), (2, ()), (-1, ())]


def test_the_old_kyoto_corpus_format_reads(treebank):
    (tree,) = treebank(
        "# S-ID:950101001-001\n* 0 1D\n花 はな * 名詞 普通名詞 * *\n"
        "* 1 -1D\n咲いた さいた 咲く 動詞 * 子音動詞カ行 タ形\nEOS\n"
    )
    assert [(word.lemma, word.form) for word in tree.morphemes] == [("花", "*"), ("咲く", "タ形")]
    assert [chunk.head for chunk in tree.bunsetsu] == [1, -1]


@pytest.mark.parametrize("word", ["EOS", "@", "#", ";;", "!!", "!", "*", "+", "<", '"', "\\", "　"])
def test_words_that_look_like_other_lines(treebank, word):
    line = f'{word} {word} {word} 特殊 1 記号 5 * 0 * 0 "代表表記:{word}/{word}" <代表表記:{word}/{word}><a <b>'
    remarks = f"@ {FLOWER}\n;; a remark\n!! 0 1D <見出し:花>\n! 0 <SYNID:花>"
    (tree,) = treebank(RECORD.replace(FLOWER, f"{line}\n{remarks}"))
    assert (tree.text, tree.morphemes[0].representative) == (f"{word}束を飾る。", f"{word}/{word}")


@pytest.mark.parametrize("space", ["\\ \\ \\", "  \\  \\ ", "\\  \\  \\ ", "\\␣ \\␣ \\␣"])
def test_every_spelling_of_a_space(space):
    record = RECORD.replace(FLOWER, f"{space} 特殊 1 空白 6 * 0 * 0 NIL")
    ((sentence,), _) = read_analyses([record], "knp", "a", 99, print)
    assert sentence.text == parse_record(sentence).text == " 束を飾る。"


def test_bad_records_are_counted_and_cost_only_themselves(treebank):
    records = [
        RECORD.replace("KNP:5.0", "ERROR:Cannot detect dependency structure"),
        "# S-ID:doc-2 ERROR:Cannot make mrph\nEOS\n",
        RECORD.replace("* 1D", "* 7D"),
        RECORD.replace("* 1D", "* 0D"),
        RECORD.replace(FLOWER, "花 はな"),
        RECORD.replace("KNP:5.0", "ERROR:Cannot detect consistent CS scopes MOD:2015/01/01"),
        RECORD.replace("# S-ID:doc-1", "# # # 未定義語 15 その他 1 * 0 * 0 NIL"),
        RECORD[:-30],
    ]
    drops = Counter()
    assert [tree.id for tree in treebank("".join(records), drops)] == ["doc-1", "a.knp:7"]
    assert drops == {"knp_error": 2, "not_a_tree": 2, "malformed_record": 2}


def test_a_caller_can_learn_which_records_were_left_out(tmp_path):
    (tmp_path / "a").write_text(f"# S-ID:bad ERROR:Cannot make mrph\nEOS\n{RECORD}# S-ID:cut\n* -1D", "utf-8")
    (source,), heard = find_sources([str(tmp_path / "a")]), []
    kept = list(read_sentences(source, TextSettings(), Counter(), lambda s, reason: heard.append((s.id, reason))))
    assert (len(kept), heard) == (1, [("bad", "knp_error"), ("cut", "malformed_record")])


def test_plain_text_is_no_treebank(treebank):
    with pytest.raises(FrameinduceError, match=r"a\.knp holds no trees"):
        treebank("花を飾る。")


def test_juman_output_gives_first_choices(tmp_path):
    word = FLOWER.partition(" <")[0]
    (tmp_path / "a").write_text(f"{word}\n@ {word}\nぬぬ ぬぬ ぬぬ 未定義語 15 その他 1 * 0 * 0 NIL\nEOS\n", "utf-8")
    (sentence,) = read_sentences(find_sources([str(tmp_path / "a")])[0], TextSettings(), Counter())
    morphemes, spans = juman.parse_record(sentence)
    assert sentence[:3] == ("a:1", "花ぬぬ", "juman")
    assert ([word.known for word in morphemes], spans) == ([True, False], [(0, 1), (1, 3)])


PIECES = st.sampled_from(
    ["", " ", "\n", "*", "+", "EOS", "\nEOS\n", "-1", "9" * 30, "D", "<", '"', "\\", "@ ", "#", "花", "²"]
)


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(RECORD)), st.integers(0, 30), PIECES), max_size=4))
def test_a_damaged_record_is_refused_or_is_a_sound_tree(edits):
    record = RECORD
    for start, length, piece in edits:
        record = record[:start] + piece + record[start + length :]
    for sentence in (s for batch in read_analyses([record], "knp", "a", 999, print) for s in batch):
        try:
            tree = parse_record(sentence)
        except BadRecord:
            continue
        assert tree.text == sentence.text
        assert [tree.text[start:stop] for start, stop in tree.spans] == [word.surface for word in tree.morphemes]
        assert [word for chunk in tree.bunsetsu for word in tree.words(chunk)] == tree.morphemes
        assert all(c.head == -1 or i < c.head < len(tree.bunsetsu) for i, c in enumerate(tree.bunsetsu))


def test_real_output_on_awkward_input(shared):
    drops = Counter()
    texts = {tree.id: tree.text for tree in read_treebank(shared / "knp-output/awkward.knp", drops)}
    given = dict(re.findall(r"# S-ID:(.*)\n(.*)", (shared / "knp-output/awkward.txt").read_text("utf-8")))
    assert (len(texts), drops) == (19, {"knp_error": 9})
    assert [name for name, text in texts.items() if text != given.get(name)] == ["awkward.knp:8"]  # KNP ate its #


def test_agrees_with_pyknp_on_all_of_kwdlc_dev(shared, pyknp):
    path = shared / "knp-output/kwdlc-dev.knp.xz"
    records = lzma.decompress(path.read_bytes()).decode().split("\nEOS\n")[:-1]
    assert len(records) == 1585
    for tree, theirs in zip(read_treebank(path), map(pyknp.BList, records), strict=True):
        assert tree.id == theirs.sid
        assert [word[:8] for word in tree.morphemes] == [
            (m.midasi, m.genkei, m.yomi, m.hinsi, m.bunrui, m.katuyou1, m.katuyou2, m.repname)
            for m in theirs.mrph_list()
        ]
        for chunks, units in ((tree.bunsetsu, theirs.bnst_list()), (tree.phrases, theirs.tag_list())):
            assert [(c.stop - c.start, c.head, c.kind, c.features) for c in chunks] == [
                (len(unit.mrph_list()), unit.parent_id, unit.dpndtype, unit.fstring) for unit in units
            ]


def test_pyknp_and_rhoknp_sentences_become_trees(pyknp):
    rhoknp = pytest.importorskip("rhoknp")
    wanted = parsed(RECORD)
    for sentence in (pyknp.BList(RECORD), rhoknp.Sentence.from_knp(RECORD)):
        tree = to_tree(sentence)
        assert (tree.id, tree.morphemes, tree.bunsetsu) == ("doc-1", wanted.morphemes, wanted.bunsetsu)
        assert tree.phrases[2].relations == wanted.phrases[2].relations
    for other, cause in ((rhoknp.Sentence("花を飾る。"), "no tree yet"), (3, "not a sentence")):
        with pytest.raises(FrameinduceError, match=cause):
            to_tree(other)
