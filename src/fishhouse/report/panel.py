"""One pair of axes. A doubtful value is always hollow, hatched or on a dotted line."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.markers import CARETDOWN, CARETLEFT, CARETRIGHT, CARETUP
from matplotlib.patches import Patch
from matplotlib.ticker import Locator, LogLocator, MaxNLocator, NullLocator
from numpy.typing import ArrayLike

from fishhouse.report import ticks
from fishhouse.report.lettering import LINE_IN, shortened, width_in
from fishhouse.results.rows import Row, is_sound
from fishhouse_udfs.arrays import Floats

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, PURPLE = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
SERIES = ((BLUE, "o"), (ORANGE, "s"), (GREEN, "^"), (PURPLE, "D"))
GREY, INK, PALE = "#b9c2c9", "#22303a", "#f7ecc0"
IN_DOUBT = "In doubt"
BEYOND = "Goes on beyond the chart"
REACH = 1.0
"""How far beyond the values a limit may stretch the scale, in spans of those values."""
ROW_IN = 0.17
MOST_DOTTED = 10
"""More doubtful values are drawn without their limits, which would hide all else."""


def values(rows: Sequence[Row], column: str, scale: float = 1) -> Floats:
    return np.array([row.get(column) for row in rows], dtype=float) * scale


def midpoints(rows: Sequence[Row]) -> Floats:
    return (values(rows, "length_from_mm") + values(rows, "length_to_mm")) / 2


def shades(number: int) -> list[str]:
    """Ordered colours that also print in order in grey."""
    return [mpl.colors.to_hex(c) for c in mpl.colormaps["viridis"](np.linspace(0, 0.85, number))]


@dataclass(frozen=True)
class _Points:
    places: Floats
    amounts: Floats
    lower: Floats
    upper: Floats
    """Infinite where there is a lower limit only."""
    sound: Any
    colour: str
    marker: str
    is_joined: bool


class Panel:
    """Amounts run upward, or to the right once `name_rows` is called. `finish` comes last."""

    def __init__(self, axes: Axes, legend: dict[str, Any], height_in: float) -> None:
        self.axes, self.legend = axes, legend
        self.left_in, self.top_in, self.bottom_in = 0.1, 0.1, 0.45
        self.points_n = 0
        """A series of nothing but zeros counts for none."""
        self.doubts: list[str] = []
        """The statuses of the doubtful values that are drawn."""
        self._height_in = height_in
        self._points: list[_Points] = []
        self._others: list[Floats] = []
        self._is_sideways = self._is_whole_x = self._is_sheet = self._is_fitted = False
        self._labels = ("", "")
        self._beside: ticks.Ticks = {}

    def name_rows(self, names: Sequence[str], *, shown: bool = True) -> None:
        self._is_sideways = True
        names = [shortened(name, 2.1) if shown else "" for name in names]
        self._beside = dict(enumerate(names))
        self.axes.set_ylim(len(names) - 0.5, -0.5)
        self.left_in = max(map(width_in, names)) + 0.15

    def as_sheet(self, wide_in: float, high_in: float) -> None:
        """A plain frame, on which a unit is an inch. It takes no `finish`."""
        self.axes.set(xlim=(0, wide_in), ylim=(0, high_in))
        self.axes.spines[:].set(visible=True, color=GREY)
        self.bottom_in, self._is_sheet = 0.1, True

    def points(
        self,
        places: ArrayLike,
        rows: Sequence[Row],
        column: str,
        name: str = "",
        *,
        series: int = 0,
        colour: str | None = None,
        limits: bool = True,
        joined: bool = False,
        scale: float = 1,
    ) -> None:
        """A missing value leaves a gap."""
        own_colour, marker = SERIES[series % len(SERIES)]
        colour, amounts = colour or own_colour, values(rows, column, scale)
        lower, upper = (
            values(rows, f"{column}_{end}" * limits, scale) for end in ("lower", "upper")
        )
        upper[~np.isnan(lower) & np.isnan(upper)] = np.inf
        sound = np.array(list(map(is_sound, rows)), dtype=bool)
        x = np.asarray(places, dtype=float)
        self._points.append(_Points(x, amounts, lower, upper, sound, colour, marker, joined))
        self.points_n += int((~np.isnan(amounts)).sum()) * bool(np.nan_to_num(amounts).any())
        doubtful = ~sound & ~np.isnan(amounts)
        self.flag_doubt(*compress(rows, doubtful))
        if doubtful.sum() > MOST_DOTTED and not self._is_sideways:
            lower[doubtful] = upper[doubtful] = np.nan
        if name:
            self.legend[name] = Line2D([], [], color=colour, marker=marker, ls="-" * joined)

    def line(
        self, x: ArrayLike, y: ArrayLike, name: str = "", *, of: Row | None = None, **style: Any
    ) -> None:
        """Dotted if the row that it is `of` is in doubt."""
        style = {"color": INK} | style
        if of is not None and not is_sound(of):
            style["linestyle"] = ":"
            self.flag_doubt(of)
        [line] = self.axes.plot(x, y, **style)
        self._others.append(np.asarray(y, dtype=float))
        self.points_n += np.size(y)
        if name:
            self.legend[name] = line

    def bars(
        self,
        x: Floats,
        width: ArrayLike,
        rows: Sequence[Row],
        column: str,
        name: str,
        scale: float = 1,
    ) -> None:
        """As one collection, which is drawn many times faster than `Axes.bar`."""
        y, half = values(rows, column, scale), np.broadcast_to(np.array(width), len(rows)) * 0.46
        boxes = np.array([[x - half, 0 * y], [x - half, y], [x + half, y], [x + half, 0 * y]])
        sound, known = np.array(list(map(is_sound, rows)), dtype=bool), ~np.isnan(y)
        solid: dict[str, Any] = {"facecolor": GREY}
        hatched: dict[str, Any] = {"facecolor": "white", "edgecolor": "#66727a", "hatch": "////"}
        for chosen, style, suffix in ((sound, solid, ""), (~sound, hatched, ", in doubt")):
            if (chosen & known).any():
                corners = list(boxes.transpose(2, 0, 1)[chosen & known])
                self.axes.add_collection(PolyCollection(corners, linewidth=0.5, **style))
                self.legend[name + suffix] = Patch(linewidth=0.5, **style)
        self._others.append(y)
        self.doubts += [row["status"] for row in compress(rows, ~sound & known)]
        self.points_n += int(known.sum())

    def level(self, amount: float, name: str = "", linestyle: str = "--") -> None:
        """A line to judge the amounts by."""
        across = self.axes.axvline if self._is_sideways else self.axes.axhline
        line = across(amount, color="#66727a", linewidth=0.9, linestyle=linestyle)
        self.include(amount)
        if name:
            self.legend[name] = line

    def highlight(self, place: float, name: str) -> None:
        """A pale band behind one place along the panel."""
        along = self.axes.axhline if self._is_sideways else self.axes.axvline
        self.legend[name] = along(place, color=PALE, linewidth=11, zorder=0, solid_capstyle="butt")

    def flag_doubt(self, *rows: Row) -> None:
        if rows:
            self.legend[IN_DOUBT] = True
            self.doubts += [row["status"] for row in rows]

    def include(self, *amounts: float) -> None:
        """Keep the scale this wide, so that a small difference looks small."""
        self._others.append(np.array(amounts, dtype=float))

    def finish(
        self,
        along: str,
        amount: str,
        title: str = "",
        *,
        whole_x: bool = False,
        from_zero: bool = True,
        span: tuple[float, float] | None = None,
    ) -> None:
        """Fix the scale of the amounts, unless `span` gives it, and draw the points within it."""
        low, high = span or self._span(from_zero)
        for points in self._points:
            self._draw(points, low, high)
        self._is_whole_x = whole_x
        self._labels = (amount if self._is_sideways else along, title)
        self.top_in += LINE_IN * bool(title)
        if self._is_sideways:
            self.axes.set_xlim(low, high)
            return
        self.axes.autoscale_view(scaley=False)
        self.axes.set_ylim(low, high)
        places: Locator = MaxNLocator(5, steps=ticks.STEPS, integer=amount == "Age (years)")
        if self.axes.get_yscale() == "log":
            places = LogLocator(subs=(1, 3) if high < 1000 * low else (1,), numticks=8)
        self._beside = ticks.labelled(places.tick_values(low, high), low, high)
        self.left_in = max(map(width_in, self._beside.values()), default=0) + 0.36
        self.axes.set_ylabel(shortened(amount, self._height_in + 0.35))

    def fit(self, wide_in: float, left_in: float) -> None:
        """Draw what depends on the panel's width, once."""
        if self._is_fitted:
            return
        self._is_fitted = True
        for axis in (self.axes.xaxis, self.axes.yaxis):
            axis.set(major_locator=NullLocator(), minor_locator=NullLocator())
        if self._is_sheet:
            return
        below = ticks.roomy(*self.axes.get_xlim(), wide_in, are_whole=self._is_whole_x)
        ticks.draw_below(self.axes, below, self._height_in)
        ticks.draw_beside(self.axes, self._beside, wide_in)
        along, title = self._labels
        self.axes.set_xlabel(shortened(along, wide_in + 0.15))
        self.axes.set_title(shortened(title, (wide_in + 0.15) / 1.15))
        self.axes.xaxis.set_label_coords(0.5, -0.24 / self._height_in)
        self.axes.yaxis.set_label_coords(-(left_in - 0.18) / wide_in, 0.5)

    def _span(self, from_zero: bool) -> tuple[float, float]:
        """That of the values. Limits and doubtful values widen it only within reach."""
        is_log = self.axes.get_yscale() == "log"
        firm = _finite([each.amounts[each.sound] for each in self._points], is_log)
        loose = _finite([each.amounts[~each.sound] for each in self._points], is_log)
        if np.count_nonzero(firm) < 3 and len(told := loose[loose != 0]):
            middle = np.percentile(np.append(firm[firm != 0], told), [10, 80], method="nearest")
            firm = np.append(firm, middle if len(told) > 3 else told)
        firm = np.append(firm, _finite(self._others, is_log))
        if is_log:
            every = np.append(firm, loose)
            return (every.min() / 2, every.max() * 2) if len(every) else (1, 10)
        firm = np.append(firm, [0] * (from_zero or not len(firm)))
        ends = _finite([end for each in self._points for end in (each.lower, each.upper)], False)
        # Values that lie close together may have wide limits that are all alike, and not wild.
        widths = _finite([each.upper - each.lower for each in self._points], False)
        reach = REACH * max(np.ptp(firm), np.median(widths) * (not from_zero) if len(widths) else 0)
        every = np.clip(np.concatenate([firm, loose, ends]), firm.min() - reach, firm.max() + reach)
        low, high = every.min(), every.max()
        margin = 0.06 * (high - low) or 0.1 * abs(high) or 1
        return 0 if from_zero and firm.min() >= 0 else low - margin, high + margin

    def _draw(self, points: _Points, low: float, high: float) -> None:
        def plot(along: Any, amounts: Any, **style: Any) -> None:
            if len(along):
                ordered = (amounts, along) if self._is_sideways else (along, amounts)
                self.axes.plot(*ordered, color=points.colour, **style)

        x, y, sound = points.places, points.amounts, points.sound
        lower, upper = np.clip(points.lower, low, high), np.clip(points.upper, low, high)
        for chosen, linestyle in ((sound, "-"), (~sound, ":")):
            if (chosen := chosen & ~np.isnan(lower + upper)).any():
                whiskers = np.column_stack([lower, upper, np.nan * lower])[chosen].ravel()
                plot(np.repeat(x[chosen], 3), whiskers, linestyle=linestyle, linewidth=1)
        arrows = (CARETLEFT, CARETRIGHT) if self._is_sideways else (CARETDOWN, CARETUP)
        for beyond, edge, arrow in (
            (np.fmin(points.lower, y) < low, low, arrows[0]),
            (np.fmax(points.upper, y) > high, high, arrows[1]),
        ):
            if beyond.any() and edge != 0:
                style = {"marker": arrow, "markersize": 5, "markeredgewidth": 0, "linestyle": ""}
                plot(x[beyond], np.full(beyond.sum(), edge), clip_on=False, **style)
                self.legend[BEYOND] = Line2D([], [], color=INK, **style)  # type: ignore[arg-type]
        if points.is_joined:
            if not sound.all():
                plot(x, y, linestyle=":", linewidth=1)
            plot(x, np.where(sound, y, np.nan), linestyle="-")
        within = (y >= low) & (y <= high)
        for chosen, face in ((~sound & within, "white"), (sound & within, points.colour)):
            plot(x[chosen], y[chosen], marker=points.marker, linestyle="", mfc=face, clip_on=False)
        if not self._is_sideways:
            self.axes.update_datalim(np.column_stack([x, np.full(len(x), high)])[~np.isnan(y)])


def _finite(arrays: Sequence[Floats], is_positive: bool) -> Floats:
    every: Floats = np.concatenate([np.empty(0), *arrays])
    return np.extract(np.isfinite(every) & ((every > 0) | (not is_positive)), every)
