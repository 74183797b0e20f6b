"""A typed sentence in another voice, with the patterns of the frames that it matched."""

from typing import Any

from frameinduce.errors import FrameinduceError
from frameinduce.web.routes import Request, get

LONGEST = 500


@get("/api/voice")
def voice(request: Request) -> dict[str, Any]:
    from frameinduce.analysis.api import shared_analyzer
    from frameinduce.analysis.voice.api import converter_of, voice_records
    from frameinduce.analysis.voice.converter import TARGETS
    from frameinduce.analysis.voice.dictionary import pattern_records

    text, to = request.text("q", longest=LONGEST), request.choice("to", *TARGETS)
    with shared_analyzer(request.lexicon) as analyzer:
        sentences = voice_records(converter_of(analyzer.matcher), text, to)
        if not sentences:
            raise FrameinduceError("There is no sentence to convert. Type one in Japanese.")
        ids = [frame for each in sentences for candidate in each["candidates"][:1] for frame in candidate["frames"]]
        verbs = [frame.predicate for name in ids if name and (frame := request.lexicon.frame(name))]
        patterns = [record for record in pattern_records(analyzer.matcher, verbs) if record["frame"] in ids]
    return {"sentences": sentences, "patterns": patterns}
