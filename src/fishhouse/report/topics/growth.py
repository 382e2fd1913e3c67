from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.ticker import MaxNLocator

from fishhouse.report.drawing import INK, finish, flag_doubt, panels, points, shades, values
from fishhouse.report.exhibit import Exhibit, is_sound
from fishhouse.report.stocks import Row, Stock, grouped, having
from fishhouse.report.topics.lengths import RAW_IS_SOUND, sample_name
from fishhouse.report.wording import count, estimate, length_axis, text, words
from fishhouse_udfs.growth.curves import CURVES

NAMES = {"von_bertalanffy": "Von Bertalanffy", "gompertz": "Gompertz", "logistic": "Logistic"}

READ_MEANS = """(
    select waterbody, species, survey, age, avg(capture_length_mm) as mean_length_mm
    from back_calculated_lengths
    where is_main and annulus = 1 and age is not null and capture_length_mm is not null
    group by all
)"""
RING_METHODS = "(select distinct waterbody, species, method from back_calculated_lengths)"


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    yield from (each(stock) for each in (_at_capture, _back_calculated, _from_tags))


def _at_capture(stock: Stock) -> Exhibit:
    method = (
        "Least squares on the length and age of each fish, over all surveys and sexes. The best "
        "curve has a ΔAIC of 0. L∞ is the length that old fish approach, and k how fast. "
        "Size-selective gear makes the youngest fish seem too long."
    )
    exhibit = Exhibit("growth", "Growth", method, "growth_fits")
    fits = stock.rows("growth_fits", survey=None, sex=None, by="length_type curve")
    labels = {"Length": text("length_type"), "Curve": lambda fit: NAMES[fit["curve"]]}
    columns = {
        "Fish": count("fish_n"),
        "L∞ (mm)": estimate("linf_mm"),
        "k per year": estimate("k"),
        "t0 (years)": estimate("t0"),
        "ΔAIC": lambda fit: "" if fit["delta_aic"] is None else f"{fit['delta_aic']:.1f}",
    }
    exhibit.tabulate(fits, labels, columns, "linf_mm")
    is_one_type = len(grouped(fits, "length_type")) == 1
    best = [fit for fit in having(fits, "linf_mm") if fit["is_best"]]
    pairs = [(fit, _means(stock, fit, is_one_type)) for fit in best]
    if drawn := [(fit, means) for fit, means in pairs if means]:
        exhibit.figure, all_axes = panels(len(drawn))
        for axes, (fit, means) in zip(all_axes, drawn, strict=True):
            _draw_curve(axes, fit, means)
            for row in means:
                if not is_sound(row):
                    exhibit.remark(row, f"mean lengths of {sample_name(row)}")
    return exhibit


def _means(stock: Stock, fit: Row, is_one_type: bool) -> list[Row]:
    """Mean lengths at age by survey. Readings of scales do not say how a fish was measured."""
    rows = stock.rows("age_distributions", scope="survey", length_type=fit["length_type"])
    rows = having(having(rows, "mean_length_mm"), "age")
    if not rows and is_one_type:
        return stock.rows(READ_MEANS)
    return [row | {"status": "ok"} if row["status"] in RAW_IS_SOUND else row for row in rows]


def _draw_curve(axes: Axes, fit: Row, means: list[Row]) -> None:
    ages = values(means, "age")
    points(axes, ages, means, "mean_length_mm", "Mean of one sample")
    name, curve = NAMES[fit["curve"]], CURVES[fit["curve"]]
    x = np.linspace(ages.min(), ages.max(), 60)
    lengths = curve.length_at(x, fit["linf_mm"], fit["k"], fit["t0"])
    axes.plot(x, lengths, "-" if is_sound(fit) else ":", color=INK, label=f"{name} curve")
    if not is_sound(fit):
        flag_doubt(axes)
    finish(axes, "Age (years)", length_axis(fit["length_type"]), whole_x=True)


def _back_calculated(stock: Stock) -> Exhibit:
    rows = stock.rows("lengths_at_annulus", "age = annulus", gear=None, by="year age")
    rows = having(having(rows, "length_mm"), "year")
    methods = [
        f"back-calculated by the {row['method'].replace('_', '-').title()} method"
        for row in stock.rows(RING_METHODS)
    ]
    methods += ["as given in annulus_lengths"] * any(row["source"] == "given" for row in rows)
    method = (
        f"Mean length at the last ring of the scale or otolith, {' or '.join(methods)}, with one "
        "line for each year of capture. Means of under five fish are left out."
    )
    exhibit = Exhibit("rings", "Length at age", method, "lengths_at_annulus")
    years = grouped((row for row in rows if row["fish_n"] is None or row["fish_n"] >= 5), "year")
    if years:
        exhibit.figure, [axes] = panels(1)
        first, last = years[0][0]["year"], years[-1][0]["year"]
        scale = ScalarMappable(Normalize(first, max(last, first + 1)), ListedColormap(shades(64)))
        for year in years:
            axes.plot(
                values(year, "age"),
                values(year, "length_mm"),
                marker=".",
                linewidth=1,
                color=scale.to_rgba(year[0]["year"]),
                label=f"Caught in {year[0]['year']}" if len(years) <= 5 else "",
            )
        if len(years) > 5:
            ticks = MaxNLocator(5, integer=True)
            exhibit.figure.colorbar(
                scale, ax=axes, label="Year of capture", ticks=ticks, format="%d"
            )
        finish(axes, "Age (years)", "Length (mm)", whole_x=True)
    return exhibit


def _from_tags(stock: Stock) -> Exhibit:
    method = (
        "Von Bertalanffy growth from the lengths of tagged fish at release and recapture, by "
        "Fabens's fit or a Manzer-Taylor line (ordinary: ols; geometric mean: gm). L∞ is the "
        "length that old fish approach, and k how fast."
    )
    exhibit = Exhibit("tag-growth", "Growth of tagged fish", method, "tag_growth_fits")
    rows = stock.rows("tag_growth_fits", by="input_table sex interval_years method")
    labels = {
        "From": words("input_table"),
        "Sex": lambda row: text("sex")(row) or "all",
        "Method": words("method"),
        "Years at large": text("interval_years"),
    }
    columns = {"Fish": count("fish_n"), "L∞ (mm)": estimate("linf_mm"), "k per year": estimate("k")}
    exhibit.tabulate(rows, labels, columns, "linf_mm")
    return exhibit
