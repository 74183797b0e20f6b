"""Case analysis of typed sentences."""

from typing import TYPE_CHECKING, Any

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.describe import gist
from frameinduce.lexicon.store import Lexicon
from frameinduce.web.routes import Request, get

if TYPE_CHECKING:
    from frameinduce.analysis.matcher import Matcher

LONGEST = 1000


@get("/api/analyze")
def analyze(request: Request) -> dict[str, Any]:
    """The records of `frameinduce analyze --json`, with the gist of each frame and the evidence in words."""
    from frameinduce.analysis.api import records_with, shared_analyzer

    with shared_analyzer(request.lexicon) as analyzer:
        records = records_with(analyzer, request.text("q", longest=LONGEST))
        for record in records:
            for predicate in record["predicates"]:
                _explain(predicate, analyzer.matcher, request.lexicon)
    if not records:
        raise FrameinduceError("There is no sentence to analyse. Type one in Japanese.")
    return {"sentences": records}


def _explain(predicate: dict[str, Any], matcher: "Matcher", lexicon: Lexicon) -> None:
    from frameinduce.analysis.explain import support

    for candidate in predicate["frames"]:
        if frame := matcher.frame(predicate["unit"], candidate["id"]):
            candidate |= {"gist": gist(frame), "induced": lexicon.frame(frame.id) is not None}
    for arg in predicate["args"]:
        arg["support"] = support(arg)._asdict()
