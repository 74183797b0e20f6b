"""Reads what a user teaches: sentences, statements, corrected analyses, and the listing of another layer."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from frameinduce.analysis.analyzer import Analyzer, is_core, term_of
from frameinduce.analysis.api import stream_analyses
from frameinduce.analysis.hidden.gaps import LABELS
from frameinduce.analysis.layer import IDIOM, IS_A, PARAPHRASE, SENTENCE, Lesson, Term, is_variable
from frameinduce.analysis.layer_file import lesson_from
from frameinduce.errors import FrameinduceError
from frameinduce.examples.api import PARSER_LOCK, batches
from frameinduce.examples.cases import CASES
from frameinduce.examples.lookup import word_of
from frameinduce.examples.records import Record
from frameinduce.syntax.parser import default_parser
from frameinduce.text.script import is_japanese
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings
from frameinduce.text.split import split_sentences

_STATEMENT = re.compile(r"\s*(idiom|paraphrase|is-?a)\s*[:：](.*)", re.IGNORECASE | re.DOTALL)
_ARROW = re.compile("→|⇒|->")
_EXAMPLES = {IDIOM: "idiom: 息を飲む", PARAPHRASE: "paraphrase: 息を飲む → 驚く", IS_A: "is-a: 桜 → 花"}
_KNOWN_CASES = frozenset([*CASES, *LABELS])
_LIKELY = 0.5  # a hidden case or an arc that is less likely is not learned


def read_lessons(
    lines: Iterable[str | Record | Sentence], analyzer: Analyzer, drops: Counter[str] | None = None
) -> list[Lesson]:
    """The lessons of each line, statements first. What teaches nothing is counted in `drops`; a mistake raises."""
    drops = Counter() if drops is None else drops
    lessons: list[Lesson] = []
    sentences: list[Sentence] = []
    for number, line in enumerate(lines, 1):
        item = Sentence(f"line {number}", line) if isinstance(line, str) else line
        try:
            if not isinstance(item, Sentence):
                lessons += _from_json(item, drops)
            elif item.kind != "text":
                sentences.append(item)
            elif item.text.lstrip().startswith("{"):
                lessons += _from_json(json.loads(item.text), drops)
            elif found := _STATEMENT.match(item.text):
                lessons.append(_statement(found[1].lower().replace("isa", IS_A), found[2], analyzer))
            else:
                sentences += _sentences(item, drops)
        except (ValueError, RecursionError) as error:
            place = item.id if isinstance(item, Sentence) else f"record {number}"
            raise FrameinduceError(f"Cannot learn {place}: {error}. Nothing was changed.") from error
    layer = analyzer.matcher.layer
    informed = Analyzer(analyzer.matcher.with_layer(layer.added(lessons))) if lessons and sentences else analyzer
    return lessons + [
        lesson for record in _analysed(sentences, informed, drops) for lesson in _confirmed(record, drops)
    ]


def _sentences(line: Sentence, drops: Counter[str]) -> Iterator[Sentence]:
    label, colon, _ = line.text.partition(":")
    is_misspelt = colon and get_close_matches(label[:20].strip().lower(), _EXAMPLES, cutoff=0.8)
    if is_misspelt or (_ARROW.search(line.text) and "。" not in line.text):
        raise ValueError(f"write a statement as “{'”, “'.join(_EXAMPLES.values())}”, and end a sentence with 。")
    for text in split_sentences(line.text.encode(errors="replace").decode()):
        if len(text) > TextSettings.max_sentence_length:
            drops["too_long"] += 1
        else:
            yield Sentence(line.id, text)


def _analysed(sentences: list[Sentence], analyzer: Analyzer, drops: Counter[str]) -> Iterator[Record]:
    for batch in batches(sentences):
        with PARSER_LOCK:
            records = list(stream_analyses(batch, analyzer, default_parser(), drops))
        yield from records


def _confirmed(record: Record, drops: Counter[str], least: float = _LIKELY) -> list[Lesson]:
    found = [(predicate["unit"], _terms(predicate, least)) for predicate in record["predicates"]]
    lessons = [Lesson(SENTENCE, record["text"], unit, terms) for unit, terms in found if terms]
    if not lessons:
        drops["no_arguments"] += 1
    return lessons


def _terms(predicate: Record, least: float) -> tuple[Term, ...]:
    likely = (arg for arg in predicate["args"] if arg.get("confidence", 1) * arg.get("probability", 1) >= least)
    return tuple(term_of(arg) for arg in likely if is_core(arg | {"conjunct": False}))


def _from_json(record: Any, drops: Counter[str]) -> list[Lesson]:
    """A sentence record is taken as it stands, however unsure the analysis was, because the user has checked it."""
    if isinstance(record, dict) and "format" in record:  # the first line of a layer's own file
        return []
    if isinstance(record, dict) and "predicates" in record:
        try:
            lessons = [lesson_from(lesson.to_record()) for lesson in _confirmed(record, drops, least=0)]
        except (KeyError, TypeError, AttributeError) as error:
            raise ValueError(
                "a sentence record needs “text” and “predicates”, each with a “unit” and “args” of “case” and “word”"
            ) from error
    else:
        lessons = [lesson_from(record)]
    for lesson in lessons:
        if unknown := {case for case, _ in (*lesson.args, *lesson.target_args)} - _KNOWN_CASES:
            raise ValueError(f"{min(unknown)} is not a case. Use {', '.join(LABELS[:-1])} or a marker such as ニヨッテ")
    return lessons


def _statement(kind: str, body: str, analyzer: Analyzer) -> Lesson:
    sides = [side.strip() for side in _ARROW.split(body)]
    if len(sides) != (1 if kind == IDIOM else 2) or not all(sides) or len(body) > TextSettings.max_sentence_length:
        raise ValueError(f"write it as “{_EXAMPLES[kind]}”")
    text = f"{kind}: {' → '.join(sides)}"
    if kind == IS_A:
        word, parent = (_noun(side) for side in sides)
        return lesson_from(Lesson(kind, text, word, target=parent).to_record())
    (unit, terms), *targets = (_instance(side, analyzer) for side in sides)
    lesson = Lesson(kind, text, unit, terms, *(targets[0] if targets else ()))
    if kind == IDIOM and not lesson.constants:
        raise ValueError(f"“{body}” has no noun to fix. Write it as “{_EXAMPLES[kind]}”")
    if unbound := {word for _, word in lesson.target_args if is_variable(word)} - {word for _, word in terms}:
        raise ValueError(f"{min(unbound)} is only on the right of the arrow")
    return lesson_from(lesson.to_record())


def _noun(text: str) -> str:
    if len(text.split()) > 1 or not (is_japanese(text) or text.isalnum() or text.startswith("<")):
        raise ValueError(f"“{text}” is not one noun")
    return word_of(text)


def _instance(text: str, analyzer: Analyzer) -> tuple[str, tuple[Term, ...]]:
    """The last predicate of a phrase, with its arguments."""
    records = list(_analysed([Sentence("", text.rstrip("。") + "。")], analyzer, Counter()))
    if not records or not records[0]["predicates"]:
        raise ValueError(f"“{text}” has no predicate")
    predicate = records[0]["predicates"][-1]
    return predicate["unit"], tuple(term_of(arg) for arg in predicate["args"])
