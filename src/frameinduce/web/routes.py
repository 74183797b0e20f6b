"""What a panel needs in order to answer requests: mark a function with `get` or `post`, and return JSON values."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from frameinduce.errors import FrameinduceError
from frameinduce.lexicon.store import Lexicon
from frameinduce.web import panels

if TYPE_CHECKING:
    from frameinduce.web.judging import Judging

T = TypeVar("T")


class Refusal(FrameinduceError):
    """An error with an HTTP status of its own, and more fields for the JSON answer. Others are answered with 400."""

    def __init__(self, status: int, message: str, **details: Any) -> None:
        super().__init__(message)
        self.status, self.details = status, details


@dataclass
class Site:
    """What lasts as long as the server."""

    lexicon: Lexicon
    judging: "Judging | None" = None
    _built: dict[Callable[[Lexicon], Any], Any] = field(default_factory=dict)

    def cached(self, build: Callable[[Lexicon], T]) -> T:
        """`build(lexicon)`, computed on first use."""
        if build not in self._built:
            self._built[build] = build(self.lexicon)
        return self._built[build]

    def forget(self) -> None:
        """Drop all that `cached` holds, after a write that makes it stale."""
        self._built.clear()


@dataclass(frozen=True)
class Request:
    """`values` are the query string of a GET, or the JSON object of a POST."""

    site: Site
    values: Mapping[str, Any]

    @property
    def lexicon(self) -> Lexicon:
        return self.site.lexicon

    def text(self, name: str, default: str | None = None, *, longest: int = 1000) -> str:
        value = self.values.get(name, default)
        if not isinstance(value, str):
            raise FrameinduceError(f"The request needs the text “{name}”.")
        if len(value) > longest:
            raise FrameinduceError(f"“{name}” has {len(value):,} characters, and the limit is {longest:,}.")
        return value.encode(errors="replace").decode()  # JSON can carry half a surrogate pair

    def number(self, name: str, default: int, *, at_least: int = 0, at_most: int = 10**9) -> int:
        value = str(self.values.get(name, default))
        if not (value.isdecimal() and len(value) < 20 and at_least <= int(value) <= at_most):
            raise FrameinduceError(f"“{name}” must be a whole number from {at_least:,} to {at_most:,}.")
        return int(value)

    def choice(self, name: str, *choices: str) -> str:
        """One of `choices`; the first by default."""
        value = self.text(name, choices[0])
        if value not in choices:
            raise FrameinduceError(f"“{name}” must be one of {', '.join(choices)}.")
        return value


Handler = Callable[[Request], Any]


class Route(NamedTuple):
    method: str
    path: str
    handler: Handler


def get(path: str) -> Callable[[Handler], Route]:
    """A route that changes nothing. Handlers run one at a time, so they need no locks."""
    return lambda handler: Route("GET", path, handler)


def post(path: str) -> Callable[[Handler], Route]:
    """A route that writes, or takes long input. Other sites cannot call it."""
    return lambda handler: Route("POST", path, handler)


def find_routes() -> dict[tuple[str, str], Handler]:
    modules = [import_module(f"{panels.__name__}.{module.name}") for module in pkgutil.iter_modules(panels.__path__)]
    routes = [value for module in modules for value in vars(module).values() if isinstance(value, Route)]
    return {(route.method, route.path): route.handler for route in routes}
