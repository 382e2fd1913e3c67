"""The questions of `load`: asked on a terminal, and printed elsewhere."""

import os
import shlex
import subprocess
import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from fishhouse.cli.common import say
from fishhouse.errors import FishhouseError, counted

if TYPE_CHECKING:
    from fishhouse.load.interview import Asked


def has_terminal() -> bool:
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout))


def parse_answers(options: list[str]) -> dict[tuple[str, str], str]:
    answers = {}
    for option in options:
        key, has_value, value = option.partition("=")
        scope, _, name = key.rpartition(":")
        if not (has_value and name):
            raise FishhouseError(f"--answer {option} needs the form NAME=ANSWER.")
        answers[scope, name.strip()] = value.strip()
    return answers


def prompt(asked: "Asked") -> str:
    """Enter takes the suggested answer."""
    from fishhouse.text.output import printable

    question = asked.question
    say("\n" + _wording(asked))
    while True:
        try:
            typed = input(printable(f"{question.name} [{question.suggested or ''}]: ")).strip()
        except EOFError:
            raise FishhouseError("\nNothing was loaded.") from None
        answer = typed or question.suggested
        if answer and (answer in question.choices or question.other):
            return answer
        say(f"Give one of: {', '.join([*question.choices, *filter(None, [question.other])])}.")


def unanswered(questions: list["Asked"], problems: list[str]) -> FishhouseError:
    """The questions, and the options that answer them."""
    required = [each for each in questions if not each.question.is_optional]
    lines = [*problems, ""] if problems else []
    for asked in sorted(questions, key=lambda each: each.question.is_optional):
        place = asked.question.row_key or f"line {asked.question.line}"
        unplaced = replace(asked, question=replace(asked.question, line=0, row_key=""))
        shown = unplaced if any(f", {place}:" in each for each in problems) else asked
        lines += [_wording(shown, f"--answer {asked.key}=..."), ""]
    options = [f"{each.key}={each.question.suggested or '?'}" for each in required]
    lines.append(
        f"Nothing was loaded. Give the command again with {counted(len(required), 'answer')}. "
        "These are suggestions, for you to check:"
    )
    lines.append("  " + " ".join(f"--answer {_quoted(option)}" for option in options))
    return FishhouseError("\n".join(lines))


def _wording(asked: "Asked", option: str = "") -> str:
    from fishhouse.load.problems import located

    question = asked.question
    lines = [located(asked.file, question.line, question.text, question.row_key)]
    if option:
        lines.append(f"  {option}{' (may be left out)' if question.is_optional else ''}")
    width = min(max(map(len, question.choices), default=0), 24)
    if any(question.choices.values()):
        for answer, meaning in question.choices.items():
            mark = " (suggested)" if answer == question.suggested else ""
            lines.append(f"    {answer:{width}}  {meaning}{mark}".rstrip())
    elif question.choices:
        mark = f" (suggested: {question.suggested})" if question.suggested else ""
        lines.append(f"    {' | '.join(question.choices)}{mark}")
    if question.other:
        lines.append(f"    {'or another ' if question.choices else ''}{question.other}")
    return "\n".join(lines)


def _quoted(argument: str) -> str:
    return subprocess.list2cmdline([argument]) if os.name == "nt" else shlex.quote(argument)
