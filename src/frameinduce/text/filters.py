"""The paper's filter for sentences that are mostly symbols (§5.1)."""

import re

from frameinduce.text.script import JAPANESE_LETTERS
from frameinduce.text.settings import TextSettings

# Digits and the punctuation of ordinary prose are not symbols.
_SYMBOLS = re.compile(f"[^{JAPANESE_LETTERS}0-9０-９、。，．､｡「」『』｢｣！？!?・ 　]+")


def is_symbol_heavy(text: str, settings: TextSettings) -> bool:
    """Whether symbols, emoji and foreign letters make up too much of the sentence for its parse to be trusted."""
    runs = _SYMBOLS.findall(text)
    return bool(runs) and sum(map(len, runs)) > settings.max_symbol_share * len(text)
