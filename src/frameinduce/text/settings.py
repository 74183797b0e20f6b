"""How files become sentences."""

from dataclasses import dataclass

from frameinduce.settings import setting


@dataclass
class TextSettings:
    lines: bool = setting(False, "Take each line as one sentence, without splitting or joining.")
    encoding: str | None = setting(None, "The files' encoding, such as cp932 or euc-jp. Detected by default.")
    column: str | None = setting(
        None, "The name, or number from 1, of the text column in CSV, JSON and Parquet. Detected by default."
    )
    deduplicate: bool = setting(True, "Count exact duplicate sentences once, so that boilerplate makes no frames.")
    max_symbol_share: float = setting(
        0.4, "Drop a sentence when more than this share of it is symbols and Latin words.", at_least=0, at_most=1
    )
    max_sentence_length: int = setting(
        2000, "Skip sentences of more characters than this.", at_least=1, at_most=100_000
    )
