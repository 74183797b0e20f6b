"""The CCG lexicon: how often each word has each category (§3.7)."""

import csv
from collections import Counter, defaultdict
from itertools import pairwise
from typing import TextIO

from frameinduce.ccg.derivation import Derivation
from frameinduce.ccg.tables import LIGHT_VERBS


class CategoryCounts:
    """Counts of (word, category), each with the forms in which it was written."""

    def __init__(self) -> None:
        self.forms: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)

    def add(self, word: str, category: str, form: str) -> None:
        self.forms[word, category][form] += 1

    def categories(self, word: str) -> dict[str, int]:
        counts = Counter({category: forms.total() for (other, category), forms in self.forms.items() if other == word})
        return dict(counts.most_common())

    def write(self, file: TextIO) -> None:
        """Words in order, and each word's categories most frequent first."""
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(["word", "category", "count", "forms"])
        rows = sorted((word, -forms.total(), category) for (word, category), forms in self.forms.items())
        for word, count, category in rows:
            forms = " ".join(form for form, _ in self.forms[word, category].most_common())
            writer.writerow([word, category, -count, forms])


class CcgLexicon:
    def __init__(self) -> None:
        self.words = CategoryCounts()
        self.verbal_nouns = CategoryCounts()  # 利用する as one verb; `words` has its two parts

    def add(self, derivation: Derivation) -> None:
        leaves = derivation.leaves
        for leaf in leaves:
            self.words.add(leaf.word, leaf.entry, leaf.surface)
        for noun, verb in pairwise(leaves):
            if noun.entry == "N" and verb.word in LIGHT_VERBS and verb.entry.endswith(")\\N"):
                self.verbal_nouns.add(f"{noun.word}する", verb.entry[1:-3], noun.surface + verb.surface)

    def totals(self) -> dict[str, int]:
        entries = self.words.forms
        return {
            "tokens": sum(forms.total() for forms in entries.values()),
            "words": len({word for word, _ in entries}),
            "entries": len(entries),
            "categories": len({category for _, category in entries}),
        }
