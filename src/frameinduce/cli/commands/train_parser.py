from pathlib import Path
from typing import Annotated

import typer

from frameinduce.cli.common import note
from frameinduce.syntax.settings import TrainingSettings


def command(
    treebanks: Annotated[
        list[str],
        typer.Argument(metavar="TREEBANK...", help="Kyoto-format trees or KNP output: files, folders or globs."),
    ],
    out: Annotated[Path, typer.Option(metavar="FILE.npz", help="The model to write.", show_default=False)],
    text: Annotated[
        list[str] | None,
        typer.Option(metavar="PATH", help="Raw text, to learn the words that the treebanks lack. Repeat it for more."),
    ] = None,
    epochs: Annotated[int, typer.Option(help="Passes over the treebanks.")] = TrainingSettings.epochs,
    seed: Annotated[int, typer.Option(help="The same seed and data give the same model.")] = TrainingSettings.seed,
) -> None:
    """Train the chunker and the attachment model on treebanks."""
    from frameinduce.syntax.training.run import train_parser

    train_parser(treebanks, out.expanduser(), text or [], TrainingSettings(epochs=epochs, seed=seed))
    note(f"Wrote {out}. Use it with `extract --model {out}` or `train syntax.model={out}`.")
