"""The valid-frame ratio of §5.1, from judgements, with the automatic estimate beside it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from frameinduce.evaluation.estimate import find_faults
from frameinduce.evaluation.judgements import Judgement
from frameinduce.evaluation.nouns import Nouns
from frameinduce.evaluation.predicates import JUDGED_FRAMES, PAPER_PREDICATES, coverage, find_entry
from frameinduce.evaluation.sheet import CONDITIONS, SHOWN_WORDS, Item
from frameinduce.evaluation.statistics import cohen_kappa, ratio, wilson_interval
from frameinduce.lexicon.frame import Entry
from frameinduce.lexicon.store import Lexicon


class Assessed(NamedTuple):
    key: str
    valid: bool | None  # None when nobody has judged it
    faults: list[str]  # by the estimate


def measure_validity(
    runs: Mapping[str, Lexicon],
    judgements: Sequence[Judgement],
    predicates: Collection[str] = PAPER_PREDICATES,
    words: int = SHOWN_WORDS,
) -> dict[str, Any]:
    """Table 5 for each run, and the agreement of the judges with each other and with the estimate."""
    verdicts = _majority_verdicts(judgements)
    results, assessed = {}, []
    for name, lexicon in runs.items():
        nouns = Nouns(lexicon)
        entries = {predicate: entry for predicate in predicates if (entry := find_entry(lexicon, predicate))}
        frames = {predicate: _assess(predicate, entry, nouns, verdicts, words) for predicate, entry in entries.items()}
        every = [frame for group in frames.values() for frame in group]
        results[name] = _tally(every, list(entries.values())) | {
            "predicates": {p: _tally(frames[p], [entries[p]]) if p in entries else _tally([], []) for p in predicates}
        }
        assessed += every
    distinct = {frame.key: frame for frame in assessed}
    used = [judgement for judgement in judgements if judgement.key in distinct]
    judges = Counter((judgement.judge, judgement.model) for judgement in used)
    return {
        "runs": results,
        "judges": [{"judge": judge, "model": model, "frames": count} for (judge, model), count in judges.items()],
        "judge_agreement": _judge_agreement(used),
        "estimate_agreement": _estimate_agreement([frame for frame in distinct.values() if frame.valid is not None]),
    }


def _majority_verdicts(judgements: Sequence[Judgement]) -> dict[str, bool]:
    """A frame is valid when more than half of its judges say so: a tie counts against it."""
    margins: Counter[str] = Counter()
    for judgement in judgements:
        margins[judgement.key] += 1 if judgement.valid else -1
    return {key: margin > 0 for key, margin in margins.items()}


def _assess(predicate: str, entry: Entry, nouns: Nouns, verdicts: dict[str, bool], words: int) -> list[Assessed]:
    keyed = ((Item.of(predicate, frame, words).key, frame) for frame in entry.frames[:JUDGED_FRAMES])
    return [Assessed(key, verdicts.get(key), find_faults(frame, entry, nouns, words)) for key, frame in keyed]


def _tally(frames: Sequence[Assessed], entries: Sequence[Entry]) -> dict[str, Any]:
    verdicts = [frame.valid for frame in frames if frame.valid is not None]
    return {
        "valid": sum(verdicts),
        "judged": len(verdicts),
        "unjudged": len(frames) - len(verdicts),
        "ratio": sum(verdicts) / len(verdicts) if verdicts else None,
        "interval": wilson_interval(sum(verdicts), len(verdicts)) if verdicts else None,
        "frames": sum(len(entry.frames) for entry in entries),
        "top_ten_coverage": coverage(entries, JUDGED_FRAMES),
        "coverage": coverage(entries),
        "estimated_valid": sum(not frame.faults for frame in frames),
        "estimated_faults": dict(Counter(fault for frame in frames for fault in frame.faults)),
    }


def _judge_agreement(judgements: Sequence[Judgement]) -> list[dict[str, Any]]:
    by_judge: dict[str, dict[str, Judgement]] = defaultdict(dict)
    for judgement in judgements:
        by_judge[judgement.judge][judgement.key] = judgement
    rows = []
    for first, second in combinations(sorted(by_judge), 2):
        if both := [(one, by_judge[second][key]) for key, one in by_judge[first].items() if key in by_judge[second]]:
            for question in ("valid", *CONDITIONS):
                pairs = [(getattr(a, question), getattr(b, question)) for a, b in both]
                rows.append({"judges": [first, second], "question": question, **_agreement(pairs)})
    return rows


def _estimate_agreement(judged: Sequence[Assessed]) -> dict[str, Any] | None:
    pairs = [(bool(frame.valid), not frame.faults) for frame in judged]
    invalid, caught = sum(not valid for valid, _ in pairs), pairs.count((False, False))
    counts = {"invalid": invalid, "caught": caught, "false_alarms": pairs.count((True, False))}
    return _agreement(pairs) | counts if pairs else None


def _agreement(pairs: Sequence[tuple[bool, bool]]) -> dict[str, Any]:
    return {"frames": len(pairs), "same": ratio(sum(a == b for a, b in pairs), len(pairs)), "kappa": cohen_kappa(pairs)}
