"""Matches the words of a user's vectors to ours, whatever their width, readings or spelling."""

import re
import unicodedata

from frameinduce.syntax.dictionary import lookup
from frameinduce.text.decode import BAD

_READING = re.compile(r"(?<=[^/+])/[^/+]+(?=\+|$)")
_HALF_WIDTH_KANA = re.compile("[｡-ﾟ]+")


class Vocabulary:
    """Of several spellings of one word the closest wins, and then the first."""

    def __init__(self, wanted: set[str] | None) -> None:
        self._wanted = wanted
        self._by_folded: dict[str, list[str]] = {}
        for word in sorted(wanted or ()):
            self._by_folded.setdefault(_folded(word), []).append(word)
        self._distances: dict[str, int] = {}

    def claim(self, word: str) -> list[str]:
        """Our words for which this is the best vector so far."""
        if BAD in word or not word.strip():
            return []  # word2vec and fastText cut long words in mid-character
        distance, matches = self._match(_READING.sub("", word) if "/" in word else word)
        better = [match for match in matches if distance < self._distances.get(match, distance + 1)]
        self._distances.update(dict.fromkeys(better, distance))
        return better

    def _match(self, word: str) -> tuple[int, list[str]]:
        if self._wanted is None:
            usual = unicodedata.normalize("NFC", _HALF_WIDTH_KANA.sub(lambda kana: _folded(kana[0]), word))
            return int(usual != word), [usual]
        folded = _folded(word)
        if matches := self._by_folded.get(folded):
            return int(word not in self._wanted), matches
        # Our words are representative spellings (鮨, 珈琲), which other vocabularies may lack (寿司, コーヒー).
        spellings = {entry.morpheme.spelling for entry in lookup(folded) if entry.morpheme.lemma == folded}
        return 2, list(spellings & self._wanted) if len(spellings) == 1 else []


def _folded(word: str) -> str:
    return unicodedata.normalize("NFKC", word)
