"""A water's species together, and its temperature."""

from fishhouse.results.rows import Row, grouped, having, largest, sound, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import during, label, listed, percent, plain, survey_name
from fishhouse.summary import trends
from fishhouse.summary.names import measured_at
from fishhouse.summary.sentences import Sentence, said


def last_shares(water: Subject) -> list[Row]:
    """The species of the last year's largest catch, the commonest first."""
    rows = having(water.rows("community_shares", "species is not null"), "fish_share")
    samples = grouped(rows, "survey gear fleet")
    last = max(samples, key=lambda each: (each[0]["year"] or 0, total(each, "fish_n")), default=[])
    return sorted(last, key=lambda row: -row["fish_share"])


def make_up(water: Subject) -> list[Sentence]:
    """The shares are counts of this catch, so the doubt about their limits does not touch them."""
    if not water.has_community or not (rows := last_shares(water)):
        return []
    shares = (f"{percent(row['fish_share'])} {plain(row['species'])}" for row in rows)
    has_fleets = len(grouped(water.rows("communities"), "gear fleet")) > 1
    survey, fleet = survey_name(rows[0]), label("gear fleet")(rows[0]) * has_fleets
    claim = f"The catch{survey and f' of {survey}'}{fleet and f' ({fleet})'} was "
    claim += f"{listed(shares, most=6)}."
    others = [each for each in trends.other_trends(water) if each not in _warming(water)]
    return [said(water, claim, "community_shares"), *others]


def temperature(water: Subject) -> list[Sentence]:
    rows = having(water.rows("temperature_means", "is_recommended", by="year"), "temperature_c")
    if not rows:
        return []
    rows = largest(sound(rows) or rows, "medium depth_m")
    degrees = sorted(row["temperature_c"] for row in rows)
    span = " to ".join(dict.fromkeys(f"{each:.1f}" for each in (degrees[0], degrees[-1])))
    place = measured_at(rows[0])
    claim = (
        f"The growing season averaged {span} °C{place and f' ({place})'}"
        f"{during(rows[0]['year'], rows[-1]['year'])}."
    )
    return [said(water, claim, "temperature_means", *rows), *_warming(water)]


def _warming(water: Subject) -> list[Sentence]:
    return trends.other_trends(water, "indicator like '%temperature_c'")
