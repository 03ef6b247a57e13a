"""How failure shows in Python."""


class Error(Exception):
    """A whole call could not go on. `code` is stable, such as "unreadable-input"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


class IncompleteWarning(UserWarning):
    """A result was given, but a part of it is missing."""
