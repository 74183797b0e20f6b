"""KNP's case frame file: the text that its `ipal` program compiles."""

import logging
import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import BinaryIO

from frameinduce.examples.cases import KNP_NAMES, TIME
from frameinduce.lexicon import describe
from frameinduce.lexicon.formats import keys
from frameinduce.lexicon.frame import Frame, Unit
from frameinduce.lexicon.spelling import is_generalised
from frameinduce.lexicon.store import Lexicon

log = logging.getLogger(__name__)

MOST_SLOTS = 20
LONGEST_KEY = 255  # bytes; with its type and number, an ID then stays under the limit of 280
SLOT_NAMES = KNP_NAMES | {name: name for name in ("ガ２", "外の関係", "ノ", "修飾")}  # imported frames have these

# KNP splits at these marks, and steps three bytes over anything that is not ASCII.
_UNREADABLE = re.compile("[\\s:／，、＊\x00-\x1f\x7f-\u07ff\U00010000-\U0010ffff]")


def write_knp(lexicon: Lexicon, units: Sequence[Unit], file: BinaryIO) -> None:
    left_out: Counter[str] = Counter()
    representative = keys.representatives(lexicon)
    for headword in keys.headwords(units):
        if _UNREADABLE.search(headword.key) or len(headword.key.encode()) > LONGEST_KEY or headword.key == "nil":
            left_out["predicates that it cannot spell"] += len(headword.units)
            continue
        bodies = (_slot_lines(frame, representative, left_out) for _, frame in headword.frames(lexicon))
        about = f"読み {keys.reading_of_key(headword.key)}\n表記 {headword.key}\n素性 nil\n"
        for number, body in enumerate(filter(None, bodies), 1):
            file.write(f"ID {headword.frame_id(number)}\n{about}{body}".encode())
    if left_out:
        log.warning("Left out for KNP: " + "; ".join(f"{count:,} {what}" for what, count in left_out.items()) + ".")


def _slot_lines(frame: Frame, representative: Callable[[str], str], left_out: Counter[str]) -> str:
    slots: dict[str, str] = {}
    for case in describe.slot_order(frame):  # so that the smallest slots are the ones that do not fit
        if case not in SLOT_NAMES:
            left_out["slots whose case it does not know"] += 1
        elif len(slots) == MOST_SLOTS:
            left_out[f"slots beyond {MOST_SLOTS} a frame"] += 1
        elif words := _words(case, frame.slots[case], representative, left_out):
            slots[case] = " ".join(f"{word}:{count}" for word, count in words.most_common())
    if not slots:
        left_out["frames with no slot left"] += 1
    closest = frame.key_case or next(iter(slots), "")
    return "".join(
        f"格{number} {SLOT_NAMES[case]}{'*' * (case == closest)}\n用例{number} {slots[case]}\n意味{number} nil\n"
        for number, case in enumerate((case for case in SLOT_NAMES if case in slots), 1)
    )


def _words(
    case: str, words: dict[str, int], representative: Callable[[str], str], left_out: Counter[str]
) -> Counter[str]:
    kept: Counter[str] = Counter()
    for word, count in words.items():
        name = word.partition("+")[0] if is_generalised(word) else representative(word)
        if _UNREADABLE.search(name):
            left_out["words that it cannot spell"] += 1
        elif name == "<時間>" and case != TIME:
            left_out[f"<時間> outside the {TIME} slot"] += 1
        elif count:
            kept[name] += count
    return kept
