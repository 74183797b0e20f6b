from itertools import zip_longest
from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Limit, Run, console, print_json

WORDS = 6


def command(
    run: Run,
    left: Annotated[str, typer.Argument(help="A predicate.")],
    right: Annotated[str, typer.Argument(help="Another predicate.")],
    limit: Limit = 5,
    as_json: AsJson = False,
) -> None:
    """Set two predicates side by side: the nouns that they share or do not, then their largest frames."""
    from frameinduce.cli import render
    from frameinduce.cli.lookup import choose_unit
    from frameinduce.lexicon.contrast import contrast
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        left, right = (choose_unit(lexicon, query).predicate for query in (left, right))
        frames = [lexicon.frames(unit, limit or None) for unit in (left, right)]
        cases = contrast(lexicon.slots(left), lexicon.slots(right), WORDS)
    if as_json:
        first, second = ([frame.to_record() for frame in side] for side in frames)
        print_json({"left": first, "right": second, "cases": [row._asdict() for row in cases]})
        return
    nouns = (
        (
            row.case,
            render.word_counts((word, count) for word, count, _ in row.left),
            render.word_counts((word, f"{ours}/{theirs}") for word, ours, theirs in row.shared),
            render.word_counts((word, count) for word, _, count in row.right),
        )
        for row in cases[: limit or None]
    )
    blocks = ([render.frame_block(frame, WORDS) for frame in side] for side in frames)
    side_by_side = render.table((left, right), zip_longest(*blocks, fillvalue=""))
    side_by_side.leading = 1
    console().print(render.table(("Case", f"Mostly {left}", "Both", f"Mostly {right}"), nouns), "", side_by_side)
