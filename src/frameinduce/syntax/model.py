"""The parser's weights, and their file."""

import json
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.errors import FrameinduceError
from frameinduce.files import DATA_DIR, atomic_path
from frameinduce.syntax.features import FEATURES_PER_WORD, features
from frameinduce.syntax.layout import PAIR_ROWS
from frameinduce.syntax.retag import Tag
from frameinduce.syntax.tree import Morpheme

BUNDLED_MODEL = DATA_DIR / "parser.npz"
FORMAT_VERSION = 1

WORD, WORD_STATE, BUNSETSU, BUNSETSU_STATE, PAIR = 64, 32, 96, 64, 64  # widths of the layers
WORD_OUTPUTS = 32  # scores that the word opens a bunsetsu, that it is garbled, and of each tag
OPENS, GARBLED, TAGS = range(3)
KINDS = "DPIA"

Array = NDArray[Any]  # float32, until `network.prepare` packs the dense layers


class Weights(NamedTuple):
    """A dense layer has its bias as a last row."""

    embeddings: Array  # row 0 is zeros, for a feature that training never saw
    word_inputs: Array
    word_recurrent: Array
    word_hidden: Array
    word_outputs: Array
    bunsetsu: Array
    bunsetsu_inputs: Array
    bunsetsu_recurrent: Array
    roles: Array  # a bunsetsu as dependent and as head, each with a part to add and a part to multiply
    pairs: Array
    arc_outputs: Array  # the arc's score, then one for each kind


def _shapes(vocabulary: int) -> list[tuple[int, ...]]:
    return [
        (vocabulary + 1, WORD),
        (2, WORD + 1, 4 * WORD_STATE),
        (2, WORD_STATE, 4 * WORD_STATE),
        (2 * WORD_STATE + 1, WORD),
        (WORD + 1, WORD_OUTPUTS),
        (4 * WORD_STATE + 2 * WORD + 1, BUNSETSU),
        (2, BUNSETSU + 1, 4 * BUNSETSU_STATE),
        (2, BUNSETSU_STATE, 4 * BUNSETSU_STATE),
        (2 * BUNSETSU_STATE + 1, 4 * PAIR),
        (PAIR_ROWS, PAIR),
        (1 + len(KINDS), PAIR),
    ]


class Vocabulary(dict[str, int]):
    """The embedding row of each feature."""

    def rows(self, word: Morpheme) -> list[int]:
        rows = [self.get(feature, 0) for feature in features(word)]
        return rows + [0] * (FEATURES_PER_WORD - len(rows))

    @classmethod
    def of(cls, names: list[str]) -> "Vocabulary":
        return cls(zip(names, range(1, len(names) + 1), strict=True))


@dataclass
class Model:
    vocabulary: Vocabulary
    tags: list[Tag]  # the corrections that the network can ask for, after "keep"
    weights: Weights

    def save(self, path: Path) -> None:
        """Embeddings take a byte each, with a scale for each row; the rest take two."""
        arrays = {name: array.astype(np.float16) for name, array in self.weights._asdict().items()}
        scales = np.abs(self.weights.embeddings).max(axis=1, keepdims=True).clip(1e-2).astype(np.float16)
        arrays["embeddings"] = np.rint(self.weights.embeddings / scales * 63).astype(np.int8)
        header = {"version": FORMAT_VERSION, "tags": self.tags, "features": list(self.vocabulary)}
        encoded = np.frombuffer(json.dumps(header, ensure_ascii=False).encode(), np.uint8)
        with atomic_path(path) as scratch, scratch.open("wb") as file:
            np.savez_compressed(file, allow_pickle=False, header=encoded, scales=scales, **arrays)

    @classmethod
    def load(cls, path: Path) -> "Model":
        try:
            with path.open("rb") as file, np.lib.npyio.NpzFile(file) as arrays:
                header = json.loads(arrays["header"].tobytes())
                if header["version"] > FORMAT_VERSION:
                    raise FrameinduceError(
                        f"{path} was made by a newer frameinduce. Upgrade, or train the model again."
                    )
                weights = {name: arrays[name].astype(np.float32) for name in Weights._fields}
                weights["embeddings"] *= arrays["scales"].astype(np.float32) / 63
            model = cls(Vocabulary.of(header["features"]), [Tag(*tag) for tag in header["tags"]], Weights(**weights))
        except OSError as error:
            raise FrameinduceError(f"Cannot read the parser model {path}: {error.strerror}. Check the path.") from error
        except (ValueError, KeyError, TypeError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
            raise _not_a_model(path) from error
        if [array.shape for array in model.weights] != _shapes(len(header["features"])):  # kernels check no bounds
            raise _not_a_model(path)
        return model


def _not_a_model(path: Path) -> FrameinduceError:
    return FrameinduceError(f"{path} is damaged, or is not a parser model. Make one with `frameinduce train-parser`.")
