"""Builds a lexicon from Kyoto-style XML, holding one frame, and later one predicate, in memory."""

import logging
import pickle
import sqlite3
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from os import PathLike
from pathlib import Path
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon import schema
from frameinduce.lexicon.formats.keys import KINDS
from frameinduce.lexicon.formats.kyoto_xml import XML_VERSION
from frameinduce.lexicon.formats.names import unit_named, word_named
from frameinduce.lexicon.frame import Entry, Frame, Link, Slots, Word
from frameinduce.lexicon.spelling import case_named
from frameinduce.lexicon.writer import LexiconWriter
from frameinduce.text.decode import decode
from frameinduce.text.problems import UnusableFile
from frameinduce.text.unpack import suffix_of, unpack

log = logging.getLogger(__name__)

WORDS_A_BATCH = 100_000
FRAMES_A_MESSAGE = 50_000
WORD_CLASSES = {"<数量>": "quantity", "<時間>": "time", "<補文>": "clause"}


class _BadXml(Exception):
    """The message continues a sentence that begins with the file's name."""


def import_xml(source: str | PathLike[str], out: str | PathLike[str]) -> Path:
    """Read `source` (compressed or not; - is standard input) into a new run folder or .sqlite file."""
    path = Path(out) if Path(out).suffix == ".sqlite" else Path(out, schema.FILE_NAME)
    if path.exists():
        raise FrameinduceError(f"{path} exists. Delete it, or choose another --out.")
    label = "standard input" if str(source) == "-" else str(source)
    try:
        opened = nullcontext(sys.stdin.buffer) if str(source) == "-" else Path(source).open("rb")  # noqa: SIM115
    except OSError as error:
        raise FrameinduceError(f"{source} cannot be read: {error.strerror}. Check the path.") from error
    try:
        with opened as file, LexiconWriter(path) as writer:
            _stage(_frame_elements(file, label), writer)
            writer.add_entries(_entries(writer.connection))
            writer.set_info({"imported_from": Path(label).name.encode(errors="replace").decode()})
    except (_BadXml, UnusableFile) as error:
        raise FrameinduceError(f"{label} {error}") from error
    except sqlite3.IntegrityError as error:
        raise FrameinduceError(f"{label} gives two frames the same `frame` attribute. Remove one.") from error
    return path


def _frame_elements(file: IO[bytes], label: str) -> Iterator[tuple[Element, Element]]:
    """Each <caseframe> with its <entry>, from every XML file in an archive."""
    for content in unpack(file, label):
        if content.member and (suffix_of(content.member) != "xml" or "/._" in content.member):
            continue
        open_elements: list[Element] = []
        for event, element in _events(decode(content.chunks())):
            if event == "start":
                _check_place(element, open_elements)
                open_elements.append(element)
                continue
            open_elements.pop()
            if element.tag == "caseframe":
                yield open_elements[-1], element
            if 0 < len(open_elements) < 3:
                open_elements[-1].remove(element)  # or the whole file piles up in memory


def _events(texts: Iterator[str]) -> Iterator[tuple[str, Element]]:
    parser: XMLPullParser = XMLPullParser(("start", "end"))
    try:
        for text in texts:
            parser.feed(text)
            yield from parser.read_events()  # type: ignore[misc]
        parser.close()
        yield from parser.read_events()  # type: ignore[misc]
    except ParseError as error:
        raise _BadXml(f"is not well-formed XML, or is cut short ({error}). Mend it, or copy it again.") from error
    except UnicodeEncodeError as error:
        raise _BadXml("has bytes that are not valid in its encoding. Save it as UTF-8.") from error


def _check_place(element: Element, above: list[Element]) -> None:
    if not above and element.tag != "caseframedata":
        raise _BadXml(f"has the root <{element.tag}>. Give case frames in Kyoto University's XML, <caseframedata>.")
    if not above and _whole_number(element, "frameinduce", 0) > XML_VERSION:
        raise _BadXml(f"has format version {element.get('frameinduce')}. Upgrade frameinduce to read it.")
    if element.tag == "caseframe" and (len(above) != 2 or not above[1].get("headword")):
        raise _BadXml(f"has a frame, {element.get('id')}, outside an <entry> with a headword. Mend it.")


def _stage(elements: Iterator[tuple[Element, Element]], writer: LexiconWriter) -> None:
    """Set frames aside on disk: the keys of one unit (開く/あく, 開く/ひらく) may be far apart in the file."""
    writer.connection.execute("CREATE TEMP TABLE staged (unit TEXT, entry BLOB)")
    spellings: Counter[tuple[str, str]] = Counter()
    count = 0
    for count, (entry_element, frame_element) in enumerate(elements, 1):
        entry = _read_frame(entry_element, frame_element, spellings)
        writer.connection.execute("INSERT INTO staged VALUES (?, ?)", (entry.predicate, pickle.dumps(entry)))
        if len(spellings) > WORDS_A_BATCH:
            _save_words(spellings, writer)
        if count % FRAMES_A_MESSAGE == 0:
            log.info("Read %s frames.", f"{count:,}")
    if not count:
        raise _BadXml("holds no <caseframe>. Give case frames in Kyoto University's XML.")
    _save_words(spellings, writer)
    log.info("Read %s frames in all.", f"{count:,}")


def _save_words(spellings: Counter[tuple[str, str]], writer: LexiconWriter) -> None:
    writer.add_words(
        Word(word, representative, WORD_CLASSES.get(word.partition("+")[0], "common"), False, 0)
        for (word, representative), _ in spellings.most_common()
    )
    spellings.clear()


def _read_frame(entry: Element, element: Element, spellings: Counter[tuple[str, str]]) -> Entry:
    """An entry of one frame. A frame that is not from our own export has no id yet."""
    key, kind = entry.get("headword", ""), KINDS.get(entry.get("predtype", "")[:1], "verb")
    unit = _extra(element, "unit") or unit_named(key, kind)
    slots = _read_slots(element, spellings)
    count = _whole_number(element, "frequency", max((sum(words.values()) for words in slots.values()), default=0))
    link = _extras(element, "link")
    if len(link) not in (0, len(Link._fields)):
        raise _BadXml(f"has a link in {element.get('id')} that is not a frame and two cases. Mend or remove it.")
    frame = Frame(
        id=_extra(element, "frame"),
        predicate=unit,
        tier=min(_whole_number(element, "tier", 0), 3),
        type=_extra(element, "type"),
        count=count,
        slots=slots,
        key_case=_extra(element, "keycase"),
        link=Link(*link) if link else None,
        fixed=element.get("fixed") == "1",
        borrowed_from=tuple(_extras(element, "borrowed")),
    )
    return Entry(unit, key, kind, _whole_number(element, "examples", 0), [frame])


def _read_slots(frame: Element, spellings: Counter[tuple[str, str]]) -> Slots:
    slots: Slots = {}
    for argument in frame.iter("argument"):
        if not (case := _extra(argument, "name") or case_named(argument.get("case", ""))):
            raise _BadXml(f"has an <argument> with no case in {frame.get('id')}. Mend it.")
        words = slots.setdefault(case, {})
        for component in argument.iter("component"):
            if representative := (component.text or "").strip():
                word, count = _extra(component, "word") or word_named(representative), _whole_number(component)
                words[word] = words.get(word, 0) + count
                spellings[word, representative] += count
    return slots


def _entries(connection: sqlite3.Connection) -> Iterator[Entry]:
    connection.execute("CREATE INDEX staged_by_unit ON staged (unit)")
    rows = connection.execute("SELECT unit, entry FROM staged ORDER BY unit, rowid")
    for unit, group in groupby(rows, itemgetter(0)):
        parts = sorted((pickle.loads(entry) for _, entry in group), key=lambda entry: -entry.frames[0].count)
        frames = [part.frames[0] for part in parts]
        if not all(frame.id for frame in frames):
            frames = [replace(frame, id=f"{unit}:{number}") for number, frame in enumerate(frames, 1)]
        yield replace(parts[0], count=parts[0].count or sum(frame.count for frame in frames), frames=frames)


def _whole_number(element: Element, name: str = "frequency", default: int = 1) -> int:
    text = element.get(name, default)
    try:
        number = round(float(text))
    except (ValueError, OverflowError):
        number = -1
    if not 0 <= number < 10**15:
        raise _BadXml(f'has {name}="{text}" on a <{element.tag}>, which is not a count. Mend it.')
    return number


def _extras(element: Element, name: str) -> list[str]:
    value = element.get(name)
    return [unquote(item) for item in value.split(" ")] if value else []


def _extra(element: Element, name: str) -> str:
    return unquote(element.get(name, ""))
