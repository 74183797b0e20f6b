"""How well the frame chosen for a verb in context follows its WordNet sense in JSemCor."""

import lzma
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.prediction import Models
from frameinduce.evaluation.statistics import adjusted_rand_index, purity_scores, ratio
from frameinduce.evaluation.uses import Example, find_examples
from frameinduce.lexicon.store import Lexicon
from frameinduce.text.decode import read_text
from frameinduce.text.sentence import Sentence

COLUMNS = ("synsets", "start", "end", "sentence")
MIN_TOKENS = 5  # of a predicate; with fewer, every clustering looks pure


class Token(NamedTuple):
    sense: str
    start: int
    end: int
    sentence: str


def score_jsemcor(lexicon: Lexicon, path: Path) -> dict[str, Any]:
    tokens = read_tokens(path)
    texts = dict.fromkeys(token.sentence for token in tokens)
    return score_tokens(lexicon, tokens, find_examples((Sentence(text, text) for text in texts), Counter()))


def read_tokens(path: Path) -> list[Token]:
    """Read a table of sense-tagged verbs, plain or .xz. A token with several synsets counts as the first."""
    try:
        text = lzma.decompress(path.read_bytes()).decode("utf-8-sig") if path.suffix == ".xz" else read_text(path)
    except (OSError, lzma.LZMAError, UnicodeDecodeError) as error:
        raise FrameinduceError(f"{path} cannot be read ({error}). Check the path, or unpack the file.") from error
    header, *lines = (line.removesuffix("\r").split("\t") for line in text.split("\n"))
    names = [name.strip().casefold() for name in header]
    if missing := [name for name in COLUMNS if name not in names]:
        raise FrameinduceError(
            f"{path}: the first line lacks {', '.join(missing)}. Give a TSV file with these columns."
        )
    tokens = []
    for number, cells in enumerate(lines, 2):
        if any(map(str.strip, cells)):
            try:
                synsets, start, end, sentence = (cells[names.index(name)] for name in COLUMNS)
                tokens.append(Token(synsets.split(",")[0].strip(), int(start), int(end), sentence))
            except (IndexError, ValueError) as error:
                raise FrameinduceError(f"{path}, line {number} is not a token ({error}). Mend or delete it.") from error
    return tokens


def score_tokens(lexicon: Lexicon, tokens: Sequence[Token], examples: Iterable[Example]) -> dict[str, Any]:
    """Score the frames beside the two trivial clusterings. An example's `sentence` is the sentence's text."""
    models = Models(lexicon)
    by_unit = defaultdict(list)
    for token, example in _align(tokens, examples):
        if example.arguments and (model := models.get(example.unit)) and model.entry.frames:
            by_unit[example.unit].append((model.best_frame(example.arguments), token.sense))
    scored = [pairs for pairs in by_unit.values() if len(pairs) >= MIN_TOKENS and len({s for _, s in pairs}) > 1]
    if not scored:
        raise FrameinduceError(
            f"No predicate with frames in {lexicon.path} has {MIN_TOKENS} tokens and two senses. Use a larger run."
        )
    return {
        "tokens": sum(map(len, scored)),
        "predicates": len(scored),
        "coverage": ratio(sum(map(len, by_unit.values())), len(tokens)),
        "frames": _scores([Counter(pairs) for pairs in scored]),
        "one_frame_a_predicate": _scores([Counter((0, sense) for _, sense in pairs) for pairs in scored]),
        "one_frame_a_token": _scores([Counter(enumerate(sense for _, sense in pairs)) for pairs in scored]),
    }


def _align(tokens: Iterable[Token], examples: Iterable[Example]) -> Iterator[tuple[Token, Example]]:
    by_sentence = defaultdict(list)
    for example in examples:
        by_sentence[example.sentence].append(example)
    for token in tokens:
        for example in by_sentence[token.sentence]:
            if example.span[0] < token.end <= example.span[1]:
                yield token, example
                break


def _scores(tables: Sequence[Counter]) -> dict[str, float]:
    tokens = sum(table.total() for table in tables)
    return purity_scores(tables) | {
        "ari": sum(table.total() * adjusted_rand_index(table) for table in tables) / tokens,
        "used_per_predicate": sum(len({frame for frame, _ in table}) for table in tables) / len(tables),
    }
