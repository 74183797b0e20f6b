"""The user layer: listing, adding and undoing, and a noun's frame."""

from typing import Any

from frameinduce.web.routes import Request, get, post

LONGEST = 100_000


@get("/api/learned")
def learned(request: Request) -> dict[str, Any]:
    """The latest `limit` entries, newest first."""
    from frameinduce.analysis import api, explain, learning

    with api.shared_analyzer(request.lexicon) as analyzer:
        active = analyzer.matcher.layer.active
        entries = learning.describe(active[::-1][: request.number("limit", 100, at_least=1)], analyzer.matcher)
    for entry in entries:
        entry["content"] = explain.content(entry)
        entry["rule_text"] = explain.RULES[entry["rule"]]._asdict() if entry["rule"] else None
    return {"entries": entries, "total": len(active)}


@get("/api/noun-frame")
def noun(request: Request) -> dict[str, Any]:
    from frameinduce.analysis.api import shared_analyzer
    from frameinduce.analysis.noun_frames import noun_frame

    with shared_analyzer(request.lexicon) as analyzer:
        return noun_frame(analyzer.matcher, request.text("q"))


@post("/api/learn")
def learn(request: Request) -> dict[str, Any]:
    """`text` has what a file for `frameinduce learn` has: sentences, statements or corrected records."""
    from frameinduce.analysis import learning

    entries = learning.learn(request.lexicon, request.text("text", longest=LONGEST))
    request.site.forget()
    return {"entries": entries}


@post("/api/unlearn")
def unlearn(request: Request) -> dict[str, Any]:
    """Removes the entry `id`, or else all that was learned last."""
    from frameinduce.analysis import learning

    number = request.number("id", 0)
    entries = learning.unlearn(request.lexicon, [number] if number else [])
    request.site.forget()
    return {"entries": entries}
