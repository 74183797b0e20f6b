"""Reads a user's own patterns, in the paper's notation."""

import logging
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from os import PathLike

from frameinduce.analysis.voice.notation import ACTIVE, PARTICLE, VARIABLE, Pattern, Rule, parse_pattern
from frameinduce.analysis.voice.nouns import Noun
from frameinduce.analysis.voice.rules import apply_rules
from frameinduce.errors import FrameinduceError
from frameinduce.examples.api import PARSER_LOCK
from frameinduce.examples.lookup import unit_of
from frameinduce.lexicon.store import Lexicon
from frameinduce.syntax.parser import default_parser
from frameinduce.text.decode import read_text

logger = logging.getLogger(__name__)

FORMAT_VERSION = 1
VERSION, ACTIVE_LINE, PASSIVE_LINE, CONSTRAINTS = "形式", "能動パターン", "受動パターン", "意味属性制約"
_MARKED_LINES = (PASSIVE_LINE, "使役パターン")
_IGNORED = ("パターン番号", "用言意味属性")

# The paper's semantic attributes that the dictionary's categories can stand in for. Categories also work by name.
_AGENTS = ("人", "人名", "組織・団体", "組織名")
_THINGS = ("人工物", "自然物", "植物", "動物")
ATTRIBUTES = {
    "主体": _AGENTS, "人": _AGENTS[:2], "人間": _AGENTS[:2], "組織": _AGENTS[2:], "国家": ("組織・団体", "地名"),
    "場所": ("場所", "地名"), "場": ("場所",), "施設": ("場所-施設",), "建造物": ("場所-施設",),
    "具体": (*_AGENTS, *_THINGS, "場所", "地名"), "具体物": _THINGS, "乗り物": ("人工物-乗り物",),
    "食料": ("人工物-食べ物",), "金銭": ("人工物-金銭",),
    "抽象": ("抽象物",), "事": ("抽象物",), "人間活動": ("抽象物",),
} | {name: (name,) for name in (*_THINGS, "抽象物", "時間", "数量", "組織・団体", "形・模様", "色")}  # fmt: skip

_LINE = re.compile(r"(\D+?)\s*\d*\s*:\s*(.*)")
_CONSTRAINT = re.compile(rf'\s*({VARIABLE})\s*\(((?:"[^"]*"|[^"])*?)\)\s*(?={VARIABLE}\s*\(|$)')
_ITEM = re.compile(r'(-?)(?:"([^"]*)"|(\*)|\d*\s*([^\s\d"*(),-][^\s\d"*(),]*))')
_LAST_SLOT = re.compile(rf".*{VARIABLE}\s*(?:{PARTICLE})(?:/(?:{PARTICLE}))*\]?")


@dataclass
class _Block:
    line: int
    active: Pattern
    marked: list[Pattern] = field(default_factory=list)
    accepts: dict[str, Callable[[Noun], bool]] = field(default_factory=dict)


def read_patterns(path: str | PathLike[str], lexicon: Lexicon | None = None) -> dict[str, list[Rule]]:
    """The rules of each verb. An active pattern that has no passive one gets it from the nine rules."""
    blocks: list[_Block] = []
    unknown: set[str] = set()
    for number, line in enumerate(unicodedata.normalize("NFKC", read_text(str(path))).split("\n"), 1):
        try:
            if line.strip() and not line.lstrip().startswith("#"):
                _read_line(number, line.strip(), blocks, unknown)
        except ValueError as error:
            raise FrameinduceError(
                f"{path}, line {number}: {error}. `frameinduce passives` prints patterns in the right form."
            ) from error
    if not blocks:
        raise FrameinduceError(f"{path} has no patterns. Begin each with a line such as {ACTIVE_LINE}：N1がN2を愛する")
    if unknown:
        logger.warning(
            "%s: any noun passes for these attributes, which the dictionary lacks: %s", path, " ".join(sorted(unknown))
        )
    rules: dict[str, list[Rule]] = {}
    for block in blocks:
        verb = block.active.verb
        rules.setdefault(verb if lexicon and verb in lexicon else unit_of(verb), []).extend(_rules(block, path))
    return rules


def _read_line(number: int, line: str, blocks: list[_Block], unknown: set[str]) -> None:
    label, text = found.groups() if (found := _LINE.fullmatch(line)) else ("", "")
    if label == VERSION:
        if text != str(FORMAT_VERSION):
            raise ValueError(f"this release reads format {FORMAT_VERSION}, not {text}, so upgrade frameinduce")
    elif label == ACTIVE_LINE:
        blocks.append(_Block(number, parse_pattern(_with_quotes(text))))
    elif label not in (*_MARKED_LINES, CONSTRAINTS, *_IGNORED):
        raise ValueError(f"a line must begin with {ACTIVE_LINE}：, {PASSIVE_LINE}： or {CONSTRAINTS}：")
    elif label not in _IGNORED and not blocks:
        raise ValueError(f"{ACTIVE_LINE} must come first")
    elif label == CONSTRAINTS:
        blocks[-1].accepts |= _constraints(re.sub("[“”]", '"', text), unknown)
        named = {slot.name for pattern in (blocks[-1].active, *blocks[-1].marked) for slot in pattern.slots}
        if strays := sorted(blocks[-1].accepts.keys() - named):
            raise ValueError(f"the patterns above have no {strays[0]}")
    elif label in _MARKED_LINES:
        blocks[-1].marked.append(parse_pattern(re.sub(r"(?<=\s)([^\s']+)'(?=\.)", r"'\1'", text)))
        if blocks[-1].marked[-1].voice == ACTIVE:
            raise ValueError("the verb needs .reru or .seru after it")


def _with_quotes(text: str) -> str:
    """The paper leaves the verb of an active pattern bare, so the parser finds where it begins: N1が人目を憚る."""
    if re.search("['‘’]", text) or not (slots := _LAST_SLOT.match(text)):
        return text
    if not (rest := text[slots.end() :].replace(" ", "")):
        raise ValueError("the pattern has no verb")
    with PARSER_LOCK:
        tree = default_parser().parse_text(rest)
    start = tree.span(tree.bunsetsu[-1])[0]
    return f"{slots[0]} {rest[:start]}'{rest[start:]}'"


def _constraints(text: str, unknown: set[str]) -> dict[str, Callable[[Noun], bool]]:
    if _CONSTRAINT.sub("", text):
        raise ValueError('constraints look like N1(4人) N2("魚/肉") N3(*)')
    return {name: _test(items, unknown) for name, items in _CONSTRAINT.findall(text)}


def _test(items: str, unknown: set[str]) -> Callable[[Noun], bool]:
    """A noun must pass one of the items, and none of those with a minus sign."""
    items = re.sub(r'("[^"]*")|\([^"]*?\)+', lambda found: found[1] or " ", items)  # 動物(個体) is 動物
    tests: dict[str, list[tuple[list[str], tuple[str, ...]]]] = {"": [], "-": []}
    is_open = False
    for sign, listed, star, attribute in _ITEM.findall(items):
        if attribute and attribute not in ATTRIBUTES:
            unknown.add(attribute)
        is_open |= not sign and (bool(star) or attribute in unknown)
        tests[sign].append((listed.split("/"), ATTRIBUTES.get(attribute, ())))

    def passes(noun: Noun, sign: str) -> bool:
        named = {
            *noun.categories,
            *(category.partition("-")[0] for category in noun.categories if "部位" not in category),
        }
        named |= {"人"} if noun.animacy > 0.5 and "動物" not in named and named.isdisjoint(_AGENTS) else set()
        spellings = noun.word, noun.text, unicodedata.normalize("NFKC", noun.word)
        return any(
            not named.isdisjoint(kinds) or any(each in nouns for each in spellings) for nouns, kinds in tests[sign]
        )

    return lambda noun: (is_open or not tests[""] or passes(noun, "")) and not passes(noun, "-")


def _rules(block: _Block, path: str | PathLike[str]) -> Iterator[Rule]:
    name = f"user:{block.line}"
    yield from (Rule(name, block.active, marked, block.accepts) for marked in block.marked)
    if not block.marked:
        if not (derived := apply_rules(block.active)):
            raise FrameinduceError(
                f"{path}, line {block.line}: no rule fits a pattern without が. Add its {PASSIVE_LINE}."
            )
        yield replace(derived, name=name, accepts=block.accepts)
