import unicodedata

import pytest

from frameinduce.syntax.normalise import normalise, unspaced


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("猫が鳴く。", "猫が鳴く。"),
        ("PC3台!", "ＰＣ３台！"),
        ("ｶﾞﾗｽとﾊﾟﾝ｡", "ガラスとパン。"),
        (unicodedata.normalize("NFD", "がっこうでパン"), "がっこうでパン"),
        ("か゛っこう", "がっこう"),
        ("雨が降り，風が吹く．", "雨が降り、風が吹く。"),
        ("1,000円と3.5kg", "１，０００円と３．５ｋｇ"),
        ("⽇本の葛\U000e0100餅", "日本の葛餅"),
        ("犬\tが\u200b走\0る", "犬 が走 る"),
        ("たゞこゝろ", "ただこころ"),
        ("姉（あね）が(たぶん（きっと）)来る", "姉が来る"),
        ("（雨が降った）。", "（雨が降った）。"),
        ("１）窓を開ける（", "１）窓を開ける（"),
        ("\ud800が", "〓が"),
    ],
)
def test_text_is_written_as_in_the_treebanks(text, expected):
    assert normalise(text)[0] == expected


def test_each_character_of_unspaced_text_knows_its_place():
    assert unspaced("ｶﾞ a(b)c") == ("ガａｃ", [(0, 2), (3, 4), (7, 8)])
