"""Agreement between two runs that differ only in their seed."""

from collections import Counter
from collections.abc import Hashable, Iterable

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.predicates import frequent_entries
from frameinduce.evaluation.statistics import adjusted_rand_index, ratio
from frameinduce.lexicon.frame import Frame
from frameinduce.lexicon.store import Lexicon

Key = tuple[int, str, str]  # tier, discriminating case, word
Homes = dict[Key, tuple[int, str]]  # the key's count and frame


def seed_agreement(first: Lexicon, second: Lexicon, predicates: int = 200) -> dict[str, float]:
    """The adjusted Rand index of each of the first run's most frequent predicates, averaged by their examples."""
    rows = []
    for entry in frequent_entries(first, predicates):
        other = second.entry(entry.predicate)
        other_frames = other.frames if other else []
        if entry.frames or other_frames:
            scores = _compare(_homes(entry.frames), _homes(other_frames))
            rows.append((entry.count, scores, (len(entry.frames) + len(other_frames)) / 2))
    if not rows:
        raise FrameinduceError(f"{first.path} has no frames to compare. Train on more text.")
    examples = sum(count for count, _, _ in rows)
    return {name: ratio(sum(count * scores[name] for count, scores, _ in rows), examples) for name in rows[0][1]} | {
        "ari_mean_of_predicates": sum(scores["ari"] for _, scores, _ in rows) / len(rows),
        "frames_per_predicate": sum(frames for _, _, frames in rows) / len(rows),
        "predicates": len(rows),
    }


def _homes(frames: Iterable[Frame]) -> Homes:
    homes: Homes = {}
    for frame in frames:
        for word, count in frame.slots.get(frame.key_case, {}).items():
            key = frame.tier, frame.key_case, word
            if count > homes.get(key, (0, ""))[0]:
                homes[key] = count, frame.id
    return homes


def _compare(first: Homes, second: Homes) -> dict[str, float]:
    examples: Counter[tuple[Hashable, Hashable]] = Counter()
    keys, shared = examples.copy(), examples.copy()
    for key in first | second:
        # In the run that dropped it, a key stands alone.
        (count, frame), (other_count, other_frame) = first.get(key, (0, key)), second.get(key, (0, key))
        examples[frame, other_frame] += max(count, other_count)
        keys[frame, other_frame] += 1
        if count and other_count:
            shared[frame, other_frame] += max(count, other_count)
    if not shared:  # else a lone key that only one run kept would count as perfect agreement
        return dict.fromkeys(("ari", "ari_shared", "ari_unweighted", "shared"), 0.0)
    return {
        "ari": adjusted_rand_index(examples),
        "ari_shared": adjusted_rand_index(shared),
        "ari_unweighted": adjusted_rand_index(keys),
        "shared": shared.total() / examples.total(),
    }
