from pathlib import Path
from typing import Annotated

import typer


def command(
    file: Annotated[str, typer.Argument(help="Kyoto-style XML, compressed or not; - is standard input.")],
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The run folder to make.")],
) -> None:
    """Make a lexicon from Kyoto University's case frame XML, for use with every other command."""
    from frameinduce.lexicon.formats.xml_import import import_xml

    print(import_xml(file, out))
