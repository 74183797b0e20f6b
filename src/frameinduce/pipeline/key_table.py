"""The table of config keys. `python -m frameinduce.pipeline.key_table PAGE` renews it in a Markdown page."""

import json
import re
import sys
from operator import attrgetter
from pathlib import Path

from frameinduce.pipeline.config import Key, known_keys, load_config

_HEADER = "| Key | Default | Values | Meaning |\n|---|---|---|---|"
_TYPE_NAMES = {int: "integer", float: "number", bool: "true, false", str: "text"}
_LIMITS = {"at_least": "≥", "above": ">", "at_most": "≤"}


def key_table() -> str:
    defaults = load_config()  # the default preset counts too
    return "\n".join([_HEADER, *(_row(name, key, attrgetter(name)(defaults)) for name, key in known_keys().items())])


def with_key_table(page: str) -> str:
    return re.sub(re.escape(_HEADER) + r"(\n\|.*)*", lambda _: key_table(), page)


def _row(name: str, key: Key, default: object) -> str:
    about = key.spec.metadata
    shown = "unset" if default in (None, ()) else f"`{default if isinstance(default, str) else json.dumps(default)}`"
    limits = [f"{sign} {about[limit]}" for limit, sign in _LIMITS.items() if about[limit] is not None]
    values = ", ".join(about["choices"] or ()) or f"{_TYPE_NAMES[key.types[0]]} {', '.join(limits)}".strip()
    cells = f"`{name}`", shown, values, about["description"]
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_key_table(path.read_text(encoding="utf-8")), encoding="utf-8")
