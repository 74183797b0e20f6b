"""From a user's files to a model file."""

import logging
import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.settings import check_ranges
from frameinduce.syntax.knp import read_treebank
from frameinduce.syntax.settings import TrainingSettings
from frameinduce.text.read import read_sentences
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

log = logging.getLogger(__name__)


def train_parser(treebanks: Sequence[str], out: Path, texts: Sequence[str], settings: TrainingSettings) -> None:
    """Train on Kyoto-format treebanks. Word vectors come from `texts`, or else from the treebanks' own sentences."""
    check_ranges(settings)
    _check_output(out)
    sources = find_sources(texts) if texts else []
    drops: Counter[str] = Counter()
    trees = [tree for path in treebanks for tree in read_treebank(path, drops)]
    if not any(len(tree.bunsetsu) > 1 for tree in trees):
        raise FrameinduceError(f"{', '.join(treebanks)} has no dependencies to learn from. Give a larger treebank.")
    log.info("Read %s trees.", f"{len(trees):,}")

    from frameinduce.syntax.training.fit import fit
    from frameinduce.syntax.training.pretrain import pretrain

    sentences = (sentence for source in sources for sentence in read_sentences(source, TextSettings(), drops))
    pretrained = pretrain((item.text for item in (sentences if sources else trees)), settings.seed)
    log.info("Made vectors for %s words.", f"{len(pretrained.names):,}")
    if drops:
        log.warning("Left out: %s", ", ".join(f"{reason} {count}" for reason, count in drops.most_common()))
    model = fit(trees, pretrained, settings)
    try:
        model.save(out)
    except OSError as error:
        raise FrameinduceError(f"Cannot write {out}: {error.strerror}. Choose another --out.") from error


def _check_output(out: Path) -> None:
    """Before the long wait, and so that a slip of the hand does not replace a treebank."""
    if out.suffix != ".npz" or out.is_dir():
        raise FrameinduceError(f"--out {out} is not the name of a model file. Give a name that ends in .npz.")
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FrameinduceError(f"Cannot make {out.parent}: {error.strerror}. Choose another --out.") from error
    if not os.access(out.parent, os.W_OK):
        raise FrameinduceError(f"Cannot write in {out.parent}. Choose another --out.")
