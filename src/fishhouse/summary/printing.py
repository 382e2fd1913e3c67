"""The summary as lines for a terminal, and as JSON."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from fishhouse.errors import counted
from fishhouse.results.findings import Findings, findings_in
from fishhouse.results.marts import Marts
from fishhouse.results.rows import Row, key_of
from fishhouse.results.subjects import Choice, Subject, batches, everything
from fishhouse.results.wording import NO_BREAK
from fishhouse.summary import gaps
from fishhouse.summary.opening import Part, facts, opening
from fishhouse.summary.overview import concerns, overview
from fishhouse.summary.sentences import Sentence

MOST_WATERS = 5
MOST_CONCERNS = 20
BATCH = 100
INDICATOR = "survey year gear fleet indicator value value_lower value_upper unit status note mart"


def lines(marts: Marts, choice: Choice, width: int, *, is_named: bool) -> Iterator[str]:
    """Waters that were asked for by name are given in full, however many they are."""
    chosen = everything(marts, choice)
    if len(choice) > MOST_WATERS and not is_named:
        yield from _overview(chosen, width)
        return
    findings = findings_in(marts)
    for water in chosen.waters:
        yield from _block(water.name, _parts(water, findings), width)
    yield "For figures and tables: fishhouse report"


def _parts(water: Subject, findings: Findings) -> list[Part]:
    parts = opening(water, findings)
    unanswered = gaps.refusals(water) + gaps.untried(water)
    place = len(parts) - (parts[-1].key == "next")
    parts[place:place] = [Part("unanswered", "Not answered, or not for sure", unanswered)] * bool(
        unanswered
    )
    return parts


def _overview(chosen: Subject, width: int) -> Iterator[str]:
    parts, flagged = overview(chosen), concerns(chosen)
    listed = [Sentence(f"{each.water.name} – {each.reasons}", "") for each in flagged]
    if (more_n := len(listed) - MOST_CONCERNS) > 0:
        listed[MOST_CONCERNS:] = [Sentence(f"And {counted(more_n, 'more water')}.", "")]
    next(part for part in parts if part.key == "attention").sentences.extend(listed)
    yield from _block(counted(len(chosen.waters), "water"), parts, width)
    if not flagged:
        names = ", ".join(water.name for water in chosen.waters[:MOST_CONCERNS])
        more = " …" * (len(chosen.waters) > MOST_CONCERNS)
        yield from textwrap.wrap(f"Waters: {names}{more}", width, subsequent_indent="  ")
    yield "For one water: fishhouse summary --waterbody NAME"
    yield "For all of them, with figures: fishhouse report"


def _block(title: str, parts: Sequence[Part], width: int) -> Iterator[str]:
    yield title
    yield "=" * min(len(title), width)
    for part in parts:
        yield part.heading
        for sentence in part.sentences:
            wrapped = textwrap.wrap(
                sentence.text, width, initial_indent="  - ", subsequent_indent="    "
            )
            yield from (line.replace(NO_BREAK, " ") for line in wrapped)
    yield ""


def document(marts: Marts, choice: Choice) -> Row:
    chosen, findings = everything(marts, choice), findings_in(marts)
    attention = [
        {"waterbody": concern.water.waterbody, "alarm": each.alarm} | _sentence(each)
        for concern in concerns(chosen)
        for each in concern.sentences
    ]
    return {
        "build_id": marts.build and marts.build["build_id"],
        "overview": _by_key(overview(chosen)) if len(choice) > 1 else None,
        "attention": attention,
        "waters": [
            _water(water, findings)
            for batch in batches(choice, BATCH)
            for water in everything(marts, batch).waters
        ],
    }


def _water(water: Subject, findings: Findings) -> Row:
    unlock = gaps.best_unlock(water)
    return {
        "waterbody": water.waterbody,
        "answers": _by_key(opening(water, findings)),
        "next_input": unlock and asdict(unlock),
        "indicators": _indicators(water),
        "stocks": [
            {
                "species": stock.species,
                "facts": list(map(_sentence, facts(stock))),
                "indicators": _indicators(stock),
                "questions": [
                    key_of(row, "question is_answered is_tried needs next_input mart")
                    for row in stock.rows("readiness")
                ],
            }
            for stock in water.stocks
        ],
    }


def _indicators(subject: Subject) -> list[Row]:
    """Of each, the rows of its last year and those of no single year."""
    rows = subject.rows("indicators", species=subject.species, by="indicator year")
    last = {row["indicator"]: row["year"] for row in rows}
    return [key_of(row, INDICATOR) for row in rows if row["year"] in (None, last[row["indicator"]])]


def _by_key(parts: Sequence[Part]) -> Row:
    return {part.key: list(map(_sentence, part.sentences)) for part in parts}


def _sentence(sentence: Sentence) -> Row:
    return {
        "text": sentence.text.replace(NO_BREAK, " "),
        "species": sentence.species,
        "mart": sentence.mart,
        "status": sentence.status,
    }
