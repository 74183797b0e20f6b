from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Run, console, print_json, styled

FRAMES_SHOWN = 10


def command(
    run: Run,
    predicate: Annotated[str, typer.Argument(help="Any spelling or inflection, or a frame id such as 積む:2.")],
    noun: Annotated[str | None, typer.Option(help="Only the frames that hold this noun.")] = None,
    limit: Annotated[
        int | None,
        typer.Option(min=0, max=10**9, metavar="N", help="Frames to list; 0 lists all. By default 10, or all in JSON."),
    ] = None,
    words: Annotated[int, typer.Option(min=0, max=10**9, metavar="N", help="Nouns shown a slot; 0 shows all.")] = 8,
    as_json: AsJson = False,
) -> None:
    """Show a predicate's frames, largest first."""
    from frameinduce.cli.lookup import choose_unit, choose_word
    from frameinduce.lexicon import search
    from frameinduce.lexicon.store import Lexicon

    if limit is None and not as_json:
        limit = FRAMES_SHOWN
    with Lexicon.open(run) as lexicon:
        one = lexicon.frame(predicate)
        unit = choose_unit(lexicon, predicate)
        if one or noun:
            found = [one] if one else lexicon.frames_with(unit.predicate, choose_word(lexicon, noun or "").word)
            total, frames = len(found), list(found[: limit or None])
        else:
            total, frames = unit.frames, list(lexicon.frames_of(unit.predicate, limit or None))
        if as_json:
            print_json([frame.to_record() for frame in frames])
            return
        related = search.siblings(lexicon.database, unit)[:8] if frames else []

    from frameinduce.cli import render

    out = console()
    out.print(render.heading(unit))
    for frame in frames:
        out.print("", render.frame_block(frame, words))
    if noun and unit.frames and not total:
        out.print(styled(f"\nNone of them holds {noun}."))
    if total > len(frames):
        out.print(styled(f"\n{render.counted(total - len(frames), 'more frame')}: add --limit 0", "dim"))
    if related:
        out.print(styled(f"\nRelated: {'  '.join(other.predicate for other in related)}", "dim"))
