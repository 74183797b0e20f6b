"""The characters of Japanese, as the insides of regular expression classes."""

HIRAGANA = "ぁ-ゖゝゞ\u3099\u309a"
KATAKANA = "ァ-ヺー-ヾ"
HALF_WIDTH_KANA = "ｦ-ﾟ"
KANJI = "々〆〇〻㐀-䶿一-鿿\uf900-\ufaff\U00020000-\U0003134f\U000e0100-\U000e01ef"
JAPANESE_LETTERS = HIRAGANA + KATAKANA + HALF_WIDTH_KANA + KANJI
