"""Whether a stock is overfished or stunted, and what another mesh or length limit would do."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import ROW_IN, Panel, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import MOST_ROWS
from fishhouse.results.rows import Row, grouped, having
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    capitalised,
    change,
    count,
    estimate,
    percent,
    plain,
    text,
    whole,
    words,
)
from fishhouse.summary import rules, status

SPAWNING = "Spawning left (%)"
YIELD = "Change in yield (%)"


@section(
    "Is it overfished?",
    Level.STOCK,
    "stock_status stunting_signs",
    "Total mortality, Z, from the ages or lengths, less natural mortality, M, is that from "
    "fishing, F. With growth and maturity it gives the spawning potential ratio: the share of the "
    "unfished spawning that is left. Where M is not known, the rules of thumb for it must agree "
    "on the verdict. Stunting is judged by growth, size at maturity, condition and catch rate, "
    "against other waters or the species' standard. This Z pools the period's surveys, so it may "
    "differ from one catch curve's.",
    says=(status.overfishing, status.stunting),
    tried="overfished",
)
def stock_status(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("stock_status", by="last_year method natural_mortality_source")
    labels = {
        "Years": _period,
        "Z from": words("method"),
        "M from": lambda row: _source(row) + " (used)" * (row["is_recommended"] and len(rows) > 1),
    }
    columns = {
        "Z": amount("z"),
        "M": amount("natural_mortality"),
        "F": estimate("f", lambda f: "" if f is None else f"{f:.2f}"),
        "Spawning left": estimate("spr", percent),
        "Verdict": text("verdict"),
    }
    exhibit.tabulate(rows, labels, columns, "verdict")
    if not (now := status.status_of(stock)):
        return
    exhibit.details = [plain(row["reason"]) for row in (now, *stock.rows("stunting_signs"))]
    rows = [row for row in having(rows, "spr") if row["method"] == now["method"]]
    source = now["natural_mortality_source"]
    periods = [row for row in rows if row["natural_mortality_source"] == source]
    if len(periods) > 2:
        drawn, names = periods, list(map(_period, periods))
    else:
        drawn = [row for row in rows if row["last_year"] == now["last_year"]]
        drawn.sort(key=lambda row: not row["is_recommended"])
        names = [f"M from {_source(row)}" for row in drawn]
    if drawn:
        exhibit.chart = Chart(1, ROW_IN * (len(drawn) + 1))
        [panel] = exhibit.chart.panels
        panel.name_rows(names)
        panel.points(range(len(drawn)), drawn, "spr", scale=100)
        _limit(panel, stock)
        panel.finish("", SPAWNING, span=(0, 102))


def _period(row: Row) -> str:
    return "–".join(dict.fromkeys(map(plain, (row["first_year"], row["last_year"]))))


def _source(row: Row) -> str:
    names = {
        "rules_of_thumb": "all rules of thumb",
        "hoenig": "Hoenig's rule",
        "pauly": "Pauly's rule",
        "then_age": "Then's rule by age",
        "then_growth": "Then's rule by growth",
    }
    return names.get(row["natural_mortality_source"], words("natural_mortality_source")(row))


def _limit(panel: Panel, stock: Subject) -> None:
    for row in having(stock.rows("stock_status", "is_recommended"), "spr_limit"):
        panel.level(100 * row["spr_limit"], "Overfished below this")


@section(
    "Which mesh?",
    Level.STOCK,
    "mesh_options",
    "Each mesh's yield and spawning per recruit, from the stock's growth, maturity and mortality "
    "and the nets' selection curve. A thinner stock may grow faster, so the yield is also given "
    "for growth that responds. Recruitment is taken as constant.",
    says=(rules.mesh,),
    tried="suggested_mesh",
)
def mesh_options(stock: Subject, exhibit: Exhibit) -> None:
    best, rows = _at_best_effort(stock, exhibit, "mesh_options", "mesh_bar_mm meshes_mm")
    columns = {
        "Yield": estimate("yield_change", change),
        "If growth responds": amount("responding_yield_change", change),
        "Spawning left": estimate("spr", percent),
        "Mean weight (g)": count("mean_weight_g"),
        "Immature": amount("immature_share", percent),
        "Kg a year": count("yield_kg"),
    }
    labels = {"Bar mesh (mm)": lambda row: _marked(row, "meshes_mm", row["is_todays_fleet"])}
    exhibit.tabulate(rows, labels, columns, "yield_g")
    singles = [each[0] for each in grouped(having(rows, "mesh_bar_mm"), "mesh_bar_mm")]
    if not best or len(singles := having(singles, "yield_change")) < 3:
        return
    x = values(singles, "mesh_bar_mm")
    exhibit.chart = Chart(1 + bool(having(singles, "spr")), 1.5)
    left = exhibit.chart.panels[0]
    left.points(x, singles, "yield_change", "Growth as today", joined=True, scale=100)
    name, column = "If growth responds", "responding_yield_change"
    left.points(x, singles, column, name, series=1, limits=False, joined=True, scale=100)
    left.level(0, linestyle="-")
    left.finish("Bar mesh (mm)", YIELD, from_zero=False)
    for right in exhibit.chart.panels[1:]:
        right.points(x, singles, "spr", joined=True, scale=100)
        _limit(right, stock)
        right.finish("Bar mesh (mm)", SPAWNING, span=(0, 104))
    if best["mesh_bar_mm"] is not None:
        for panel in exhibit.chart.panels:
            panel.highlight(best["mesh_bar_mm"], "Recommended")


@section(
    "Which length limit?",
    Level.STOCK,
    "length_limit_advice",
    "Each rule's yield and spawning per recruit beside today's, allowing for released fish that "
    "die and for fish that grow unlike each other. Recruitment is taken as constant.",
    says=(rules.length_limit,),
    tried="length_limit",
)
def length_limits(stock: Subject, exhibit: Exhibit) -> None:
    best, rows = _at_best_effort(stock, exhibit, "length_limit_advice", "kind rule")
    rows.sort(key=lambda row: not row["is_todays_rule"])
    names = [capitalised(_marked(row, "rule", row["is_todays_rule"])) for row in rows]
    rows = [row | {"name": name} for row, name in zip(rows, names, strict=True)]
    columns = {
        "Yield": estimate("yield_change", change),
        "Fish kept": amount("harvested_change", change),
        "Mean weight (g)": count("mean_weight_g"),
        "Large fish": amount("large_change", change),
        "Spawning left": estimate("spr", percent),
    }
    exhibit.tabulate(rows, {"Rule": text("name")}, columns, "yield_g")
    if not best or len(rows := having(rows, "yield_change")) < 3:
        return
    rows = list(exhibit.last(rows[::-1], MOST_ROWS, "rules are drawn"))[::-1]
    axes = {"yield_change": YIELD, "spr": SPAWNING, "large_change": "More large fish (%)"}
    axes = {column: axis for column, axis in axes.items() if having(rows, column)}
    exhibit.caption += f" Large fish are those from {whole(best['large_from_mm'])} mm."
    exhibit.chart = Chart(len(axes), ROW_IN * len(rows), across=3)
    for n, (panel, column) in enumerate(zip(exhibit.chart.panels, axes, strict=True)):
        panel.name_rows([capitalised(plain(row["rule"])) for row in rows], shown=n == 0)
        panel.points(range(len(rows)), rows, column, scale=100)
        if column == "spr":
            _limit(panel, stock)
        else:
            panel.level(0, linestyle="-")
        span = (0, 102) if column == "spr" else None
        panel.finish("", axes[column], from_zero=False, span=span)
        for place in (place for place, row in enumerate(rows) if row["is_recommended"]):
            panel.highlight(place, "Recommended")


def _at_best_effort(
    stock: Subject, exhibit: Exhibit, mart: str, order: str
) -> tuple[Row | None, list[Row]]:
    if not (best := rules.recommended(stock, mart)):
        return None, stock.rows(mart, "is_recommended")
    exhibit.details = [plain(best["reason"])]
    effort = f"an F of {best['f']:.2f} a year"
    if stock.rows(mart, "is_todays_f", select="species"):
        share = f"{percent(best['relative_effort'])} of " * (best["relative_effort"] != 1)
        effort = f"{share}today's effort"
    exhibit.caption = f"At {effort}."
    return best, stock.rows(mart, f=best["f"], by=order)


def _marked(row: Row, column: str, is_todays: bool) -> str:
    marks = ["today"] * bool(is_todays) + ["recommended"] * bool(row["is_recommended"])
    return plain(row[column]) + f" ({', '.join(marks)})" * bool(marks)
