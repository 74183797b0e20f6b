"""What a lexicon holds."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

Slots = dict[str, dict[str, int]]


class Link(NamedTuple):
    """An alternation: the frame is frame `target` with case `source_case` in the place of `target_case`.

    The two cases are equal when the frame is its target with that case left out.
    """

    target: str
    source_case: str
    target_case: str


@dataclass(frozen=True)
class Frame:
    """A case frame (格フレーム): one use of a predicate, with the nouns that fill each case, most frequent first."""

    id: str  # 積む:2, numbered from the largest
    predicate: str
    tier: int  # 1 to 3; 0 when the frames were not built in tiers
    type: str  # 1, 2-A to 2-D, 3-A to 3-F; empty when there are no tiers
    count: int  # examples
    slots: Slots
    key_case: str = ""  # the discriminating case (弁別格) of most of its examples
    link: Link | None = None
    fixed: bool = False  # an idiom: the key slot takes only these words
    borrowed_from: tuple[str, ...] = ()  # related units whose examples were added to a rare unit's own

    def to_record(self) -> dict[str, Any]:
        record = {name: getattr(self, name) for name in ("id", "predicate", "tier", "type", "count", "slots")}
        return record | {
            "key_case": self.key_case,
            "link": self.link._asdict() if self.link else None,
            "fixed": self.fixed,
            "borrowed_from": list(self.borrowed_from),
        }

    def _repr_html_(self) -> str:
        return FrameList([self])._repr_html_()


class FrameList(list[Frame]):
    """A list of frames that Jupyter shows as a table."""

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return FrameList(found) if isinstance(index, slice) else found

    def _repr_html_(self) -> str:
        from frameinduce.lexicon.notebook import frame_table

        return frame_table(self)


class Citation(NamedTuple):
    """A corpus sentence in which `word` fills `case` of frame `frame`."""

    frame: str
    case: str
    word: str
    source: str  # the sentence's id
    text: str
    span: tuple[int, int]
    predicate_span: tuple[int, int]


@dataclass
class Entry:
    """A predicate unit (述語単位) and all that a run knows about it."""

    predicate: str
    key: str  # KNP's key, with readings
    kind: str  # verb, adjective or copula
    count: int  # examples in the corpus, pruned ones included
    frames: list[Frame] = field(default_factory=list)
    pruned: str = ""  # why there are no frames
    slots: Slots = field(default_factory=dict)  # counts over all examples, before clustering and pruning


class Word(NamedTuple):
    """A slot filler."""

    word: str
    representative: str  # with its most frequent reading
    word_class: str  # as in `examples.schema`
    agent: bool
    frequency: int  # uses as an argument


class Unit(NamedTuple):
    """An entry without its frames."""

    predicate: str
    reading: str  # in hiragana
    kind: str
    examples: int
    frames: int
    pruned: str
    key: str


class Use(NamedTuple):
    """A slot that a noun fills."""

    predicate: str
    case: str
    frequency: int
    association: float  # logDice (Rychlý 2008): 14 at most, and one less for each halving
