"""Settings of the word vectors and the similarity built on them."""

from dataclasses import dataclass

from frameinduce.settings import setting


@dataclass(frozen=True)
class SimilaritySettings:
    """sim(x, w) of equation 5. The paper's is threshold 0.2, neighbours 0, power 1, self_weight 1, normalise false."""

    threshold: float = setting(
        0.3, "Words are similar above this cosine; 1 turns similarity off.", at_least=0, at_most=1
    )
    neighbours: int = setting(24, "Most similar words kept for each word; 0 keeps all.", at_least=0)
    power: float = setting(1.0, "Cosines are raised to this power, which favours the nearest words.", at_least=0)
    self_weight: float = setting(1.0, "Similarity of a word to itself.", above=0)
    normalise: bool = setting(True, "Scale each word's similarities to sum to 1, so that smoothing keeps the total.")
