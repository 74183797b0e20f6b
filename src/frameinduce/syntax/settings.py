"""Settings of the parser and of its training."""

from dataclasses import dataclass

from frameinduce.settings import setting


@dataclass
class SyntaxSettings:
    model: str | None = setting(None, "A model file from `frameinduce train-parser`, instead of the bundled one.")
    added_verbs: bool = setting(True, "Add the potential and サ行 verbs that the dictionary lacks (§3.2).")


@dataclass
class TrainingSettings:
    epochs: int = setting(20, "Passes over the treebanks.", at_least=1)
    seed: int = setting(0, "Seed of the initial weights, the order of the sentences and dropout.", at_least=0)
