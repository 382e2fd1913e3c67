"""A panel's ticks, as plain text and lines. Matplotlib's own took half of a report's time."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import TICKDOWN
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from fishhouse.report.lettering import width_in

Ticks = Mapping[float, str]
STEPS = [1, 2, 5, 10]
PAD_IN = 0.1


def labelled(ticks: ArrayLike, low: float, high: float, separator: str = ",") -> Ticks:
    within = (float(f"{tick:.10g}") for tick in np.ravel(ticks) if low <= tick <= high)
    exact = (0.0 if abs(tick) < 1e-9 * (high - low) and low <= 0 else tick for tick in within)
    return {tick: f"{tick:{separator}.10g}".replace("-", "−") for tick in exact}


def roomy(low: float, high: float, wide_in: float, *, are_whole: bool) -> Ticks:
    """As many as leave room between them, and none that would reach into the next panel."""
    scale = wide_in / (high - low)
    for most in (8, 6, 4, 3, 2, 1):
        places = MaxNLocator(most, steps=STEPS, integer=are_whole, min_n_ticks=1)
        ticks = labelled(places.tick_values(low, high), low, high, "," * (not are_whole))
        if all(np.diff(list(ticks)) * scale > max(map(width_in, ticks.values()), default=0) + 0.12):
            break
    return {
        at: text for at, text in ticks.items() if (high - at) * scale + 0.18 > width_in(text) / 2
    }


def draw_below(axes: Axes, ticks: Ticks, high_in: float) -> None:
    placed = axes.get_xaxis_transform()
    marks = Line2D(list(ticks), [0] * len(ticks), ls="", ms=3.5, mew=0.8, c="k")
    marks.set(marker=TICKDOWN, transform=placed, clip_on=False)
    axes.add_artist(marks)
    for at, text in ticks.items():
        label = Text(at, -PAD_IN / high_in, text, ha="center", va="top")
        label.set(transform=placed, clip_on=False)
        axes.add_artist(label)


def draw_beside(axes: Axes, ticks: Ticks, wide_in: float) -> None:
    """Each with a pale line across the panel."""
    placed = axes.get_yaxis_transform()
    across = np.tile([0, 1, np.nan], len(ticks)), np.repeat(list(ticks), 3)
    axes.add_artist(Line2D(*across, color="#e6eaed", linewidth=0.8, zorder=0.5, transform=placed))
    for at, text in ticks.items():
        if text:
            label = Text(-PAD_IN / wide_in, at, text, ha="right", va="center_baseline")
            label.set(transform=placed, clip_on=False)
            axes.add_artist(label)
