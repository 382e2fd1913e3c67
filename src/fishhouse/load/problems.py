"""Why a file is refused."""

from dataclasses import dataclass

SHOWN = 20


@dataclass(frozen=True, order=True)
class Problem:
    line: int
    text: str


class UnreadableError(Exception):
    def __init__(self, *problems: Problem) -> None:
        self.problems = sorted(problems)

    def message(self, file: str) -> str:
        lines = [f"{file}, line {each.line}: {each.text}" for each in self.problems[:SHOWN]]
        if len(self.problems) > SHOWN:
            lines.append(f"These are the first {SHOWN} problems.")
        return "\n".join([*lines, "Nothing was loaded. Correct the file and load it again."])


def quoted(value: str) -> str:
    return f'"{value}"' if len(value) <= 80 else f'"{value[:80]}…"'
