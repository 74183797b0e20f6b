"""Writes a sentence again with new particles, verbs and word order. All other characters stay as they were."""

from frameinduce.analysis.voice.binding import ABSENT
from frameinduce.analysis.voice.inflect import Edit
from frameinduce.analysis.voice.notation import PARTICLES, POSSESSOR
from frameinduce.analysis.voice.nouns import Noun
from frameinduce.examples.cases import RELATIVE_HEAD
from frameinduce.syntax.tree import Tree

Change = tuple[Noun, str, str]  # a noun, the case that it has and the case that it gets

_OPENING, _CLOSING, _COMMAS = "「『（(【〈《“", "」』）)】〉》”", "、，,"


class Draft:
    """Edits refer to the original offsets, so that those of several clauses do not disturb each other."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._characters = list(tree.text)
        self._order = list(range(len(tree.text)))

    def __str__(self) -> str:
        return "".join(self._characters[place] for place in self._order)

    def edit(self, edit: Edit) -> None:
        start, stop, text = edit
        if start == stop:
            self._characters[start - 1] += text
        else:
            self._characters[start:stop] = [text] + [""] * (stop - start - 1)

    def change_cases(self, changes: list[Change]) -> None:
        """A possessor goes before the object, and the new subject before the other nouns that changed."""
        written = [change for change in changes if change[0].case != RELATIVE_HEAD]
        changed = {noun: new for noun, old, new in written if old != new}
        for noun, new in changed.items():
            self._mark(noun, new)
        objects = [noun for noun, _, new in written if new == "ヲ"]
        for noun in (noun for noun, new in changed.items() if new == POSSESSOR and objects):
            self._move(noun, objects[-1:], forwards=True)
        for noun in (noun for noun, new in changed.items() if new == "ガ"):
            self._move(noun, [other for other in changed if other is not noun])

    def _mark(self, noun: Noun, case: str) -> None:
        phrase = self._phrase(noun)
        if case == ABSENT:
            kept = "".join(each for each in self._tree.text[phrase.start : phrase.stop] if each in _OPENING + _CLOSING)
            self.edit(Edit(phrase.start, phrase.stop, "" if self._is_whole(phrase) else kept))
            return
        focus = "" if noun.focus in ("は", "って") or case == POSSESSOR else noun.focus
        self.edit(Edit(*noun.marker, focus if focus and case in ("ガ", "ヲ") else PARTICLES[case] + focus))
        if self._characters[phrase[-1]] in _COMMAS and (noun.focus == "は" or case == POSSESSOR):
            self._characters[phrase[-1]] = ""

    def _move(self, noun: Noun, others: list[Noun], forwards: bool = False) -> None:
        phrase = self._phrase(noun)
        anchors = {place for other in others for place in self._phrase(other) if place not in phrase}
        first = next((place for place in self._order if place in anchors or (place in phrase and not forwards)), None)
        if first in anchors and self._is_whole(phrase):
            if self._characters[phrase[-1]] in _COMMAS:
                self._characters[phrase[-1]] = ""
            rest = [place for place in self._order if place not in phrase]
            at = rest.index(first)
            self._order = rest[:at] + [place for place in self._order if place in phrase] + rest[at:]

    def _phrase(self, noun: Noun) -> range:
        """A noun with its modifiers and punctuation, but without the brackets that open something longer."""
        tree, first = self._tree, noun.bunsetsu
        while first > 0 and first <= tree.bunsetsu[first - 1].head <= noun.last_bunsetsu:
            first -= 1
        start, stop = (
            tree.spans[tree.bunsetsu[first].start][0],
            tree.spans[tree.bunsetsu[noun.last_bunsetsu].stop - 1][1],
        )
        while tree.text[start] in _OPENING and start < noun.span[0] and not self._is_whole(range(start, stop)):
            start += 1
        return range(start, stop)

    def _is_whole(self, phrase: range) -> bool:
        text = self._tree.text[phrase.start : phrase.stop]
        return sum(map(text.count, _OPENING)) == sum(map(text.count, _CLOSING))
