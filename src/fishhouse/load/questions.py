"""What only the user can decide about a file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

Keys = dict[str, Any]
"""Some keys of a source, as they stand in fishhouse.toml."""


@dataclass(frozen=True)
class Question:
    name: str
    text: str
    choices: Mapping[str, str] = field(default_factory=dict)
    """Each answer, and what it means."""
    suggested: str | None = None
    line: int = 0
    other: str = ""
    """What else than a choice may be the answer, such as NAME."""
    is_optional: bool = False
    """It is asked on a terminal, and stops no load."""
    row_key: str = ""


@dataclass(frozen=True)
class Doubt:
    """A reading that the rows leave open.

    A file's first load asks. A mapping that is already written loads, and gets the `finding`.
    """

    question: Question
    finding: str = ""
    keys: Callable[[str], Keys] | None = None
    """How a source records an answer, if not under `answers`."""
    is_sure: bool = False
    """A first load takes the suggested answer unasked."""
    said: str = ""
    """What it then says, where the rows' own notes do not."""
    insists: bool = False
    """It is asked even of a file in its table's own columns."""

    def recorded(self, answer: str) -> Keys:
        return self.keys(answer) if self.keys else {"answers": {self.question.name: answer}}


def on_lines(lines: Sequence[int] | Any) -> str:
    """Such as "lines 3, 7 and 9", naming the first few."""
    shown = [str(line) for line in lines[:8]]
    if len(lines) > len(shown):
        shown.append(f"{len(lines) - len(shown):,} more")
    return f"line{'s' * (len(lines) > 1)} {listed(shown)}"


def listed(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def merged(keys: Keys, more: Keys) -> Keys:
    """Tables are merged, and lists joined."""
    result = dict(keys)
    for name, value in more.items():
        before = result.get(name)
        if isinstance(before, dict) and isinstance(value, dict):
            value = merged(before, value)
        elif isinstance(before, list) and isinstance(value, list):
            value = before + [each for each in value if each not in before]
        result[name] = value
    return result
