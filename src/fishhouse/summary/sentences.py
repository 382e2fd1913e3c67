"""A claim, with the mart that it comes from and the doubt of the rows that it rests on."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fishhouse.results.rows import Row, is_sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import NO_BREAK, plain, spaced, uncapitalised


@dataclass(frozen=True)
class Sentence:
    claim: str
    mart: str
    species: tuple[str, ...] = ()
    status: str = "ok"
    doubt: str = ""
    alarm: str = ""
    """Why the stock needs attention, in a word or two."""
    lead: str = ""
    """The species' name, where it stands before a claim that does not give it."""

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.lead and f"{self.lead}:", self.claim, self.doubt)))


Teller = Callable[[Subject], list[Sentence]]


def said(
    about: Subject | Sequence[Subject],
    claim: str,
    mart: str,
    *rows: Row,
    alarm: str = "",
    because: str = "",
) -> Sentence:
    """Every sentence about an estimate is made here, so that none can drop its rows' doubt."""
    subjects = [about] if isinstance(about, Subject) else about
    species = tuple(each.species for each in subjects if each.species is not None)
    claim = re.sub(r"(?<=\d) (?=(mm|k?g|km|°C)\b)", NO_BREAK, claim)
    statuses = [row["status"] or "no_status" for row in rows if not is_sound(row)]
    if not statuses:
        return Sentence(claim, mart, species, alarm=alarm)
    doubt = f"That is in doubt: {uncapitalised(because or meaning(subjects[0], statuses[0]))}"
    return Sentence(claim, mart, species, statuses[0], doubt, alarm)


def meaning(subject: Subject, status: str) -> str:
    return subject.marts.meanings.get(status, f"{spaced(plain(status))}.")
