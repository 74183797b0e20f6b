"""Presets and users' YAML files, read as the same text values that the command line gives."""

import os
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import yaml

from frameinduce.errors import FrameinduceError
from frameinduce.text.decode import read_text

_PACKAGE = Path(__file__).parent.parent
# A line up to its value. An input method or a web page puts full-width colons and no-break spaces there.
_LAYOUT = re.compile(r"^[^\S\n]*(?:[\w.]+[:：][^\S\n]+)?", re.MULTILINE)


class Assignment(NamedTuple):
    place: str  # file and line, for messages
    key: str
    value: str | list[str] | None


def presets() -> dict[str, Path]:
    """The wheel holds them inside the package, and a checkout beside src/."""
    folder = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent.parent / "configs"
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}


def read_config(name: str, parents: tuple[Path, ...] = ()) -> list[Assignment]:
    """The assignments of a preset or file, after those of the one that its own `config` key names."""
    path = _find(name, parents[-1].parent if parents else Path())
    if path.resolve() in map(Path.resolve, parents):
        raise FrameinduceError(f"{path} builds on itself. Remove its `config` key.")
    own: dict[str, Assignment] = {}
    for assignment in _assignments(path, _document(path), ""):
        if own.setdefault(assignment.key, assignment) is not assignment:
            raise FrameinduceError(f"{assignment.place}: {assignment.key} is set twice. Keep one of the two.")
    base = own.pop("config", None)
    return [*(read_config(str(base.value), (*parents, path)) if base and base.value else ()), *own.values()]


def _find(name: str, folder: Path) -> Path:
    known = presets()
    path = known.get(name) or folder / os.path.expanduser(name)  # noqa: PTH111 (an unknown ~name stays as it is)
    if not os.path.exists(path) or path.is_dir():  # noqa: PTH110 (a name that is too long is just absent)
        raise FrameinduceError(f"config={name} is neither a file nor a preset. The presets are {', '.join(known)}.")
    return path


def _document(path: Path) -> yaml.Node | None:
    text = read_text(path)
    if not text.strip():
        raise FrameinduceError(f"{path} is empty. Write `key: value` lines in it, or leave `config` out.")
    try:
        return yaml.compose(_LAYOUT.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text), yaml.SafeLoader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{path}:{mark.line + 1}" if mark else path
        problem = getattr(error, "problem", None) or getattr(error, "reason", error)
        raise FrameinduceError(
            f"{place}: this is not valid YAML ({problem}). Indent with spaces, and put values that hold "
            "brackets, colons or backslashes in single quotes."
        ) from None


def _assignments(path: Path, node: yaml.Node | None, prefix: str) -> Iterator[Assignment]:
    if node is None or _is_null(node):
        return
    if not isinstance(node, yaml.MappingNode) or prefix.count(".") > 2:
        raise FrameinduceError(f"{path}:{node.start_mark.line + 1}: expected lines of `key: value`, such as `seed: 1`.")
    for name, child in node.value:
        place, key = f"{path}:{name.start_mark.line + 1}", f"{prefix}{name.value}"
        if isinstance(child, yaml.MappingNode):
            yield from _assignments(path, child, f"{key}.")
        elif isinstance(child, yaml.ScalarNode):
            yield Assignment(place, key, None if _is_null(child) else child.value)
        elif all(isinstance(item, yaml.ScalarNode) for item in child.value):
            yield Assignment(place, key, [item.value for item in child.value])
        else:
            raise FrameinduceError(f"{place}: {key} must be one value or a plain list.")


def _is_null(node: yaml.Node) -> bool:
    return node.tag.endswith(":null")
