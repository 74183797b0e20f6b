from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from frameinduce.cli.common import AsJson, Limit, Run, note_drops, print_candidates


def command(
    run: Run,
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="A sentence a line. - is standard input.")],
    to: Annotated[str, typer.Option(metavar="active|passive|causative", help="The voice to write.")] = "active",
    patterns: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your own patterns, as `frameinduce passives` prints them.")
    ] = None,
    limit: Limit = 5,
    encoding: Annotated[str | None, typer.Option(help="Such as cp932. Detected by default.")] = None,
    as_json: AsJson = False,
) -> None:
    """Turn passive and causative sentences into active ones, and back."""
    from frameinduce.analysis.voice.api import open_converter
    from frameinduce.analysis.voice.converter import check_target
    from frameinduce.examples.api import batches
    from frameinduce.syntax.parser import default_parser
    from frameinduce.text.read import read_sentences
    from frameinduce.text.settings import TextSettings
    from frameinduce.text.sources import find_sources

    check_target(to)
    converter, drops = open_converter(run, patterns), Counter[str]()
    for source in find_sources(files):
        for batch in batches(read_sentences(source, TextSettings(lines=True, encoding=encoding), drops)):
            for record in converter.records(default_parser().parse(batch, drops), to, limit):
                print_candidates(record, as_json, _moves)
    note_drops(drops)


def _moves(candidate: dict[str, Any]) -> str:
    moves = [f"{arg['word']} {arg['from']}→{arg['to']}" for arg in candidate["args"] if arg["from"] != arg["to"]]
    return ", ".join([*moves, *(f"{word} dropped" for word in candidate["dropped"])])
