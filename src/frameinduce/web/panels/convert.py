"""Typed kana as ranked kanji sentences, with the frames that chose among them."""

from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.web.routes import Request, get

LONGEST, CANDIDATES = 500, 8


@get("/api/convert")
def conversions(request: Request) -> dict[str, Any]:
    from frameinduce.analysis.convert.api import convert

    sentences = convert(request.lexicon, request.text("q", longest=LONGEST), limit=CANDIDATES)
    if not sentences:
        raise FrameinduceError("There is nothing to convert. Type a sentence in kana.")
    return {"sentences": sentences}
