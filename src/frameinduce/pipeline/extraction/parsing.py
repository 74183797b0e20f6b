"""One shard of sentences to its examples."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, nullcontext
from pathlib import Path
from typing import Any, NamedTuple

from frameinduce.cycles import without_cycle_collection
from frameinduce.errors import FrameinduceError
from frameinduce.pipeline.extraction.duplicates import duplicate_rows
from frameinduce.pipeline.extraction.outputs import Outputs, outputs_of, write_outputs
from frameinduce.pipeline.extraction.shards import Shard, batches
from frameinduce.syntax.external import ExternalKnp
from frameinduce.syntax.external_settings import ExternalSettings
from frameinduce.syntax.parser import Parser
from frameinduce.syntax.settings import SyntaxSettings
from frameinduce.tables import read_table
from frameinduce.text.filters import is_symbol_heavy
from frameinduce.text.sentence import Sentence
from frameinduce.text.settings import TextSettings

logger = logging.getLogger(__name__)

FOREST_SENTENCES, FOREST_CHARACTERS = 4000, 400_000
MOST_MORPHEMES = 600_000  # a parser remembers each distinct one, and unknown words never run out
MOST_FAILURES = 100  # in a shard where nothing else has worked, this many mean a bug rather than bad sentences


class Extraction(NamedTuple):
    """What the shards of one stage share."""

    shard_folder: Path
    output_folder: Path
    text: TextSettings
    syntax: SyntaxSettings
    knp: ExternalSettings | None


_parsers: dict[Path, tuple[Parser, ExternalKnp | None]] = {}  # at most one, kept warm from shard to shard


def parse_shard(shard: Shard, name: str, extraction: Extraction) -> dict[str, Any]:
    drops: Counter[str] = Counter()
    parser, external = _parser_for(extraction)
    forests: list[Outputs] = []
    with without_cycle_collection(), closing(external) if external else nullcontext():
        for batch in batches(_kept_sentences(shard, extraction, drops), FOREST_SENTENCES, FOREST_CHARACTERS):
            _parse_into(forests, parser, batch, drops)
    return {"totals": write_outputs(forests, extraction.output_folder, name), "drops": drops}


def release_parser() -> None:
    _parsers.clear()


def _parser_for(extraction: Extraction) -> tuple[Parser, ExternalKnp | None]:
    key = extraction.output_folder  # its name is a fingerprint of the settings and the model
    if key not in _parsers or len(_parsers[key][0].table.morphemes) > MOST_MORPHEMES:
        release_parser()
        external = ExternalKnp(extraction.knp) if extraction.knp else None
        _parsers[key] = Parser(extraction.syntax, external), external
    return _parsers[key]


def _kept_sentences(shard: Shard, extraction: Extraction, drops: Counter[str]) -> Iterator[Sentence]:
    folder, settings = extraction.shard_folder, extraction.text
    duplicates = set(duplicate_rows(shard, folder).tolist()) if settings.deduplicate else set()
    columns = read_table(shard.path(folder), list(Sentence._fields)).columns
    for row, sentence in enumerate(map(Sentence, *(column.to_pylist() for column in columns))):
        if row in duplicates:
            drops["duplicate"] += 1
        elif is_symbol_heavy(sentence.text, settings):
            drops["symbol_heavy"] += 1
        else:
            yield sentence


def _parse_into(forests: list[Outputs], parser: Parser, batch: Sequence[Sentence], drops: Counter[str]) -> None:
    """A batch that fails is halved until the sentence at fault stands alone, and only that one is lost."""
    own_drops: Counter[str] = Counter()
    try:
        if forest := parser.parse(batch, own_drops):
            forests.append(outputs_of(forest))
    except (FrameinduceError, MemoryError, OSError, SystemError):  # the last is Ctrl-C inside Numba
        raise
    except Exception as error:
        if len(batch) == 1:
            drops["parser_error"] += 1
            if drops["parser_error"] >= MOST_FAILURES and not forests:
                raise
            if drops["parser_error"] == 1:
                logger.warning("Left out sentence %s, which made the parser fail: %r", batch[0].id, error)
            return
    else:
        drops.update(own_drops)
        return
    _parse_into(forests, parser, batch[: len(batch) // 2], drops)
    _parse_into(forests, parser, batch[len(batch) // 2 :], drops)
