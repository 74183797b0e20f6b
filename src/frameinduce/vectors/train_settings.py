"""Settings of the word vectors."""

from dataclasses import dataclass

from frameinduce.settings import setting


@dataclass(frozen=True)
class VectorSettings:
    path: str | None = setting(None, "Your own vectors, or `bundled`. Unset: learn them from the corpus.")
    method: str = setting(
        "counts", "Factorise counts of slots and neighbouring words, or train word2vec.", choices=("counts", "word2vec")
    )
    dimensions: int = setting(384, "Dimensions of the learned vectors.", at_least=6, at_most=2000)
    min_count: int = setting(3, "Rarer words get no learned vector.", at_least=1)
    min_sentences: int = setting(300_000, "A smaller corpus uses the bundled vectors.", at_least=0)
    max_sentences: int = setting(10_000_000, "Vectors are learned from an even sample of this size.", at_least=1)
    enrich: bool = setting(True, "Centre the vectors, and mix in each word's JUMAN categories and kanji.")
    epochs: int = setting(2, "Passes of word2vec over the corpus.", at_least=1)
    threads: int = setting(1, "Threads of word2vec. With more than one, it differs from run to run.", at_least=1)
