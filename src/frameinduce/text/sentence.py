"""What the readers yield."""

from typing import Literal, NamedTuple


class Sentence(NamedTuple):
    """One sentence as it was written.

    When the file holds analyses rather than plain text, `record` is the sentence's raw lines and `kind` names their
    format. The syntax layer parses them.
    """

    id: str
    text: str
    kind: Literal["text", "knp", "juman"] = "text"
    record: str = ""
