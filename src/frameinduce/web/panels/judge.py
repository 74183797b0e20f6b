"""Judging a sheet. Nothing here tells a judge which run a frame came from."""

from typing import Any

from frameinduce.evaluation.judgements import Judgement
from frameinduce.evaluation.sheet import CONDITIONS
from frameinduce.web.judging import Judging
from frameinduce.web.routes import Refusal, Request, get, post


@get("/api/sheet")
def sheet(request: Request) -> dict[str, Any]:
    judging = _judging(request)
    answers = judging.answers(request.text("judge", "").strip())
    return {
        "sheet": judging.sheet.name,
        "judgements": judging.path.name,
        "conditions": {name: {"ja": japanese, "en": english} for name, (japanese, english) in CONDITIONS.items()},
        "items": [
            {"key": key, "predicate": item.predicate, "slots": item.slots, "answer": _record(answers.get(key))}
            for key, item in judging.items.items()
        ],
    }


@post("/api/judgement")
def judgement(request: Request) -> dict[str, Any] | None:
    judging, values = _judging(request), request.values
    if not (item := judging.items.get(request.text("key"))):
        raise Refusal(404, "That frame is not on this sheet. Reload the page.")
    given: dict[str, Any] = {name: values.get(name) for name in CONDITIONS}  # Judgement checks their types
    judge = request.text("judge", longest=100).strip()
    answer = Judgement.of(item, **given, note=request.text("note", ""), judge=judge, model=values.get("model", False))
    judging.save(answer)
    return _record(answer)


def _judging(request: Request) -> Judging:
    if not request.site.judging:
        raise Refusal(404, "No sheet is open. Start the server with --sheet FILE.")
    return request.site.judging


def _record(answer: Judgement | None) -> dict[str, Any] | None:
    return {name: getattr(answer, name) for name in (*CONDITIONS, "note")} if answer else None
