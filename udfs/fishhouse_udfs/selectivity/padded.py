"""Catch tables as dense arrays, for curves that need matrix products."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.selectivity.catch_table import Block


@dataclass(frozen=True)
class Padded:
    """Arrays of [group, class, mesh]. Short tables repeat their first class with no catch."""

    length: Floats
    mesh: Floats
    effort: Floats
    catch: Floats

    @classmethod
    def of(cls, block: Block) -> "Padded":
        count = block.classes.count()
        place = np.arange(count.max())
        real = place < count[:, None]
        column = (np.cumsum(count) - count)[:, None] + place * real
        return cls(
            length=block.length[column][..., None],
            mesh=block.mesh.T[column[:, :1]],
            effort=block.effort.T[column],
            catch=block.catch.T[column] * real[..., None],
        )


def unpad(block: Block, values: Floats) -> Floats:
    """[group, class, ...] as [the block's classes, ...]."""
    return values[block.classes.index, block.classes.position()]


def best_of(owner: Ints, loss: Floats) -> Ints:
    """The row of least loss for each owner, from rows sorted by owner."""
    order = np.lexsort((np.where(np.isnan(loss), np.inf, loss), owner))
    return order[np.flatnonzero(np.diff(owner, prepend=-1))]
