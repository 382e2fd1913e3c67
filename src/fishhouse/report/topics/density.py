"""Fish per cubic metre, from gillnets."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import values
from fishhouse.report.section import Level, section
from fishhouse.results.rows import grouped, having
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import amount, label, plain, text
from fishhouse.summary import abundance

MODELS = {
    "diffusion": "Diffusion",
    "lobyrev": "As published",
    "rectilinear": "Straight swimming",
}


@section(
    "Density",
    Level.STOCK,
    "fish_density",
    "Fish in the layer that the nets fish, from the number that approach a net (Lobyrev and "
    "Hoffman 2022). It depends on how fish are taken to swim, and has no confidence limits. "
    "The diffusion model is the one to use, and the one drawn.",
    says=(abundance.density,),
    tried=True,
)
def density(stock: Subject, exhibit: Exhibit) -> None:
    sums = stock.rows("fish_density", scope="sum_of_classes", by="survey model")
    labels = {
        "Survey": text("survey"),
        "Model": lambda row: MODELS[row["model"]],
        "Chance of approach from": text("probability_source"),
    }
    columns = {
        "Swimming speed (m/s)": text("swimming_speed_m_s"),
        "Fish per m³": amount("fish_per_m3"),
    }
    exhibit.tabulate(sums, labels, columns, "fish_per_m3")
    rows = stock.rows(
        "fish_density", scope="length_class", model="diffusion", by="survey length_mm"
    )
    surveys = [each for each in grouped(rows, "survey") if having(each, "fish_per_m3")]
    if drawn := exhibit.last(surveys, 2, "surveys are drawn, the last"):
        exhibit.chart = Chart(len(drawn), 1.5)
        for panel, classes in zip(exhibit.chart.panels, drawn, strict=True):
            widths = [row["length_class_mm"] or 10 for row in classes]
            panel.bars(values(classes, "length_mm"), widths, classes, "fish_per_m3", "Diffusion")
            panel.finish("Length (mm)", "Fish per m³", f"Survey {label('survey')(classes[0])}")
            exhibit.remark_on(
                classes, lambda row: f"{plain(row['length_mm'])} mm in {plain(row['survey'])}"
            )
