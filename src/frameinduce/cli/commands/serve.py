from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from frameinduce.cli.common import Run, note
from frameinduce.errors import FrameinduceError


def command(
    run: Run,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    sheet: Annotated[Path | None, typer.Option(metavar="FILE", help="A judgement sheet to judge.")] = None,
    judgements: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Where answers are added. By default SHEET.judgements.jsonl.")
    ] = None,
) -> None:
    """Explore a lexicon in the browser."""
    from frameinduce.lexicon.store import Lexicon
    from frameinduce.web.guards import is_loopback
    from frameinduce.web.judging import Judging
    from frameinduce.web.routes import Site
    from frameinduce.web.server import Server

    if judgements and not sheet:
        raise FrameinduceError("--judgements needs a sheet to judge. Add --sheet FILE.")
    judging = Judging(sheet, judgements) if sheet else None
    with Lexicon.open(run) as lexicon, Server(Site(lexicon, judging), host or "127.0.0.1", port) as server:
        if not is_loopback(server.host):
            note("warning: there is no password. Whoever can reach this port can read the lexicon and save answers.")
        print(server.url, flush=True)
        note(f"Serving {lexicon.path}. Open the address above; Ctrl-C stops.")
        with suppress(KeyboardInterrupt):
            server.serve_forever()
