"""Millar's SELECT method: selection curves from the catches of meshes fished together."""

import numpy as np

from fishhouse_udfs.arrays import Array, Floats, Ints
from fishhouse_udfs.declaration import (
    LEVEL,
    ArgumentError,
    Choice,
    Field,
    Function,
    Label,
    Number,
    Struct,
    estimate,
)
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import delta_method, log_limits, normal_quantile, t_quantile
from fishhouse_udfs.numerics.newton import maximise
from fishhouse_udfs.numerics.validity import non_negative, positive
from fishhouse_udfs.result import Result
from fishhouse_udfs.selectivity.catch_table import Block, CatchTable
from fishhouse_udfs.selectivity.curves import CURVES, Curve
from fishhouse_udfs.selectivity.likelihood import LogLinear, goodness_of_fit

DESCRIBED = ("mode_mm", "sd_mm", "parameter_1", "parameter_2")
GOODNESS = ("deviance", "pearson_chi2", "dispersion", "dispersion_df")
FITTED = (*DESCRIBED, *(f"{name}_se" for name in DESCRIBED), *GOODNESS, "shortest", "longest")
PARAMETERS_N = 2
POOR_FIT = 2.0


def selectivity_fit(
    groups: Groups,
    mesh_mm: Floats,
    length_mm: Floats,
    catch: Floats,
    effort: Floats,
    curve: str,
    power: str,
    level: Floats,
    stratum: Ints,
) -> Result:
    result = Result(groups.size)
    table = CatchTable(result, groups, mesh_mm, length_mm, catch, effort, stratum)
    fitted = np.full((len(FITTED), groups.size), np.nan)
    for block in table.blocks():
        fitted[:, block.members] = _fit_block(block, CURVES[curve], power)
    fit = dict(zip(FITTED, fitted, strict=True))
    mode, df = fit["mode_mm"], table.comparisons_n - PARAMETERS_N

    result.refuse(
        (df < 1) | ~(fit["mode_mm_se"] < mode) | ~(fit["sd_mm_se"] < fit["sd_mm"]),
        "not_identifiable",
        "The catches do not determine a peaked curve: too few fish, or too little overlap or "
        "difference between the meshes.",
    )
    result.refuse(
        (mode < fit.pop("shortest")) | (mode > fit.pop("longest")),
        "not_identifiable",
        "The fitted peak lies outside the lengths caught, relative to their meshes.",
    )
    result.remark(
        fit["dispersion"] > POOR_FIT,
        "The catches scatter far more than this curve predicts, so the limits are widened.",
    )

    widened = np.sqrt(fit["dispersion"]) * t_quantile(level, fit.pop("dispersion_df"))
    reach = np.fmax(normal_quantile(level), np.where(fit["dispersion"] > 1, widened, np.nan))
    for name in ("mode_mm", "sd_mm"):
        limits = log_limits(fit[name], reach * fit[f"{name}_se"])
        fit[f"{name}_lower"], fit[f"{name}_upper"] = limits
    result.estimate(
        **fit, reference_mesh_mm=table.smallest_mesh, df=df, aic=fit["deviance"] + 2 * PARAMETERS_N
    )
    result.report(curve=curve, power=power, fish_n=table.fish_n, meshes_n=table.meshes_n)
    return result


def _fit_block(block: Block, curve: Curve, power: str) -> Floats:
    """The values named in FITTED, for each group of the block."""
    classes, catch = block.classes, block.catch
    ratio = block.mesh / block.mesh[0]
    relative = block.length / ratio
    fish = classes.sum(catch.sum(axis=0))
    unit = classes.sum((catch * relative).sum(axis=0)) / fish
    variance = classes.sum((catch * relative**2).sum(axis=0)) / fish / unit**2 - 1

    exposure = block.effort * ratio if power == "mesh" else block.effort
    likelihood = LogLinear(block, exposure, curve.terms(block.length / unit[classes.index], ratio))
    optimum = maximise(likelihood, np.stack(curve.start(1 / np.maximum(variance, 1e-3)), axis=1))
    coefficients = np.where(optimum.converged[:, None], optimum.parameters, np.nan)
    smallest_mesh = classes.min(block.mesh[0])
    values, errors = delta_method(
        lambda each: curve.describe(each, unit, smallest_mesh), coefficients, optimum.covariance
    )
    caught = np.where(catch > 0, relative, np.nan)
    return np.vstack(
        [
            values,
            errors,
            goodness_of_fit(block, likelihood.expected(coefficients), PARAMETERS_N),
            classes.min(np.fmin.reduce(caught)),
            classes.max(np.fmax.reduce(caught)),
        ]
    )


def selectivity_at(fit: dict[str, Array], mesh_mm: Floats, length_mm: Floats) -> Floats:
    mode, sd, ratio = fit["mode_mm"], fit["sd_mm"], mesh_mm / fit["reference_mesh_mm"]
    unknown = set(fit["curve"]) - {None, *CURVES}
    if unknown:
        raise ArgumentError(
            f"selectivity_at: curve is {min(unknown)!r}. Choose one of: {', '.join(CURVES)}."
        )
    valid = positive(mode, sd, ratio, mesh_mm) & non_negative(length_mm)
    height = np.full(len(mode), np.nan)
    for name, curve in CURVES.items():
        at = valid & (fit["curve"] == name)
        height[at] = curve.height(length_mm[at], ratio[at], mode[at], sd[at])
    return height


CURVE = Field("curve", "The curve fitted.", "varchar")
MODE = estimate("mode_mm", "The length that the reference mesh catches best.")
SD = estimate("sd_mm", "The standard deviation of that mesh's curve.")
REFERENCE_MESH = Field("reference_mesh_mm", "The smallest mesh.")

SELECTIVITY_FIT = Function(
    name="selectivity_fit",
    estimator=selectivity_fit,
    aggregate=True,
    summary="A gillnet selection curve from the catch by mesh and length, by the SELECT method.",
    details="""
        Within a length class the catch is shared among the meshes in proportion to effort ×
        power × selectivity. The peak is proportional to the mesh; so is the spread, except in
        `normal_location`. Catches cannot tell the two fishing powers apart, so compare curves by
        AIC under one power.

        Repeated cells are summed, and an absent cell of a mesh that was given is zero. Give a mesh
        that caught nothing one row with a catch of 0; its length may be NULL. Where fleets differ
        between surveys, name the survey as `stratum`: each stratum has its own meshes, efforts
        and fish, and all share the curve.

        Standard errors assume independent fish. The limits are on the log scale, and widened by
        the dispersion when it is above 1.

        `parameter_1` and `parameter_2` are μ and σ for `lognormal`, k and σ for
        `normal_location`, k1 and k2 (a variance) for `normal_scale`, and α and k for `gamma`.
    """,
    arguments=(
        Number("mesh_mm", "Mesh size; bar or stretched, but the same measure throughout."),
        Number("length_mm", "Fish length, or the midpoint of its class."),
        Number("catch", "Fish caught."),
        Number("effort", "The mesh's total effort, the same on all its rows in a stratum.", 1),
        Choice("curve", "The shape.", tuple(CURVES)),
        Choice("power", "Peak height: equal, or proportional to the mesh.", ("equal", "mesh")),
        LEVEL,
        Label("stratum", "Rows that were fished together.", None),
    ),
    fields=(
        CURVE,
        Field("power", "The fishing power assumed.", "varchar"),
        REFERENCE_MESH,
        *MODE,
        *SD,
        Field("parameter_1", "The curve's first customary parameter."),
        Field("parameter_1_se", "Its standard error."),
        Field("parameter_2", "The curve's second customary parameter."),
        Field("parameter_2_se", "Its standard error."),
        Field("deviance", "Poisson deviance over all cells of the length classes with fish."),
        Field("pearson_chi2", "Pearson's chi-square over the same cells."),
        Field("df", "Degrees of freedom of both.", "bigint"),
        Field("dispersion", "Chi-square per degree of freedom in cells expecting a fish or more."),
        Field("aic", "Deviance plus twice the parameters: AIC up to a constant of the data."),
        Field("fish_n", "Fish used."),
        Field("meshes_n", "Meshes fished.", "bigint"),
    ),
    statuses={
        "no_data": "No fish has both a mesh and a length.",
        "too_few_meshes": "Fewer than two meshes caught fish together.",
        "not_identifiable": "The catches do not determine a peak and a spread.",
        "invalid_input": "A value is impossible, or a mesh has two efforts.",
    },
    citation="Millar and Holst (1997).",
    example="""
        select unnest(selectivity_fit(mesh_mm, length_mm, fish_n))
        from (values (20, 170, 30), (20, 190, 41), (20, 210, 19), (20, 230, 4),
                     (25, 190, 6), (25, 210, 22), (25, 230, 35), (25, 250, 18)
        ) as catch(mesh_mm, length_mm, fish_n)
    """,
)

SELECTIVITY_AT = Function(
    name="selectivity_at",
    estimator=selectivity_at,
    summary="The selectivity of a mesh for a length: 1 at the mesh's peak, whatever the power.",
    details="""
        The answer is NULL if the fit has no estimate. A row of `selectivity_fits` serves as a
        fit: `select selectivity_at(f, 25, 240) from selectivity_fits as f`.
    """,
    arguments=(
        Struct("fit", "A result of `selectivity_fit`.", (CURVE, MODE[0], SD[0], REFERENCE_MESH)),
        Number("mesh_mm", "Mesh size, in the measure of the fit."),
        Number("length_mm", "Fish length."),
    ),
    citation="Millar and Holst (1997).",
    example="""
        select selectivity_at(
            {curve: 'lognormal', mode_mm: 190, sd_mm: 25, reference_mesh_mm: 20}, 25, 220)
    """,
)
