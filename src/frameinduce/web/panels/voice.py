"""A typed sentence in another voice, with the patterns of the frames that it matched."""

from typing import TYPE_CHECKING, Any

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.store import Lexicon
from frameinduce.web.routes import Request, get

if TYPE_CHECKING:
    from frameinduce.analysis.voice.converter import Converter

LONGEST = 500


@get("/api/voice")
def voice(request: Request) -> dict[str, Any]:
    from frameinduce.analysis.voice.api import voice_records
    from frameinduce.analysis.voice.converter import TARGETS
    from frameinduce.analysis.voice.dictionary import pattern_records

    text, to = request.text("q", longest=LONGEST), request.choice("to", *TARGETS)
    converter = request.site.cached(_converter)
    sentences = voice_records(converter, text, to)
    if not sentences:
        raise FrameinduceError("There is no sentence to convert. Type one in Japanese.")
    ids = [frame for each in sentences for candidate in each["candidates"][:1] for frame in candidate["frames"]]
    frames = [frame for name in ids if name and (frame := request.lexicon.frame(name))]
    records = pattern_records(converter.matcher, [frame.predicate for frame in frames])
    return {"sentences": sentences, "patterns": [record for record in records if record["frame"] in ids]}


def _converter(lexicon: Lexicon) -> "Converter":
    from frameinduce.analysis.voice.api import open_converter

    return open_converter(lexicon)
