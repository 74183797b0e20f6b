"""Finds the commands, and is the one place where errors become exit codes."""

import io
import logging
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

import typer

from frameinduce.cli import commands
from frameinduce.errors import FrameinduceError


class _ToStderr(logging.Handler):
    """Looks up sys.stderr for each message, because a progress bar swaps it."""

    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        print(prefix + record.getMessage(), file=sys.stderr)


_MESSAGES = _ToStderr()


def command_names() -> list[str]:
    return [module.name.replace("_", "-") for module in pkgutil.iter_modules(commands.__path__)]


def build_app(names: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback(help="Learn Japanese case frames from text, and put them to work.")(lambda: None)
    for name in names:
        app.command(name)(import_module(f"{commands.__name__}.{name.replace('-', '_')}").command)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # results are UTF-8 under any locale
    logger = logging.getLogger("frameinduce")
    logger.setLevel(logging.INFO)
    logger.addHandler(_MESSAGES)
    names = command_names()
    chosen = [name for name in arguments[:1] if name in names]  # import only the command that runs
    try:
        build_app(chosen or names)(arguments, prog_name="frameinduce")
    except FrameinduceError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        sys.exit(141)
