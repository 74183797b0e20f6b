"""`frameinduce sweep`."""

from typing import Annotated

import typer


def command(
    settings: Annotated[
        list[str],
        typer.Argument(metavar="KEY=A,B,C...", help="Such as model.alpha=0.01,0.1,1 model.beta=0.1,1 corpus=texts/."),
    ],
) -> None:
    """Train and score every combination of the values. Extraction, counts and vectors are shared."""
    from frameinduce.pipeline.sweep.report import table
    from frameinduce.pipeline.sweep.run import sweep

    print(table(sweep(settings)))
