from collections.abc import Iterator

from fishhouse.report.drawing import bars, finish, midpoints, panels, points, values
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.stocks import Row, Stock, grouped, having
from fishhouse.report.topics.selectivity import CURVE_SOURCES
from fishhouse.report.wording import label, length_axis, length_class

SAMPLE = "survey gear fleet effort_source length_type"

# The status is that of the correction. These leave the raw shares sound.
RAW_IS_SOUND = ("no_curve", "low_selectivity", "mixed_materials")
NETS = {"sets": "all sets", "assumed_equal": "equal effort assumed"}


def sample_name(row: Row) -> str:
    return ", ".join(filter(None, (label("survey gear fleet")(row), nets(row))))


def nets(row: Row) -> str:
    return NETS.get(row["effort_source"], "")


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    rows = stock.rows("length_distributions", scope="survey", by=f"{SAMPLE} length_from_mm")
    if not rows:
        return
    method = "The share of each length class in the catch."
    exhibit = Exhibit("lengths", "Lengths", method, "length_distributions")
    samples = exhibit.last(grouped(rows, SAMPLE), 6, "samples are drawn")
    corrected = having((row for sample in samples for row in sample), "corrected_share")
    if sources := " or ".join(dict.fromkeys(CURVE_SOURCES[row["method"]] for row in corrected)):
        exhibit.method += (
            f" Corrected shares estimate those in the water: the catch is divided by the nets' "
            f"selectivity, from {sources}."
        )
    exhibit.figure, all_axes = panels(len(samples), 2.4)
    for axes, sample in zip(all_axes, samples, strict=True):
        raw = [row | {"status": "ok"} if row["status"] in RAW_IS_SOUND else row for row in sample]
        x = midpoints(sample)
        width = values(sample, "length_to_mm") - values(sample, "length_from_mm")
        bars(axes, x, width, raw, "share", "Caught", scale=100)
        if having(sample, "corrected_share"):
            points(axes, x, sample, "corrected_share", "Corrected", limits=True, scale=100)
        name = sample_name(sample[0])
        title = f"{name}: {values(sample, 'measured_n').sum():,.0f} fish measured"
        finish(axes, length_axis(sample[0]["length_type"]), "Share of fish (%)", title)
        for alike in grouped(sample, "status note"):
            is_few = len(alike) <= len(sample) / 2
            classes = f": {', '.join(map(length_class, alike))}" if is_few else ""
            exhibit.remark(alike[0], name + classes)
    yield exhibit
