"""A bounded sample of source sentences for each word of each slot."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from frameinduce.induce.drafts import Draft
from frameinduce.lexicon.frame import Citation, Frame
from frameinduce.tables import read_table

WANTED = pa.schema([("witness", pa.int64()), ("frame", pa.string()), ("case", pa.string()), ("word", pa.string())])
WORDS_CITED = 100  # the most frequent of each slot
_SPANS = ["start", "stop", "predicate_start", "predicate_stop"]


def wanted_citations(frame: Frame, draft: Draft, limit: int) -> Iterator[tuple[int, str, str, str]]:
    """Rows of WANTED. Frequent patterns come first, and then those with more arguments."""
    room = {(case, word): limit for case, words in frame.slots.items() for word in list(words)[:WORDS_CITED]}
    patterns = [pattern for member in draft.members for pattern in member.patterns]
    for pattern in sorted(patterns, key=lambda pattern: (-pattern.examples, -len(pattern.arguments))):
        for term in pattern.arguments:
            if room.get(term):
                room[term] -= 1
                yield pattern.witness, frame.id, *term


def find_citations(wanted: pa.Table, arguments_file: Path, sentences_file: Path) -> Iterator[Citation]:
    """`wanted` holds rows of WANTED whose witnesses are all in this shard."""
    wanted = wanted.append_column("example", pc.bit_wise_and(wanted["witness"], 2**32 - 1).cast(pa.int32()))
    arguments = read_table(arguments_file, ["sentence", "example", "case", "word", *_SPANS])
    arguments = arguments.filter(pc.is_in(arguments["example"], wanted["example"]))
    for name in ("case", "word"):
        arguments = arguments.set_column(
            arguments.schema.get_field_index(name), name, arguments[name].cast(pa.string())
        )
    found = wanted.join(arguments, ["example", "case", "word"], join_type="inner", use_threads=False)
    found = found.sort_by([(name, "ascending") for name in ("example", "frame", "start")])
    sentences = read_table(sentences_file, ["id", "text"]).take(found["sentence"])
    columns = [found["frame"], found["case"], found["word"], *sentences.columns, *(found[name] for name in _SPANS)]
    for frame, case, word, source, text, *spans in zip(*(column.to_pylist() for column in columns), strict=True):
        yield Citation(frame, case, word, source, text, (spans[0], spans[1]), (spans[2], spans[3]))
