"""The advice in a sentence. It rests only on rows whose status is ok."""

import math
from dataclasses import dataclass
from itertools import groupby

from fishhouse.report.exhibit import is_sound
from fishhouse.report.stocks import Row, Stock, grouped, having
from fishhouse.report.topics.cohorts import natural_mortality
from fishhouse.report.wording import count, estimate, plain, spaced

CLEAR_LEAD = 0.8

_effort = count("net_nights")
_yield = estimate("yield_kg")


@dataclass(frozen=True)
class Advice:
    is_given: bool
    sentence: str
    cautions: list[str]


def advise(stock: Stock) -> Advice | None:
    rows = stock.rows("harvest_advice", by="net_nights mesh_bar_mm")
    if not rows:
        return None
    best = [row for row in having(rows, "yield_kg") if row["is_best"]]
    sound = list(filter(is_sound, best))
    if not sound:
        causes = best or rows
        statuses = ", ".join(dict.fromkeys(spaced(plain(row["status"])) for row in causes))
        verdict = "is in doubt" if best else "gives no result"
        sentence = f"No advice on mesh or effort: the yield model {verdict}"
        # The shortest note of a status is what its rows have in common.
        notes = [
            min((plain(row["note"]) for row in each), key=len) for each in grouped(causes, "status")
        ]
        return Advice(False, f"{sentence} ({statuses}).", list(filter(None, notes)))
    runs = groupby(best, lambda row: row["mesh_bar_mm"] if is_sound(row) else None)
    clauses = [_clause(list(run)) for mesh, run in runs if mesh is not None]
    return Advice(True, " ".join(clauses), [*_cautions(rows, sound), natural_mortality(stock)])


def _clause(run: list[Row]) -> str:
    first, last = run[0], run[-1]
    efforts, yields = _effort(first), f"{_yield(first)} kg a year"
    if first is not last:
        efforts += f" to {_effort(last)}"
        yields += f" at {_effort(first)}, and {_yield(last)} kg at {_effort(last)}"
    return (
        f"At {efforts} net-nights a year, nets of {plain(first['mesh_bar_mm'])} mm bar mesh give "
        f"the highest sustained yield: {yields}."
    )


def _cautions(rows: list[Row], sound: list[Row]) -> list[str]:
    advised = {row["net_nights"] for row in sound}
    rivals = [row for row in rows if row["net_nights"] in advised]
    meshes = sorted({row["mesh_bar_mm"] for row in having(rivals, "yield_kg")})
    cautions = [f"Meshes compared: {', '.join(map(plain, meshes))} mm."]
    chances = [row["probability_best"] for row in having(sound, "probability_best")]
    if not chances:
        cautions.append("How sure the choice is has not been estimated.")
    elif len(meshes) > 1:
        lead = "The choice is not clear: the" if min(chances) < CLEAR_LEAD else "The"
        least = min(math.floor(round(100 * min(chances), 6)), 99)
        cautions.append(f"{lead} chance that the mesh named is the best is {least}% or more.")
    if unsure := sorted({row["mesh_bar_mm"] for row in rivals if not is_sound(row)} - {None}):
        cautions.append(
            f"At some of these efforts the yield of {', '.join(map(plain, unsure))} mm is "
            "missing or in doubt."
        )
    left = [row for row in having(rows, "net_nights") if row["net_nights"] not in advised]
    if left:
        efforts = " or ".join(dict.fromkeys(map(_effort, left)))
        cautions.append(
            f"No advice is given for {efforts} net-nights, where the result is missing or in doubt."
        )
    cautions.extend(dict.fromkeys(plain(row["note"]) for row in having(sound, "note")))
    return [
        *cautions,
        "This chooses a mesh, not an effort. Recruitment is taken as constant, so the model "
        "cannot show a lack of spawners.",
    ]
