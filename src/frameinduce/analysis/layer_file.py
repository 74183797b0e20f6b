"""Keeps the user layer in a JSON Lines file beside the lexicon. Training never touches it."""

import json
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from frameinduce.analysis.layer import KINDS, Layer, Lesson, Term
from frameinduce.errors import FrameinduceError
from frameinduce.files import atomic_path
from frameinduce.lexicon.schema import FILE_NAME
from frameinduce.lexicon.store import Lexicon
from frameinduce.text.decode import read_text

FORMAT, FORMAT_VERSION = "frameinduce-learned", 1
_LOCK_SECONDS = 60

Run = str | PathLike[str] | Lexicon


def lexicon_path(run: Run) -> Path:
    """Where the lexicon of a run is, or will be."""
    if isinstance(run, Lexicon):
        return run.path
    path = Path(run)
    try:
        found = path if path.is_file() or (path.suffix == ".sqlite" and not path.is_dir()) else path / FILE_NAME
        found.exists()  # a folder that may not be entered fails here
    except OSError as error:
        raise FrameinduceError(f"Cannot open {run}: {error.strerror}. Check the path and its permissions.") from error
    return found


def layer_path(run: Run) -> Path:
    return lexicon_path(run).with_suffix(".learned.jsonl")


def load_layer(run: Run) -> Layer:
    """An empty layer when nothing was learned."""
    path = layer_path(run)
    if not path.exists():
        return Layer()
    lessons: list[Lesson] = []
    lines = [(number, line) for number, line in enumerate(read_text(path).split("\n"), 1) if line.strip()]
    for number, line in lines:
        try:
            if number == lines[0][0]:
                _check_header(path, json.loads(line))
            else:
                lessons.append(lesson_from(json.loads(line)))
        except (ValueError, RecursionError) as error:
            raise FrameinduceError(
                f"{path}, line {number}, is damaged ({error}). Mend or delete that line, or move the file away."
            ) from error
    return Layer(sorted(lessons, key=lambda lesson: lesson.id))


def update_layer(run: Run, change: Callable[[Layer], Layer]) -> tuple[Layer, Layer]:
    """Replace the stored layer with `change` of it, whole or not at all. Returns the old and the new."""
    from filelock import FileLock, Timeout

    path = layer_path(run)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.with_name(f".{path.name}.lock"), timeout=_LOCK_SECONDS):
            before = load_layer(run)
            after = change(before)
            if after.lessons != before.lessons:
                _write(path, after)
    except Timeout as error:
        raise FrameinduceError(f"Another `learn` is still writing {path}. Try again when it has finished.") from error
    except OSError as error:
        raise FrameinduceError(
            f"Cannot write {path}: {error.strerror}. Nothing was changed. Check the folder, or copy the run elsewhere."
        ) from error
    return before, after


def lesson_from(record: Any) -> Lesson:
    """The reverse of `Lesson.to_record`. Raises ValueError."""
    if not isinstance(record, dict) or record.get("kind") not in KINDS:
        raise ValueError(f"a record needs “predicates”, or a “kind” out of {', '.join(KINDS)}")
    text, head, target = record.get("text"), record.get("head"), record.get("target", "")
    if not (_is_text(text) and _is_text(head) and (_is_text(target) if record["kind"] in KINDS[2:] else target == "")):
        raise ValueError("“text”, “head” or “target” is missing or is not text")
    number, batch = record.get("id", 0), record.get("batch", 0)
    if not (isinstance(number, int) and isinstance(batch, int)):
        raise ValueError("“id” and “batch” must be whole numbers")
    args, target_args = _terms(record.get("args", [])), _terms(record.get("target_args", []))
    return Lesson(record["kind"], str(text), str(head), args, target, target_args, number, batch)


def _terms(pairs: Any) -> tuple[Term, ...]:
    if not isinstance(pairs, list) or not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        raise ValueError("arguments must be [case, word] pairs")
    if not all(_is_text(case) and _is_text(word) for case, word in pairs):
        raise ValueError("a case or a word is not text")
    return tuple((case, word) for case, word in pairs)


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value) and value.encode(errors="replace").decode() == value


def _check_header(path: Path, header: Any) -> None:
    if not isinstance(header, dict) or header.get("format") != FORMAT or not isinstance(header.get("version"), int):
        raise ValueError("it is not the header that `learn` writes")
    if header["version"] > FORMAT_VERSION:
        raise FrameinduceError(
            f"{path} has format version {header['version']}, and this frameinduce reads up to version "
            f"{FORMAT_VERSION}. Upgrade frameinduce to open it."
        )


def _write(path: Path, layer: Layer) -> None:
    records = [{"format": FORMAT, "version": FORMAT_VERSION}, *(lesson.to_record() for lesson in layer.lessons)]
    with atomic_path(path) as scratch:
        scratch.write_text("".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records), "utf-8")
