"""The CCG derivation of a typed sentence."""

from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.web.routes import Request, get

LONGEST = 500


@get("/api/ccg")
def ccg(request: Request) -> dict[str, Any]:
    """Each sentence's steps, children before their parent, or the reason why it has none."""
    from frameinduce.ccg.corpus import Skipped, parse_sentence, try_convert
    from frameinduce.ccg.formats import to_auto
    from frameinduce.ccg.frames import FrameValencies
    from frameinduce.text.sentence import Sentence
    from frameinduce.text.split import split_sentences

    texts = split_sentences(request.text("q", longest=LONGEST))
    if not texts:
        raise FrameinduceError("There is no sentence to derive. Type one in Japanese.")
    valencies = request.site.cached(FrameValencies)
    sentences: list[dict[str, Any]] = []
    for number, text in enumerate(texts, 1):
        result = try_convert(parse_sentence(Sentence(str(number), text)), valencies)
        if isinstance(result, Skipped):
            sentences.append({"text": text, "reason": result.reason})
        else:
            sentences.append(
                {"text": text, "steps": [step._asdict() for step in result.steps], "auto": to_auto(result)}
            )
    return {"sentences": sentences}
