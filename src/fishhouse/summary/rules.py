"""What to do: the mesh, the length limit and the effort that the marts recommend."""

from collections.abc import Sequence

from fishhouse.results.rows import Row, having
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import change, estimate, percent, plain
from fishhouse.summary import status, streams, trends, yields
from fishhouse.summary.sentences import Sentence, said

ASSUMED_AT_WORST = ("ok", "rule_of_thumb", "negative_mortality")


def recommended(stock: Subject, mart: str) -> Row | None:
    return next(iter(having(stock.rows(mart, "is_recommended"), "yield_g")), None)


def mesh(stock: Subject) -> list[Sentence]:
    if not (row := recommended(stock, "mesh_options")):
        return []
    start = f"In nets for {stock.name}, {plain(row['mesh_bar_mm'])} mm is the best bar mesh tried"
    today = "a mix of meshes" if row["is_fleet_assumed"] else "today's nets"
    return _advice(stock, "mesh_options", row, start, "" if row["is_todays_fleet"] else today)


def length_limit(stock: Subject) -> list[Sentence]:
    if not (row := recommended(stock, "length_limit_advice")):
        return []
    rule = plain(row["rule"])
    if not row["is_todays_rule"]:
        choice = f"the best rule tried is “{rule}”"
    elif row["kind"] == "no limit":
        choice = "a length limit would not clearly help"
    else:
        choice = f"no rule tried is clearly better than today's {rule}"
    today = ""
    if not row["is_todays_rule"]:
        in_force = stock.rows("length_limit_advice", "is_todays_rule and kind <> 'no limit'")
        today = f"today's {plain(in_force[0]['rule'])}" if in_force else "having no limit"
    return _advice(
        stock, "length_limit_advice", row, f"For anglers after {stock.name}, {choice}", today
    )


def _advice(stock: Subject, mart: str, row: Row, start: str, today: str) -> list[Sentence]:
    """`today` names what the choice replaces, if it replaces anything."""
    if not stock.rows(mart, "is_todays_f", select="species"):
        start += ", if the fishing is moderate"
    elif row["relative_effort"] < 1:
        start += f", with the fishing cut by {percent(1 - row['relative_effort'])}"
    effects = []
    is_change = today or row["relative_effort"] != 1
    if row["spr"] is not None and (is_change or not row["keeps_spawners"]):
        effects.append(f"leaves {percent(row['spr'])} of the spawning")
        effects[0] += ", which is still too little" * (row["keeps_spawners"] is False)
    if today and row["relative_effort"] == 1 and row["yield_change"] is not None:
        effects.append(
            f"changes the yield by {estimate('yield_change', change)(row)} against {today}"
        )
    claim = f"{start}." + f" That {', and '.join(effects)}." * bool(effects)
    return [said(stock, claim, mart, row, because=status.first_doubt(row))]


def less_fishing(stock: Subject) -> list[Sentence]:
    row = status.status_of(stock)
    if not row or row["verdict"] != "overfished" or not row["f"] or not row["f_at_spr_limit"]:
        return []
    cut = percent(1 - row["f_at_spr_limit"] / row["f"])
    claim = f"With no other change, the fishing of {stock.name} must fall by about {cut}."
    return [said(stock, claim, "stock_status", row, because=status.first_doubt(row))]


def advice(stocks: Sequence[Subject]) -> list[Sentence]:
    """For the stocks in trouble and those with a yield model, or else for the main one."""
    told = [(stock, sentences) for stock in stocks if (sentences := _for_one(stock))]
    urgent = [
        sentence
        for stock, sentences in told
        if less_fishing(stock) or sentences[0].mart in ("harvest_advice", "stunting_signs")
        for sentence in sentences
    ]
    if urgent or not told:
        return urgent
    stock, sentences = told[0]
    return _no_need(stock) + sentences


def _no_need(stock: Subject) -> list[Sentence]:
    """Not on thin data, and not of a stock that is falling."""
    row = status.status_of(stock)
    if not row or row["verdict"] != "not overfished" or row["status"] not in ASSUMED_AT_WORST:
        return []
    if any(each.alarm for each in trends.catch_trends(stock) + streams.density_trends(stock)):
        return []
    claim = f"The spawning of {stock.name} calls for no new rule today."
    return [said(stock, claim, "stock_status", row, because=status.first_doubt(row))]


def _thinning(stock: Subject) -> list[Sentence]:
    if less_fishing(stock):
        return []
    claim = f"A stunted stock such as that of {stock.name} needs fewer small fish, not protection."
    rows = stock.rows("stunting_signs", verdict="stunted")
    return [said(stock, claim, "stunting_signs", row) for row in rows]


def _for_one(stock: Subject) -> list[Sentence]:
    """A sound yield model knows more than one survey's mesh options."""
    modelled = yields.best_mesh(stock)
    nets = modelled if modelled and not modelled[0].doubt else mesh(stock) or modelled
    return _thinning(stock) + nets + length_limit(stock) + less_fishing(stock)
