"""What is changing. A direction is always the mart's own; none is judged from a slope here."""

from collections.abc import Sequence
from statistics import median

from fishhouse.results.rows import Row, grouped, having, is_sound, part_of, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    NO_BREAK,
    change,
    during,
    label,
    listed,
    plain,
    rough,
    size_of,
)
from fishhouse.summary.names import indicator_name
from fishhouse.summary.sentences import Sentence, said

MOVED = {"rising": "risen", "falling": "fallen"}
MEASURES = {"fish": "catch rate", "biomass": "catch by weight"}
UNUSUAL = 0.05
SLIGHT = 0.03
MOST_IN_FULL = 4


def series_of(subject: Subject, measure: str = "fish") -> list[Row]:
    """The trends that have an estimate, the longest series first."""
    rows = subject.rows("cpue_trends", measure=measure, species=subject.species)
    return sorted(having(rows, "yearly_change"), key=lambda row: -row["years_n"])


def recent(row: Row) -> Row | None:
    """The trend of the last years, if they are not the whole series and it shows a change."""
    part = part_of(row, "recent_")
    is_news = part["direction"] in MOVED and part["first_year"] != row["first_year"]
    return part if is_news and part["yearly_change"] is not None else None


def catch_trends(subject: Subject, *, only_changes: bool = False) -> list[Sentence]:
    """For a stock, or for a water's species together. Weight is told where it differs."""
    series = series_of(subject)
    told = {(row["gear"], row["fleet"], row["direction"]) for row in series}
    weights = [
        row
        for row in series_of(subject, "biomass")
        if row["direction"] in MOVED and (row["gear"], row["fleet"], row["direction"]) not in told
    ]
    sentences = []
    for row in series + weights:
        name = "all species together" if subject.species is None else subject.name
        what = f"{MEASURES[row['measure']]} of {name}"
        if len(series) > 1 and (fleet := label("gear fleet")(row)):
            what += f" ({fleet})"
        if row["direction"] in MOVED or not only_changes:
            sentences.append(_whole(subject, row, what))
        if row["measure"] == "fish":
            sentences += _lately(subject, row, what)
    return sentences


def pace(row: Row) -> str:
    """As in `fallen by about 2.0% a year (1.0% to 3.1%)`."""
    ends = [row["yearly_change_lower"], row["yearly_change_upper"]]
    limits = ""
    if None not in ends:
        limits = f" ({' to '.join(map(size_of, sorted(ends, key=abs))).replace(' ', NO_BREAK)})"
    return f"{MOVED[row['direction']]} by about {size_of(row['yearly_change'])} a year{limits}"


def in_brief(row: Row) -> str:
    told = row["direction"]
    if told in MOVED:
        told += f" {size_of(row['yearly_change'])} a year"
    elif part := recent(row):
        told, row = f"{part['direction']} since {part['first_year']}", part
    return str(told) + " (in doubt)" * (not is_sound(row))


def _whole(subject: Subject, row: Row, what: str, mart: str = "cpue_trends") -> Sentence:
    years = during(row["first_year"], row["last_year"])
    ends = [change(row[f"yearly_change_{end}"]) for end in ("lower", "upper")]
    allowed = f": it may be anything from {ends[0]} to {ends[1]} a year" if all(ends) else ""
    if row["direction"] in MOVED:
        claim = f"The {what} has {pace(row)}{years}."
    elif row["direction"] == "stable":
        claim = f"The {what} has been stable{years}."
    else:
        claim = f"No change can be shown in the {what}{years}{allowed}."
    alarm = "falling" if row["measure"] == "fish" else "falling by weight"
    return said(subject, claim, mart, row, alarm=alarm * (row["direction"] == "falling"))


def _lately(subject: Subject, row: Row, what: str) -> list[Sentence]:
    sentences = []
    if part := recent(row):
        claim = f"Since {part['first_year']} the {what} has {pace(part)}."
        if part["note"] and part["note"] != row["note"]:
            claim += f" {plain(part['note'])}"
        alarm = f"falling since {part['first_year']}" * (part["direction"] == "falling")
        sentences.append(said(subject, claim, "cpue_trends", part, alarm=alarm))
    last = part_of(row, "last_year_")
    if last["change"] is not None and last["p_value"] is not None and last["p_value"] < UNUSUAL:
        level, side = ("low", "below") if last["change"] < 0 else ("high", "above")
        claim = (
            f"In {row['last_year']} the {what} was unusually {level}: "
            f"{size_of(last['change'])} {side} that of a usual year."
        )
        alarm = f"unusually low in {row['last_year']}" * (level == "low")
        sentences.append(said(subject, claim, "cpue_trends", last, alarm=alarm))
    return sentences


def changes(stocks: Sequence[Subject]) -> list[Sentence]:
    """A water's trends, briefly: falls first, and stocks without a change in one sentence."""
    told = [stock for stock in stocks if series_of(stock)]
    if len(told) == 1:
        return catch_trends(told[0])
    news: list[Sentence] = []
    quiet: list[Row] = []
    for stock in told:
        news += catch_trends(stock, only_changes=True)
        series = series_of(stock)
        if not any(row["direction"] in MOVED for row in series):
            quiet.append(series[0] | {"stock": stock})
    news.sort(key=lambda each: (not each.alarm, each.alarm != "falling"))
    return _shortened(news, told) + [
        _no_change(rows, any(row["stock"].species in each.species for row in rows for each in news))
        for rows in grouped(quiet, "direction status")
    ]


def _shortened(news: list[Sentence], stocks: Sequence[Subject]) -> list[Sentence]:
    """No fall is left out, however many there are."""
    kept = [each for n, each in enumerate(news) if n < MOST_IN_FULL or each.alarm]
    left = {species for each in news[len(kept) :] for species in each.species}
    if not left:
        return kept
    others = [stock for stock in stocks if stock.species in left]
    claim = f"There are further changes for {listed(each.name for each in others)}."
    return [*kept, said(others, claim, "cpue_trends")]


def _no_change(rows: list[Row], is_overall: bool) -> Sentence:
    stocks = [row["stock"] for row in rows]
    spans = {during(row["first_year"], row["last_year"]) for row in rows}
    years = spans.pop() if len(spans) == 1 else ""
    if rows[0]["direction"] != "stable" and not is_sound(rows[0]):
        names = listed((each.name for each in stocks), "or")
        return said(stocks, f"The data cannot tell for {names}.", "cpue_trends")
    if rows[0]["direction"] == "stable":
        claim = f"The catch rate of {listed(each.name for each in stocks)} has been stable{years}."
    else:
        start = "Over the whole series, no" if is_overall else "No"
        names = listed((each.name for each in stocks), "or")
        claim = f"{start} change can be shown for {names}{years * (not is_overall)}."
    return said(stocks, claim, "cpue_trends", *rows)


def other_trends(subject: Subject, where: str = "true") -> list[Sentence]:
    """Only the sound ones: among so many tests, a doubtful one is not worth a sentence."""
    rows = sound(
        subject.rows("indicator_trends", f"site is null and {where}", species=subject.species)
    )
    sentences = []
    for row in rows:
        if row["direction"] in MOVED and _matters(subject, row):
            fleet = label("gear fleet")(row) * (len(grouped(rows, "gear fleet")) > 1)
            claim = (
                f"The {indicator_name(row)}{fleet and f' ({fleet})'} has {MOVED[row['direction']]}"
                f"{during(row['first_year'], row['last_year'])}, by about {_step(row)} a year."
            )
            sentences.append(said(subject, claim, "indicator_trends", row))
    return sentences


def _matters(subject: Subject, trend: Row) -> bool:
    """The test finds any steady change, however slight. Temperatures have no size to judge by."""
    sizes = [abs(row["value"]) for row in subject.indicator(trend["indicator"])]
    whole_change = abs(trend["sen_slope"] or 0) * (trend["last_year"] - trend["first_year"])
    return bool(whole_change > SLIGHT * median(sizes or [0]))


def _step(row: Row) -> str:
    size, unit = abs(row["sen_slope"]), row["unit"]
    if unit in ("fraction", "%"):
        return f"{rough(size * (1 if unit == '%' else 100))} percentage points"
    is_bare = unit in ("index", "ratio", "per year", "Fulton K")
    return rough(size) + f" {unit}" * (not is_bare)


def regional_rows(subject: Subject) -> list[Row]:
    """They are of all the warehouse's waters, so they are told only where those were chosen."""
    marts = subject.marts
    rows = marts.fetch(
        f"""from {marts.table("region_trends")} as trends
        where measure = 'fish' and yearly_change is not null and not exists (
            from {marts.table("cpue_trends")} join {marts.table("waterbodies")} as waters
                using (waterbody)
            where species is not distinct from trends.species
                and coalesce(waters.region = trends.region, trends.region is null)
                and not waterbody = any(?)
        )
        order by region nulls first, species nulls first, waters_n desc, gear, fleet""",
        list(subject.shelf.choice),
    )
    chosen = {stock.species for stock in subject.stocks}
    return [row for row in rows if row["species"] in chosen]


def regional_trends(subject: Subject) -> list[Sentence]:
    rows = [row for row in regional_rows(subject) if row["region"] is None]
    rows.sort(key=lambda row: (row["direction"] not in MOVED, not is_sound(row), -row["waters_n"]))
    sentences = []
    for row in rows[:MOST_IN_FULL]:
        species = Subject(subject.shelf, None, row["species"])
        what = f"catch rate of {species.name} across {row['waters_n']:,} waters"
        if len(grouped(rows, "gear fleet")) > 1 and (fleet := label("gear fleet")(row)):
            what += f" ({fleet})"
        sentences.append(_whole(species, row, what, "region_trends"))
    return sentences
