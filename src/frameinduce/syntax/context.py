"""Mends the words that only their neighbours or their dependents can settle."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frameinduce.syntax import homographs
from frameinduce.syntax.dictionary import lookup
from frameinduce.syntax.forest import Column, Forest, MorphemeTable
from frameinduce.syntax.layout import Ints
from frameinduce.syntax.network import Analysis
from frameinduce.syntax.preferences import COMMA_BIT, NOUN, phrases
from frameinduce.syntax.retag import FROM_CONTEXT, FROM_VERB, Tag, retag
from frameinduce.syntax.tree import Morpheme

# After に these begin a compound marker, whatever the noun.
MARKER_FORMS = frozenset({"よって", "より", "よる", "よれば", "よら", "ついて", "つき"})
# People who can be the manner of an action (家族で). Any other person with で is a predicate: 兄は学生で.
COMPANY = frozenset(
    "自分 自身 皆 一人 二人 独り 個人 家族 親子 夫婦 兄弟 姉妹 全員 一同 仲間 同士 大勢 多数 各自 素人 我々 達".split()  # noqa: SIM905
)

_PARTICLE = Tag("助詞", "格助詞", "*", "*")
_COPULA = Tag("判定詞", "*", "判定詞", "ダ列タ系連用テ形")
_RIVALLED, _DOUBTFUL, _REPORTS, _QUOTES, _INFLECTS = 1, 2, 4, 8, 16
_EVEN_ODDS = 0.5  # the treebanks cut before とされる's verb about half of the time


class Rule(NamedTuple):
    verb: Morpheme
    cues: frozenset[str]


def _read_table() -> dict[str, list[list[tuple[str, frozenset[str]]]]]:
    """The sets of rivals that each spelling belongs to."""
    sets: dict[str, list[list[tuple[str, frozenset[str]]]]] = {}
    for paragraph in homographs.TABLE.strip().split("\n\n"):
        lines = [(verb, frozenset(cues)) for verb, *cues in map(str.split, paragraph.splitlines())]
        for spelling in {verb.partition("/")[0] for verb, _ in lines}:
            sets.setdefault(spelling, []).append(lines)
    return sets


def _phrase_set(sorts: str, endings: str, commas: bool) -> NDArray[np.bool_]:
    chosen = np.zeros(256, bool)
    chosen[[code | COMMA_BIT * comma for code in phrases(sorts, endings) for comma in {False, commas}]] = True
    return chosen


_RIVALS = _read_table()
_SUBJECT = _phrase_set(f"other {NOUN}", "が は", commas=True)
_SETTING = _phrase_set("place thing", "で", commas=False)
_PERSON = _phrase_set("animate", "で", commas=True)


class Context:
    """The first two steps change `words` in place, and add to the table."""

    def __init__(self) -> None:
        self._flags = Column(_flags, np.uint8)

    def before_parsing(self, table: MorphemeTable, words: Ints, starts: Ints) -> None:
        """Words that the tagger gets wrong beside certain others."""
        places = np.flatnonzero(self._flags.of(table)[words] & _DOUBTFUL)
        sentences = np.searchsorted(starts, places, "right")
        for place, low, high in zip(places.tolist(), *starts[[sentences - 1, sentences]].tolist(), strict=True):
            if low < place < high - 1:
                words[place] = table.number(_between(*(table.morphemes[word] for word in words[place - 1 : place + 2])))

    def after_parsing(self, table: MorphemeTable, words: Ints, found: Analysis) -> None:
        size = found.sentence_starts[-1]
        origins = np.repeat(found.sentence_starts[:-1], np.diff(found.sentence_starts))
        heads = np.where(found.heads[:size] < 0, -1, found.heads[:size] + origins)
        _settle_de(table, words, found, heads)
        _settle_verbs(table, words, found, heads, np.flatnonzero(self._flags.of(table)[words] & _RIVALLED))

    def with_reports_apart(self, forest: Forest) -> Forest:
        """Cuts 誤りだと|される, so that both halves are predicates. The dependents stay with the clause."""
        flags, starts = self._flags.of(forest.table)[forest.morphemes], forest.bunsetsu_starts
        cuts = np.flatnonzero(flags & _REPORTS)
        owners = np.searchsorted(starts, cuts, "right") - 1
        inside = cuts - 2 >= starts[owners]
        cuts, owners = cuts[inside], owners[inside]
        quoted = (flags[cuts - 1] & _QUOTES > 0) & (flags[cuts - 2] & _INFLECTS > 0)
        owners, first = np.unique(owners[quoted], return_index=True)
        return _cut(forest, owners, cuts[quoted][first]) if len(owners) else forest


def _cut(forest: Forest, owners: NDArray[np.intp], places: NDArray[np.intp]) -> Forest:
    """Each of the bunsetsu `owners` is cut at its place. The first half depends on the second."""
    moved = np.arange(len(forest.heads) + 1, dtype=np.int32)
    moved += np.searchsorted(owners, moved).astype(np.int32)
    origins = np.repeat(forest.sentence_starts[:-1], np.diff(forest.sentence_starts))
    heads = np.where(forest.heads < 0, -1, moved[forest.heads + origins] - moved[origins])
    return replace(
        forest,
        bunsetsu_starts=np.insert(forest.bunsetsu_starts, owners + 1, places),
        sentence_starts=moved[forest.sentence_starts],
        heads=np.insert(heads, owners, moved[owners] + 1 - moved[origins[owners]]),
        kinds=np.insert(forest.kinds, owners, ord("D")),
        confidences=np.insert(forest.confidences, owners, _EVEN_ODDS),
    )


def _flags(word: Morpheme) -> int:
    if word.form == "*":
        return _DOUBTFUL * (word.surface == "より" and word.pos == "副詞") | _QUOTES * (word.surface == "と")
    flags = _INFLECTS | _REPORTS * (word.surface == "さ" and word.lemma == "する")
    if word.pos == "動詞":
        flags |= _RIVALLED * bool(_rules(word)) | _DOUBTFUL * (
            word.surface[-1] == "せ" and "可能動詞" in word.semantics
        )
    return flags


@lru_cache(maxsize=1 << 12)
def _between(before: Morpheme, word: Morpheme, after: Morpheme) -> Morpheme:
    """作家により書く has no adverb, unlike 駅により近い. 罰せられる is 罰する, as potentials have no passive."""
    if word.surface == "より":
        is_marker = (before.surface, before.pos) == ("に", "助詞") and after.pos not in ("形容詞", "副詞")
        wanted = ("因る", "基本連用形") if is_marker and after.surface != "多く" else None
    else:
        wanted = (word.spelling[:-2] + "する", "文語未然形") if after.lemma in ("られる", "しめる") else None
    listed = (entry.morpheme for entry in lookup(word.surface))
    return next((each for each in listed if each.representative and (each.spelling, each.form) == wanted), word)


def _settle_de(table: MorphemeTable, words: Ints, found: Analysis, heads: Ints) -> None:
    """で after a place or a tool is the particle unless it has a subject. After a person it is the copula."""
    codes, known = found.phrases[: len(heads)], table.morphemes
    has_subject = np.zeros(len(heads) + 1, bool)
    has_subject[heads[_SUBJECT[codes]]] = True
    places = found.lasts[np.flatnonzero(_SETTING[codes] & ~has_subject[:-1] & (heads >= 0))]
    for place, word in zip(places.tolist(), words[places].tolist(), strict=True):
        if known[word].pos == "判定詞":
            words[place] = table.number(retag(known[word], _PARTICLE))
    distant = heads > np.arange(1, len(heads) + 1)  # not 委員で 構成する
    for place in found.lasts[np.flatnonzero(_PERSON[codes] & distant)].tolist():
        noun = known[words[place - 1]]
        if noun.pos == "名詞" and "カテゴリ:人" in noun.semantics.split() and noun.spelling not in COMPANY:
            words[place] = table.number(retag(known[words[place]], _COPULA))


def _settle_verbs(table: MorphemeTable, words: Ints, found: Analysis, heads: Ints, places: NDArray[np.intp]) -> None:
    known = table.morphemes
    owners = np.searchsorted(found.bunsetsu_starts[: len(heads)], places, "right") - 1
    cues: dict[int, set[str]] = {owner: {"*"} for owner in owners.tolist()}
    is_owner = np.zeros(len(heads) + 1, bool)
    is_owner[owners] = True
    dependents = np.flatnonzero(is_owner[heads])
    contents, lasts = found.contents[dependents], found.lasts[dependents]
    columns = heads[dependents], words[contents], words[np.maximum(lasts - 1, contents)], words[lasts]
    for head, content, before, last in zip(*(column.tolist() for column in columns), strict=True):
        cues[head].update(_dependent_cues(known[content], known[before], known[last]))

    inside, ends = places > found.bunsetsu_starts[owners], words[found.lasts[owners]]
    nouns = np.where(heads[owners] < 0, -1, words[found.contents[np.maximum(heads[owners], 0)]])
    rows = places, owners, inside, words[places - 1], words[places], ends, nouns
    for place, owner, is_inside, before, verb, end, noun in zip(*(row.tolist() for row in rows), strict=True):
        own = cues[owner]
        if known[verb].surface in MARKER_FORMS and known[before].surface == "に":
            continue
        if is_inside and "テ形" in known[before].form:
            own.add("て+")
        elif is_inside and known[before].pos not in ("特殊", "接頭辞"):  # the dependents are another's: 落ちつく
            continue
        if noun >= 0 and known[end].form in ("基本形", "タ形") and known[noun].pos == "名詞":
            own.update("→" + name for name in _names(known[noun]))
        for rule in _rules(known[verb]):
            if not own.isdisjoint(rule.cues):
                words[place] = table.number(rule.verb)
                break


@lru_cache(maxsize=1 << 15)
def _dependent_cues(content: Morpheme, before: Morpheme, last: Morpheme) -> tuple[str, ...]:
    if last.pos != "助詞":
        return _names(content)
    particle = before.surface if before.subpos == "格助詞" and last.subpos == "副助詞" else last.surface  # には
    return particle, *(name + particle for name in _names(content))


def _names(word: Morpheme) -> tuple[str, ...]:
    """What a cue may call the word."""
    classes = ["動詞" if FROM_VERB in word.semantics else word.pos, word.subpos]
    for category in word.semantics.partition("カテゴリ:")[2].partition(" ")[0].split(";"):
        classes += ["場所"] if category.startswith("場所") else [category]
    return word.spelling, *(f"<{name}>" for name in classes)


@lru_cache(maxsize=1 << 12)
def _rules(verb: Morpheme) -> tuple[Rule, ...]:
    """The lines of the table whose verbs can be written as this one is, if there is a choice."""
    is_short_kana = len(verb.surface) <= 3 and verb.surface[0] <= "ゖ"
    if verb.form == "語幹" or (verb.spelling not in _RIVALS and not is_short_kana):
        return ()
    alike = [each for each in (entry.morpheme for entry in lookup(verb.surface)) if each.form == verb.form]
    listed = {name: each for each in alike if each.pos == "動詞" for name in (each.spelling, each.representative)}
    for lines in (lines for spelling in (verb.spelling, *listed) for lines in _RIVALS.get(spelling, ())):
        words = [(listed.get(name) or _unlisted(name, alike), cues) for name, cues in lines]
        rules = tuple(Rule(_chosen(word), cues) for word, cues in words if word)
        if len({rule.verb for rule in rules}) > 1:
            return rules
    return ()


def _unlisted(name: str, alike: list[Morpheme]) -> Morpheme | None:
    """吐く/つく, in the form of a listed verb that is written つく."""
    reading = name.partition("/")[2]
    return next((each._replace(representative=name, semantics="") for each in alike if each.lemma == reading), None)


def _chosen(verb: Morpheme) -> Morpheme:
    return verb._replace(semantics=f"{verb.semantics} {FROM_CONTEXT}".lstrip())
