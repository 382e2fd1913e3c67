"""The doubts that reading one source raises."""

from collections.abc import Callable
from dataclasses import dataclass, field

from fishhouse.config.sources import Answers
from fishhouse.load.problems import Integers
from fishhouse.load.questions import Doubt, Question


@dataclass
class Doubts:
    answers: Answers
    cite: Callable[[Integers], str]
    open: list[Doubt] = field(default_factory=list)

    def settle(
        self,
        question: Question,
        lines: Integers,
        default: str,
        *,
        is_sure: bool = False,
        is_finding: bool = True,
    ) -> str:
        """The source's answer; or, where it has none, the default and a doubt."""
        if answer := getattr(self.answers, question.name):
            return str(answer)
        finding = (
            f"{question.text} Taken as: {question.choices[default]}. To settle it, write "
            f'answers.{question.name} = "{default}" in the source, or another answer.'
        )
        text = question.text + (f" See {self.cite(lines)}." if len(lines) > 1 else "")
        asked = Question(question.name, text, question.choices, question.suggested, int(lines[0]))
        if len(lines) > 1:
            finding += f" See {self.cite(lines)}."
        self.open.append(Doubt(asked, finding if is_finding else "", is_sure=is_sure))
        return default
