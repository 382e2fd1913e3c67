"""Gulland and Harding's empirical curve, with a penalised spline in place of the eye.

Their iteration draws a curve through catch / abundance, takes each class's abundance as its catch
over its pooled efficiency, and repeats. Taken by turns that creeps, so each round here is a Newton
step on the curve with the abundances already put in. The fixed point is the same.
"""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import Field, Function, Option
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.newton import maximise
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.selectivity.any_curve import POINTS
from fishhouse_udfs.selectivity.catch_table import CELL, EFFORT, STRATUM, TABLE_STATUSES, CatchTable
from fishhouse_udfs.selectivity.padded import Padded
from fishhouse_udfs.selectivity.select import CURVE

SPLINES, POINTS_N, ROUNDS, FEWEST_FISH = 18, 101, 50, 50


def gulland_harding(
    groups: Groups,
    mesh_mm: Floats,
    length_mm: Floats,
    catch: Floats,
    effort: Floats,
    smoothing: Floats,
    stratum: Ints,
) -> Result:
    result = Result(groups.size)
    table = CatchTable(result, groups, mesh_mm, length_mm, catch, effort, stratum)
    x, y = np.full((2, groups.size, POINTS_N), np.nan)
    for block in table.blocks():
        x[block.members], y[block.members] = _smooth(Padded.of(block), smoothing[block.members])
    result.refuse(
        table.fish_n < FEWEST_FISH,
        "too_few_fish",
        f"A free curve needs {FEWEST_FISH} fish or more.",
    )
    result.refuse(
        ~(np.maximum(y[:, 0], y[:, -1]) < 0.5),
        "not_identifiable",
        "The catches do not give a curve that falls to half on both sides of a peak.",
    )
    rows = np.arange(groups.size)
    result.estimate(
        mode_per_mesh=x[rows, y.argmax(axis=1)],
        points=Cells(
            np.repeat(rows, POINTS_N), {"length_per_mesh": x.ravel(), "selectivity": y.ravel()}
        ),
    )
    result.report(curve="table", fish_n=table.fish_n)
    return result


def _splines(place: Floats) -> Floats:
    """Cubic B-splines on equal steps from 0 to 1, along a new last axis."""
    step, along = np.divmod(np.nan_to_num(place).clip(0, 1 - 1e-14)[..., None] * (SPLINES - 3), 1)
    distance = np.abs(along + 1 - np.arange(4))
    far, near = 2 - distance, np.maximum(1 - distance, 0)
    splines, heights = np.zeros((*place.shape, SPLINES)), far * far * far - 4 * near * near * near
    np.put_along_axis(splines, step.astype(np.intp) + np.arange(4), heights / 6, axis=-1)
    return splines


def _smooth(table: Padded, smoothing: Floats) -> tuple[Floats, Floats]:
    """Each group's curve, over the lengths per mesh at which fish were caught."""
    u, size = np.log(table.length / table.mesh), len(table.catch)
    low = np.where(table.catch > 0, u, np.inf).min(axis=(1, 2), keepdims=True)
    span = np.where(table.catch > 0, u, -np.inf).max(axis=(1, 2), keepdims=True) - low
    place = (u - low) / span
    effort = table.effort * (np.abs(place - 0.5) < 0.5 + 1e-9)
    basis, fish = _splines(place), table.catch.sum(axis=2)
    observed = np.einsum("ncm,ncmk->nk", table.catch, basis)
    # Third differences leave a lognormal curve unpenalised. The constant pins the curve's scale.
    differences = np.diff(np.eye(SPLINES), 3, axis=0)
    penalty = smoothing[:, None, None] * (differences.T @ differences) + 1 / SPLINES

    def objective(weights: Floats, active: Ints) -> tuple[Floats, Floats, Floats]:
        cells, caught = basis if len(active) == size else basis[active], fish[active]
        flat = cells.reshape(len(active), -1, SPLINES)
        efficiency = effort[active] * np.exp(flat @ weights[..., None]).reshape(cells.shape[:3])
        pooled = efficiency.sum(axis=2)
        share = efficiency / pooled[..., None]
        means = (share[:, :, None] @ cells)[:, :, 0]
        expected = (share * caught[..., None]).reshape(len(active), -1, 1)
        pull = np.einsum("nij,nj->ni", penalty[active], weights)
        return (
            (weights * (observed[active] - pull / 2)).sum(axis=1)
            - (caught * np.log(pooled)).sum(axis=1),
            observed[active] - np.einsum("nc,nck->nk", caught, means) - pull,
            (flat * expected).transpose(0, 2, 1) @ flat
            - (means * caught[..., None]).transpose(0, 2, 1) @ means
            + penalty[active],
        )

    # From the lognormal curve that has the catch's own mean and spread.
    mean = np.average(place, (1, 2), table.catch, keepdims=True)
    variance = np.average((place - mean) ** 2, (1, 2), table.catch)[:, None]
    start = -(((np.arange(SPLINES) - 1) / (SPLINES - 3) - mean[:, 0]) ** 2) / (2 * variance)
    start = np.maximum(start, -100)
    best = maximise(objective, start - start.mean(axis=1, keepdims=True), evaluations=ROUNDS)
    grid = np.linspace(0, 1, POINTS_N)
    height = best.parameters @ _splines(grid).T
    height[~best.converged | np.isnan(best.covariance[:, 0, 0])] = np.nan
    return np.exp(low[:, 0] + span[:, 0] * grid), np.exp(height - height.max(axis=1, keepdims=True))


GULLAND_HARDING = Function(
    name="gulland_harding",
    estimator=gulland_harding,
    aggregate=True,
    summary="A selection curve of no set shape, against length over mesh.",
    details="""
        All meshes share one curve of length / mesh and one peak height. The curve and the
        abundance of each length class are improved together until neither changes. A sum of
        18 splines on the log scale, fitted to the counts, replaces drawing by eye. The curve covers
        the lengths per mesh at which fish were caught, and its ends rest on few fish. It has no
        limits. Rows are given as for `selectivity_fit`.
    """,
    arguments=(
        *CELL,
        EFFORT,
        Option("smoothing", "Larger values draw the curve towards a lognormal one.", 3, 1e-3, 1e6),
        STRATUM,
    ),
    fields=(
        CURVE,
        Field("mode_per_mesh", "The length caught best, over the mesh."),
        POINTS,
        Field("fish_n", "Fish used."),
    ),
    statuses={
        **TABLE_STATUSES,
        "too_few_fish": "There are fewer than 50 fish.",
        "not_identifiable": "The curve does not settle, or has no clear peak.",
    },
    citation="Gulland and Harding's method, as Jensen (1977) applies it.",
    example="""
        select gulland_harding(mesh, length, round(40 * exp(-25 * ln(length / 9.0 / mesh) ^ 2)))
            .mode_per_mesh
        from unnest([20, 24, 29]) as nets(mesh), range(120, 400, 10) as classes(length)
    """,
)
