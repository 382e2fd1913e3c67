from collections.abc import Iterator

from fishhouse.report.drawing import bars, finish, panels, values
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.stocks import Stock, grouped, having
from fishhouse.report.wording import amount, label, plain, text

MODELS = {
    "diffusion": "Diffusion",
    "lobyrev": "As published",
    "rectilinear": "Straight swimming",
}


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    method = (
        "Fish in the layer that the nets fish, from the number that approach a net (Lobyrev and "
        "Hoffman 2022). It depends on how fish are taken to swim, and has no confidence limits. "
        "The diffusion model is the one to use, and the one drawn."
    )
    exhibit = Exhibit("density", "Density", method, "fish_density")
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
    if drawn := exhibit.last(surveys, 4, "surveys are drawn"):
        exhibit.figure, all_axes = panels(len(drawn), 2.2)
        for axes, classes in zip(all_axes, drawn, strict=True):
            widths = [row["length_class_mm"] or 10 for row in classes]
            bars(axes, values(classes, "length_mm"), widths, classes, "fish_per_m3", "Diffusion")
            finish(axes, "Length (mm)", "Fish per m³", f"Survey {label('survey')(classes[0])}")
            exhibit.remark_on(
                classes, lambda row: f"{plain(row['length_mm'])} mm in {plain(row['survey'])}"
            )
    yield exhibit
