from collections import Counter
from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Limit, Run, note_drops, print_candidates

_LONGEST_LINE = 100_000


def command(
    run: Run,
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="Kana, a sentence a line. - is standard input.")
    ],
    limit: Limit = 5,
    encoding: Annotated[str | None, typer.Option(help="Such as cp932. Detected by default.")] = None,
    as_json: AsJson = False,
) -> None:
    """Turn kana into ranked kanji sentences, choosing among homophones by the frames."""
    from frameinduce.analysis.convert.converter import Converter
    from frameinduce.analysis.matcher import Matcher
    from frameinduce.errors import FrameinduceError
    from frameinduce.text.read import read_sentences
    from frameinduce.text.settings import TextSettings
    from frameinduce.text.sources import find_sources

    sources, settings = find_sources(files), TextSettings(True, encoding, max_sentence_length=_LONGEST_LINE)
    converter, drops = Converter(Matcher.open(run)), Counter[str]()
    for source in sources:
        for sentence in read_sentences(source, settings, drops):
            if sentence.kind != "text":
                raise FrameinduceError(f"{source.label} holds analysed sentences. Give plain kana, a sentence a line.")
            print_candidates({"id": sentence.id} | converter.record(sentence.text, limit), as_json)
    note_drops(drops)
