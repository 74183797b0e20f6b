"""Paragraphs to sentences."""

import re


def split_sentences(text: str) -> list[str]:
    return [s for s in map(str.strip, re.findall(r"[^\n。！？]+[。！？」]*", text)) if s]
