from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Run, print_json, printable


def command(
    run: Run,
    verbs: Annotated[list[str] | None, typer.Argument(metavar="[VERB]...", help="By default, every verb.")] = None,
    as_json: AsJson = False,
) -> None:
    """Print the passive pattern dictionary: the active and passive patterns of each frame."""
    from frameinduce.analysis.matcher import Matcher
    from frameinduce.analysis.voice.dictionary import notation_lines, pattern_records, plain_verbs
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        records = pattern_records(Matcher(lexicon), plain_verbs(lexicon, verbs or ()))
        if as_json:
            for record in records:
                print_json(record)
        else:
            for line in notation_lines(records):
                print(printable(line))
