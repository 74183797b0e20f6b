from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from frameinduce.cli.common import Run, note


def command(
    run: Run,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    sheet: Annotated[Path | None, typer.Option(metavar="FILE", help="A judgement sheet to fill in.")] = None,
) -> None:
    """Explore a lexicon in the browser."""
    from frameinduce.lexicon.store import Lexicon
    from frameinduce.web.guards import is_loopback
    from frameinduce.web.routes import Site
    from frameinduce.web.server import Server

    if sheet:
        from frameinduce.evaluation.sheet import read_sheet

        read_sheet(sheet)  # a wrong file should fail here, not in the browser
    with Lexicon.open(run) as lexicon, Server(Site(lexicon, sheet), host or "127.0.0.1", port) as server:
        if not is_loopback(server.host):
            note("warning: there is no password. Whoever can reach this port can read the lexicon and save answers.")
        print(server.url, flush=True)
        note(f"Serving {lexicon.path}. Open the address above; Ctrl-C stops.")
        with suppress(KeyboardInterrupt):
            server.serve_forever()
