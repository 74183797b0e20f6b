"""Gives each predicate a frame and each argument a case, with the evidence: the paper's instance frame."""

from collections.abc import Iterator, Sequence
from typing import Any

from frameinduce.analysis.hidden.assign import CaseAssigner, Option
from frameinduce.analysis.hidden.gaps import ADVERBIAL, OUTER, Clause, Gap, find_clauses
from frameinduce.analysis.hidden.model import CaseModel, bundled_model
from frameinduce.analysis.layer import Lesson, Term, is_variable
from frameinduce.analysis.matcher import Match, Matcher
from frameinduce.examples.cases import HIDDEN, TIME
from frameinduce.examples.predicates import Predicate, find_predicates
from frameinduce.examples.records import Record, argument_record, predicate_record
from frameinduce.examples.settings import NOT_AN_ARGUMENT
from frameinduce.examples.words import TIME_WORD
from frameinduce.syntax.forest import Forest


class Analyzer:
    """Not for two threads at once."""

    def __init__(self, matcher: Matcher, model: CaseModel | None = None) -> None:
        self.matcher = matcher
        self._assigner = CaseAssigner(matcher, model or bundled_model())

    def records(self, forest: Forest, predicates: list[list[Predicate]] | None = None) -> Iterator[Record]:
        """One record for each sentence, as `frameinduce analyze --json` prints it."""
        sentences = [find_clauses(*pair) for pair in zip(forest, predicates or find_predicates(forest), strict=True)]
        options = iter(self._assigner.assign([clause for clauses in sentences for clause in clauses]))
        for name, text, clauses in zip(forest.ids, forest.texts, sentences, strict=True):
            yield {
                "id": name,
                "text": text,
                "predicates": [self._instance(clause, next(options)) for clause in clauses],
            }

    def _instance(self, clause: Clause, options: list[list[Option]]) -> Record:
        args = _arguments(clause, options)
        core = [arg for arg in args if is_core(arg)]
        terms = [(TIME, TIME_WORD.text) if arg["case"] == TIME else term_of(arg) for arg in core]
        match = self.matcher.match(clause.predicate.unit, terms)
        for arg, evidence in zip(core, match.evidence, strict=False):
            arg["evidence"] = evidence._asdict()
        return predicate_record(clause.predicate) | _frame_fields(clause.predicate.unit, match, terms) | {"args": args}


def is_core(arg: Record) -> bool:
    """Whether an argument has a say in the frame. Adverbs and unlikely arcs have none, nor have extra conjuncts."""
    return arg.get("confidence", 1) > NOT_AN_ARGUMENT and not arg.get("conjunct")


def term_of(arg: Record) -> Term:
    return arg["case"], arg.get("stands_for") or arg["word"]


def _arguments(clause: Clause, options: list[list[Option]]) -> list[Record]:
    """In text order. A conjunct takes the case of the next argument that is not one: 本と雑誌は."""
    hidden = {gap.argument.span: _hidden_record(gap, each) for gap, each in zip(clause.gaps, options, strict=True)}
    records: list[Record] = [hidden[gap.argument.span] for gap in clause.gaps if gap.kind == "nominaliser"]
    leader: Record = {}
    for argument in reversed(clause.predicate.arguments):
        record = hidden.get(argument.span) or argument_record(argument)
        if not argument.conjunct:
            leader = record
        else:
            shared = ("case", "hidden", "probability") if "hidden" in leader else ()
            record |= {name: leader[name] for name in shared} | {"conjunct": True}
        if record["case"] not in (ADVERBIAL, *HIDDEN):
            records.append(record)
    return records[::-1]


def _hidden_record(gap: Gap, options: list[Option]) -> Record:
    case, probability, *_ = options[0]
    record = argument_record(gap.argument) | {"case": case, "hidden": gap.kind, "probability": probability}
    if gap.kind != "nominaliser":
        record["word"] = gap.word
    elif case != OUTER and gap.word != record["word"]:
        record["stands_for"] = gap.word
    return record | {"cases": [option._asdict() for option in options]}


def _frame_fields(unit: str, match: Match, terms: Sequence[Term]) -> Record:
    fields: dict[str, Any] = {
        "frame": match.frames[0].frame.id if match.frames else None,
        "frames": [{"id": frame.id, "probability": round(probability, 4)} for frame, probability in match.frames],
    }
    if match.source and match.source.unit != unit:
        fields["backed_off_to"] = match.source.unit
    if match.reason:
        fields["reason"] = match.reason
    elif match.stated:
        fields["statement"] = match.stated.text
        if match.stated.target:
            fields["paraphrase"] = _paraphrase(match.stated, terms)
    elif all(evidence.basis == "none" for evidence in match.evidence):
        fields["reason"] = "no noun supports this frame, which is only the most usual for these cases"
    if match.frames and match.frames[0].frame.fixed:
        fields["idiom"] = True
    return fields


def _paraphrase(lesson: Lesson, terms: Sequence[Term]) -> Record:
    """Words on both sides of the statement move to their new case, and cases that it does not mention stay."""
    given = dict(terms)
    bound = {word: given.get(case) for case, word in lesson.args}
    stated = [(case, bound.get(word, None if is_variable(word) else word)) for case, word in lesson.target_args]
    mentioned = {case for case, _ in (*lesson.args, *lesson.target_args)}
    kept = [(case, word) for case, word in terms if case not in mentioned]
    return {"unit": lesson.target, "args": [{"case": case, "word": word} for case, word in kept + stated if word]}
