"""The `frameinduce` command."""

from frameinduce.cli.app import main

__all__ = ["main"]
