"""What the figures share. A doubtful value is always hollow, hatched or on a dotted line."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from fishhouse.report.exhibit import is_sound
from fishhouse.report.stocks import Row

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, PURPLE = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
SERIES = ((BLUE, "o"), (ORANGE, "s"), (GREEN, "^"), (PURPLE, "D"))
GREY, INK = "#b9c2c9", "#22303a"
WIDTH_IN = 7.2
IN_DOUBT = "In doubt"

STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "fishhouse",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#66727a",
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": "#e6eaed",
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 4.5,
}


@contextmanager
def house_style() -> Iterator[None]:
    with mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()
        mpl.rcParams.update(STYLE)
        # The browser has the fonts that matplotlib lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def canvas(height_in: float) -> Figure:
    return Figure(figsize=(WIDTH_IN, height_in), layout="constrained")


def panels(number: int, height_in: float = 2.6, across: int = 2) -> tuple[Figure, list[Axes]]:
    across = min(number, across)
    down = math.ceil(number / across)
    figure = canvas(height_in * down)
    return figure, [figure.add_subplot(down, across, n + 1) for n in range(number)]


def finish(axes: Axes, x: str, y: str, title: str = "", *, whole_x: bool = False) -> None:
    """Label the axes, and start a linear scale of amounts at zero."""
    axes.set(xlabel=shortened(x), ylabel=y)
    width = 48 if len(axes.figure.axes) > 1 else 100
    axes.set_title("\n".join(textwrap.wrap(title, width, max_lines=2, placeholder="…")))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    if axes.get_yscale() == "linear":
        axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        if axes.dataLim.y0 >= 0:
            axes.set_ylim(0, 1.07 * axes.dataLim.y1 or 1)
    if whole_x:
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, min_n_ticks=1))
        axes.xaxis.set_major_formatter("{x:.0f}")


def shortened(text: str, width: int = 40) -> str:
    return text if len(text) <= width else f"{text[: width - 1]}…"


def shades(number: int) -> list[str]:
    """Ordered colours that also print in order in grey."""
    return [mpl.colors.to_hex(c) for c in mpl.colormaps["viridis"](np.linspace(0, 0.85, number))]


def values(rows: Sequence[Row], column: str, scale: float = 1) -> np.ndarray[Any, Any]:
    return np.array([row[column] for row in rows], dtype=float) * scale


def midpoints(rows: Sequence[Row]) -> np.ndarray[Any, Any]:
    return np.asarray(values(rows, "length_from_mm") + values(rows, "length_to_mm")) / 2


def flag_doubt(axes: Axes) -> None:
    axes.plot([], [], label=IN_DOUBT)


def points(
    axes: Axes,
    x: Any,
    rows: Sequence[Row],
    column: str,
    name: str = "",
    *,
    colour: str = BLUE,
    marker: str = "o",
    limits: bool = False,
    joined: bool = False,
    scale: float = 1,
    sideways: bool = False,
) -> None:
    """A missing value leaves a gap. A missing upper limit is drawn as an arrowhead."""
    x, y = np.asarray(x, dtype=float), values(rows, column, scale)
    sound = np.array([is_sound(row) for row in rows])
    doubtful = ~sound & ~np.isnan(y)

    def plot(along: Any, up: Any, **style: Any) -> None:
        axes.plot(*((up, along) if sideways else (along, up)), color=colour, **style)

    if limits:
        lower, upper = (values(rows, f"{column}_{end}", scale) for end in ("lower", "upper"))
        unbounded = ~np.isnan(lower) & np.isnan(upper)
        upper = np.where(unbounded, y, upper)
        whiskers = axes.hlines if sideways else axes.vlines
        whiskers(x, lower, upper, colour, ["-" if each else ":" for each in sound], linewidth=1)  # type: ignore[arg-type]
        if unbounded.any():
            arrow = {"marker": "4" if sideways else "2", "markersize": 9, "linestyle": ""}
            plot(x[unbounded], np.fmax(lower, y)[unbounded], label="No upper limit", **arrow)
    line = "-" if joined else ""
    if doubtful.any():
        flag_doubt(axes)
        if joined:
            plot(x, y, linestyle=":", linewidth=1)
        plot(x[doubtful], y[doubtful], marker=marker, linestyle="", markerfacecolor="white")
    plot(x, np.where(sound, y, np.nan), marker=marker, linestyle=line, label=name, clip_on=False)


def bars(
    axes: Axes, x: Any, width: Any, rows: Sequence[Row], column: str, name: str, scale: float = 1
) -> None:
    """As one collection, which is drawn many times faster than `Axes.bar`."""
    y, half = values(rows, column, scale), np.broadcast_to(width, len(rows)) * 0.46
    boxes = np.array([[x - half, 0 * y], [x - half, y], [x + half, y], [x + half, 0 * y]])
    boxes = boxes.transpose(2, 0, 1)
    sound, known = np.array([is_sound(row) for row in rows]), ~np.isnan(y)
    solid = mpl.collections.PolyCollection(list(boxes[sound & known]), facecolor=GREY, label=name)
    axes.add_collection(solid)
    if (~sound & known).any():
        hatched = {"facecolor": "white", "edgecolor": "#66727a", "hatch": "////", "linewidth": 0.5}
        doubtful = mpl.collections.PolyCollection(list(boxes[~sound & known]), **hatched)  # type: ignore[arg-type]
        doubtful.set_label(f"{name}, in doubt")
        axes.add_collection(doubtful)
    axes.autoscale_view()


def add_legend(figure: Figure) -> None:
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, names = axes.get_legend_handles_labels()
        entries |= dict(zip(names, handles, strict=True))
    if entries.pop(IN_DOUBT, None):
        entries[IN_DOUBT] = Line2D([], [], color=INK, marker="o", mfc="white", linestyle=":")
    if entries:
        across = max(1, min(len(entries), 115 // (max(map(len, entries)) + 9)))
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=across)
        figure.set_figheight(figure.get_figheight() + 0.18 * math.ceil(len(entries) / across))


def add_heading(figure: Figure, paragraphs: Sequence[str]) -> None:
    """So that a figure which leaves the page still says what it is."""
    lines = [line for each in paragraphs for line in textwrap.wrap(each, 112, max_lines=6)]
    figure.suptitle("\n".join(lines), x=0.01, ha="left", fontsize=8, linespacing=1.4)
    figure.set_figheight(figure.get_figheight() + 0.16 * len(lines))


def image(figure: Figure, form: str) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=form, dpi=200, metadata={"Date": None} if form == "svg" else {})
    return buffer.getvalue()
