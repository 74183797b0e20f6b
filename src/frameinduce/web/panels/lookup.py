"""Search, and look-ups by predicate and by noun."""

from itertools import islice
from typing import Any

from frameinduce.lexicon import describe, nouns, search
from frameinduce.lexicon.contrast import contrast
from frameinduce.lexicon.frame import Frame, Link, Unit
from frameinduce.lexicon.store import Lexicon
from frameinduce.web.routes import Refusal, Request, get
from frameinduce.web.server import STATIC

Record = dict[str, Any]

MOST_LINKS = 4  # on one card
MOST_RELATED = 40


@get("/api/site")
def site(request: Request) -> Record:
    files = sorted(path.name for path in (STATIC / "panels").iterdir())
    return request.site.cached(_sizes) | {
        "name": request.lexicon.path.resolve().parent.name,
        "has_examples": request.lexicon.has_examples,
        "has_sheet": request.site.judging is not None,
        "panels": [name for name in files if name.endswith((".js", ".css"))],
    }


@get("/api/search")
def suggestions(request: Request) -> Record:
    query, limit = request.text("q", ""), request.number("limit", 8, at_most=1000)
    return {
        "predicates": [unit._asdict() for unit in request.lexicon.search(query, limit)],
        "nouns": [word._asdict() for word in nouns.search(request.lexicon.database, query, limit)],
    }


@get("/api/predicate")
def predicate(request: Request) -> Record:
    lexicon = request.lexicon
    one = lexicon.frame(request.text("q"))
    unit, *others = _units(lexicon, request.text("q"))
    offset, limit = request.number("offset", 0), request.number("limit", 12, at_most=1000)
    if one or request.text("noun", ""):
        case = request.text("case", "") or None
        found = [one] if one else lexicon.frames_with(unit.predicate, request.text("noun"), case)
        total, frames = len(found), list(found[offset : offset + limit])
    else:
        total, frames = unit.frames, list(lexicon.frames_of(unit.predicate, limit, offset))
    related = search.siblings(lexicon.database, unit) if unit.frames else search.alternatives(lexicon.database, unit, 8)
    return {
        "unit": unit._asdict(),
        "same_reading": [other._asdict() for other in others if other.frames],
        "related": [other._asdict() for other in related[:MOST_RELATED]],
        "noun": word._asdict() if (word := lexicon.word(request.text("q"))) else None,
        "total": total,
        "frames": [_card(request, frame) for frame in frames],
    }


@get("/api/frame")
def frame(request: Request) -> Record:
    if not (found := request.lexicon.frame(request.text("id"))):
        raise Refusal(404, f"There is no frame “{request.text('id')}”.")
    return found.to_record()


@get("/api/noun")
def noun(request: Request) -> Record:
    database, query = request.lexicon.database, request.text("q")
    if not (found := nouns.resolve(database, query)):
        near = [word._asdict() for word in nouns.search(database, query, 8)]
        raise Refusal(404, f"No slot holds “{query}”.", query=query, near=near)
    word, *others = found
    by, case = request.choice("by", *nouns.RANKINGS), request.text("case", "")
    totals = nouns.cases(database, word.word)
    uses = nouns.uses(database, word.word, by, case, request.number("limit", 30, at_most=10_000), totals)
    return {
        "noun": word._asdict(),
        "same_reading": [other._asdict() for other in others],
        "cases": totals,
        "uses": [use._asdict() for use in uses],
    }


@get("/api/examples")
def examples(request: Request) -> Record:
    word, case = request.text("noun", "") or None, request.text("case", "") or None
    found = request.lexicon.examples(request.text("q"), word, case, request.number("limit", 20, at_most=1000))
    return {"has_examples": request.lexicon.has_examples, "examples": [citation._asdict() for citation in found]}


@get("/api/compare")
def compare(request: Request) -> Record:
    lexicon, limit = request.lexicon, request.number("limit", 6, at_most=1000)
    units = {side: _units(lexicon, request.text(side))[0] for side in ("left", "right")}
    left, right = (lexicon.slots(unit.predicate) for unit in units.values())
    rows = contrast(left, right, request.number("words", 8) or 10**9)
    return {"cases": [row._asdict() for row in rows]} | {
        side: {
            "unit": unit._asdict(),
            "frames": [_card(request, frame) for frame in lexicon.frames_of(unit.predicate, limit)],
        }
        for side, unit in units.items()
    }


def _sizes(lexicon: Lexicon) -> Record:
    predicates, frames = lexicon.database.first("SELECT count(*), coalesce(sum(frames), 0) FROM entries WHERE frames")
    return {"predicates": predicates, "frames": frames}


def _units(lexicon: Lexicon, query: str) -> list[Unit]:
    if found := search.resolve(lexicon.database, query):
        return found
    near = [unit._asdict() for unit in search.near_matches(lexicon.database, query, 8)]
    raise Refusal(404, f"There is no predicate “{query}”.", query=query, near=near)


def _card(request: Request, frame: Frame) -> Record:
    """A frame record with its slots cut short, and with what a reader needs to understand it."""
    limit, wanted = request.number("words", 8) or None, request.text("noun", "")
    slots = {case: frame.slots[case] for case in describe.slot_order(frame)}
    pattern = describe.pattern(frame)
    return frame.to_record() | {
        "slots": {
            case: dict(islice(words.items(), limit)) | ({wanted: words[wanted]} if wanted in words else {})
            for case, words in slots.items()
        },
        "slot_sizes": {case: {"count": sum(words.values()), "words": len(words)} for case, words in slots.items()},
        "pattern": pattern._asdict() if pattern else None,
        "remarks": [remark._asdict() for remark in describe.remarks(frame)],
        "alternations": _alternations(request.lexicon, frame),
    }


def _alternations(lexicon: Lexicon, frame: Frame) -> list[Record]:
    def record(other: Frame, link: Link) -> Record:
        words = describe.alternation(link, from_target=link is not frame.link)
        return {"frame": other.id, "gist": describe.gist(other, 2), "relation": words._asdict()}

    target = lexicon.frame(frame.link.target) if frame.link else None
    outward = [record(target, frame.link)] if target and frame.link else []
    return outward + [record(other, other.link) for other in lexicon.alternations(frame.id, MOST_LINKS) if other.link]
