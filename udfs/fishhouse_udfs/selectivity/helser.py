"""Helser's skew-normal selectivity surface: the search among its optima, and its bootstrap."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import (
    LEVEL,
    SEED,
    ArgumentError,
    Choice,
    Field,
    Function,
    Items,
    Number,
    Option,
    estimate,
)
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import delta_method, t_quantile
from fishhouse_udfs.numerics.newton import Optimum
from fishhouse_udfs.result import Cells, Result, gather
from fishhouse_udfs.selectivity.any_curve import SURFACE
from fishhouse_udfs.selectivity.catch_table import (
    CELL,
    CHUNKED_BLOCK_CELLS,
    TABLE_STATUSES,
    Block,
    CatchTable,
)
from fishhouse_udfs.selectivity.helser_errors import (
    KINDS,
    bootstrap_limits,
    covariance,
    resampled_shares,
)
from fishhouse_udfs.selectivity.helser_starts import starting_points
from fishhouse_udfs.selectivity.helser_surface import FEWEST_FISH, PRECISE, ROUGH, Surface
from fishhouse_udfs.selectivity.padded import Padded, best_of, unpad
from fishhouse_udfs.selectivity.select import CURVE

LOW_SELECTIVITY = 0.02
SAME_OPTIMUM = 1e-5
MOST_CLASSES = 2000
SUMMARY = ("r_squared", "centred_r_squared", "best_r_squared", "optima_n", "cells_n", "negative_n")
FITTED = (*SURFACE, *(f"{name}_se" for name in SURFACE), *SUMMARY, "meshes_n", "replicates_n")
CLASSES = Field(
    "classes",
    "The length classes with fish.",
    items=(
        Field("length_mm", "The class."),
        Field("fish_n", "Fish caught in the meshes fitted."),
        Field("selectivity", "The meshes' summed surface, negative cells as 0, over its maximum."),
        Field("selectivity_lower", "Its lower bootstrap limit."),
        Field("selectivity_upper", "Its upper bootstrap limit."),
        Field("corrected_n", "Fish over selectivity; NULL where that is below 0.02."),
        Field("corrected_n_lower", "Its lower bootstrap limit."),
        Field("corrected_n_upper", "Its upper bootstrap limit."),
    ),
)


def helser_fit(
    groups: Groups,
    mesh_mm: Floats,
    length_mm: Floats,
    catch: Floats,
    length_class_mm: Floats,
    scale: str,
    zeros: str,
    start: Cells,
    starts: Floats,
    replicates: Floats,
    seed: Floats,
    level: Floats,
    ci: str,
) -> Result:
    result, given = Result(groups.size), _given_start(start, groups.size)
    result.refuse(
        groups.varies(length_class_mm) | groups.any(length_class_mm <= 0),
        "invalid_input",
        "The length classes must have one width, above zero.",
    )
    result.refuse(
        groups.count_distinct(length_mm) > MOST_CLASSES,
        "invalid_input",
        f"There are over {MOST_CLASSES:,} different lengths. Count the fish by length class.",
    )
    alike = np.ones(len(catch), dtype=np.intp)
    table = CatchTable(result, groups, mesh_mm, length_mm, catch, np.ones(len(catch)), alike)
    stated_width = groups.max(length_class_mm)
    fitted, classes = np.full((len(FITTED), groups.size), np.nan), []
    for block in table.blocks(CHUNKED_BLOCK_CELLS):
        at, padded = block.members, Padded.of(block)
        width = np.where(stated_width[at] > 0, stated_width[at], _smallest_gap(block))
        surface = Surface.of(padded, width if scale == "class" else np.ones(len(at)), zeros)
        parameters, fitted[:-1, at] = _search(surface, given[at], starts[at].astype(np.intp), ci)
        curve = _fleet_curve(surface, parameters, np.arange(len(at)))
        limits = np.full((2, *padded.length.shape[:2]), np.nan)
        for each in np.flatnonzero((replicates[at] > 0) & np.isfinite(parameters[:, 0])).tolist():
            group = at[each]
            size = int(replicates[group])
            shares = resampled_shares(surface, parameters, each, size, int(seed[group]), ci)
            curves = _refitted_curves(surface, parameters, each, shares)
            fitted[-1, group] = len(curves)
            if len(curves) >= 0.9 * replicates[group]:
                limits[:, each] = bootstrap_limits(curves, curve[each], level[group], ci)
        fish = unpad(block, (padded.catch * surface.used).sum(axis=2))
        classes.append(_classes(block, fish, *(unpad(block, each) for each in (curve, *limits))))

    fit = dict(zip(FITTED, fitted, strict=True))
    _judge(result, fit, table.meshes_n, replicates)
    reach = t_quantile(level, fit["cells_n"] - len(SURFACE))
    for name in SURFACE:
        half = reach * fit[f"{name}_se"]
        fit[f"{name}_lower"], fit[f"{name}_upper"] = fit[name] - half, fit[name] + half
    result.estimate(**fit, classes=gather(classes, [each.name for each in CLASSES.items]))
    result.report(curve="skew_normal", fish_n=table.fish_n)
    return result


def _given_start(start: Cells, size: int) -> Floats:
    count, given = np.bincount(start.owner, minlength=size), np.full((size, len(SURFACE)), np.nan)
    if not np.isin(count, (0, len(SURFACE))).all() or not np.isfinite(start["value"]).all():
        raise ArgumentError(f"helser_fit: start takes five numbers, [{', '.join(SURFACE)}].")
    given[count > 0] = start["value"].reshape(-1, len(SURFACE))
    return given


def _smallest_gap(block: Block) -> Floats:
    gaps = np.diff(block.length, prepend=np.nan)
    return block.classes.min(np.where(block.classes.position() > 0, gaps, np.nan))


def _search(surface: Surface, given: Floats, starts: Ints, ci: str) -> tuple[Floats, Floats]:
    """Each group's parameters, and the values in FITTED that do not need the bootstrap."""
    size, has_start = len(given), np.isfinite(given[:, 0])
    tries = Groups(np.repeat(np.arange(size), starts + has_start), size)
    owner, number = tries.index, tries.position()
    is_given = number == starts[owner]
    start = np.where(
        is_given[:, None], surface.from_mm(given)[owner], starting_points(surface, owner, number)
    )
    found = surface.fit(start, owner, ROUGH)
    squares = _settled_squares(found)
    chosen = best_of(owner, np.where(has_start[owner], -1.0 * is_given, squares))
    parameters, inverse = np.full(given.shape, np.nan), np.full((size, 5, 5), np.nan)
    at = np.arange(size)
    while len(at := at[np.isfinite(squares[chosen[at]])]):
        best = surface.fit(found.parameters[chosen[at]], at, PRECISE)
        squares[chosen[at]] = _settled_squares(best)
        holds = np.isfinite(squares[chosen[at]])
        parameters[at[holds]], inverse[at[holds]] = best.parameters[holds], best.covariance[holds]
        # An optimum can melt away when it is polished. The next best then takes its place.
        at = at[~holds & ~has_start[at]]
        chosen[at] = best_of(owner, squares)[at]

    total, cells_n = (surface.share**2).sum(axis=(1, 2)), surface.used.sum(axis=(1, 2))
    explained = 1 - squares / total[owner]
    ranked = explained[np.lexsort((explained, owner))]
    is_new = (number == 0) | (np.diff(ranked, prepend=0) > SAME_OPTIMUM)
    values, errors = delta_method(
        surface.in_mm, parameters, covariance(surface, parameters, inverse, ci)
    )
    return parameters, np.vstack(
        [
            values,
            errors,
            explained[chosen],
            1 - squares[chosen] / (total - surface.share.sum(axis=(1, 2)) ** 2 / cells_n),
            tries.max(explained),
            tries.sum(is_new & np.isfinite(ranked)),
            cells_n,
            (surface.predict(parameters, np.arange(size)) < 0).sum(axis=(1, 2)),
            surface.used.any(axis=1).sum(axis=1),
        ]
    )


def _settled_squares(found: Optimum) -> Floats:
    return np.where(found.converged & np.isfinite(found.covariance[:, 0, 0]), found.value, np.nan)


def _fleet_curve(surface: Surface, parameters: Floats, owner: Ints) -> Floats:
    summed = np.maximum(surface.predict(parameters, owner), 0).sum(axis=2)
    return np.asarray(summed / summed.max(axis=1, keepdims=True))


def _refitted_curves(surface: Surface, parameters: Floats, group: int, shares: Floats) -> Floats:
    """The fleet's curve in each refit that settles."""
    owner = np.full(len(shares), group)
    refits = surface.fit(parameters[owner], owner, ROUGH, shares)
    return _fleet_curve(surface, refits.parameters, owner)[refits.converged]


def _classes(block: Block, fish: Floats, curve: Floats, lower: Floats, upper: Floats) -> Cells:
    corrected = [np.where(s >= LOW_SELECTIVITY, fish / s, np.nan) for s in (curve, upper, lower)]
    columns = [block.length, fish, curve, lower, upper, *corrected]
    named = {each.name: column for each, column in zip(CLASSES.items, columns, strict=True)}
    return Cells(block.members[block.classes.index], named)


def _judge(result: Result, fit: dict[str, Floats], meshes_n: Ints, replicates: Floats) -> None:
    result.refuse(
        (fit["meshes_n"] < 2) | (fit["cells_n"] < 2 * len(SURFACE)),
        "too_few_fish",
        f"The surface needs two meshes with {FEWEST_FISH} fish each, and ten cells.",
    )
    result.refuse(
        np.isnan(fit["mu_0"]), "not_converged", "The search settled on no surface. Try a `start`."
    )
    for where, note in (
        (fit["meshes_n"] < meshes_n, f"Meshes with fewer than {FEWEST_FISH} fish are left out."),
        (fit["optima_n"] > 1, "The sum of squares has several minima."),
        (
            fit["best_r_squared"] > fit["r_squared"] + SAME_OPTIMUM,
            "Another start fits better than the one given.",
        ),
        (fit["negative_n"] > 0, "The surface is negative in some cells, which count as 0."),
        (fit["replicates_n"] < 0.9 * replicates, "Too many refits failed for bootstrap limits."),
    ):
        result.remark(where, note)


HELSER_FIT = Function(
    name="helser_fit",
    estimator=helser_fit,
    aggregate=True,
    summary="A skew-normal surface through each mesh's length distribution, by Helser's method.",
    details="""
        With z = (length - μ) / σ, the share of a mesh's catch in a class of width w is
        w φ(z) / σ × [1 - q σ^1.5 (z - z³/3) / 2], where μ and σ are linear in the mesh. It is
        fitted by unweighted least squares. The surface describes the catch, so it is the
        selectivity only if all lengths were about equally common. Classes in which no mesh caught
        a fish are not fitted. There may be up to 2,000 classes.

        Hansen et al. leave out w and the empty cells: `scale := 'none', zeros := 'omit'`. That
        surface depends on the unit of length and has several optima, and μ and σ are no longer
        moments. Their Table 3 follows from stretched meshes and their values as `start`; better
        fits exist for wedged and for entangled fish.

        The parameters' limits are asymptotic, and the classes' are percentiles of a bootstrap.
        `multinomial` treats each mesh's catch as a sample of fish, corrects the percentiles for
        bias, and widens the parameters' errors if the shares scatter more than that explains.
        `residual` is the paper's way. It treats all cells as equally variable, so its limits are
        too narrow. The limits of `corrected_n` take the class's own catch as fixed.
    """,
    arguments=(
        *CELL,
        Number("length_class_mm", "Class width; the smallest step between lengths if NULL.", None),
        Choice("scale", "Multiply the density by the class width, or not.", ("class", "none")),
        Choice("zeros", "Fit and sum the cells without fish, or not.", ("keep", "omit")),
        Items(
            "start", "[mu_0, mu_1, sigma_0, sigma_1, q]: return the optimum near these.", (), None
        ),
        Option("starts", "Starts of the search for the best optimum.", 60, 1, 1000, whole=True),
        Option("replicates", "Bootstrap refits.", 0, 0, 10_000, whole=True),
        SEED,
        LEVEL,
        Choice("ci", "The errors and the bootstrap.", KINDS),
    ),
    fields=(
        CURVE,
        *estimate("mu_0", "Intercept of μ on the mesh."),
        *estimate("mu_1", "Slope of μ."),
        *estimate("sigma_0", "Intercept of σ on the mesh."),
        *estimate("sigma_1", "Slope of σ."),
        *estimate("q", "Skewness coefficient."),
        Field("r_squared", "1 - residual squares / squared shares, as Hansen et al. give it."),
        Field("centred_r_squared", "The usual r², about the mean share."),
        Field("best_r_squared", "The highest `r_squared` from any start."),
        Field("optima_n", "Different optima found.", "bigint"),
        Field("cells_n", "Cells fitted.", "bigint"),
        Field("negative_n", "Those in which the surface is negative.", "bigint"),
        Field("meshes_n", "Meshes fitted.", "bigint"),
        Field("replicates_n", "Bootstrap refits that settled.", "bigint"),
        Field("fish_n", "Fish given."),
        CLASSES,
    ),
    statuses={
        **TABLE_STATUSES,
        "too_few_fish": "Fewer than two meshes have ten fish, or there are under ten cells.",
        "not_converged": "No start, or not the one given, led to an optimum.",
    },
    citation="Hansen et al. (1997).",
    example="""
        select unnest(helser_fit(mesh, length, round(40 / exp(((length - 9 * mesh) / 40.0) ^ 2))))
        from unnest([20, 24, 29]) as nets(mesh), range(120, 400, 20) as classes(length)
    """,
)
