"""The compiled sampler. It is one file because Numba's cache notices changes only in the file that it is called in.

count_sim is laid out word by frame, and an update is a few passes over the frames that the compiler turns into vector
instructions. An item stays in its frame's counts while it is scored, and its share is taken off on the fly, so staying
writes nothing. Indexes in the hot loops are unsigned, which spares Numba's test for negative ones.

A fit is log P(v | f) - log P(v | new frame), and a score is log(n(f) / α) + fit, so the new frame always scores 0.
"""

import math
from typing import Any

import numpy as np
from numpy import float32 as f32
from numpy import uint64 as unsigned
from numpy.typing import NDArray

from frameinduce.cluster.batch import FIXED_POINT
from frameinduce.cluster.records import LANES, LEAST_ROOM, Data, State
from frameinduce.cluster.result import FRAMES, MOVED, SCORE, UNSEATED
from frameinduce.cluster.schedule import GREEDY
from frameinduce.jit import kernel

NEW = -2
LN2 = math.log(2)
ROOT_HALF_BITS = 0x3F3504F3  # of float32 √½

Integer = int | np.integer
Real = float | np.floating

# Nothing here allocates, and reference counts on so many arrays would cost more than an update does.
entry_point = kernel(_nrt=False, error_model="numpy")
inner = kernel(_nrt=False, error_model="numpy", forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


@inner
def _log(x: f32) -> f32:
    """Right to float32's precision. Unlike the C library's, it vectorises, and gives the same bits on every machine."""
    bits = f32(x).view(np.int32)
    exponent = np.int32(bits - ROOT_HALF_BITS) >> 23
    mantissa = np.int32(bits - (exponent << 23)).view(f32)  # from √½ to √2
    s = (mantissa - f32(1)) / (mantissa + f32(1))
    z = s * s
    return f32(np.int32(exponent)) * f32(LN2) + s * (f32(2) + z * (f32(2 / 3) + z * (f32(2 / 5) + z * f32(2 / 7))))


@inner
def _weight(x: f32) -> np.int32:
    """2³⁰·exp(x) for x <= 0, as a whole number, since sums of those vectorise."""
    y = f32(31.5) + (x if x > f32(-21.5) else f32(-21.5)) * f32(1 / LN2)
    exponent = np.int32(y)
    r = (y - f32(exponent) - f32(0.5)) * f32(LN2)
    series = f32(1) + r * (f32(1) + r * (f32(1 / 2) + r * (f32(1 / 6) + r * (f32(1 / 24) + r * f32(1 / 120)))))
    return np.int32(series * np.int32((exponent + 126) << 23).view(f32))


@inner
def _scramble(bits: unsigned) -> unsigned:
    bits = (bits ^ (bits >> unsigned(30))) * unsigned(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> unsigned(27))) * unsigned(0x94D049BB133111EB)
    return bits ^ (bits >> unsigned(31))


@inner
def _uniform(chain: Any) -> float:
    """SplitMix64."""
    chain["random"] += unsigned(0x9E3779B97F4A7C15)
    return float(_scramble(chain["random"]) >> unsigned(11)) * 2.0**-53


@inner
def _fixed(value: Real) -> int:
    return int(np.float64(value) * FIXED_POINT + 0.5)


@inner
def _padded(count: Integer) -> Integer:
    return (count + LANES - 1) // LANES * LANES


@inner
def _gain(count: Integer, prior: float) -> f32:
    """What a fixed-point count adds to the log of equation 4's numerator or denominator, for each occurrence."""
    return _log(f32(1) + f32(count) * f32(1 / (FIXED_POINT * prior)))


@inner
def _log_ratio(count: Integer, prior: float, times: f32, exact: bool) -> f32:
    """The same for `times` occurrences, under either likelihood."""
    if not exact:
        return times * _gain(count, prior)
    base, more = prior + count / FIXED_POINT, np.float64(times)
    return f32(math.lgamma(base + more) - math.lgamma(base) - math.lgamma(prior + more) + math.lgamma(prior))


@inner
def _log_prior(data: Data, size: Integer) -> f32:
    return _log(f32(size)) - data.log_alpha if size else f32(-math.inf)


@inner
def _item_total(data: Data, item: int) -> f32:
    total = 0.0
    for entry in range(unsigned(data.count_starts[item]), unsigned(data.count_starts[item + 1])):
        total += np.float64(data.count_values[entry])
    return f32(total)


@inner
def _add_to_list(state: State, word: Any, frame: Integer, count: int) -> None:
    counts, frames, start = state.cell_counts, state.cell_frames, word["start"]
    end = start + word["listed"]
    for index in range(word["direct"]):  # the first time, the direct cells that are in use become the list
        counts[end], frames[end] = counts[start + index], index
        end += counts[end] != 0
    counts[end], frames[end], cell = 0, frame, start
    while frames[cell] != frame:
        cell += 1
    counts[cell] += count
    end += cell == end
    if counts[cell] == 0:
        end -= 1
        counts[cell], frames[cell] = counts[end], frames[end]
    word["room"], word["direct"], word["listed"] = 0, 0, end - start


@inner
def _add(data: Data, state: State, item: int, frame: Integer, sign: Integer) -> None:
    """Put an item into a frame, or with sign -1 take it out."""
    for entry in range(unsigned(data.smoothed_starts[item]), unsigned(data.smoothed_starts[item + 1])):
        word, count = state.words[np.uint32(data.smoothed_words[entry])], sign * _fixed(data.smoothed_values[entry])
        if frame >= word["direct"]:
            if frame >= word["room"]:
                _add_to_list(state, word, frame, count)
                continue
            for index in range(word["direct"], _padded(frame + 1)):
                state.cell_counts[unsigned(word["start"] + index)] = 0
            word["direct"] = _padded(frame + 1)
        state.cell_counts[unsigned(word["start"] + frame)] += count
    chain = state.chain[0]
    chain["frames"] -= state.sizes[frame] > 0
    state.sizes[frame] += sign
    state.totals[frame] += sign * _fixed(_item_total(data, item))
    chain["frames"] += state.sizes[frame] > 0
    chain["span"] = max(chain["span"], _padded(frame + 1))
    state.log_priors[frame] = _log_prior(data, state.sizes[frame])
    state.costs[frame] = _gain(state.totals[frame], chain["vocabulary"] * data.beta)


@inner
def _lay_out(data: Data, state: State, group: Integer) -> None:
    """Give each word room for a cell from every item that adds to it, and note what each item adds to its own words."""
    words, first = state.words, data.group_starts[group]
    for word in range(data.widths[group]):
        words[word]["start"] = words[word]["room"] = words[word]["direct"] = words[word]["listed"] = 0
    for item in range(first, data.group_starts[group + 1]):  # for now, "start" holds this item's row of X·S
        for entry in range(data.count_starts[item], data.count_starts[item + 1]):
            words[data.count_words[entry]]["start"] = 0
        for entry in range(data.smoothed_starts[item], data.smoothed_starts[item + 1]):
            words[data.smoothed_words[entry]]["start"] += _fixed(data.smoothed_values[entry])
            words[data.smoothed_words[entry]]["room"] += 1
        for entry in range(data.count_starts[item], data.count_starts[item + 1]):
            state.own[entry - data.count_starts[first]] = words[data.count_words[entry]]["start"]
    used = 0
    for word in range(data.widths[group]):
        words[word]["start"], words[word]["room"] = used, _padded(max(words[word]["room"] + 1, LEAST_ROOM))
        used += words[word]["room"]


@inner
def _open_group(data: Data, state: State, group: Integer) -> None:
    """Build the counts afresh from the labels, numbering the frames without gaps."""
    chain, first, end = state.chain[0], data.group_starts[group], data.group_starts[group + 1]
    chain["first"], chain["vocabulary"], chain["frames"], chain["span"] = first, data.vocabulary_sizes[group], 0, 0
    _lay_out(data, state, group)
    numbers = state.weights  # not in use yet
    for frame in range(_padded(end - first + 1)):
        state.sizes[frame], state.totals[frame], state.costs[frame], state.log_priors[frame] = 0, 0, 0, -math.inf
        numbers[frame] = UNSEATED
    for item in range(first, end):
        label = data.labels[item]
        if label != UNSEATED:
            if numbers[label] == UNSEATED:
                numbers[label] = chain["frames"]
            data.labels[item] = numbers[label]
            _add(data, state, item, np.int64(numbers[label]), np.int64(1))


@inner
def _fit(data: Data, state: State, item: int, home: Integer) -> None:
    """Fill state.fits by equation 2, or by the exact predictive."""
    chain, fits, total, beta = state.chain[0], state.fits, _item_total(data, item), data.beta
    if data.exact:
        for frame in range(unsigned(chain["span"])):
            fits[frame] = -_log_ratio(state.totals[frame], chain["vocabulary"] * beta, total, data.exact)
    else:
        for frame in range(unsigned(chain["span"])):
            fits[frame] = -total * state.costs[frame]
    if home != UNSEATED:
        fits[home] = -_log_ratio(state.totals[home] - _fixed(total), chain["vocabulary"] * beta, total, data.exact)
    for entry in range(data.count_starts[item], data.count_starts[item + 1]):
        word, times = state.words[data.count_words[entry]], data.count_values[entry]
        own, start = state.own[entry - data.count_starts[chain["first"]]], unsigned(word["start"])
        if not data.exact:
            for frame in range(unsigned(word["direct"])):
                fits[frame] += times * _gain(state.cell_counts[start + frame] - own * (np.int64(frame) == home), beta)
        for index in range(unsigned(word["listed"] + word["direct"] * data.exact)):
            other = np.int64(state.cell_frames[start + index]) if word["listed"] else np.int64(index)
            count = state.cell_counts[start + index] - own * (other == home)
            if count:
                fits[other] += _log_ratio(count, beta, times, data.exact)


@inner
def _score(data: Data, state: State, item: int, heat: f32) -> f32:
    """Fill state.scores by equation 1, and return the best score, which may be the new frame's."""
    home, top = np.int64(data.labels[item]), np.int32(0)
    _fit(data, state, item, home)
    at_home = _log_prior(data, state.sizes[home] - 1 if home != UNSEATED else 0)
    for frame in range(unsigned(state.chain[0]["span"])):
        log_prior = state.log_priors[frame]
        score = state.scores[frame] = (at_home if np.int64(frame) == home else log_prior) + heat * state.fits[frame]
        top = max(top, f32(score).view(np.int32))  # positive floats are in the order of their bits
    return np.int32(top).view(f32)


@inner
def _draw(state: State, top: f32) -> int:
    chain, mass = state.chain[0], 0
    for frame in range(unsigned(chain["span"])):
        weight = state.weights[frame] = _weight(state.scores[frame] - top)
        mass += int(weight)
    point = int(_uniform(chain) * (mass + int(_weight(-top))))
    if point >= mass:
        return NEW
    chosen = -1
    while point >= 0:
        chosen += 1
        point -= int(state.weights[unsigned(chosen)])
    return chosen


@inner
def _best(state: State, home: Integer, top: f32) -> Integer:
    if home != UNSEATED and state.scores[home] == top:
        return home
    for frame in range(state.chain[0]["span"]):
        if state.scores[frame] == top:
            return frame
    return NEW


@inner
def _update(data: Data, state: State, item: int, temperature: float) -> bool:
    """Choose the item's frame afresh, and say whether it moved."""
    home = np.int64(data.labels[item])
    top = _score(data, state, item, f32(1 if temperature == GREEDY else 1 / temperature))
    target = _best(state, home, top) if temperature == GREEDY else _draw(state, top)
    if target != NEW:
        state.chain[0]["score"] += state.fits[target]
    if target == home or (target == NEW and home != UNSEATED and state.sizes[home] == 1):
        return False
    if target == NEW:
        target = 0
        while state.sizes[target]:
            target += 1
    for frame, sign in ((home, -1), (np.int64(target), 1)):
        if frame != UNSEATED:
            _add(data, state, item, frame, np.int64(sign))
    data.labels[item] = target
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
        best, waited, chain["random"] = -math.inf, 0, _scramble(data.seeds[group])
        for sweep in range(len(temperatures)):
            if cancelled[0]:
                return
            if sweep == 0 or chain["span"] > 2 * chain["frames"] + LANES:
                _open_group(data, state, group)
            if temperatures[sweep] == GREEDY or waited < patience:
                chain["score"], moved = 0.0, 0
                for item in range(data.group_starts[group], data.group_starts[group + 1]):
                    moved += _update(data, state, item, temperatures[sweep])
                figures[sweep, MOVED] += moved
                if temperatures[sweep] == 1:
                    best, waited = (chain["score"], 0) if chain["score"] > best else (best, waited + 1)
            figures[sweep, FRAMES] += chain["frames"]
            figures[sweep, SCORE] += chain["score"]


@entry_point
def score_item(data: Data, state: State, item: int) -> None:
    """Fill state.scores for one item of the first group, as `sample` does."""
    _open_group(data, state, np.int64(0))
    _score(data, state, item, f32(1))
