"""WikiExtractor's output, without its tags, links and title lines."""

import html
import re
from collections.abc import Iterable, Iterator

_DOCUMENT = re.compile(r"<doc (?:id|url|title)=")
_TITLE = re.compile(r' title="(.*?)"[ >]')
_TAG = re.compile(r"</?(?:a|b|br|i|nowiki|onlyinclude|ref|small|span|su[bp]|templatestyles)(?: [^<>\n]{0,2000})?/?>")
_ENTITY = re.compile(r"&(?:amp;)?(#?\w{1,8};)")


def is_wikiextractor(head: str) -> bool:
    return bool(_DOCUMENT.match(head.lstrip()))


def articles(blocks: Iterable[str]) -> Iterator[str]:
    title = None
    for block in blocks:
        lines = []
        for line in block.split("\n"):
            if _DOCUMENT.match(line):
                title = _unescaped(found[1]) if (found := _TITLE.search(line)) else None
            elif line and line.rstrip() != "</doc>":
                if title is None or _unescaped(line.strip()) != title:
                    lines.append(line)
                title = None
        yield _without_markup("\n".join(lines))


def article_text(text: str, title: object) -> str:
    """The `text` of a record written with --json. Older versions repeat the title in it."""
    return _without_markup(text.removeprefix(f"{title}\n"))


def _without_markup(text: str) -> str:
    return _TAG.sub("", _unescaped(text))


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(f"&{entity[1]}"), text)
