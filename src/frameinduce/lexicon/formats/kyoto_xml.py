"""Writes the XML of the Kyoto University case frames. Extra attributes carry what that shape has no place for."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import BinaryIO
from urllib.parse import quote
from xml.sax.saxutils import escape

from frameinduce.examples.cases import XML_NAMES
from frameinduce.lexicon.formats import keys
from frameinduce.lexicon.formats.names import word_named
from frameinduce.lexicon.frame import Frame, Unit
from frameinduce.lexicon.spelling import case_named
from frameinduce.lexicon.store import Lexicon

XML_VERSION = 1  # of the extra attributes

_NOT_XML = "\x00-\x1f\ufeff\ufffe\uffff"
_ILLEGAL = re.compile(f"[{_NOT_XML}]")
_TO_ENCODE = re.compile(f"[{_NOT_XML}% ]")


def write_xml(lexicon: Lexicon, units: Sequence[Unit], file: BinaryIO) -> None:
    representative = keys.representatives(lexicon)
    file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<caseframedata frameinduce="{XML_VERSION}">\n'.encode())
    for headword in keys.headwords(units):
        file.write(f'<entry headword="{_text(headword.key)}" predtype="{headword.type}">\n'.encode())
        for number, (unit, frame) in enumerate(headword.frames(lexicon), 1):
            file.write("".join(_frame(headword.frame_id(number), unit, frame, representative)).encode())
        file.write(b"</entry>\n")
    file.write(b"</caseframedata>\n")


def _frame(name: str, unit: Unit, frame: Frame, representative: Callable[[str], str]) -> Iterator[str]:
    extras = _extras(
        frame=[frame.id],
        unit=[unit.predicate],
        examples=[str(unit.examples)],
        tier=[str(frame.tier)],
        type=[frame.type],
        keycase=[frame.key_case],
        link=frame.link or [],
        fixed=["1"] * frame.fixed,
        borrowed=frame.borrowed_from,
    )
    yield f'  <caseframe id="{_text(name)}" frequency="{frame.count}"{extras}>\n'
    for case, words in frame.slots.items():
        label = XML_NAMES.get(case) or (f"{case}格" if re.fullmatch("[ァ-ヶ]+２?", case) else case)
        extra = _extras(name=[case]) if case_named(label) != case or _ILLEGAL.search(label) else ""
        yield f'    <argument case="{_text(label)}" frequency="{sum(words.values())}"{extra}>\n'
        for word, count in words.items():
            text = _ILLEGAL.sub("\ufffd", representative(word))
            extra = _extras(word=[word]) if word_named(text.strip()) != word else ""
            yield f'      <component frequency="{count}"{extra}>{escape(text)}</component>\n'
        yield "    </argument>\n"
    yield "  </caseframe>\n"


def _text(text: str) -> str:
    return escape(_ILLEGAL.sub("\ufffd", text), {'"': "&quot;"})


def _extras(**lists: Sequence[str]) -> str:
    """Each attribute is a list with spaces between. Percent-encoding lets an item hold what XML cannot."""
    joined = {
        name: " ".join(_TO_ENCODE.sub(lambda match: quote(match[0]), item) for item in items)
        for name, items in lists.items()
    }
    return "".join(f' {name}="{_text(value)}"' for name, value in joined.items() if value)
