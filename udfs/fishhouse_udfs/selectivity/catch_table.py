"""Rows of mesh, length and catch, checked and laid out as length-by-mesh tables."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import Label, Number
from fishhouse_udfs.numerics.groups import Groups, blocks, spans
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

MAX_MESHES = 100
BLOCK_CELLS, CHUNKED_BLOCK_CELLS = 40_000, 150_000
"""A block stays in the processor's cache, unless its search evaluates it `in_chunks`."""

NULL_CATCH = "A catch that is NULL is taken as 0."
CELL = (
    Number("mesh_mm", "Mesh size; bar or stretched, but the same measure throughout."),
    Number("length_mm", "Fish length, or the midpoint of its class."),
    Number("catch", "Fish caught; NULL counts as 0."),
)
EFFORT = Number("effort", "The mesh's total effort, the same on all its rows in a stratum.", 1)
STRATUM = Label("stratum", "Rows that were fished together.", None)
TABLE_STATUSES = {
    "no_data": "No fish has both a mesh and a length.",
    "too_few_meshes": "Fewer than two meshes caught fish together.",
    "invalid_input": "A value is impossible, or a mesh has two efforts.",
}


@dataclass(frozen=True)
class Block:
    """The tables of some groups side by side: a row per mesh, a column per non-empty length class.

    Where a stratum lacks one of its group's meshes, the effort is 0.
    """

    members: Ints
    classes: Groups
    length: Floats
    mesh: Floats
    effort: Floats
    catch: Floats


class CatchTable:
    """The usable catch of each group. Groups that cannot be used are refused in `result`."""

    def __init__(
        self,
        result: Result,
        groups: Groups,
        mesh: Floats,
        length: Floats,
        catch: Floats,
        effort: Floats,
        stratum: Ints,
    ) -> None:
        if (blank := np.isnan(catch)).any():
            result.remark(groups.any(blank & known(mesh, length)), NULL_CATCH)
            catch = np.where(blank, 0.0, catch)
        has_mesh, has_length, has_fish = known(mesh), known(length), catch > 0
        result.refuse(
            groups.any(
                ~non_negative(catch)
                | (has_mesh & ~positive(mesh))
                | (has_fish & has_length & ~positive(length))
            ),
            "invalid_input",
            "A mesh, length or catch is negative, zero or not finite.",
        )
        result.refuse(
            groups.any(has_mesh & ~positive(effort) & (has_fish | (effort != 0))),
            "invalid_input",
            "A mesh has an effort that is unknown or negative, or a catch without effort.",
        )
        result.remark(
            groups.any(has_fish & ~(has_mesh & has_length)),
            "Fish without a mesh or a length are left out.",
        )

        fished = has_mesh & (effort > 0) & ~result.refused[groups.index]
        if not fished.all():
            groups, stratum = groups.where(fished), stratum[fished]
            mesh, length, catch, effort = (each[fished] for each in (mesh, length, catch, effort))
        meshes, one_of_mesh = groups.split(mesh)
        self._meshes, self._mesh = groups.where(one_of_mesh), mesh[one_of_mesh]
        self.meshes_n = self._meshes.count()
        self.smallest_mesh = self._meshes.min(self._mesh)
        slot = self._meshes.position()[meshes.index]
        result.refuse(
            self.meshes_n > MAX_MESHES,
            "invalid_input",
            f"There are over {MAX_MESHES} meshes. Are the arguments in the right order?",
        )

        strata, one_of_stratum = groups.split(stratum)
        nets, one_of_net = strata.split(slot)
        result.refuse(
            groups.where(one_of_net).any(nets.varies(effort)),
            "invalid_input",
            "Rows of one mesh give different efforts. Give its total effort, or name strata.",
        )
        width = self.meshes_n * ~result.refused
        self._effort_start, self._effort = _lay_out(
            width[groups.index[one_of_stratum]],
            strata.index[one_of_net],
            slot[one_of_net],
            effort[one_of_net],
        )

        caught = np.flatnonzero((catch > 0) & known(length) & (width > 0)[groups.index])
        classes, one = strata.where(caught).split(length[caught])
        one = caught[one]
        self._classes, self._length = groups.where(one), length[one]
        self._stratum = strata.index[one]
        self._catch_start, self._catch = _lay_out(
            width[self._classes.index], classes.index, slot[caught], catch[caught]
        )

        self.fish_n = groups.where(caught).sum(catch[caught])
        nets_n = strata.where(one_of_net).count()
        self.comparisons_n = self._classes.sum(nets_n[self._stratum] - 1)
        catching = self._meshes.sum(meshes.where(caught).count() > 0)
        result.refuse(self.fish_n == 0, "no_data", "No fish has both a mesh and a length.")
        result.refuse(
            (catching < 2) | (self.comparisons_n == 0),
            "too_few_meshes",
            "Selectivity needs fish from at least two meshes that were fished together.",
        )
        self._wanted = ~result.refused

    def blocks(self, cells_n: int = BLOCK_CELLS) -> Iterator[Block]:
        classes_n = self._classes.count()
        first_class = np.cumsum(classes_n) - classes_n
        first_mesh = np.cumsum(self.meshes_n) - self.meshes_n
        for members in blocks(self.meshes_n, self._wanted * classes_n * self.meshes_n, cells_n):
            columns = spans(first_class[members], classes_n[members])
            owner = np.repeat(np.arange(len(members)), classes_n[members])
            rows = np.arange(self.meshes_n[members[0]])[:, None]
            yield Block(
                members=members,
                classes=Groups(owner, len(members)),
                length=self._length[columns],
                mesh=self._mesh[first_mesh[members][owner] + rows],
                effort=self._effort[self._effort_start[self._stratum[columns]] + rows],
                catch=self._catch[self._catch_start[columns] + rows],
            )


def _lay_out(width: Ints, owner: Ints, slot: Ints, values: Floats) -> tuple[Ints, Floats]:
    """Sum values into one run of `width` slots per owner: where each run starts, and the runs."""
    start = np.cumsum(width) - width
    kept = width[owner] > 0
    return start, Groups((start[owner] + slot)[kept], int(width.sum())).sum(values[kept])
