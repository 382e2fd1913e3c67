"""Fish that walk at random past a net."""

from collections.abc import Sequence

import numpy as np

from fishhouse.simulate.nets import Floats


def swept_areas(net_lengths: Sequence[float], steps_n: int, walks_n: int, seed: int) -> Floats:
    """The mean area, in steps², from which a walk crosses a net of each length in steps.

    A walk that crosses a line at x1, x2, ... meets a net on that line if the net's centre lies
    within half its length of one of them. The union of those intervals is summed over lines.
    """
    rng = np.random.default_rng(seed)
    lengths, lines_n = np.asarray(net_lengths, dtype=float), 4
    total = np.zeros(len(lengths))
    for _ in range(walks_n):
        heading = rng.uniform(0, 2 * np.pi, steps_n)
        x, y = np.r_[0, np.cumsum(np.cos(heading))], np.r_[0, np.cumsum(np.sin(heading))]
        spacing = np.ptp(y) / lines_n
        for line in y.min() + spacing * (np.arange(lines_n) + rng.random()):
            at = np.flatnonzero((y[:-1] < line) != (y[1:] < line))
            crossings = x[at] + (line - y[at]) / (y[at + 1] - y[at]) * (x[at + 1] - x[at])
            gaps = np.diff(np.sort(crossings))[:, None]
            total += spacing * (lengths + np.minimum(gaps, lengths).sum(axis=0))
    return total / walks_n
