"""Tiers, types, links and marks in plain words, for the terminal, the web page and notebooks."""

from typing import NamedTuple

from frameinduce.lexicon.frame import Frame, Link


class Phrase(NamedTuple):
    en: str
    ja: str

    def filled(self, **values: str) -> "Phrase":
        return Phrase(self.en.format(**values), self.ja.format(**values))


KINDS = {
    "verb": Phrase("verb", "動詞"),
    "adjective": Phrase("adjective", "形容詞"),
    "copula": Phrase("copula", "判定詞"),
}

TIERS = {
    1: Phrase("Transitive, with ヲ", "他動詞パターン（ヲ格あり）"),
    2: Phrase("No ヲ, non-agent ガ", "ヲ格なし・ガ格は非動作主体"),
    3: Phrase("No ヲ, agent ガ or none", "ヲ格なし・ガ格は動作主体か省略"),
}

# By the letter after the tier: 2-A and 3-A mean the same.
TYPES = {
    "A": Phrase("intransitive partner of a transitive frame", "自他同形の自動詞用法"),
    "B": Phrase("another case stands in for ヲ", "ヲ格が別の格と交替"),
    "C": Phrase("ヲ is left out or implied", "ヲ格の省略または含意"),
    "D": Phrase("no transitive counterpart", "対応する他動詞用法なし"),
    "E": Phrase("ガ is left out", "ガ格の省略"),
    "F": Phrase("no counterpart in another tier", "対応する用法なし"),
}

FIXED = Phrase("Fixed expression: {case} takes only these words", "慣用表現：{case}格はこの語に限られる")
FIXED_WITHOUT_CASE = Phrase("Fixed expression", "慣用表現")
BORROWED = Phrase("Rare unit: includes examples of {units}", "用例が少ないため {units} の用例を含む")

# Each is followed (English) or preceded (Japanese) by the other frame's id.
_ALTERNATES = Phrase("{here} here is {there} in", "では{here}格が{there}格になる")
_LEAVES_OUT = Phrase("Leaves out the {here} of", "の{here}格を省略した形")
_LEFT_OUT_IN = Phrase("{here} is left out in", "では{here}格が省略される")


def pattern(frame: Frame) -> Phrase | None:
    """The tier and the type. Frames that were not built in tiers have neither."""
    tier, kind = TIERS.get(frame.tier), TYPES.get(frame.type[2:3])
    return Phrase(f"{tier.en}: {kind.en}", f"{tier.ja}／{kind.ja}") if tier and kind else tier


def remarks(frame: Frame) -> list[Phrase]:
    found = []
    if frame.fixed:
        found.append(FIXED.filled(case=frame.key_case) if frame.key_case else FIXED_WITHOUT_CASE)
    if frame.borrowed_from:
        found.append(BORROWED.filled(units=", ".join(frame.borrowed_from)))
    return found


def alternation(link: Link, *, from_target: bool = False) -> Phrase:
    """How a frame relates to the one at the other end of its link."""
    here, there = (link.target_case, link.source_case) if from_target else (link.source_case, link.target_case)
    if here == there:
        return (_LEFT_OUT_IN if from_target else _LEAVES_OUT).filled(here=here)
    return _ALTERNATES.filled(here=here, there=there)


def notes(frame: Frame) -> list[str]:
    """All that there is to say about a frame besides its pattern, in English."""
    link = [f"{alternation(frame.link).en} {frame.link.target}"] if frame.link else []
    return link + [remark.en for remark in remarks(frame)]


def slot_order(frame: Frame) -> list[str]:
    """The key case, then the others by size."""
    return sorted(frame.slots, key=lambda case: (case != frame.key_case, -sum(frame.slots[case].values())))


def gist(frame: Frame, words: int = 3) -> str:
    """{荷物, 材木, 石}ヲ: enough to tell a frame from its neighbours."""
    return "".join(f"{{{', '.join(list(frame.slots[case])[:words])}}}{case}" for case in slot_order(frame)[:1])
