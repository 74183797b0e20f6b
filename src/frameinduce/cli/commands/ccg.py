from pathlib import Path
from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, print_json, printable


def command(
    treebanks: Annotated[
        list[str],
        typer.Argument(metavar="TREEBANK...", help="Gold trees, KNP output or text: files, folders, globs or -."),
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.", show_default=False)],
    run: Annotated[
        Path | None,
        typer.Option(
            "--run",
            metavar="RUN",
            help="Its frames tell required from optional cases where there is no annotation. "
            "Without it: ガ, ヲ if written or if the dictionary says transitive, and most written ニ.",
        ),
    ] = None,
    lines: Annotated[bool, typer.Option("--lines", help="Take each line of text as one sentence.")] = False,
    encoding: Annotated[str | None, typer.Option(help="Such as cp932. Detected by default.")] = None,
    column: Annotated[str | None, typer.Option(help="The text column of CSV, JSON and Parquet files.")] = None,
    as_json: AsJson = False,
) -> None:
    """Convert dependency trees or text to CCG derivations and a CCG lexicon."""
    from frameinduce.ccg.bank import build_ccg

    summary = build_ccg(treebanks, out, run=run, lines=lines, encoding=encoding, column=column)
    if as_json:
        print_json(summary)
        return
    print("Converted {converted:,} of {sentences:,} sentences ({rate:.1%}).".format_map(summary))
    print("The lexicon has {entries:,} entries: {words:,} words and {categories:,} categories.".format_map(summary))
    if skipped := [f"{reason} {count:,}" for reason, count in summary["skipped"].items()]:
        print(f"Skipped: {', '.join(skipped)}.")
    print(printable(f"Wrote {out}"))
