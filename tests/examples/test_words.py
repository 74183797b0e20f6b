import pytest

from frameinduce.examples.homophones import VARIANTS
from frameinduce.syntax.dictionary import lookup


@pytest.mark.parametrize(
    ("phrase", "word", "word_class", "agent"),
    [
        ("荷物", "荷物", "common", False),
        ("にもつ", "荷物", "common", False),
        ("ぶどう", "葡萄", "common", False),
        ("かき", "かき", "common", False),
        ("経済政策", "政策", "common", False),
        ("運営費", "運営費", "common", False),
        ("募集枠", "募集枠", "common", False),
        ("対象者", "対象者", "common", True),
        ("子供達", "子供", "common", True),
        ("犬", "犬", "common", True),
        ("尻尾", "尻尾", "common", False),
        ("お金", "金", "common", False),
        ("大きさ", "大きさ", "common", False),
        ("読み方", "読み方", "common", False),
        ("答え", "答え", "common", False),
        ("寝返り", "寝返り", "common", False),
        ("時間", "時間", "common", False),
        ("一生", "一生", "common", False),
        ("「雑誌」", "雑誌", "common", False),
        ("ﾋﾞｰﾙ", "ビール", "common", False),
        ("カレー🍛", "カレー", "common", False),
        ("田中さん", "田中", "proper", True),
        ("ズヴォルギャ", "ズヴォルギャ", "unknown", False),
        ("XQZ", "XQZ", "unknown", False),
        ("わたし", "私", "pronoun", True),
        ("彼女たち", "彼女", "pronoun", True),
        ("それ", "それ", "pronoun", False),
        ("三冊", "<数量>+冊", "quantity", False),
        ("約二十人", "<数量>+人", "quantity", True),
    ],
)
def test_a_slot_holds_the_head_noun(predicates, phrase, word, word_class, agent):
    [argument] = predicates(f"{phrase}を 見た。")[-1].arguments
    assert (argument.case, argument.word, argument.word_class, argument.agent) == ("ヲ", word, word_class, agent)


@pytest.mark.parametrize(
    ("phrase", "representative"),
    [("水", "水/みず"), ("答え", "答え/こたえv"), ("運営費", "運営/うんえい+費/ひ"), ("三冊", "<数量>+冊/さつ")],
)
def test_readings_stay_beside_the_word(predicates, phrase, representative):
    assert predicates(f"{phrase}を 見た。")[-1].arguments[0].representative == representative


def test_formal_nouns_are_marked(predicates):
    assert predicates("走るのを 見た。")[-1].arguments[0].word_class == "formal"
    assert predicates("走る> ことを 選んだ。")[-1].arguments[0].word_class == "formal"


def test_the_table_of_variants_names_dictionary_words():
    spellings = set(VARIANTS.values())
    assert [s for s in spellings if all(entry.morpheme.spelling != s for entry in lookup(s))] == []
