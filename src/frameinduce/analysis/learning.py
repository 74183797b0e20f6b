"""Adds to the user layer, lists it and takes from it. Each change is made whole or not at all."""

import json
import logging
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from frameinduce.analysis.api import shared_analyzer
from frameinduce.analysis.layer import IS_A, Layer, Lesson
from frameinduce.analysis.layer_file import Run, layer_path, load_layer, update_layer
from frameinduce.analysis.lessons import read_lessons
from frameinduce.analysis.matcher import Matcher
from frameinduce.errors import FrameinduceError
from frameinduce.examples.records import Record
from frameinduce.text.decode import read_text
from frameinduce.text.read import read_sentences
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.sources import find_sources

logger = logging.getLogger(__name__)

_LINE = re.compile(r"\S.*")


def learn(run: Run, lines: str | Record | Iterable[str | Record | Sentence]) -> list[Record]:
    """Add sentences, statements or corrected `analyze` records to the user layer of a run, which need not exist yet.

    Statements are `idiom: 息を飲む`, `paraphrase: 息を飲む → 驚く` and `is-a: 桜 → 花`. Returns the new entries,
    each with the reinforcement `rule` that applied and its `frame`. After an error nothing has changed.
    """
    if isinstance(lines, bytes) or not isinstance(lines, Iterable):
        raise FrameinduceError(f"learn() takes text or records, not {type(lines).__name__}. Read the file first.")
    items = lines.split("\n") if isinstance(lines, str) else [lines] if isinstance(lines, dict) else lines
    drops: Counter[str] = Counter()
    with shared_analyzer(run, may_be_empty=True) as analyzer:
        lessons = read_lessons(items, analyzer, drops)
        if not lessons:
            raise FrameinduceError(
                f"There is nothing to learn ({_listed(drops) or 'no text'}). "
                "Give a sentence such as 本を読む。, or a statement."
            )
        before, after = update_layer(run, lambda layer: _without_cycles(layer.added(lessons)))
        _report(drops)
        return describe(after.lessons[len(before) :], analyzer.matcher.with_layer(after))


def learned(run: Run) -> list[Record]:
    """The entries of a run's user layer that are in force, oldest first."""
    with shared_analyzer(run) as analyzer:
        return describe(analyzer.matcher.layer.active, analyzer.matcher)


def unlearn(run: Run, ids: Collection[int] = ()) -> list[Record]:
    """Remove the entries with these ids, or else all that the latest `learn` added. Returns what was removed."""

    def remove(layer: Layer) -> Layer:
        if missing := set(ids) - {lesson.id for lesson in layer.lessons}:
            raise FrameinduceError(f"{layer_path(run)} has no entry {min(missing)}. See `frameinduce learn --list`.")
        last = layer.lessons[-1].batch if layer else 0
        return Layer(each for each in layer.lessons if (each.id not in ids if ids else each.batch != last))

    if not load_layer(run):
        raise FrameinduceError(f"Nothing has been learned in {layer_path(run).parent}, so there is nothing to undo.")
    before, after = update_layer(run, remove)
    kept = set(after.lessons)
    return [lesson.to_record() for lesson in before.lessons if lesson not in kept]


def describe(lessons: Iterable[Lesson], matcher: Matcher) -> list[Record]:
    records = []
    for lesson in lessons:
        valency = matcher.valency(lesson.head) if lesson.kind != IS_A else None
        outcome = valency.learned.outcomes.get(lesson.id) if valency and valency.learned else None
        records.append(lesson.to_record() | dict(zip(("rule", "frame"), outcome or (None, None), strict=True)))
    return records


def read_files(patterns: Sequence[str], encoding: str | None = None) -> Iterator[Sentence]:
    """The lines or trees of some files. JSON records are passed on whole, not as a corpus of their texts."""
    drops: Counter[str] = Counter()
    settings = TextSettings(lines=True, encoding=encoding, max_sentence_length=100_000)  # a line is split later
    for source in find_sources(patterns):
        with TemporaryDirectory() as folder:
            copy = source.spooled(Path(folder) / "input")
            if copy.path and _is_json(copy.path):
                yield from _json_lines(source.name, read_text(copy.path, encoding))
            else:
                yield from read_sentences(copy, settings, drops)
    _report(drops)


def _listed(drops: Counter[str]) -> str:
    return ", ".join(f"{reason} {count}" for reason, count in drops.most_common() if count)


def _report(drops: Counter[str]) -> None:
    if drops.total():
        logger.info("Left out: %s", _listed(drops))


def _is_json(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            opening = file.read(256).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n[")
        return opening.startswith(b"{") or path.suffix.lower() in (".json", ".jsonl")
    except OSError:
        return False  # reading it as text will say why


def _json_lines(name: str, text: str) -> Iterator[Sentence]:
    """Each record on one line, though an editor has indented it or put it in an array. Other lines stay as they are."""
    decoder, place, line = json.JSONDecoder(), 0, 1
    while found := _LINE.search(text, place):
        line, stop, items = line + text.count("\n", place, found.start()), found.end(), [found[0]]
        if found[0][0] in "{[":
            try:
                value, stop = decoder.raw_decode(text, found.start())
            except (ValueError, RecursionError) as error:
                raise FrameinduceError(f"{name} is not valid JSON: {error}. Nothing was changed.") from error
            values = value if isinstance(value, list) else [value]
            items = [each if isinstance(each, str) else json.dumps(each) for each in values]
        yield from (Sentence(f"{name}:{line}", item) for item in items)
        line, place = line + text.count("\n", found.start(), stop), stop


def _without_cycles(layer: Layer) -> Layer:
    for word, parents in layer.parents.items():
        for parent in parents:
            if word in (parent, *layer.ancestors(parent)):
                raise FrameinduceError(
                    f"“is-a: {word} → {parent}” would make {word} a kind of itself. Nothing was changed."
                )
    return layer
