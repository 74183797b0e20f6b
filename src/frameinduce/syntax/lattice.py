"""MeCab's search for the cheapest sequence of words, over its own dictionary files, on arrays of code points.

It finds what MeCab finds, in half the time and with no text to read back. One thing differs: a sentence that ends in
hiragana is costed as if 。 followed, since jumandic has seen few that end otherwise (it reads ください as 下す + いる).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.jit import kernel
from frameinduce.syntax.dictionary import SYSTEM_DIR, Dictionary

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]

START, STOP, SOURCE, RUN, TOKEN = range(5)  # the columns of a word
UNKNOWN = 2  # the source of a word that is in neither the system nor the user dictionary

# A node of the lattice also has its best predecessor, the next node that ends where it does, and its path's cost.
_RIGHT_ID, _BEFORE, _SIBLING, _TOTAL = range(5, 9)
_LEFT, _RIGHT, _COST = 0, 1, 3  # in a token
_MAX_GROUP = 25  # MeCab's limit on an unknown word
_MOST = 4096  # far more nodes than the dictionaries can start, or end, at one place
_SPACE, _HIRAGANA = ord(" "), (ord("ぁ"), ord("ゖ"))


class Tables(NamedTuple):
    """The tuples hold the system dictionary, the user dictionary and the one for unknown words."""

    tries: tuple[Ints, ...]  # [N, 2] base and check
    tokens: tuple[NDArray[np.int16], ...]  # [T, 8]
    connections: NDArray[np.int16]  # [left id of a word, right id of the word before]
    characters: NDArray[np.uint32]  # bits: 18 of scripts, 8 the main script, 4 longest guess, group, always guess
    guesses: Ints  # each script's run of tokens for unknown words
    full_stop: int  # the left id of 。

    @classmethod
    def of(cls, dictionaries: Sequence[Dictionary]) -> "Tables":
        matrix = np.asarray(np.memmap(SYSTEM_DIR / "matrix.bin", np.int16, "r"))
        characters = (SYSTEM_DIR / "char.bin").read_bytes()
        scripts = np.frombuffer(characters, "S32", int.from_bytes(characters[:4], "little"), 4)
        return cls(
            tuple(np.frombuffer(each.trie, np.int32).reshape(-1, 2) for each in dictionaries),
            tuple(np.frombuffer(each.tokens, np.int16).reshape(-1, 8) for each in dictionaries),
            matrix[2:].reshape(matrix[1], matrix[0]),
            np.frombuffer(characters, np.uint32, offset=4 + scripts.nbytes),
            np.array([dictionaries[UNKNOWN].find(script.decode()) for script in scripts], np.int32),
            dictionaries[0].lookup("。")[0].left_id,
        )


@kernel()
def segment(tables: Tables, codes: NDArray[np.uint32], bounds: Longs) -> tuple[Ints, Ints]:
    """The words, [M, 5], of the sentences codes[bounds[s] : bounds[s + 1]], and where each sentence's words start."""
    words, starts = np.empty((len(codes), 5), np.int32), np.zeros(len(bounds), np.int32)
    ending, matches = np.empty(len(codes) + 1, np.int32), np.empty((_MOST, 3), np.int32)
    rivals = np.empty((_MOST, 3), np.int64)
    nodes = np.zeros((4 * _MOST, 9), np.int64)
    s = 0
    while s < len(bounds) - 1:
        final = _search(tables, codes, bounds[s], bounds[s + 1], ending, matches, rivals, nodes)
        if final < 0:
            nodes = np.zeros((4 * len(nodes), 9), np.int64)
        else:
            starts[s + 1] = starts[s] + _trace(nodes, final, words[starts[s] :])
            s += 1
    return words[: starts[-1]], starts


@kernel(_nrt=False)  # without reference counts, which would take half the time
def _search(
    tables: Tables,
    codes: NDArray[np.uint32],
    low: int,
    high: int,
    ending: Ints,
    matches: Ints,
    rivals: Longs,
    nodes: Longs,
) -> int:
    """The last node of one sentence's cheapest path, or -1 when `nodes` is too small. Node 0 opens the sentence."""
    for place in range(low, high + 1):
        ending[place] = -1  # the latest node that ends there
    ending[low], nodes[0, _SIBLING] = 0, -1
    size, last = 1, low
    for start in range(low, high):
        if codes[start] == _SPACE:
            continue
        if size + _MOST > len(nodes):
            return -1
        if ending[last] >= 0:
            before = rivals[: _gather(nodes, ending[last], rivals)]
            for m in range(_match(tables, codes, start, high, matches) - 1, -1, -1):
                size = _extend(tables, start, matches[m], before, ending, nodes, size)
        last = start + 1
    closing = tables.full_stop if last > low and _HIRAGANA[0] <= codes[last - 1] <= _HIRAGANA[1] else 0
    return _cheapest(tables.connections[closing], rivals[: _gather(nodes, ending[last], rivals)])[0]


@kernel(inline="always")
def _match(tables: Tables, codes: NDArray[np.uint32], start: int, high: int, matches: Ints) -> int:
    """Fill in (stop, source, run) for the words that can begin at `start`, and return how many there are."""
    count = 0
    for source in range(UNKNOWN):
        trie = tables.tries[source]
        base = trie[0, 0]
        for stop in range(start + 1, high + 1):
            base = _step(trie, base, int(codes[stop - 1]))
            if base < 0:
                break
            if trie[base, 1] == base and trie[base, 0] < 0:
                matches[count, 0], matches[count, 1], matches[count, 2] = stop, source, -trie[base, 0] - 1
                count += 1
    kind = _kind(tables.characters, codes[start])
    if count and not kind >> 31:
        return count
    longest, grouped, run = kind >> 26 & 15, kind >> 30 & 1, 1
    while start + run < high and run <= (_MAX_GROUP if grouped else longest):
        if (
            not _kind(tables.characters, codes[start + run - 1])
            & _kind(tables.characters, codes[start + run])
            & 0x3FFFF
        ):
            break
        run += 1
    for length in range(1, min(run, _MAX_GROUP) + 1):
        if length <= longest or (grouped and length == run) or (count == 0 and run > _MAX_GROUP * grouped):
            matches[count, 0], matches[count, 1] = start + length, UNKNOWN
            matches[count, 2] = tables.guesses[kind >> 18 & 255]
            count += 1
    return count


@kernel(inline="always")
def _kind(characters: NDArray[np.uint32], code: int) -> int:
    return int(characters[code if code < len(characters) else 0])


@kernel(inline="always")
def _step(trie: Ints, base: int, code: int) -> int:
    """Follow one character's UTF-8 bytes. Returns -1 at a dead end."""
    extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000)
    byte = code >> 6 * extra | (0xFF80 >> extra & 0xFF if extra else 0)
    while True:
        node = base + byte + 1
        if node >= len(trie) or trie[node, 1] != base:
            return -1
        base = trie[node, 0]
        if not extra:
            return base
        extra -= 1
        byte = code >> 6 * extra & 0x3F | 0x80


@kernel(inline="always")
def _gather(nodes: Longs, node: int, rivals: Longs) -> int:
    """List (node, right id, total cost) for the nodes that end together, and return how many there are."""
    count = 0
    while node >= 0:
        rivals[count, 0], rivals[count, 1], rivals[count, 2] = node, nodes[node, _RIGHT_ID], nodes[node, _TOTAL]
        node, count = nodes[node, _SIBLING], count + 1
    return count


@kernel(inline="always")
def _cheapest(costs: NDArray[np.int16], rivals: Longs) -> tuple[int, int]:
    """The best node to come after, and the total cost. The first wins a tie."""
    least = 1 << 62
    for k in range(len(rivals)):
        least = min(least, (rivals[k, 2] + costs[np.uint64(rivals[k, 1])]) * _MOST + k)
    return rivals[least % _MOST, 0], least // _MOST


@kernel(inline="always")
def _extend(tables: Tables, start: int, match: Ints, rivals: Longs, ending: Ints, nodes: Longs, size: int) -> int:
    """Add a node for each token of the match. They go in backwards so that ties fall as they do in MeCab."""
    stop, source, run = match[0], match[1], match[2]
    tokens, first = tables.tokens[source], run >> 8
    for t in range(first + (run & 255) - 1, first - 1, -1):
        left, right, cost = tokens[t, _LEFT], tokens[t, _RIGHT], tokens[t, _COST]
        if t > first and (left, right, cost) == (tokens[t - 1, _LEFT], tokens[t - 1, _RIGHT], tokens[t - 1, _COST]):
            continue  # a homograph that cannot win
        nodes[size, _BEFORE], total = _cheapest(tables.connections[left], rivals)
        nodes[size, START], nodes[size, STOP], nodes[size, SOURCE] = start, stop, source
        nodes[size, RUN], nodes[size, TOKEN], nodes[size, _RIGHT_ID] = run, t, right
        nodes[size, _SIBLING], nodes[size, _TOTAL] = ending[stop], total + cost
        ending[stop], size = size, size + 1
    return size


@kernel()
def _trace(nodes: Longs, final: int, words: Ints) -> int:
    """Write the path that ends in `final`, and return its length."""
    length, node = 0, final
    while node > 0:
        length, node = length + 1, nodes[node, _BEFORE]
    node = final
    for m in range(length - 1, -1, -1):
        for column in range(words.shape[1]):
            words[m, column] = nodes[node, column]
        node = nodes[node, _BEFORE]
    return length
