"""Learn Japanese case frames (格フレーム) from text, and put them to work."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from frameinduce.analysis.api import analyze
    from frameinduce.analysis.convert.api import convert
    from frameinduce.analysis.learning import learn, learned, unlearn
    from frameinduce.analysis.voice.api import change_voice
    from frameinduce.ccg.bank import build_ccg
    from frameinduce.clauses.api import clause_patterns
    from frameinduce.errors import FrameinduceError
    from frameinduce.examples.api import extract
    from frameinduce.lexicon.frame import Frame
    from frameinduce.lexicon.store import Lexicon
    from frameinduce.pipeline.api import train

__all__ = [
    "Frame",
    "FrameinduceError",
    "Lexicon",
    "analyze",
    "build_ccg",
    "change_voice",
    "clause_patterns",
    "convert",
    "extract",
    "learn",
    "learned",
    "train",
    "unlearn",
]

# Imported at first use, so that a look-up does not pay for Numba.
_MODULES = {
    "Frame": "lexicon.frame",
    "FrameinduceError": "errors",
    "Lexicon": "lexicon.store",
    "analyze": "analysis.api",
    "build_ccg": "ccg.bank",
    "change_voice": "analysis.voice.api",
    "clause_patterns": "clauses.api",
    "convert": "analysis.convert.api",
    "extract": "examples.api",
    "learn": "analysis.learning",
    "learned": "analysis.learning",
    "train": "pipeline.api",
    "unlearn": "analysis.learning",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
