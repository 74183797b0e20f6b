from enum import StrEnum
from typing import Annotated

import typer

from frameinduce.cli.common import AsJson, Limit, Run, console, print_json, styled


class Ranking(StrEnum):
    count_ = "count"
    association = "association"


def command(
    run: Run,
    noun: Annotated[str, typer.Argument(help="In kanji or kana.")],
    by: Annotated[Ranking, typer.Option(help="Rank by count, or by association (logDice).")] = Ranking.count_,
    case: Annotated[str | None, typer.Option(help="Only this case, such as ヲ or を.")] = None,
    limit: Limit = 20,
    as_json: AsJson = False,
) -> None:
    """List the predicates and cases that take a noun."""
    from frameinduce.cli import render
    from frameinduce.cli.lookup import choose_word
    from frameinduce.lexicon import nouns
    from frameinduce.lexicon.store import Lexicon

    with Lexicon.open(run) as lexicon:
        word = choose_word(lexicon, noun).word
        uses = nouns.uses(lexicon.database, word, by.value, case, limit or None)
        cases = nouns.cases(lexicon.database, word)
    if as_json:
        print_json([use._asdict() for use in uses])
        return
    out = console()
    out.print(styled(word, "bold"), render.word_counts(cases.items()), "\n")
    rows = ((use.case, use.predicate, use.frequency, use.association) for use in uses)
    out.print(render.table(("Case", "Predicate", "Count", "logDice"), rows))
