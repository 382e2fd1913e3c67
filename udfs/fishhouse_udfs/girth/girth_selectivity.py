"""Fujimori's selection curves in girth, one for each mesh."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, estimate
from fishhouse_udfs.girth.tables import (
    AVAILABLE,
    GIRTH_CLASS,
    LINE,
    STATUSES,
    GirthTable,
    bell,
    girth_tables,
)
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, normal_quantile
from fishhouse_udfs.numerics.newton import invert
from fishhouse_udfs.result import Cells, Result, gather
from fishhouse_udfs.selectivity.catch_table import CELL

FEWEST_FISH = 10
MESHES = Field(
    "meshes",
    "The curve of each mesh.",
    items=(
        Field("mesh_mm", "Mesh."),
        Field("fish_n", "Fish caught in it."),
        *estimate("optimal_girth_mm", "The girth that it catches best, λ."),
        *estimate("width_mm", "Standard deviation of its curve, ω."),
        Field("mode_mm", "The length that it catches best."),
        Field("sd_mm", "Standard deviation of its curve in length."),
    ),
)


def girth_selectivity_fit(
    groups: Groups,
    mesh_mm: Floats,
    length_mm: Floats,
    catch: Floats,
    line: dict[str, Floats],
    available: Floats,
    method: str,
    girth_class_mm: Floats,
    level: Floats,
) -> Result:
    result, meshes = Result(groups.size), []
    efficiency, is_thinned = np.full(groups.size, np.nan), np.zeros(groups.size, dtype=bool)
    is_unexposed = np.zeros(groups.size, dtype=bool)
    cells = (mesh_mm, length_mm, catch, available)
    # The number of parameters differs from group to group, and such experiments are few.
    for table in girth_tables(result, groups, cells, line, girth_class_mm):
        group, used = table.group, table.catch.sum(axis=1) >= FEWEST_FISH
        is_thinned[group] = not used.all()
        is_unexposed[group] = ((table.catch > 0) & (table.available == 0))[used].any()
        if used.any() and not is_unexposed[group]:
            efficiency[group], columns = _fit(table, np.flatnonzero(used), method, level[group])
            meshes.append(Cells(np.full(used.sum(), group), columns))
    result.refuse(
        is_unexposed,
        "not_identifiable",
        "The curves need the number of fish available in every class that was caught: with free "
        "numbers, any curve fits the catch equally well.",
    )
    result.refuse(
        np.isnan(efficiency),
        "not_identifiable",
        "The catches do not determine the curves: too few fish, or curves much narrower than the "
        "scatter of girth at a length.",
    )
    result.remark(is_thinned, f"Meshes with fewer than {FEWEST_FISH} fish are left out.")
    result.estimate(efficiency=efficiency, meshes=gather(meshes, [f.name for f in MESHES.items]))
    return result


def _spread(table: GirthTable, available: Floats) -> Floats:
    """The paper's fish by [mesh, class, girth]: lengths become girths, and are scattered again."""
    half = (table.girth[1] - table.girth[0]) / 2
    low, high = (table.slope * (table.girth + side) + table.intercept for side in (-half, half))
    edge = table.length[:, None] - table.class_mm / 2
    overlap = np.clip(high - edge, 0, table.class_mm) - np.clip(low - edge, 0, table.class_mm)
    return np.asarray((available @ overlap / table.class_mm)[:, None] * table.lengths_at_girth())


def _girth_at_length(table: GirthTable, available: Floats) -> tuple[Floats, Floats, Floats]:
    """Intercept, slope and scatter of girth on the class midpoint, for each mesh's fish."""
    share = available / available.sum(axis=1, keepdims=True)
    mean = share @ table.length
    variance = share @ table.length**2 - mean**2
    girth_variance = (variance - table.class_mm**2 / 12 - table.sd**2) / table.slope**2
    slope = np.where(girth_variance > 0, table.slope * girth_variance / variance, np.nan)
    girth = (mean - table.intercept) / table.slope
    return girth - slope * mean, slope, np.sqrt(girth_variance - slope**2 * variance)


def _fit(
    table: GirthTable, used: Ints, method: str, level: Floats
) -> tuple[float, dict[str, Floats]]:
    from scipy.optimize import least_squares

    catch, available, size = table.catch[used], table.available[used], len(used)
    if method == "published":
        fish = _spread(table, available)
        intercept, slope, scatter = (
            np.outer([-table.intercept, 1, table.sd], np.ones(size)) / table.slope
        )
    else:
        intercept, slope, scatter = _girth_at_length(table, available)
    girth = intercept[:, None] + slope[:, None] * table.length

    def residuals(logs: Floats) -> Floats:
        optimal, width, efficiency = np.exp(logs[:size]), np.exp(logs[size:-1]), np.exp(logs[-1])
        if method == "published":
            selected = np.einsum("mcg,mg->mc", fish, bell(table.girth, optimal, width))
            return np.asarray(catch - efficiency * selected).ravel()
        blurred = np.hypot(width, scatter)
        expected = (
            efficiency * available * (width / blurred)[:, None] * bell(girth, optimal, blurred)
        )
        deviance = 2 * np.maximum(special.kl_div(catch, expected + 1e-200), 0)
        return np.asarray(np.sign(catch - expected) * np.sqrt(deviance))[available > 0]

    centre = (catch * girth).sum(axis=1) / catch.sum(axis=1)
    start = np.log([*centre, *scatter, 2 * catch.sum() / available.sum()])
    logs, errors = np.full((2, len(start)), np.nan)
    if np.isfinite(residuals(start)).all():
        found = least_squares(residuals, start, xtol=1e-12, ftol=1e-12, max_nfev=300)
        inverse, definite = invert((found.jac.T @ found.jac)[None])
        df = len(found.fun) - len(start)
        if found.success and definite[0] and df > 0:
            scale = 2 * found.cost / df
            logs = found.x
            errors = np.sqrt(
                np.diag(inverse[0]) * (scale if method == "published" else max(scale, 1))
            )

    values = np.exp(logs)
    columns = {"mesh_mm": table.mesh[used], "fish_n": catch.sum(axis=1)}
    for name, at in (("optimal_girth_mm", slice(size)), ("width_mm", slice(size, -1))):
        se = values[at] * errors[at]
        lower, upper = log_limits(values[at], normal_quantile(level) * se)
        columns |= {
            name: values[at],
            f"{name}_se": se,
            f"{name}_lower": lower,
            f"{name}_upper": upper,
        }
    columns["mode_mm"] = (columns["optimal_girth_mm"] - intercept) / slope
    columns["sd_mm"] = np.hypot(columns["width_mm"], scatter) / slope
    return (float(values[-1]) if (errors < 1).all() else np.nan), columns


GIRTH_SELECTIVITY_FIT = Function(
    name="girth_selectivity_fit",
    estimator=girth_selectivity_fit,
    aggregate=True,
    summary="A normal selection curve in girth for each mesh, from a population of known lengths.",
    details="""
        Each mesh has its own optimal girth and width; all share the efficiency at the peak, so
        `available` must stand for equal effort. Give every class that had fish available, caught
        or not, at its midpoint. Without `available` no curve can be told from another, although
        the paper estimates the numbers along with the curves.

        `conditional` gives each length class the girths that the line implies for it, taking
        girth to be normal in the population, and maximises the Poisson likelihood. `published`
        turns the lengths into girths and scatters them again by the paper's equation 4, which
        makes the population wider than it is, and minimises squares; the paper's girth step is
        5 mm. Limits take the line as known.
    """,
    arguments=(
        *CELL,
        LINE,
        AVAILABLE,
        Choice("method", "How lengths become girths.", ("conditional", "published")),
        GIRTH_CLASS,
        LEVEL,
    ),
    fields=(Field("efficiency", "Share caught of the fish of optimal girth, q."), MESHES),
    statuses={
        **STATUSES,
        "not_identifiable": "The fish available are unknown, or the fit is vague.",
    },
    citation="Fujimori (2018).",
    example="""
        select unnest(girth_selectivity_fit(
            23, length, round(90 / exp(((length - 190) / 22.0) ^ 2)),
            {slope: 1.58, intercept_mm: 40, sd_mm: 8}, available := 300))
        from range(145, 245, 10) as classes(length)
    """,
)
