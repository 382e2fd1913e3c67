"""Why a file is refused, or a row set aside."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishhouse.errors import FishhouseError
from fishhouse.load.questions import Doubt

SHOWN = 20
Mask = NDArray[np.bool_]
Integers = NDArray[np.integer]


@dataclass(frozen=True, order=True)
class Problem:
    line: int
    """0 for the file as a whole."""
    text: str
    row_key: str = ""
    """What a database's row is cited by."""


@dataclass(frozen=True)
class Fault:
    """Rows that share a problem. Most are never shown, so each is put into words on demand."""

    rows: Integers
    explain: Callable[[int], str]
    stops: bool = False
    """A setting must decide it: such rows are not bad, and are never set aside."""
    column: str = ""
    doubt: Doubt | None = None
    """An answer to it may make the rows good."""


class UnreadableError(Exception):
    def __init__(self, *problems: Problem, advice: str = "", doubts: Iterable[Doubt] = ()) -> None:
        self.problems = sorted(set(problems))
        self.advice = advice or "Correct the file or its mapping, and load it again."
        self.doubts = list(doubts)
        self.file: str | None = None

    def listing(self, file: str) -> list[str]:
        shown = self.problems[:SHOWN]
        lines = [located(self.file or file, each.line, each.text, each.row_key) for each in shown]
        if len(self.problems) > SHOWN:
            lines.append(f"These are the first {SHOWN} problems.")
        return lines


class RefusedError(FishhouseError):
    """An unreadable file, by name. Answers to its `doubts` may make it readable."""

    def __init__(self, file: str, error: UnreadableError) -> None:
        self.listing, self.doubts = error.listing(file), error.doubts
        super().__init__("\n".join([*self.listing, f"Nothing was loaded. {error.advice}"]))


def located(file: str, line: int, text: str, row_key: str = "") -> str:
    return f"{place_in(file, line, row_key)}: {text}"


def place_in(file: str, line: int | None, row_key: str | None = None) -> str:
    return f"{file}, {row_key}" if row_key else f"{file}, line {line}" if line else file


def refusal(text: str, line: int = 0) -> UnreadableError:
    return UnreadableError(Problem(line, text))


def quoted(value: str) -> str:
    value = value.replace("\n", " ")
    return f'"{value}"' if len(value) <= 80 else f'"{value[:80]}…"'
