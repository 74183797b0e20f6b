from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Limit, Run, console, note, print_json


def command(
    run: Run,
    predicate: Annotated[str, typer.Argument(help="A predicate, or a frame id such as 積む:2.")],
    noun: Annotated[str | None, typer.Argument(help="Only sentences with this argument.")] = None,
    case: Annotated[str | None, typer.Option(help="Only this case, such as ヲ or を.")] = None,
    limit: Limit = 20,
    as_json: AsJson = False,
) -> None:
    """Show source sentences, with the argument marked."""
    from frameinduce.cli import render
    from frameinduce.cli.lookup import choose_unit, choose_word
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        name = predicate if lexicon.frame(predicate) else choose_unit(lexicon, predicate).predicate
        citations = lexicon.examples(name, choose_word(lexicon, noun).word if noun else None, case, limit or None)
        if not lexicon.has_examples:
            note("This lexicon holds no sentences. A run keeps a sample when it reads a corpus: train corpus=PATH")
        elif not citations:
            note("No such sentence is in the run's sample.")
    if as_json:
        print_json([citation._asdict() for citation in citations])
        return
    out = console()
    for citation in citations:
        out.print(render.sentence(citation), soft_wrap=True)
