"""The advised mesh of a stock with a yield model. Advice rests only on rows whose status is ok."""

import math
from itertools import groupby

from fishhouse.results.rows import Row, grouped, having, is_sound, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import count, estimate, listed, number, plain, rough, spaced
from fishhouse.summary.sentences import Sentence, said

CLEAR_LEAD = 0.8

_effort = count("net_nights")
_yield = estimate("yield_kg", rough, "kg")


def best_mesh(stock: Subject) -> list[Sentence]:
    rows = having(stock.rows("harvest_advice", by="net_nights mesh_bar_mm"), "yield_kg")
    advised = [row for row in rows if row["is_advised"]]
    if not (told := sound(advised)):
        claim = f"There is a yield model for {stock.name}, but no advice from it."
        doubtful = advised or [row for row in rows if row["is_best"]]
        return _too_hard(stock, rows) or [said(stock, claim, "harvest_advice", *doubtful)] * bool(
            doubtful
        )
    runs = groupby(advised, lambda row: row["mesh_bar_mm"] if is_sound(row) else None)
    clauses = [_clause(stock, list(run)) for mesh, run in runs if mesh is not None]
    chances = [
        row["probability_best"] for row in having(told, "probability_best") if row["is_best"]
    ]
    if chances and min(chances) < CLEAR_LEAD:
        clauses.append(
            "The choice is not clear: the chance that the mesh named is the best is "
            f"{math.floor(round(100 * min(chances), 6))}% or more."
        )
    return [said(stock, " ".join(clauses), "harvest_advice", *told), *_too_hard(stock, rows)]


def _too_hard(stock: Subject, rows: list[Row]) -> list[Sentence]:
    """The efforts at which no mesh is advised, since each takes the spawners."""
    hard = [
        row
        for each in grouped(rows, "net_nights")
        for row in each
        if row["status"] == "too_few_spawners" and not any(rival["is_advised"] for rival in each)
    ]
    if not hard:
        return []
    efforts = listed(map(_effort, hard), "or")
    claim = f"At {efforts} net-nights a year, no mesh tried keeps enough spawners of {stock.name}."
    model = stock.rows("yield_models")
    return [said(stock, claim, "harvest_advice", *model)]


def _clause(stock: Subject, run: list[Row]) -> str:
    first, last = run[0], run[-1]
    efforts, yields = _effort(first), f"{_yield(first)} a year"
    if first is not last:
        efforts += f" to {_effort(last)}"
        yields += f" at {_effort(first)}, and {_yield(last)} at {_effort(last)}"
    safe = " that keeps enough spawners" * (not all(row["is_best"] for row in run))
    return (
        f"At {efforts} net-nights a year, nets of {plain(first['mesh_bar_mm'])} mm bar mesh give "
        f"the highest sustained yield of {stock.name}{safe}: {yields}."
    )


def cautions(stock: Subject) -> list[str]:
    """What the advice compared, and where none is given."""
    rows = stock.rows("harvest_advice", by="net_nights mesh_bar_mm")
    advised = {
        row["net_nights"] for row in having(rows, "yield_kg") if row["is_advised"] and is_sound(row)
    }
    rivals = [row for row in rows if row["net_nights"] in advised]
    if not rivals:
        return []
    meshes = sorted({row["mesh_bar_mm"] for row in having(rivals, "yield_kg")})
    told = [f"Meshes compared: {', '.join(map(plain, meshes))} mm."]
    if not having(rivals, "probability_best"):
        told.append("How sure the choice is has not been estimated.")
    if unsure := sorted({row["mesh_bar_mm"] for row in rivals if not is_sound(row)} - {None}):
        told.append(
            f"At some of these efforts the yield of {', '.join(map(plain, unsure))} mm is "
            "missing or in doubt."
        )
    if left := [row for row in having(rows, "net_nights") if row["net_nights"] not in advised]:
        efforts = " or ".join(dict.fromkeys(map(_effort, left)))
        told.append(
            f"No advice is given for {efforts} net-nights, where the result is missing or in doubt."
        )
    return told


def per_recruit(stock: Subject) -> list[Sentence]:
    if not (rows := having(stock.rows("yield_per_recruit", "is_recommended"), "yield_at_f_01_g")):
        return []
    best = max(list(filter(is_sound, rows)) or rows, key=lambda row: row["yield_at_f_01_g"])
    gear = (
        f"when fishing starts at age {plain(best['capture_age'])}"
        if best["mesh_bar_mm"] is None
        else f"in {plain(best['mesh_bar_mm'])} mm bar mesh"
    )
    claim = (
        f"If growth did not change, a recruit would yield most {gear}: "
        f"{rough(best['yield_at_f_01_g'])} g, at a moderate F of {best['f_01']:.2f} a year (F0.1)."
    )
    return [said(stock, claim, "yield_per_recruit", best)]


def mortality_used(stock: Subject) -> str:
    used = having(stock.rows("natural_mortality_estimates", "is_used", by="from_age"), "method")
    rates = [
        number(row["natural_mortality"])
        + (f" from age {plain(row['from_age'])}" if len(used) > 1 else "")
        for row in used
    ]
    if not used:
        return ""
    notes = " ".join(dict.fromkeys(plain(row["note"]) for row in used))
    source = spaced(used[0]["method"])
    return f"Natural mortality per year is {', '.join(rates)} (source: {source}). {notes}".strip()
