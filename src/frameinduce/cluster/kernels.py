"""The compiled sampler. It is one file because Numba's cache notices changes only in the file that it is called in.

count_sim is kept as a list of (frame, count) cells for each word, so memory follows the non-zeros of X·S, and an item
is scored against only the frames that know one of its words. The other frames are reached by rejection sampling.
An item stays in its frame's counts while it is scored, and its share is taken off on the fly: staying writes nothing.

A score is log n(f) + log P(v | f) - log P(v | new frame), so the new frame always scores log α.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frameinduce.cluster.batch import FIXED_POINT
from frameinduce.cluster.records import Data, Records, State
from frameinduce.cluster.result import FRAMES, MOVED, SCORE, UNSEATED
from frameinduce.cluster.schedule import GREEDY
from frameinduce.jit import kernel

NEW = -2
STALE = -1.0
NEGLIGIBLE = -37.0  # exp of this is lost when added to 1

Integer = int | np.integer

# Nothing here allocates, and reference counts on a dozen arrays would cost more than an update does.
entry_point = kernel(_nrt=False, error_model="numpy")
inner = kernel(_nrt=False, error_model="numpy", forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


@inner
def _fixed(value: float) -> int:
    return int(value * FIXED_POINT + 0.5)


@inner
def _uniform(chain: Any) -> float:
    """SplitMix64."""
    chain["random"] += np.uint64(0x9E3779B97F4A7C15)
    return float(_scramble(chain["random"]) >> np.uint64(11)) * 2.0**-53


@inner
def _scramble(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inner
def _log_ratio(count: int, prior: float, times: float, exact: bool) -> float:
    """What a count adds to the log of equation 4's numerator or denominator, over `times` occurrences."""
    if exact:
        posterior = prior + count / FIXED_POINT
        return math.lgamma(posterior + times) - math.lgamma(posterior) - math.lgamma(prior + times) + math.lgamma(prior)
    return times * math.log(1 + count / (FIXED_POINT * prior))


@inner
def _item_total(data: Data, item: int) -> float:
    total = 0.0
    for entry in range(data.count_starts[item], data.count_starts[item + 1]):
        total += data.count_values[entry]
    return total


@inner
def _resize(data: Data, state: State, frame: Integer, members: int, total: int) -> None:
    chain, record = state.chain[0], state.frames[frame]
    record["size"] += members
    record["total"] += total
    record["log_size"] = math.log(record["size"]) if record["size"] else 0.0
    record["cost"] = _log_ratio(record["total"], chain["vocabulary"] * data.beta, 1.0, False)
    if record["size"] == 0:
        chain["frames"] -= 1
        last = state.order[chain["frames"]]
        state.order[record["place"]], state.frames[last]["place"] = last, record["place"]
        state.order[chain["frames"]], record["place"] = frame, chain["frames"]


@inner
def _move(data: Data, state: State, item: int, source: Integer, target: Integer) -> None:
    cells = state.cells
    for entry in range(data.smoothed_starts[item], data.smoothed_starts[item + 1]):
        word, count = state.words[data.smoothed_words[entry]], _fixed(data.smoothed_values[entry])
        if count == 0:
            continue
        leaving = joining = word["end"]
        for cell in range(word["start"], word["end"]):
            leaving = cell if cells[cell]["frame"] == source else leaving
            joining = cell if cells[cell]["frame"] == target else joining
        if joining == word["end"]:
            cells[joining]["frame"], cells[joining]["count"] = target, 0
            word["end"] += 1
        cells[joining]["count"] += count
        cells[joining]["gain"] = STALE
        if source != UNSEATED:
            cells[leaving]["count"] -= count
            cells[leaving]["gain"] = STALE
            if cells[leaving]["count"] == 0:
                word["end"] -= 1
                cells[leaving] = cells[word["end"]]
    total = _fixed(_item_total(data, item))
    _resize(data, state, target, 1, total)
    if source != UNSEATED:
        _resize(data, state, source, -1, -total)
    data.labels[item] = target


@inner
def _open_group(data: Data, state: State, group: Integer) -> None:
    """Give each word room for a cell from every item that adds to it, and seat the items that have labels."""
    chain, words = state.chain[0], state.words
    first, end = data.group_starts[group], data.group_starts[group + 1]
    chain["first"], chain["items"], chain["frames"] = first, end - first, 0
    chain["random"], chain["vocabulary"] = _scramble(data.seeds[group]), data.vocabulary_sizes[group]
    for word in range(data.widths[group]):
        words[word]["start"] = words[word]["end"] = 0
    for item in range(first, end):  # for now, "start" holds this item's row of X·S and "end" counts the items
        for entry in range(data.count_starts[item], data.count_starts[item + 1]):
            words[data.count_words[entry]]["start"] = 0
        for entry in range(data.smoothed_starts[item], data.smoothed_starts[item + 1]):
            words[data.smoothed_words[entry]]["start"] += _fixed(data.smoothed_values[entry])
            words[data.smoothed_words[entry]]["end"] += 1
        for entry in range(data.count_starts[item], data.count_starts[item + 1]):
            state.own[entry - data.count_starts[first]] = words[data.count_words[entry]]["start"]
    used = 0
    for word in range(data.widths[group]):
        room = words[word]["end"] + 1
        words[word]["start"] = words[word]["end"] = used
        used += room
    for frame in range(end - first + 1):
        record = state.frames[frame]
        record["size"] = record["total"] = record["choice"] = 0
        record["place"] = state.order[frame] = frame
    for item in range(first, end):
        if data.labels[item] != UNSEATED:
            chain["frames"] = max(chain["frames"], data.labels[item] + 1)
            _move(data, state, item, np.int64(UNSEATED), np.int64(data.labels[item]))


@inner
def _is_choice(state: State, frame: Integer, count: int) -> bool:
    choice = state.frames[frame]["choice"]
    return choice < count and state.choices[choice]["frame"] == frame


@inner
def _cost(data: Data, state: State, frame: Integer, total: float) -> float:
    if data.exact:
        return _log_ratio(state.frames[frame]["total"], state.chain[0]["vocabulary"] * data.beta, total, True)
    return total * state.frames[frame]["cost"]


@inner
def _score_known(data: Data, state: State, item: int, total: float, heat: float) -> int:
    """List as choices the item's own frame, a new frame, and each frame that knows one of its words."""
    chain, choices, home = state.chain[0], state.choices, data.labels[item]
    choices[0]["frame"], choices[0]["fit"], choices[0]["score"] = home, 0.0, -math.inf
    choices[1]["frame"], choices[1]["fit"], choices[1]["score"] = NEW, 0.0, math.log(data.alpha)
    if home != UNSEATED:
        state.frames[home]["choice"] = 0
    count = 2
    for entry in range(data.count_starts[item], data.count_starts[item + 1]):
        word, times = state.words[data.count_words[entry]], np.float64(data.count_values[entry])
        for index in range(word["start"], word["end"]):
            cell = state.cells[index]
            frame = np.int64(cell["frame"])
            if frame == home:
                others = cell["count"] - state.own[entry - data.count_starts[chain["first"]]]
                choices[0]["fit"] += _log_ratio(others, data.beta, times, data.exact)
                continue
            if data.exact:
                gain = _log_ratio(cell["count"], data.beta, times, True)
            else:
                if cell["gain"] == STALE:
                    cell["gain"] = _log_ratio(cell["count"], data.beta, 1.0, False)
                gain = times * cell["gain"]
            if not _is_choice(state, frame, count):
                state.frames[frame]["choice"], choices[count]["frame"], choices[count]["fit"] = count, frame, 0.0
                count += 1
            choices[state.frames[frame]["choice"]]["fit"] += gain
    for index in range(2, count):
        choice = choices[index]
        choice["fit"] -= _cost(data, state, choice["frame"], total)
        choice["score"] = state.frames[choice["frame"]]["log_size"] + heat * choice["fit"]
    if home != UNSEATED and state.frames[home]["size"] > 1:
        others = state.frames[home]["total"] - _fixed(total)
        choices[0]["fit"] -= _log_ratio(others, chain["vocabulary"] * data.beta, total, data.exact)
        choices[0]["score"] = math.log(state.frames[home]["size"] - 1) + heat * choices[0]["fit"]
    return count


@inner
def _score_rest(data: Data, state: State, count: int, total: float, heat: float) -> int:
    """Add the remaining frames to the choices."""
    for place in range(state.chain[0]["frames"]):
        frame = np.int64(state.order[place])
        if not _is_choice(state, frame, count):
            choice = state.choices[count]
            choice["frame"], choice["fit"] = frame, -_cost(data, state, frame, total)
            choice["score"] = state.frames[frame]["log_size"] + heat * choice["fit"]
            count += 1
    return count


@inner
def _best(choices: Records, count: int) -> int:
    best = 0
    for index in range(1, count):
        best = index if choices[index]["score"] > choices[best]["score"] else best
    return best


@inner
def _accumulate(choices: Records, count: int, top: float) -> float:
    mass = 0.0
    for index in range(count):
        if choices[index]["score"] - top > NEGLIGIBLE:
            mass += math.exp(choices[index]["score"] - top)
        choices[index]["cumulative"] = mass
    return mass


@inner
def _find(choices: Records, point: float) -> int:
    index = 0
    while choices[index]["cumulative"] <= point:
        index += 1
    return index


@inner
def _draw(data: Data, state: State, count: int, total: float, heat: float) -> int:
    """Draw from equation 1 exactly, and return a place in the choices.

    A frame that knows none of the item's words weighs at most n(f). So N more is put on the scales, and a draw that
    lands there proposes the frame of a random item. After too many rejections, every frame is scored.
    """
    chain, choices = state.chain[0], state.choices
    top = max(choices[_best(choices, count)]["score"], 0.0)
    mass, rest = _accumulate(choices, count, top), chain["items"] * math.exp(-top)
    for _ in range(1 + (chain["frames"] - count + 2) // 4):
        point = _uniform(chain) * (mass + rest)
        if point < mass:
            return _find(choices, point)
        frame = np.int64(data.labels[chain["first"] + int(_uniform(chain) * chain["items"])])
        if frame != UNSEATED and not _is_choice(state, frame, count):
            fit = -_cost(data, state, frame, total)
            if _uniform(chain) < math.exp(heat * fit):
                choices[count]["frame"], choices[count]["fit"] = frame, fit
                return count
    count = _score_rest(data, state, count, total, heat)
    mass = _accumulate(choices, count, choices[_best(choices, count)]["score"])
    return _find(choices, _uniform(chain) * mass)


@inner
def _update(data: Data, state: State, item: int, temperature: float) -> bool:
    """Choose the item's frame afresh, and say whether it moved."""
    chain, home, total = state.chain[0], np.int64(data.labels[item]), _item_total(data, item)
    heat = 1.0 if temperature == GREEDY else 1 / temperature
    count = _score_known(data, state, item, total, heat)
    if temperature != GREEDY:
        choice = state.choices[_draw(data, state, count, total, heat)]
    else:
        if state.choices[_best(state.choices, count)]["score"] < math.log(chain["items"]):
            count = _score_rest(data, state, count, total, heat)
        choice = state.choices[_best(state.choices, count)]
    chain["score"] += choice["fit"]
    target = choice["frame"]
    if target == home or (target == NEW and home != UNSEATED and state.frames[home]["size"] == 1):
        return False
    if target == NEW:
        target = np.int64(state.order[chain["frames"]])
        chain["frames"] += 1
    _move(data, state, item, home, target)
    return True


@entry_point
def sample(
    data: Data,
    state: State,
    groups: NDArray[np.int64],
    temperatures: NDArray[np.float64],
    patience: int,
    figures: NDArray[np.float64],
    cancelled: NDArray[np.bool_],
) -> None:
    """Run each group's chain, leaving its labels in `data` and adding to `figures`."""
    chain = state.chain[0]
    for group in groups:
        _open_group(data, state, group)
        best, waited = -math.inf, 0
        for sweep in range(len(temperatures)):
            if cancelled[0]:
                return
            if temperatures[sweep] == GREEDY or waited < patience:
                chain["score"], moved = 0.0, 0
                for item in range(chain["first"], chain["first"] + chain["items"]):
                    moved += _update(data, state, item, temperatures[sweep])
                figures[sweep, MOVED] += moved
                if temperatures[sweep] == 1:
                    best, waited = (chain["score"], 0) if chain["score"] > best else (best, waited + 1)
            figures[sweep, FRAMES] += chain["frames"]
            figures[sweep, SCORE] += chain["score"]


@entry_point
def score_all(data: Data, state: State, item: int) -> int:
    """List every choice of one item of the first group, as `sample` scores them, and return their number."""
    _open_group(data, state, np.int64(0))
    total = _item_total(data, item)
    return _score_rest(data, state, _score_known(data, state, item, total, 1.0), total, 1.0)
