"""A made-up lexicon: a frame a line, with the nouns of each case. Each noun has ten examples."""

import pytest

from frameinduce.analysis.voice.api import open_converter, voice_records
from frameinduce.lexicon.frame import Entry, Frame, Word
from frameinduce.lexicon.writer import LexiconWriter

FRAMES = """
食べる ヲ=魚,肉,野菜 ガ=猫,子供
食べる+られる ガ=魚,肉 ニ=猫
読む ヲ=本,手紙 ガ=母
叱る ヲ=弟,生徒 ガ=母
踏む ヲ=足,草 ガ=客
踏む+れる ヲ=足 ニ=客
頼む ヲ=仕事,掃除 ニ=弟,友達 ガ=母
頼む+れる ヲ=仕事,掃除 ニ=母,友達
贈る ヲ=花,本 ニ=母,友達 ガ=弟
建てる ヲ=家,塔 ニ=丘 ガ=王
建てる+られる ガ=家,塔 ニ=丘,村 ニヨッテ=王,大工,僧
疑う ヲ=男,話 ガ=母
壊す ヲ=家,時計 ガ=弟
発売する ヲ=本,時計 ガ=会社
発売する+れる ガ=本,時計 カラ=会社,組合,政府
追い出す ヲ=男,猫 カラ=家,村
浸す ヲ=足,布,村,町 ガ=水,潮
浸す+れる ニ=水,潮,光
吠える ニ=客,男 ガ=犬
降る ガ=雨,雪
降る+れる ニ=雨
咲く ガ=花,桜
走る ガ=生徒,犬
帰る ニ=家,村 ガ=母
来る ニ=家,村 ガ=客
思う ト=<補文> ガ=母
送還する ヲ=男,客 ニ=本国
任せる ヲ=仕事,掃除 ニ=判断
非難する ヲ=男,政府
奪う ヲ=命,金
愛する ヲ=母,国
罰する ヲ=男,生徒
論じる ヲ=話,本
書く ヲ=本,手紙
掴む ヲ=腕,金
笑う ヲ=男,弟
する ヲ=仕事,掃除
"""
AGENTS = "猫 犬 子供 母 弟 生徒 客 友達 王 大工 僧 男 会社 組合 政府"


def _entry(unit, *fields):
    slots = {case: dict.fromkeys(nouns.split(","), 10) for case, nouns in (field.split("=") for field in fields)}
    key = next(iter(slots))
    count = max(10 * len(nouns) for nouns in slots.values())
    return Entry(unit, unit, "verb", count, [Frame(f"{unit}:1", unit, 1, "1", count, slots, key)])


@pytest.fixture(scope="session")
def voice_run(tmp_path_factory):
    run = tmp_path_factory.mktemp("voice")
    with LexiconWriter(run / "lexicon.sqlite") as writer:
        writer.add_entries(_entry(*line.split()) for line in FRAMES.strip().splitlines())
        writer.add_words(Word(word, word, "common", True, 0) for word in AGENTS.split())
    return run


@pytest.fixture(scope="session")
def convert(voice_run):
    """convert(sentence, to="active") gives its record."""
    converter = open_converter(voice_run)
    return lambda text, to="active": voice_records(converter, [text], to)[0]
