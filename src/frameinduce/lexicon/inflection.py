"""Names the unit of an inflected query with the tagger alone.

`examples.lookup.unit_of` does more, but NumPy, Numba and the attachment model take longer to load than a whole
look-up may. This applies the same rules to the query as one bunsetsu, and nearly always gives the same name.
"""

import shlex
import threading
from functools import cache, lru_cache

import fugashi

from frameinduce.examples.heads import UnitPlace, find_unit, noun_stop
from frameinduce.examples.homophones import settle
from frameinduce.examples.naming import read_unit
from frameinduce.examples.tags import tag_of
from frameinduce.syntax.dictionary import SYSTEM_DIR, complete, to_morpheme
from frameinduce.syntax.normalise import normalise
from frameinduce.syntax.tree import Morpheme
from frameinduce.syntax.user_dictionary import user_dictionary

_LOCK = threading.Lock()


@lru_cache(maxsize=256)
def tagged_unit(text: str) -> str | None:
    """食べる+られる for 食べられた, and None if there is no predicate."""
    morphemes, place = _reading(text)
    if place and place.tentative and place.kind == "copula":  # きた alone is tagged as the noun 北
        after_subject = _reading(text, before=("彼", "が"))
        if after_subject[1] and not after_subject[1].tentative:
            morphemes, place = after_subject
    if not place:
        return None
    stem, rest = morphemes[place.start : place.stem_stop], morphemes[place.stem_stop : place.stop]
    return read_unit(place.kind, stem, rest, copular=place.kind == "copula").text


def _reading(text: str, before: tuple[str, ...] = ()) -> tuple[list[Morpheme], UnitPlace | None]:
    morphemes = _morphemes(f"{''.join(before)}{text}。")[len(before) :]
    tags = [tag_of(morpheme) for morpheme in morphemes]
    return morphemes, find_unit(tags, noun_stop(tags))


def _morphemes(text: str) -> list[Morpheme]:
    try:
        with _LOCK:
            tagged = [(node.surface, node.feature_raw) for node in _tagger()(normalise(text)[0])]
    except UnicodeDecodeError:  # six entries of jumandic end in mid-character
        return []
    return [settle(complete(to_morpheme(*word))) for word in tagged]


@cache
def _tagger() -> fugashi.GenericTagger:
    added = '"{}"'.format(str(user_dictionary()).replace('"', '""'))  # MeCab reads this as a line of CSV
    return fugashi.GenericTagger(shlex.join(["-r", str(SYSTEM_DIR / "mecabrc"), "-d", str(SYSTEM_DIR), "-u", added]))
