"""Where a stock stands among those of other waters."""

from fishhouse.results.rows import Row, grouped, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import listed
from fishhouse.summary.names import indicator_name
from fishhouse.summary.sentences import Sentence, said

LOW, HIGH = 20, 80


def ranks_of(subject: Subject) -> list[Row]:
    """Surveys without years are each ranked, and then no rank is the water's."""
    rows = subject.rows(
        "waterbody_ranks", "percentile is not null and site is null", species=subject.species
    )
    return [row for row, *others in grouped(sound(rows), "indicator gear fleet") if not others]


def standing(subject: Subject) -> list[Sentence]:
    """Only a rank in the top or bottom fifth, whose limits keep to that side of the middle."""
    rows = ranks_of(subject)
    sides = {
        "lowest": [r for r in rows if r["percentile"] <= LOW and (r["percentile_upper"] or 0) < 50],
        "highest": [r for r in rows if r["percentile"] >= HIGH and _lower(r) > 50],
    }
    return [
        said(
            subject,
            f"It is in the {side} fifth of the waters for {listed(map(indicator_name, ranks))}.",
            "waterbody_ranks",
            *ranks,
        )
        for side, ranks in sides.items()
        if ranks
    ]


def _lower(row: Row) -> float:
    return float(row["percentile" if row["percentile_lower"] is None else "percentile_lower"])


def middling(subject: Subject, rows: list[Row]) -> list[Sentence]:
    names = listed(map(indicator_name, rows), "or", most=4)
    return [said(subject, f"It is not clearly among the extremes for {names}.", "waterbody_ranks")]
