"""The error that users see without a traceback, and helpers for wording it."""

import difflib
from collections.abc import Iterable


class FishhouseError(Exception):
    """A problem that the user can mend. The message says where, what, and what to do."""


def suggestion(wrong: str, right: Iterable[str]) -> str:
    """A sentence naming the nearest right word, with a leading space; empty if none is near."""
    near = difflib.get_close_matches(wrong.lower(), list(right), n=1)
    return f" Did you mean {near[0]}?" if near else ""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
