"""Clause patterns by ending or by predicate, and the heads of the clauses in a typed sentence."""

from typing import Any

from frameinduce.clauses.settings import RANKINGS
from frameinduce.errors import FrameinduceError
from frameinduce.web.routes import Refusal, Request, get

LONGEST = 500


@get("/api/clauses")
def clauses(request: Request) -> dict[str, Any]:
    from frameinduce.clauses.api import ClausePatterns
    from frameinduce.clauses.names import NoPatternError

    patterns = request.site.cached(ClausePatterns)
    ending, predicate = (request.text(name, "").strip() or None for name in ("ending", "predicate"))
    by, limit = request.choice("by", *RANKINGS), request.number("limit", 30, at_least=1, at_most=10_000)
    try:
        found = patterns.find(ending, predicate, by, limit)
    except NoPatternError as error:
        raise Refusal(404, str(error), kind=error.kind, near=error.near) from error
    return {"patterns": [pattern._asdict() for pattern in found], "reason": patterns.reason}


@get("/api/attach")
def attach(request: Request) -> dict[str, Any]:
    from frameinduce.clauses.api import ClausePatterns

    patterns = request.site.cached(ClausePatterns)
    if not (sentences := patterns.attach(request.text("q", longest=LONGEST))):
        raise FrameinduceError("There is no sentence to analyse. Type one in Japanese.")
    return {"sentences": sentences, "reason": patterns.reason}
