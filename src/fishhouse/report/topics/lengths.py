"""The sizes of the fish."""

from collections.abc import Sequence

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import midpoints, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_survey
from fishhouse.report.topics.selectivity import CURVE_SOURCES
from fishhouse.results.rows import Row, grouped, having, part_of, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import count, estimate, label, length_axis, length_class, text, whole
from fishhouse.summary import biology, sizes
from fishhouse.summary.sizes import SAMPLE, as_caught

NETS = {"sets": "all sets", "assumed_equal": "equal effort assumed"}


def sample_name(row: Row) -> str:
    is_bare = row["survey"] is not None and row["survey"] != str(row["year"])
    return "Survey " * is_bare + label("survey gear fleet")(row)


def nets(row: Row) -> str:
    return NETS.get(row["effort_source"], "")


def first_and_last(exhibit: Exhibit, samples: Sequence[list[Row]]) -> Sequence[list[Row]]:
    """Two samples: the largest of the first year and of the last, or else the two largest."""
    by_size = sorted(samples, key=lambda sample: -total(sample, "fish_n"))
    dated = [sample for sample in by_size if sample[0]["year"] is not None]
    if len({sample[0]["year"] for sample in dated}) < 2:
        return exhibit.last(by_size[::-1], 2, "samples are drawn, the largest")
    ends = [end(dated, key=lambda sample: sample[0]["year"]) for end in (min, max)]
    exhibit.last(samples, 2, "samples are drawn, the first and the last")
    return ends


@section(
    "Lengths",
    Level.STOCK,
    "length_distributions",
    "The share of each length class in the catch. Corrected shares estimate those in the water: "
    "the catch is divided by the nets' selectivity.",
    says=(sizes.lengths,),
    tried="length_structure",
)
def lengths(stock: Subject, exhibit: Exhibit) -> None:
    if not (samples := sizes.samples(stock)):
        return
    drawn = first_and_last(exhibit, sizes.comparable(samples))
    corrected = having(having((row for each in drawn for row in each), "corrected_share"), "method")
    if sources := " or ".join(dict.fromkeys(CURVE_SOURCES[row["method"]] for row in corrected)):
        exhibit.caption = f"The shares in the water are corrected by {sources}."
    exhibit.chart = Chart(len(drawn), 1.5)
    every = [row for sample in drawn for row in sample]
    ends = values(every, "length_from_mm").min(), values(every, "length_to_mm").max()
    for panel, sample in zip(exhibit.chart.panels, drawn, strict=True):
        x = midpoints(sample)
        width = values(sample, "length_to_mm") - values(sample, "length_from_mm")
        panel.bars(x, width, list(map(as_caught, sample)), "share", "In the catch", scale=100)
        if having(sample, "corrected_share"):
            panel.points(x, sample, "corrected_share", "In the water", limits=False, scale=100)
        name = sample_name(sample[0])
        title = f"{name}{name and ': '}{whole(total(sample, 'measured_n'))} fish"
        panel.finish(length_axis(sample[0]["length_type"]), "Share of fish (%)", title)
        panel.axes.set_xlim(ends[0] - width.min(), ends[1] + width.min())
        for alike in grouped(sample, "status note"):
            is_few = len(alike) <= len(sample) / 2
            classes = f": {', '.join(map(length_class, alike))}" if is_few else ""
            exhibit.remark(alike[0], name + classes)


@section(
    "Large fish",
    Level.STOCK,
    "size_indices",
    "Proportional size distribution (PSD): of the fish of the species' standard stock length or "
    "more, the share that have reached its quality length. It is corrected for the nets' "
    "selectivity where that is known.",
    says=(biology.large_fish,),
)
def size_indices(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows(
        "size_indices", "is_recommended and category = 'quality'", by=f"year {SAMPLE}"
    )
    if corrected := [part_of(row, "corrected_") for row in having(rows, "corrected_psd")]:
        by_survey(exhibit, corrected, "psd", "PSD in the water (%)")
        exhibit.remark_on(corrected, lambda row: f"corrected, {sample_name(row)}")
    else:
        by_survey(exhibit, rows, "psd", "PSD of the catch (%)")
    columns = {
        "Fish of stock length": count("stock_n"),
        "PSD of the catch": estimate("psd", whole),
        "PSD in the water": estimate("corrected_psd", whole),
    }
    labels = {"Survey": text("survey"), "Gear or fleet": label("gear fleet"), "Nets": nets}
    exhibit.tabulate(rows, labels, columns, "psd")
