"""The characters of Japanese. The constants are the insides of regular expression classes."""

import re

HIRAGANA = "ぁ-ゖゝゞ\u3099\u309a"
KATAKANA = "ァ-ヺー-ヾ"
HALF_WIDTH_KANA = "ｦ-ﾟ"
KANJI = "々〆〇〻㐀-䶿一-鿿\uf900-\ufaff\U00020000-\U0003134f\U000e0100-\U000e01ef"
JAPANESE_LETTERS = HIRAGANA + KATAKANA + HALF_WIDTH_KANA + KANJI

_KANA = re.compile(f"[{HIRAGANA}{KATAKANA}{HALF_WIDTH_KANA}]+")
_KANJI = re.compile(f"[{KANJI}]+")
_HEADING = 20  # kanji


def is_japanese(text: str) -> bool:
    """Kana tell Japanese from Chinese. A short heading may have none, if Japanese has all its kanji."""
    kana, kanji = "".join(_KANA.findall(text)), "".join(_KANJI.findall(text))
    if kana:
        return len(kana) * 50 >= len(kanji)
    return 0 < len(kanji) <= _HEADING and b"?" not in kanji.encode("cp932", "replace")
