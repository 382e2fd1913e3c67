"""A section of the report declares what it is about, what it reads, and where it stands."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from fishhouse.report.exhibit import Exhibit
from fishhouse.results.subjects import Subject
from fishhouse.summary.sentences import Teller

Show = Callable[[Subject, Exhibit], None]


class Level(Enum):
    WATERS = auto()
    """All that were chosen, in the overview."""
    SPECIES = auto()
    """One species across them."""
    WATER = auto()
    STOCK = auto()


@dataclass(frozen=True)
class Section:
    name: str
    """In links and in the figure's file name."""
    title: str
    level: Level
    marts: tuple[str, ...]
    method: str
    show: Show
    says: Sequence[Teller]
    tried: str | bool
    """Whether a refusal is shown: the question of `readiness` that must have been tried, or True
    where the mart has rows only for those who tried."""
    is_diagnostic: bool

    def exhibit(self, subject: Subject) -> Exhibit:
        exhibit = Exhibit()
        if not all(map(subject.marts.is_empty, self.marts)):
            exhibit.sentences = [sentence for tell in self.says for sentence in tell(subject)]
            self.show(subject, exhibit)
        if exhibit.chart and not exhibit.chart.is_worth_drawing:
            exhibit.chart = None
        return exhibit

    def was_tried(self, subject: Subject) -> bool:
        if isinstance(self.tried, bool):
            return self.tried
        question = subject.question(self.tried)
        return bool(question and question["is_tried"])


def section(
    title: str,
    level: Level,
    marts: str,
    method: str,
    *,
    says: Sequence[Teller] = (),
    tried: str | bool = False,
    is_diagnostic: bool = False,
) -> Callable[[Show], Section]:
    """Make a section of the function that fills its figure and tables."""

    def declared(show: Show) -> Section:
        name = show.__name__.replace("_", "-")
        return Section(
            name, title, level, tuple(marts.split()), method, show, says, tried, is_diagnostic
        )

    return declared
