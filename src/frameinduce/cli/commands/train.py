"""`frameinduce train`."""

import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import Annotated

import typer

from frameinduce.cli.common import console, note

SAMPLE = "積む"  # shown when the lexicon has it; otherwise the most frequent verb is
FRAMES_SHOWN = 4


def command(
    settings: Annotated[
        list[str] | None,
        typer.Argument(metavar="[KEY=VALUE]...", help="Such as config=paper corpus=texts/ out=runs/mine seed=1."),
    ] = None,
    keys: Annotated[bool, typer.Option("--keys", help="List every key as a Markdown table, and stop.")] = False,
) -> None:
    """Learn case frames from a corpus, or from the bundled counts when none is given."""
    from frameinduce.pipeline.config import load_config
    from frameinduce.pipeline.key_table import key_table

    if keys:
        print(key_table())
        return
    config = load_config(settings or ())

    from frameinduce.pipeline.run import train

    _show_sample(train(config), config.out)


def _show_sample(run: Path, typed_path: str) -> None:
    from frameinduce.cli import render
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        units = [unit for unit in lexicon.units() if unit.frames]
        sample = sorted(units, key=lambda unit: (unit.predicate != SAMPLE, unit.kind != "verb"))[:1]
        for unit in sample:
            console().print(render.heading(unit))
            for frame in lexicon.frames(unit.predicate, FRAMES_SHOWN):
                console().print("", render.frame_block(frame))
            frames = render.counted(sum(unit.frames for unit in units), "frame")
            note(f"\n{frames} of {render.counted(len(units), 'predicate')} are in {typed_path}. To see more:")
            note(f"  {shlex.join([_program(), 'show', typed_path, unit.predicate])}")


def _program() -> str:
    """`make run` installs the command in .venv, which is not on the PATH."""
    beside = Path(sys.executable).with_name("frameinduce")
    if shutil.which(beside.name) or not beside.exists():
        return beside.name
    return min(str(beside), os.path.relpath(beside), key=len)
