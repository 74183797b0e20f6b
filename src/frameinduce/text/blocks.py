"""Regroups decoded text into blocks of whole lines, in bounded memory however long a line is."""

from collections.abc import Iterable, Iterator

from frameinduce.text.split import MAX_BRACKETED, SENTENCE

_LONG_LINE = 50_000
_LOOK_AHEAD = 10 * MAX_BRACKETED  # where a sentence ends depends on this much of what follows it


def line_blocks(pieces: Iterable[str], limit: int) -> Iterator[str]:
    """Each block ends with a line feed. A line over `limit` loses its middle, but stays over the limit."""
    rest: list[str] = []
    size = 0
    for piece in pieces:
        if cut := piece.rfind("\n") + 1:
            yield "".join([*rest, piece[:cut]])
            rest, size = [piece[cut:]], len(piece) - cut
        elif size <= limit:
            rest.append(piece)
            size += len(piece)
    if size:
        yield "".join([*rest, "\n"])


def prose_blocks(pieces: Iterable[str], limit: int) -> Iterator[str]:
    """Each block ends with a sentence. A sentence over `limit` loses its middle, but stays over the limit."""
    rest = ""
    for piece in pieces:
        # Cut only once more text has come, so that a small file is judged as a whole.
        if len(rest) > _LONG_LINE and piece:
            cut = _last_line_end(rest) or _last_sentence_start(rest)
            if cut:
                yield rest[:cut]
                rest = rest[cut:]
            elif len(rest) > 2 * (limit + _LOOK_AHEAD):
                rest = rest[: limit + 1] + rest[-_LOOK_AHEAD:]
        rest += piece
    yield rest + "\n"


def _last_line_end(text: str) -> int:
    """After a full stop if possible, since another line end may be a hard wrap."""
    stop = max(text.rfind("。\n"), text.rfind("．\n"))
    return stop + 2 if stop >= 0 else text.rfind("\n") + 1


def _last_sentence_start(text: str) -> int:
    starts = (sentence.start() for sentence in SENTENCE.finditer(text))
    settled = len(text) - _LOOK_AHEAD
    return max((start for start in starts if start <= settled), default=settled if text[:settled].isspace() else 0)
