"""The file that collects judgements from every sheet, judge and run: JSON Lines, only ever appended to."""

import json
import logging
import os
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.sheet import CONDITIONS, Item, read_sheet
from frameinduce.text.decode import read_text

FORMAT = 1

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Judgement:
    key: str
    predicate: str
    frame: str  # what the judge saw
    natural: bool
    acceptable: bool
    note: str
    judge: str
    model: bool  # the judge is a language model, not a person

    def __post_init__(self) -> None:
        for spec in fields(self):
            if type(getattr(self, spec.name)) is not spec.type:
                raise FrameinduceError(f"{spec.name} must be {'true or false' if spec.type is bool else 'text'}.")
        if not self.judge.strip():
            raise FrameinduceError("The judge has no name. Give one, so that judges can be told apart.")

    @classmethod
    def of(cls, item: Item, *, natural: bool, acceptable: bool, note: str = "", judge: str, model: bool) -> "Judgement":
        return cls(item.key, item.predicate, item.frame, natural, acceptable, note, judge, model)

    @property
    def valid(self) -> bool:
        return self.natural and self.acceptable


def load_judgements(path: Path) -> list[Judgement]:
    """Each judge's latest answer on each frame. A file that is not there yet holds none."""
    if not path.exists():
        return []
    lines = enumerate(read_text(path).split("\n"), 1)
    judgements = (_parse(line, f"{path}, line {number}") for number, line in lines if line.strip())
    return list({(judgement.key, judgement.judge): judgement for judgement in judgements}.values())


def save_judgements(path: Path, judgements: Iterable[Judgement]) -> None:
    """Append all of them or none. One write does it, so several judges can share the file."""
    data = "".join(json.dumps({"format": FORMAT, **asdict(one)}, ensure_ascii=False) + "\n" for one in judgements)
    load_judgements(path)  # never append to a file of another kind or a newer format
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _append(path, data.encode(errors="replace"))
    except UnicodeDecodeError as error:
        raise FrameinduceError(f"{path} is no longer UTF-8, so nothing can be added. Save it as UTF-8.") from error
    except OSError as error:
        raise FrameinduceError(
            f"{path}: cannot save ({error.strerror}). Free some space or choose another file."
        ) from error


def import_sheets(sheets: Sequence[Path], path: Path, *, judge: str, model: bool) -> int:
    """Add one judge's answers to the judgements at `path`, and return how many were new or changed."""
    rows = [(sheet, row) for sheet in sheets for row in read_sheet(sheet)]
    shown = {row.item.key: row.item for _, row in rows if row.item.frame}  # a file of bare answers lacks the frames
    found: dict[str, Judgement] = {}
    for sheet, row in rows:
        key = row.item.key
        if len(row.answers) == len(CONDITIONS):
            new = Judgement.of(shown.get(key, row.item), **row.answers, note=row.note, judge=judge, model=model)
            old = found.setdefault(key, new)
            if (old.natural, old.acceptable) != (new.natural, new.acceptable):
                raise FrameinduceError(f"{sheet}: {key} is answered twice, differently. Delete one of the rows.")
        elif row.answers:
            log.warning("%s: %s answers only one of the two conditions, so it stays unjudged.", sheet, key)
    if unanswered := {row.item.key for _, row in rows} - found.keys():
        log.warning("%d of %d frames have no judgement.", len(unanswered), len(unanswered) + len(found))
    known = set(load_judgements(path))
    fresh = [judgement for judgement in found.values() if judgement not in known]
    save_judgements(path, fresh)
    return len(fresh)


def _append(path: Path, data: bytes) -> None:
    with path.open("a+b", buffering=0) as file:
        file.seek(0)
        if (before := file.read().decode()) and not before.endswith("\n"):
            data = b"\n" + data
        if (written := file.write(data)) < len(data):
            file.truncate(file.tell() - written)
            raise OSError(0, "the disk is full")
        os.fsync(file.fileno())


def _parse(line: str, place: str) -> Judgement:
    try:
        record = json.loads(line)
        if record["format"] > FORMAT:
            raise FrameinduceError(f"it has format {record['format']}, and this release reads {FORMAT}. Upgrade.")
        return Judgement(*(record[spec.name] for spec in fields(Judgement)))
    except FrameinduceError as error:
        raise FrameinduceError(f"{place}: {error}") from error
    except (ValueError, KeyError, TypeError) as error:
        raise FrameinduceError(f"{place} is not a judgement ({error!r}). Mend or delete the line.") from error
