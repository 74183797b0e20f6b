"""The paper's filter for sentences that are mostly symbols (§5.1)."""

import re

from frameinduce.text.script import JAPANESE_LETTERS
from frameinduce.text.settings import TextSettings

# Digits and the punctuation of ordinary prose are not symbols.
_SYMBOL = re.compile(f"[^{JAPANESE_LETTERS}0-9０-９、。，．､｡「」『』｢｣！？!?・ 　]")
_LATIN_WORD = re.compile("[A-Za-zＡ-Ｚａ-ｚ]{2,12}")


def is_symbol_heavy(text: str, settings: TextSettings) -> bool:
    """Whether symbols, emoji and foreign words make up too much of the sentence for its parse to be trusted."""
    if not _SYMBOL.search(text):
        return False
    text = _LATIN_WORD.sub("a", text).replace(" ", "")  # YouTube is one word, not seven symbols
    return len(_SYMBOL.findall(text)) > settings.max_symbol_share * len(text)
