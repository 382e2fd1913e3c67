"""Growth, from ages at capture, from rings and from tags."""

import numpy as np

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import BLUE, GREY, INK, Panel, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_year, has_years
from fishhouse.results.rows import Row, grouped, having, sound, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    change,
    count,
    estimate,
    label,
    length_axis,
    text,
    whole,
    words,
)
from fishhouse.summary import biology, tags
from fishhouse_udfs.growth.curves import CURVES

NAMES = {"von_bertalanffy": "Von Bertalanffy", "gompertz": "Gompertz", "logistic": "Logistic"}
PARAMETERS = {"L∞ (mm)": estimate("linf_mm"), "K per year": estimate("k")}
FEWEST_RINGS = 5


@section(
    "Growth",
    Level.STOCK,
    "growth_fits growth_comparisons borrowed_growth_fits",
    "Least squares on the length and age of each fish, over all surveys and sexes. L∞ is the "
    "length that old fish approach, and K how fast. Von Bertalanffy's curve is drawn, since its "
    "parameters compare across waters; the curve that fits best has a ΔAIC of 0. Size-selective "
    "gear makes the youngest fish seem too long. Waters, sexes and periods are compared by "
    "Kimura's tests.",
    says=(
        biology.length_at_age,
        biology.growth,
        biology.growth_among_waters,
        biology.growth_within,
    ),
    tried="growth",
)
def growth(stock: Subject, exhibit: Exhibit) -> None:
    fits = stock.rows("growth_fits", "survey is null and sex is null", by="length_type curve")
    labels = {"Length": text("length_type"), "Curve": lambda fit: NAMES[fit["curve"]]}
    columns = {
        "Fish": count("fish_n"),
        **PARAMETERS,
        "t0 (years)": estimate("t0"),
        "ΔAIC": lambda fit: "" if fit["delta_aic"] is None else f"{fit['delta_aic']:.1f}",
    }
    exhibit.tabulate(fits, labels, columns, "linf_mm")
    if borrowed := having(stock.rows("borrowed_growth_fits"), "linf_mm"):
        title = "The species' curve in other waters, moved toward this one's fish."
        columns = {"Waters": count("peers_n"), **PARAMETERS}
        exhibit.tabulate(borrowed, {"Length": text("length_type")}, columns, "linf_mm", title)
    means, rings = biology.mean_lengths(stock), _at_rings(stock)
    if not means or len({row["age"] for row in means + rings}) < 3:
        return
    exhibit.chart = Chart(1, 1.6)
    [panel] = exhibit.chart.panels
    kind = means[0]["length_type"]
    panel.points(values(means, "age"), means, "length_mm", "Mean of the fish caught")
    if rings:
        panel.points(values(rings, "age"), rings, "length_mm", "Earlier, by their rings", series=1)
    for fit in having(fits, "linf_mm"):
        if fit["is_recommended"] and fit["length_type"] == kind:
            ages = np.linspace(means[0]["age"], means[-1]["age"], 60)
            lengths = CURVES[fit["curve"]].length_at(ages, fit["linf_mm"], fit["k"], fit["t0"])
            panel.line(
                ages[lengths > 0], lengths[lengths > 0], f"{NAMES[fit['curve']]} curve", of=fit
            )
    panel.finish("Age (years)", length_axis(kind), whole_x=True)
    columns = {"Fish": count("fish_n"), "Mean length (mm)": amount("length_mm", whole)}
    exhibit.tabulate(means, {"Age": text("age")}, columns, "length_mm")


def _at_rings(stock: Subject) -> list[Row]:
    rows = stock.rows(
        "lengths_at_annulus",
        "gear is null and length_mm + fish_n is not null",
        select="species, annulus as age, sum(fish_n) as fish_n, "
        "weighted_avg(length_mm, fish_n) as length_mm",
    )
    return [row for row in rows if row["fish_n"] >= FEWEST_RINGS]


@section(
    "Growth from year to year",
    Level.STOCK,
    "lengths_at_annulus growth_year_effects",
    "Lengths back-calculated from the rings of scales or otoliths, at each fish's last ring. The "
    "increments between rings are split into an effect of the age and one of the year. Lee's "
    "phenomenon makes the earliest years look poor.",
    says=(biology.growth_years,),
)
def rings(stock: Subject, exhibit: Exhibit) -> None:
    effects = having(stock.rows("growth_year_effects", by="year"), "growth_effect")
    rows = stock.rows("lengths_at_annulus", "age = annulus and gear is null", by="year age")
    rows = having(having(rows, "length_mm"), "year")
    rows = [row for row in rows if row["fish_n"] is None or row["fish_n"] >= FEWEST_RINGS]
    years = [year for year in grouped(rows, "year") if len(year) > 1]
    # One or two years of capture would repeat the figure of growth.
    has_lines = len(years) > 2 or (bool(years) and not total(biology.mean_lengths(stock), "fish_n"))
    has_effects = has_years(sound(effects))
    if has_lines or has_effects:
        exhibit.chart = Chart(has_lines + has_effects, 1.4)
        if has_lines:
            _draw_years(exhibit.chart.panels[0], years)
            exhibit.caption = f"Means of under {FEWEST_RINGS} fish are left out."
        if has_effects:
            panel = exhibit.chart.panels[-1]
            by_year(panel, effects, "growth_effect", scale=100, name=lambda _: "")
            panel.level(0)
            panel.finish(
                "Year", "Against usual (%)", "Growth in the year", whole_x=True, from_zero=False
            )
    columns = {
        "Fish": count("increments_n"),
        "Growth against the usual": estimate("growth_effect", change),
        "Temperature (°C)": amount("temperature_c"),
    }
    if sound(effects):
        exhibit.tabulate(effects, {"Year": text("year")}, columns, "growth_effect")


def _draw_years(panel: Panel, years: list[list[Row]]) -> None:
    for year in years[1:-1]:
        panel.line(values(year, "age"), values(year, "length_mm"), "Years between", color=GREY)
    for year, colour, dashes in ((years[0], INK, "--"), (years[-1], BLUE, "-")):
        name = f"Caught in {year[0]['year']}"
        panel.line(
            values(year, "age"),
            values(year, "length_mm"),
            name,
            marker=".",
            color=colour,
            linestyle=dashes,
        )
    panel.finish("Age (years)", "Length (mm)", "Length at the last ring", whole_x=True)


@section(
    "Growth of tagged fish",
    Level.STOCK,
    "tag_growth_fits",
    "Von Bertalanffy growth from the lengths of tagged fish at release and recapture, by "
    "Fabens's fit or a Manzer-Taylor line (ordinary: ols; geometric mean: gm).",
    says=(tags.tag_growth,),
)
def tag_growth(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("tag_growth_fits", by="input_table sex interval_years method")
    labels = {
        "From": words("input_table"),
        "Sex": lambda row: text("sex")(row) or "all",
        "Method": words("method"),
        "Years at large": text("interval_years"),
    }
    exhibit.tabulate(rows, labels, {"Fish": count("fish_n"), **PARAMETERS}, "linf_mm")


@section(
    "Agreement of the ages read",
    Level.STOCK,
    "reader_agreement",
    "Two readings of the same fish. P is that of Evans and Hoenig's test that neither reads older.",
    is_diagnostic=True,
)
def reader_agreement(stock: Subject, exhibit: Exhibit) -> None:
    labels = {
        which.capitalize(): label(f"{which}_structure {which}_reader {which}_reading")
        for which in ("first", "second")
    }
    columns = {
        "Fish": count("fish_n"),
        "Same age (%)": amount("agreement_pct", whole),
        "Within a year (%)": amount("within_one_pct", whole),
        "Second less first (years)": amount("mean_difference"),
        "P": amount("p_value"),
    }
    exhibit.tabulate(stock.rows("reader_agreement"), labels, columns, "agreement_pct")
