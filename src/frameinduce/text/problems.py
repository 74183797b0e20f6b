"""What can be wrong with an input, and the limits that keep reading in bounded memory."""

from frameinduce.errors import FrameinduceError

MAX_RECORD = 16_000_000  # characters in one JSON line, CSV cell or tree. Lines of plain text have no limit.

# Reasons for dropping part of a file, and what the user is told about each.
DROPS = {
    "too_long": "over the length limit",
    "bad_bytes": "with bytes that are not valid in the file's encoding",
    "not_japanese": "before the first Japanese",
    "malformed_record": "that are malformed or cut short",
    "no_text": "without the text column",
    "knp_error": "that KNP failed on",
}


class UnusableFile(FrameinduceError):
    """A file that is no corpus. That is an error when the user named it, and a counted skip when a folder brought it.

    The message continues a sentence that begins with the file's name.
    """

    def __init__(self, reason: str, message: str) -> None:
        super().__init__(message)
        self.reason = f"file_{reason}"
