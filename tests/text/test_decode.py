import pytest

from frameinduce.errors import FrameinduceError
from frameinduce.text.decode import decode, read_text

SENTENCES = ["母が花を飾ります。", "父が荷物を車に積んだ。", "ﾊﾟﾝを3つ焼く。"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932", "euc-jp", "iso2022_jp_ext"]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_are_detected(read, encoding, line_end):
    data = line_end.join(SENTENCES).encode(encoding)
    assert read(data) == SENTENCES
    assert read_text(read.save(data)) == "\n".join(SENTENCES)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("text", ["猫が鳴く", "あいうえお", "パン", "あ", "雨だ。"])
def test_a_few_kana_are_enough(read, encoding, text):
    assert read(f"{text}\n".encode(encoding)) == [text]


def test_japanese_saved_on_chinese_windows_is_not_read_as_euc_jp(read):
    assert read("母が花を見ます。父が荷物を持つ。".encode("gbk")) == ["母が花を見ます。", "父が荷物を持つ。"]


def test_vendor_characters_survive_a_named_encoding(read):
    assert read("①の髙い塔".encode("cp932"), encoding="Shift_JIS") == ["①の髙い塔"]


def test_a_long_ascii_beginning_does_not_decide(read):
    assert read(("x" * 99 + "\n").encode() * 6000 + SENTENCES[0].encode("cp932"))[-1] == SENTENCES[0]


def test_an_ambiguous_encoding_needs_the_setting(read):
    data = "経済成長".encode("euc-jp")[:4]
    with pytest.raises(FrameinduceError, match=r"a\.txt has an ambiguous encoding.*--encoding"):
        read(data)
    assert read(data, encoding="euc-jp") == ["経済"]


@pytest.mark.parametrize(("encoding", "cause"), [("utf-8", "is not utf-8 text"), ("base64", "is not an encoding")])
def test_a_wrong_encoding_setting_is_an_error(read, encoding, cause):
    with pytest.raises(FrameinduceError, match=cause):
        read(SENTENCES[0].encode("cp932"), encoding=encoding)


@pytest.mark.parametrize(("encoding", "damage"), [("utf-8", b"\xff"), ("cp932", b"\x81\x20"), ("euc-jp", b"\xff")])
def test_bad_bytes_cost_only_their_sentence(read, caplog, encoding, damage):
    good = "\n".join(SENTENCES * 5).encode(encoding)
    assert read(good + "\n水を".encode(encoding) + damage + "飲む。\n".encode(encoding) + good) == SENTENCES * 10
    assert read.drops == {"bad_bytes": 1}
    assert "a.txt: skipped 1" in caplog.text


def test_characters_and_line_ends_may_straddle_chunks():
    data = "花を\r\n飾る\r\r\n".encode()
    assert "".join(decode([data[i : i + 1] for i in range(len(data))], "utf-8")) == "花を\n飾る\n\n"


def test_marks_left_by_joining_files_are_not_text(read):
    assert read("\ufeff花を飾る。\n\ufeff荷を積む。\n\x1a") == ["花を飾る。", "荷を積む。"]


@pytest.mark.parametrize("encoding", ["ascii", "utf-16", "utf-16-le", "utf-16-be"])
def test_small_files_need_no_japanese(read, encoding):
    assert read_text(read.save("seed: 1\r\n".encode(encoding))) == "seed: 1\n"


@pytest.mark.parametrize(
    "data", ["out: résultats\n".encode("cp1252"), "# 花を飾るための設定です\nseed: ".encode() + b"\xff"]
)
def test_small_files_are_never_guessed_at(read, data):
    with pytest.raises(FrameinduceError, match=r"a\.yaml.*UTF-8"):
        read_text(read.save(data, "a.yaml"))
