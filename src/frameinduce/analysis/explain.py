"""Analysis records and layer entries in plain words."""

from frameinduce.examples.records import Record
from frameinduce.lexicon.describe import Phrase

BASES = {
    "learned": Phrase("learned", "学習済み"),
    "seen": Phrase("seen {seen}× in this slot", "このスロットに {seen} 例"),
    "is-a": Phrase("a kind of {like}", "{like} の一種"),
    "shared slots": Phrase("shares learned slots with {like}", "{like} とスロットを共有"),
    "similar": Phrase("not in this slot, but like {like}", "このスロットにはないが {like} に類似"),
    "other frame": Phrase("seen {seen}× in this case, outside this frame", "このフレームの外に {seen} 例"),
    "none": Phrase("not in this frame", "このフレームにはない"),
}

RULES = {
    "a": Phrase("(a) first frame of the predicate", "(a) 述語の最初のフレーム"),
    "b": Phrase("(b) new frame", "(b) 新しいフレーム"),
    "c": Phrase("(c) words added to a frame", "(c) フレームに語を追加"),
}


def support(arg: Record) -> Phrase:
    """What the chosen frame says of an argument. Empty when it was not asked, or the case has no slots."""
    evidence = arg.get("evidence")
    if not evidence or (evidence["basis"] == "none" and not evidence["fit"]):
        return Phrase("", "")
    return BASES[evidence["basis"]].filled(seen=f"{evidence['seen']:,}", like=evidence["like"])


def instance(unit: str, terms: list[list[str]]) -> str:
    """The paper's way of writing a frame.

    >>> instance("読む", [["ガ", "太郎"], ["ヲ", "本"]])
    '(読む (ガ 太郎) (ヲ 本))'
    """
    return f"({' '.join([unit, *(f'({case} {word})' for case, word in terms)])})"


def content(entry: Record) -> str:
    """What an entry of the layer says."""
    if entry["kind"] == "is-a":
        return f"{entry['head']} is-a {entry['target']}"
    target = f" → {instance(entry['target'], entry.get('target_args', []))}" if "target" in entry else ""
    return instance(entry["head"], entry["args"]) + target
