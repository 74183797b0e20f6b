"""What the scripts in eval/ have in common."""

import io
import json
import logging
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.store import Lexicon

Run = Annotated[Path, typer.Argument(help="A run folder or a lexicon file.")]
Runs = Annotated[list[str], typer.Argument(help="Runs, each as PATH or NAME=PATH.")]
Predicates = Annotated[
    list[str] | None, typer.Option("--predicate", help="Repeat it for each predicate. Default: the paper's twenty.")
]
Words = Annotated[int, typer.Option(min=0, help="Words shown in each slot; 0 shows all.")]


def run_script(command: Callable[..., Any]) -> None:
    """Run a function as a command line. A user's mistake exits 2, without a traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    logging.basicConfig(format="%(message)s")
    logging.getLogger("frameinduce").setLevel(logging.INFO)
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    app.command()(command)
    try:
        app()
    except FrameinduceError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)


def print_json(figures: Any) -> None:
    rounded = json.loads(json.dumps(figures), parse_float=lambda number: round(float(number), 4))
    print(json.dumps(rounded, ensure_ascii=False, indent=2))


def open_runs(arguments: Sequence[str]) -> dict[str, Lexicon]:
    runs = {}
    for argument in arguments:
        # A sweep names its folders by their settings, so a path may hold "=" too.
        name, path = argument.split("=", 1) if "=" in argument and not Path(argument).exists() else (argument, argument)
        if name in runs:
            raise FrameinduceError(f"Two runs are called {name}. Give each its own name, as NAME=PATH.")
        runs[name] = Lexicon.open(Path(path).expanduser())
    return runs
