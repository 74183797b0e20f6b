"""Frames as an HTML table, for Jupyter."""

from collections.abc import Sequence
from html import escape
from itertools import islice

from frameinduce.lexicon import describe
from frameinduce.lexicon.frame import Frame

MOST_FRAMES = 20
MOST_WORDS = 8
_LEFT = 'style="text-align:left;vertical-align:top"'


def frame_table(frames: Sequence[Frame]) -> str:
    head = "".join(f"<th {_LEFT}>{name}</th>" for name in ("Frame", "Case", "Count", "Words"))
    body = "".join(_rows(frame) for frame in frames[:MOST_FRAMES])
    caption = f"<caption>The first {MOST_FRAMES} of {len(frames):,} frames</caption>" * (len(frames) > MOST_FRAMES)
    # tex2jax_ignore and mathjax_ignore keep a $ in a word from starting a formula.
    return f'<table lang="ja" class="tex2jax_ignore mathjax_ignore">{caption}<tr>{head}</tr>{body}</table>'


def _rows(frame: Frame) -> str:
    pattern = describe.pattern(frame)
    lines = [f"{frame.count:,} examples", *([pattern.en] if pattern else []), *describe.notes(frame)]
    about = f"<b>{escape(frame.id)}</b>" + "".join(f"<br><small>{escape(line)}</small>" for line in lines)
    slots = [_cells(case, frame.slots[case]) for case in describe.slot_order(frame)] or [""]
    first = f'<tr><td rowspan="{len(slots)}" {_LEFT}>{about}</td>{slots[0]}</tr>'
    return first + "".join(f"<tr>{slot}</tr>" for slot in slots[1:])


def _cells(case: str, words: dict[str, int]) -> str:
    shown = [f"{escape(word)}&nbsp;<small>{count:,}</small>" for word, count in islice(words.items(), MOST_WORDS)]
    text = ", ".join(shown + ["…"] * (len(words) > MOST_WORDS))
    return f"<td {_LEFT}>{escape(case)}</td><td>{sum(words.values()):,}</td><td {_LEFT}>{text}</td>"
