"""Every setting of a run, and how `key=value` arguments, presets and YAML files set them."""

import difflib
import os
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import Field, dataclass, field, fields, is_dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, get_args, get_type_hints

from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from frameinduce.cluster.settings import ModelSettings
from frameinduce.errors import FrameinduceError
from frameinduce.induce.settings import ExampleSettings, FrameSettings, PruneSettings
from frameinduce.pipeline.config_files import read_config
from frameinduce.settings import check_ranges, setting
from frameinduce.syntax.external_settings import ExternalSettings
from frameinduce.syntax.settings import SyntaxSettings
from frameinduce.text.settings import TextSettings
from frameinduce.vectors.settings import SimilaritySettings
from frameinduce.vectors.train_settings import VectorSettings

SHORT_KEYS = {"vectors": "vectors.path"}
_NULLS = ("null", "Null", "NULL", "None", "~", "")
_TYPE_NAMES = {int: "a whole number", float: "a number", bool: "true or false"}


@dataclass(frozen=True)
class Config:
    corpus: tuple[str, ...] = setting((), "Files, folders or globs. With none, a run starts from the bundled counts.")
    out: str = setting("runs/default", "The run folder.")
    seed: int = setting(0, "Seeds the clustering.", at_least=0, at_most=2**32 - 1)
    method: str = setting("tiered", "Cluster in three tiers, or all at once.", choices=("tiered", "baseline"))
    parser: str = setting("builtin", "What parses plain text: this package, or your KNP.", choices=("builtin", "knp"))
    workers: int | None = setting(
        None, "Worker processes on each machine. Unset: one a core, as far as memory allows.", at_least=1
    )
    device: str = setting("auto", "Where clustering runs.", choices=("auto", "cpu", "cuda", "mps"))
    executor: str = setting("local", "What runs the shards.", choices=("local", "fabric", "ray"))
    memory: float = setting(
        1.0, "Gigabytes that de-duplication and counting use before they spill to disk.", at_least=0.25
    )
    shard_size: int = setting(20_000, "Sentences in a shard of the corpus.", at_least=1, at_most=1_000_000)
    logger: str = setting(
        "auto",
        "The Fabric logger for convergence. `auto` is `csv` for a run with a corpus, and `none` otherwise.",
        choices=("auto", "csv", "tensorboard", "none"),
    )
    text: TextSettings = field(default_factory=TextSettings)
    syntax: SyntaxSettings = field(default_factory=SyntaxSettings)
    knp: ExternalSettings = field(default_factory=ExternalSettings)
    examples: ExampleSettings = field(default_factory=ExampleSettings)
    prune: PruneSettings = field(default_factory=PruneSettings)
    vectors: VectorSettings = field(default_factory=VectorSettings)
    similarity: SimilaritySettings = field(default_factory=SimilaritySettings)
    model: ModelSettings = field(default_factory=ModelSettings)
    frames: FrameSettings = field(default_factory=FrameSettings)

    @property
    def folder(self) -> Path:
        """The run folder as an absolute path, since workers may start elsewhere."""
        return Path(os.path.expanduser(self.out)).absolute()  # noqa: PTH111 (an unknown ~name stays as it is)


@dataclass(frozen=True)
class Key:
    """One setting: the dataclass that holds it, its field there, and the types that it allows."""

    owner: type
    spec: Field[Any]
    types: tuple[Any, ...]


@cache
def known_keys() -> dict[str, Key]:
    return dict(_keys_of(Config, ""))


def _keys_of(owner: type, prefix: str) -> Iterator[tuple[str, Key]]:
    hints = get_type_hints(owner)
    for spec in fields(owner):
        hint = hints[spec.name]
        if isinstance(hint, type) and is_dataclass(hint):
            yield from _keys_of(hint, f"{prefix}{spec.name}.")
        else:
            yield prefix + spec.name, Key(owner, spec, get_args(hint) or (hint,))


def load_config(arguments: Sequence[str] = ()) -> Config:
    """The default preset, then each `config=NAME_OR_FILE` in turn, then the other `key=value` arguments."""
    pairs = [split_argument(argument) for argument in arguments]
    config = Config()
    for name in ["default", *(value for key, value in pairs if key == "config")]:
        for place, key, value in read_config(name):
            if value is None and is_dataclass(getattr(config, key, None)):
                continue  # a section whose lines are all commented out
            try:
                config = with_values(config, {key: value})
            except FrameinduceError as error:
                raise FrameinduceError(f"{place}: {error}") from None
    values: dict[str, Any] = {key: value for key, value in pairs if key != "config"}
    if "corpus" in values:  # the shell turns corpus={a,b} into two arguments, and neither may be lost
        values["corpus"] = [path for key, value in pairs if key == "corpus" for path in _corpus_paths(value)]
    return with_values(config, values)


def split_argument(argument: str) -> tuple[str, str]:
    key, equals, value = argument.partition("=")
    if not equals or not key:
        raise FrameinduceError(
            f"{argument!r} is not a setting. Write key=value without spaces, such as corpus=a.txt,b.txt or seed=1."
        )
    return key.removeprefix("--"), value


def with_values(config: Config, values: Mapping[str, Any]) -> Config:
    """A copy with the given dotted keys set. Values are converted from text where needed, and checked."""
    for name, value in values.items():
        key = full_key(name)
        config = _replaced(config, key.split("."), _converted(key, value))
    check_ranges(config)
    return config


def full_key(name: str) -> str:
    key, known = SHORT_KEYS.get(name, name), known_keys()
    if key in known:
        return key
    related = [other for other in known if other.startswith(f"{key}.") or other.endswith(f".{key}")]
    near = related[:4] or difflib.get_close_matches(key.lower(), [*known, "config"])
    hint = f"Did you mean {' or '.join(near)}? " if near else ""
    raise FrameinduceError(f"Unknown key {name!r}. {hint}`frameinduce train --keys` lists them all.")


def _replaced(settings: Any, path: Sequence[str], value: Any) -> Any:
    name, *rest = path
    return replace(settings, **{name: _replaced(getattr(settings, name), rest, value) if rest else value})


def _converted(name: str, value: Any) -> Any:
    key = known_keys()[name]
    if name == "corpus":
        return _corpus_paths(value)
    if type(None) in key.types and (value is None or value in _NULLS):
        return None
    if str in key.types:  # text stays text: OmegaConf would read ${...} and ??? in it
        if not isinstance(value, str | os.PathLike) or value == "":
            raise FrameinduceError(f"{name} needs one value, but it has {value!r}.")
        return os.fspath(value)
    try:
        section = OmegaConf.structured(key.owner)
        OmegaConf.set_readonly(section, False)
        plain = unicodedata.normalize("NFKC", value).strip() if isinstance(value, str) else value
        OmegaConf.update(section, key.spec.name, plain)
        return section[key.spec.name]
    except OmegaConfBaseException:
        raise FrameinduceError(f"{name}={value} is not valid: it must be {_TYPE_NAMES[key.types[0]]}.") from None


def _corpus_paths(value: Any) -> tuple[str, ...]:
    if isinstance(value, str) and not value.strip(
        ","
    ):  # most likely an unset shell variable, which must not fall back on the bundled counts
        raise FrameinduceError("corpus is empty. Give it a path, or leave it out to start from the bundled counts.")
    if value is None or value in _NULLS:
        return ()
    if isinstance(value, str):
        return tuple(split_at_commas(value))
    return tuple(map(os.fspath, [value] if isinstance(value, os.PathLike) else value))


def split_at_commas(text: str) -> Iterator[str]:
    """Split at commas, except those in the name of a file or folder that exists."""
    pieces = text.split(",")
    while pieces:
        runs = (",".join(pieces[:count]) for count in range(len(pieces), 1, -1))
        path = next((run for run in runs if _comma_is_in_name(run)), pieces[0])
        pieces = pieces[path.count(",") + 1 :]
        if path:
            yield path


def _comma_is_in_name(path: str) -> bool:
    end = path.find("/", path.rindex(","))  # what follows may be a glob
    return os.path.lexists(os.path.expanduser(path if end < 0 else path[:end]))  # noqa: PTH111
