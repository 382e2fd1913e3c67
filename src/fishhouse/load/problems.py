"""Why a file is refused, or a row set aside."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

SHOWN = 20
Mask = NDArray[np.bool_]
Integers = NDArray[np.integer]


@dataclass(frozen=True, order=True)
class Problem:
    line: int
    """0 for the file as a whole."""
    text: str


@dataclass(frozen=True)
class Fault:
    """Rows that share a problem. Most are never shown, so each is put into words on demand."""

    rows: Integers
    explain: Callable[[int], str]
    stops: bool = False
    """A setting must decide it: such rows are not bad, and are never set aside."""


class UnreadableError(Exception):
    def __init__(self, *problems: Problem, advice: str = "") -> None:
        self.problems = sorted(set(problems))
        self.advice = advice or "Correct the file or its mapping, and load it again."
        self.file: str | None = None

    def message(self, file: str) -> str:
        file = self.file or file
        lines = [
            f"{file}, line {each.line}: {each.text}" if each.line else f"{file}: {each.text}"
            for each in self.problems[:SHOWN]
        ]
        if len(self.problems) > SHOWN:
            lines.append(f"These are the first {SHOWN} problems.")
        return "\n".join([*lines, f"Nothing was loaded. {self.advice}"])


def refusal(text: str, line: int = 0) -> UnreadableError:
    return UnreadableError(Problem(line, text))


def quoted(value: str) -> str:
    value = value.replace("\n", " ")
    return f'"{value}"' if len(value) <= 80 else f'"{value[:80]}…"'
