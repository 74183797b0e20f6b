"""Settings of the similarity built on the word vectors."""

from dataclasses import dataclass

from frameinduce.settings import setting


@dataclass(frozen=True)
class SimilaritySettings:
    """sim(x, w) of equation 5."""

    kind: str = setting(
        "affinity",
        "`affinity`: the chance that two key words share a sense of the predicate. `cosine`: that of any two words.",
        choices=("affinity", "cosine"),
    )
    join: float = setting(
        0.27, "Affinity: the mean at which a frame explains a word as well as a new frame does.", above=0, at_most=1
    )
    key_weight: float = setting(4.0, "Affinity: the count that a key word has in equation 2.", above=0, at_most=1000)
    regroup: bool = setting(True, "Affinity: after sampling, split and merge frames by their mean affinity.")
    idioms: bool = setting(True, "Affinity: give each idiom a frame of its own.")
    threshold: float = setting(
        0.3, "Cosine: words are similar above this; 1 turns similarity off.", at_least=0, at_most=1
    )
    neighbours: int = setting(24, "Cosine: most similar words kept for each word; 0 keeps all.", at_least=0)
    power: float = setting(1.0, "Cosine: raised to this power, which favours the nearest words.", at_least=0)
    self_weight: float = setting(1.0, "Cosine: similarity of a word to itself.", above=0)
    normalise: bool = setting(True, "Cosine: scale each word's similarities to sum to 1, so smoothing keeps the total.")
