"""Trees written by hand, so that counts do not depend on the parser's weights. Other folders load these too."""

import pyarrow as pa
import pytest

from frameinduce.clauses.pairs import PAIRS
from frameinduce.clauses.store import write_patterns
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.syntax.dictionary import complete
from frameinduce.syntax.forest import Forest, MorphemeTable
from frameinduce.syntax.knp import parse_record
from frameinduce.tables import write_table
from frameinduce.text.sentence import Sentence

WORDS = {
    "名詞 普通名詞 * *": "雨 傘 駅 本 客 金",
    "名詞 サ変名詞 * *": "実現 結婚",
    "名詞 副詞的名詞 * *": "ため",
    "名詞 数詞 * *": "三 千 五",
    "接尾辞 名詞性名詞助数辞 * *": "倍",
    "助詞 格助詞 * *": "が を に へ と",
    "助詞 副助詞 * *": "は",
    "助詞 接続助詞 * *": "の",
    "特殊 句点 * *": "。",
    "特殊 読点 * *": "、",
    "判定詞 * 判定詞 基本形": "だ",
    "判定詞 * 判定詞 ダ列タ系連用テ形": "で:だ",
    "動詞 * サ変動詞 基本形": "する",
    "動詞 * サ変動詞 タ系連用テ形": "して:する",
    "動詞 * 子音動詞マ行 基本形": "読む",
    "動詞 * 子音動詞マ行 未然形": "読ま:読む",
    "動詞 * 子音動詞マ行 基本連用形": "読み:読む",
    "動詞 * 子音動詞マ行 タ系連用テ形": "読んで:読む",
    "動詞 * 子音動詞ラ行 基本条件形": "降れば:降る",
    "動詞 * 子音動詞ワ行 タ系連用テ形": "買って:買う",
    "動詞 * 子音動詞ワ行 タ形": "買った:買う",
    "動詞 * 子音動詞ラ行 基本形": "帰る 走る",
    "動詞 * 母音動詞 基本形": "迎える",
    "接尾辞 動詞性接尾辞 母音動詞 タ形": "れた:れる",
    "形容詞 * ナ形容詞 基本形": "必要だ",
    "形容詞 * イ形容詞アウオ段 基本連用形": "温かく:温かい",
}
TAGS = {
    word.partition(":")[0]: (word.rpartition(":")[2], " ".join(f"{tag} 0" for tag in tags.split()))
    for tags, words in WORDS.items()
    for word in words.split()
}
SAMPLE = {
    ("は には するには", "必要だ"): 30,
    ("は には するには", "有る"): 10,
    ("は には 買うには", "一番だ"): 3,
    ("て して 結婚して", "産む"): 12,
    ("て 読んで", "有る"): 60,
    ("て 読んで", "一番だ"): 8,
    ("て 読んで", "必要だ"): 1,
    ("て 包んで", "揚げる"): 2,
    ("ば 降れば", "帰る"): 40,
    ("ば 降れば", "買う"): 2,
    ("が", "買う"): 32,
}


def record(notation, name="test"):
    """A tree such as 雨.が>1 降れば in Kyoto format: each bunsetsu is its words and its head."""
    lines = [f"# S-ID:{name}"]
    for bunsetsu in notation.split():
        words, _, head = bunsetsu.partition(">")
        lines += [f"* {head or -1}D", f"+ {head or -1}D"]
        lines += [f"{word} {word} {' '.join(TAGS[word])} NIL" for word in words.split(".")]
    return "\n".join([*lines, "EOS", ""])


@pytest.fixture
def forest():
    def make(*notations):
        trees = [parse_record(Sentence("test", "", "knp", record(notation))) for notation in notations]
        for tree in trees:
            tree.morphemes = list(map(complete, tree.morphemes))
        return Forest.from_trees(trees, MorphemeTable())

    return make


@pytest.fixture(scope="session")
def make_pattern_run(tmp_path_factory):
    """A run folder from {(endings, predicate): count}. A key may go on with a confidence and `unambiguous`."""

    def make(counts):
        run = tmp_path_factory.mktemp("clauses")
        rows = [
            dict(zip(PAIRS.names, (*key, *(99, False, False)[len(key) - 2 :]), strict=True))
            for key, count in counts.items()
            for _ in range(count)
        ]
        shards = [run / "0.parquet", run / "[1].parquet"]
        for start, shard in enumerate(shards):
            write_table(shard, pa.Table.from_pylist(rows[start::2], PAIRS))
        with LexiconWriter(run / "lexicon.sqlite") as writer:
            write_patterns(writer.connection, shards, run, 1, 1)
        return run

    return make


@pytest.fixture(scope="session")
def pattern_run(make_pattern_run):
    return make_pattern_run(SAMPLE)
