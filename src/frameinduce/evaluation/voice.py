"""Scores passive-to-active conversion against labels: the first candidate, and the paper's two measures (§7.1)."""

import hashlib
import lzma
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from frameinduce.analysis.voice.api import voice_records
from frameinduce.analysis.voice.converter import Converter
from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.statistics import ratio, wilson_interval
from frameinduce.examples.records import Record
from frameinduce.text.decode import read_text


class Case(NamedTuple):
    """Without `cases`, only the reading is labelled. A candidate must hold one of `forms`, if there are any."""

    text: str
    reading: str
    cases: dict[str, list[str]]
    forms: list[str]


def read_cases(path: Path, corpus: Path) -> list[Case]:
    """A row is a sentence with its labels, or else the place of one in `corpus`, its hash, its reading and labels."""
    lines = enumerate(read_text(path).split("\n"), 1)
    rows = {number: _fields(line) for number, line in lines if line.strip() and line[0] != "#"}
    places = {number: (row[0], int(row[1])) for number, row in rows.items() if len(row) > 3 and row[1].isdecimal()}
    texts = _corpus_lines(corpus, set(places.values()))
    cases = []
    for number, row in rows.items():
        if number in places:
            text, reading, labels = texts.get(places[number], ""), row[3], row[4:]
            if not hashlib.sha256(text.encode()).hexdigest().startswith(row[2]):
                raise FrameinduceError(
                    f"{path}, line {number}: {corpus / row[0]} has another sentence at line {row[1]}."
                )
        else:
            text, reading, labels = row[0], "passive", row[1:]
        pairs = [label.split("=") for label in "".join(labels[:1]).split()]
        if any(len(pair) != 2 for pair in pairs) or not (pairs or number in places):
            raise FrameinduceError(f"{path}, line {number}: expected a sentence, a tab and labels such as 猫=ガ 魚=ヲ.")
        forms = [form for field in labels[1:2] for form in field.split("|")]
        cases.append(Case(text, reading, {word: answers.split("|") for word, answers in pairs}, forms))
    if not cases:
        raise FrameinduceError(f"{path} has no cases. Give a sentence a line, a tab, and labels such as 猫=ガ 魚=ヲ.")
    return cases


def _fields(line: str) -> list[str]:
    return [field.strip().strip('"') for field in line.strip().split("\t")]  # a spreadsheet may quote each field


def is_right(candidate: Record, case: Case) -> bool:
    """Every labelled noun has its case, the verb has its form, and no other noun's particle has changed."""
    unlabelled = list(candidate["args"])
    for word, answers in case.cases.items():
        fitting = [arg for arg in unlabelled if word in arg["word"] and arg["to"] in answers]
        if not fitting:
            return False
        unlabelled.remove(min(fitting, key=lambda arg: (arg["from"] == arg["to"], "conjunct" in arg)))
    untouched = all(
        arg["from"] == arg["to"] or arg.get("hidden") == "relative" or "conjunct" in arg for arg in unlabelled
    )
    return untouched and (not case.forms or any(form in candidate["text"] for form in case.forms))


def score_voice(converter: Converter, cases: Sequence[Case], show_errors: bool = False) -> dict[str, Any]:
    records = voice_records(converter, [case.text for case in cases], "active")
    scored = [(case, record) for case, record in zip(cases, records, strict=True) if case.cases]
    marks = [[is_right(candidate, case) for candidate in record["candidates"]] for case, record in scored]
    first = sum(any(each[:1]) for each in marks)
    figures: dict[str, Any] = {
        "sentences": len(marks),
        "first_right": first,
        "accuracy": ratio(first, len(marks)),
        "interval": wilson_interval(first, len(marks)),
        "coverage": ratio(sum(map(any, marks)), len(marks)),
        "precision": ratio(sum(map(sum, marks)), sum(map(len, marks))),
        "candidates": sum(map(len, marks)),
    }
    if any(case.reading != "passive" for case in cases):
        figures["readings"] = _reading_table(cases, records)
    if show_errors:
        figures["errors"] = [_error(*pair) for pair, each in zip(scored, marks, strict=True) if not any(each[:1])]
    return figures


def _reading_table(cases: Sequence[Case], records: list[Record]) -> dict[str, dict[str, int]]:
    """For each labelled reading, how often each was given."""
    table: dict[str, Counter[str]] = defaultdict(Counter)
    for case, record in zip(cases, records, strict=True):
        table[case.reading][next((verb["reading"] for verb in record["verbs"] if "readings" in verb), "none")] += 1
    return {reading: dict(given.most_common()) for reading, given in sorted(table.items())}


def _error(case: Case, record: Record) -> str:
    answer = record["candidates"][0]["text"] if record["candidates"] else record["reason"]
    return f"{case.text} → {answer} ({' '.join(word + '=' + '|'.join(cases) for word, cases in case.cases.items())})"


def _corpus_lines(corpus: Path, places: set[tuple[str, int]]) -> dict[tuple[str, int], str]:
    found: dict[tuple[str, int], str] = {}
    for name in {name for name, _ in places}:
        wanted = {number for other, number in places if other == name}
        try:
            with lzma.open(corpus / name) as file:
                found |= {(name, n): line.decode().strip() for n, line in enumerate(file, 1) if n in wanted}
        except (OSError, EOFError, ValueError, lzma.LZMAError) as error:
            raise FrameinduceError(f"Cannot read {corpus / name} ({error}). Name the corpus with --corpus.") from error
    return found
