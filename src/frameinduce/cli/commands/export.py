from typing import Annotated

import typer

from frameinduce.cli.common import Run


def command(
    run: Run,
    format: Annotated[
        str | None,
        typer.Option(metavar="jsonl|csv|parquet|xml|knp", help="By default the output's suffix, or else jsonl."),
    ] = None,
    output: Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="- is standard output.")] = "-",
    predicate: Annotated[list[str] | None, typer.Option(help="Only this predicate; may be repeated.")] = None,
) -> None:
    """Write the frames as JSON Lines, CSV, Parquet, Kyoto-style XML or KNP's case frame file."""
    from frameinduce.lexicon.formats.export import export
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        export(lexicon, output, format, predicate or ())
