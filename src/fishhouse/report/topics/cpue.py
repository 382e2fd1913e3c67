from collections.abc import Iterator, Sequence

from matplotlib.figure import Figure

from fishhouse.report.drawing import SERIES, finish, panels, points, shortened
from fishhouse.report.exhibit import MAX_ROWS, Exhibit
from fishhouse.report.stocks import Row, Stock, grouped, having
from fishhouse.report.wording import amount, count, estimate, label, number, plain, text

RATE = "fish_per_net_night"
AXIS = "Fish per net-night"
WEIGHTINGS = {
    "pooled": "pooled",
    "equal_strata": "strata alike",
    "stratum_area": "strata by area",
}


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    rows = stock.rows("cpue", by="survey gear fleet weighting")
    method = "Catch over effort, with empty sets counted. Pooled is all fish over all nets"
    if any(row["weighting"] != "pooled" for row in rows):
        method += "; the other weightings average the rates of the strata"
    exhibit = Exhibit("cpue", "Catch per effort", f"{method}. Compare only within a fleet.", "cpue")
    labels = {
        "Survey": text("survey"),
        "Gear": text("gear"),
        "Fleet": text("fleet"),
        "Weighting": _weighting,
    }
    values = {
        "Sets": count("sets_n"),
        "Net-nights": text("net_nights"),
        "Fish": count("fish_n"),
        AXIS: estimate(RATE),
        "Fish per 100 m² of net": amount("fish_per_100m2"),
        "Grams per net-night": amount("biomass_g_per_net_night"),
        "Fish per unit of effort": _per_effort,
    }
    if not any(row["biomass_g"] for row in rows):
        del values["Grams per net-night"]
    exhibit.tabulate(rows, labels, values, f"{RATE} fish_per_effort")
    listed = rows[-MAX_ROWS:]
    rated = having(listed, RATE)
    fleets = grouped(rated, "gear fleet")
    if any(len(grouped(fleet, "survey")) > 2 for fleet in fleets):
        fleets.sort(key=len)
        exhibit.figure = _by_survey(
            exhibit.last(fleets, 4, "fleets, by surveys, are drawn"), listed
        )
    elif len(rated) > 1:
        exhibit.figure = _side_by_side(exhibit.last(rated, 30, "rates are drawn"))
    yield exhibit


def _weighting(row: Row) -> str:
    return WEIGHTINGS[row["weighting"]]


def _per_effort(row: Row) -> str:
    error = number(row["fish_per_effort_se"])
    return number(row["fish_per_effort"]) + (f" (SE {error})" if error else "")


def _by_survey(fleets: Sequence[list[Row]], rows: list[Row]) -> Figure:
    surveys = list(dict.fromkeys(row["survey"] for row in rows))
    figure, all_axes = panels(len(fleets))
    step = 1 + len(surveys) * min(len(fleets), 2) // 24
    for axes, fleet in zip(all_axes, fleets, strict=True):
        for series in grouped(fleet, "weighting"):
            n = list(WEIGHTINGS).index(series[0]["weighting"])
            x = [surveys.index(row["survey"]) + (0, -0.15, 0.15)[n] for row in series]
            colour, marker = SERIES[n]
            name = _weighting(series[0]).capitalize()
            points(axes, x, series, RATE, name, colour=colour, marker=marker, limits=True)
        names = [shortened(plain(survey), 16) for survey in surveys[::step]]
        axes.set_xticks(range(0, len(surveys), step), names, rotation=45, ha="right")
        finish(axes, "Survey", AXIS, label("gear fleet")(fleet[0]))
    return figure


def _side_by_side(rows: Sequence[Row]) -> Figure:
    figure, [axes] = panels(1, 0.7 + 0.16 * len(rows))
    name = label("survey fleet" if len(grouped(rows, "gear")) == 1 else "survey gear fleet")
    names = [f"{shortened(name(row))}, {_weighting(row)}" for row in rows]
    points(axes, range(len(rows)), rows, RATE, limits=True, sideways=True)
    axes.set_yticks(range(len(rows)), names)
    axes.set(xlabel=AXIS, xlim=(0, None), ylim=(len(rows) - 0.5, -0.5))
    return figure
