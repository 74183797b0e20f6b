from collections import Counter
from typing import Annotated

import typer

from frameinduce.cli.common import note_drops, print_json
from frameinduce.examples.settings import RELIABLE


def command(
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE...", help="Text or trees: files, folders or globs. - is standard input."),
    ],
    lines: Annotated[bool, typer.Option("--lines", help="Take each line as one sentence.")] = False,
    unreliable: Annotated[bool, typer.Option("--all", help="Keep unreliable arguments too.")] = False,
    encoding: Annotated[str | None, typer.Option(help="Such as cp932. Detected by default.")] = None,
    column: Annotated[str | None, typer.Option(help="The text column of CSV, JSON and Parquet files.")] = None,
    model: Annotated[str | None, typer.Option(metavar="FILE", help="A model from `frameinduce train-parser`.")] = None,
) -> None:
    """Print each sentence's predicates and their arguments, one JSON record a line."""
    from frameinduce.examples.api import stream_records
    from frameinduce.syntax.parser import Parser
    from frameinduce.syntax.settings import SyntaxSettings
    from frameinduce.text.read import read_sentences
    from frameinduce.text.settings import TextSettings
    from frameinduce.text.sources import find_sources

    sources = find_sources(files)
    settings = TextSettings(lines=lines, encoding=encoding, column=column)
    parser = Parser(SyntaxSettings(model=model))
    drops: Counter[str] = Counter()
    for source in sources:
        sentences = read_sentences(source, settings, drops)
        for record in stream_records(sentences, parser, drops, 0 if unreliable else RELIABLE):
            print_json(record)
    note_drops(drops)
