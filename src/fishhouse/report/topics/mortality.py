from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullLocator

from fishhouse.report.drawing import SERIES, finish, panels, points, values
from fishhouse.report.exhibit import Exhibit, is_sound
from fishhouse.report.stocks import Row, Stock, fetch, having, key_of
from fishhouse.report.topics.lengths import SAMPLE, nets, sample_name
from fishhouse.report.wording import estimate, label, percent, plain, text

FIT = "first_age last_age z z_lower z_upper survival survival_lower survival_upper status note"
INTERCEPT = """
    select catch_curve(age, fish, 'poisson', ?, ?).intercept as intercept
    from (select unnest(?::double[]) as age, unnest(?::double[]) as fish)
"""


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    method = (
        "Total mortality, Z, is how fast the catch falls with age, by Poisson regression. It "
        "assumes steady recruitment. The ages as caught are biased if the gear selects by size; "
        "the corrected ages allow for that (Hansen et al. 1997)."
    )
    exhibit = Exhibit("catch-curves", "Catch curves", method, "catch_curves, age_distributions")
    samples = stock.rows("catch_curves", scope="survey", method="poisson", by=SAMPLE)
    fits = [_fits(sample) for sample in samples]
    labels = {
        "Survey": text("survey"),
        "Gear or fleet": label("gear fleet"),
        "Nets": nets,
        "Length": text("length_type"),
        "Ages": text("basis"),
    }
    columns = {
        "Fitted to ages": _ages,
        "Z per year": estimate("z"),
        "Surviving a year": estimate("survival", form=percent),
    }
    exhibit.tabulate([fit for each in fits for fit in each], labels, columns, "z")
    if drawn := exhibit.last([each for each in fits if having(each, "z")], 4, "samples are drawn"):
        exhibit.figure, all_axes = panels(len(drawn), 2.4 if len(drawn) < 3 else 1.8)
        for axes, each in zip(all_axes, drawn, strict=True):
            _draw(axes, stock, each)
    yield exhibit


def _fits(sample: Row) -> list[Row]:
    """The raw fit, and the corrected one if the nets have a curve, under the same names."""
    raw = sample | {"basis": "As caught", "column": "fish_n"}
    corrected = {name: sample[f"corrected_{name}"] for name in FIT.split()}
    if corrected["status"] == "no_curve":
        return [raw]
    return [raw, raw | corrected | {"basis": "Corrected", "column": "corrected_n"}]


def _ages(fit: Row) -> str:
    return "" if fit["z"] is None else f"{plain(fit['first_age'])}–{plain(fit['last_age'])}"


def _draw(axes: Axes, stock: Stock, fits: list[Row]) -> None:
    ages = stock.rows("age_distributions", scope="survey", by="age", **key_of(fits[0], SAMPLE))
    axes.set_yscale("log")
    for fit, (colour, marker) in zip(fits, SERIES, strict=False):
        column = fit["column"]
        if fit["z"] is None:
            continue
        caught = [row | {"status": fit["status"]} for row in ages if row[column]]
        name = fit["basis"] + (" (relative numbers)" if column == "corrected_n" else "")
        points(axes, values(caught, "age"), caught, column, name, colour=colour, marker=marker)
        span = [fit["first_age"], fit["last_age"]]
        data = ([row[name] for row in ages] for name in ("age", column))
        [line] = fetch(stock.connection, INTERCEPT, *span, *data)
        if line["intercept"] is not None:
            heights = np.exp(line["intercept"] - fit["z"] * np.array(span))
            axes.plot(span, heights, "-" if is_sound(fit) else ":", color=colour)
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
    axes.yaxis.set_minor_locator(NullLocator())
    finish(axes, "Age (years)", "Fish (log scale)", sample_name(fits[0]), whole_x=True)
