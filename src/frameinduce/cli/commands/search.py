from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Limit, Run, console, note, print_json


def command(
    run: Run,
    query: Annotated[str, typer.Argument(help="Kanji, kana, an inflected form or a beginning.")] = "",
    limit: Limit = 20,
    as_json: AsJson = False,
) -> None:
    """Find predicates. With no query, list the most frequent."""
    from frameinduce.cli import render
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        units = lexicon.search(query, limit or None)
    if as_json:
        print_json([unit._asdict() for unit in units])
    elif units:
        rows = ((unit.predicate, unit.reading, unit.kind, unit.examples, unit.frames) for unit in units)
        console().print(render.table(("Predicate", "Reading", "Kind", "Examples", "Frames"), rows))
    else:
        note(f"Nothing matches “{query}”.")
