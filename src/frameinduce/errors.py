"""The one exception that users are meant to see."""


class FrameinduceError(Exception):
    """A mistake that the user can mend. The message names the file or value, the cause and the way out."""
