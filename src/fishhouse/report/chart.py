"""A figure of one or more panels, with its legend.

The margins are added up from the labels' widths. Matplotlib's own layout draws a figure three
times to find them, which was most of a report's time.
"""

import io
import math
import textwrap
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fishhouse.report.lettering import FONT_PT, LINE_IN, width_in
from fishhouse.report.panel import IN_DOUBT, INK, Panel

WIDTH_IN = 7.2
GAP_IN = 0.2
FEWEST_POINTS = 3
"""Fewer are better said than drawn."""

STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "fishhouse",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": FONT_PT,
    "axes.titlesize": FONT_PT,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#66727a",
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


class Chart:
    def __init__(self, panels_n: int = 1, height_in: float = 1.7, across: int = 2) -> None:
        """`height_in` is that of one panel, without its labels."""
        self._figure = Figure()
        self._height_in, self._across = height_in, min(panels_n, across)
        self._legend: dict[str, Any] = {}
        self.panels = [
            Panel(self._figure.add_axes((0, 0, 1, 1)), self._legend, height_in)
            for _ in range(panels_n)
        ]

    @property
    def is_worth_drawing(self) -> bool:
        return sum(panel.points_n for panel in self.panels) >= FEWEST_POINTS

    @property
    def doubts(self) -> list[str]:
        """The commonest first."""
        counts = Counter(status for panel in self.panels for status in panel.doubts)
        return [status for status, _ in counts.most_common()]

    def image(self, form: str, heading: Sequence[str] = ()) -> bytes:
        """A heading lets a figure that leaves the page still say what it is."""
        lines = [line for each in heading for line in textwrap.wrap(each, 112, max_lines=6)]
        self._lay_out(LINE_IN * (len(lines) + 0.5) if lines else 0, self._legend_in())
        if lines:
            self._figure.text(0.01, 0.99, "\n".join(lines), va="top", linespacing=1.3)
        buffer = io.BytesIO()
        metadata = {"Date": None} if form == "svg" else {}
        self._figure.savefig(buffer, format=form, dpi=200, metadata=metadata)
        return buffer.getvalue()

    def _legend_in(self) -> float:
        entries = dict(self._legend)
        if entries.pop(IN_DOUBT, None):
            entries[IN_DOUBT] = Line2D([], [], color=INK, marker="o", mfc="white", linestyle=":")
        if not entries:
            return 0
        across = max(1, min(len(entries), int(WIDTH_IN / (max(map(width_in, entries)) + 0.6))))
        if not self._figure.legends:
            self._figure.legend(
                entries.values(), entries, loc="lower center", ncols=across, borderaxespad=0
            )
        return 0.1 + 0.175 * math.ceil(len(entries) / across)

    def _lay_out(self, above_in: float, below_in: float) -> None:
        rows = [self.panels[n : n + self._across] for n in range(0, len(self.panels), self._across)]
        lefts = [
            max(each.left_in for each in self.panels[n :: self._across])
            for n in range(self._across)
        ]
        width = (WIDTH_IN - sum(lefts)) / self._across - GAP_IN
        tops = [max(panel.top_in for panel in row) for row in rows]
        bottoms = [max(panel.bottom_in for panel in row) for row in rows]
        height = above_in + sum(tops) + sum(bottoms) + len(rows) * self._height_in + below_in
        self._figure.set_size_inches(WIDTH_IN, height)
        y = height - above_in
        for row, top, bottom in zip(rows, tops, bottoms, strict=True):
            x, y = 0.0, y - top - self._height_in
            for panel, left in zip(row, lefts, strict=False):
                x += left
                panel.axes.set_position(
                    (x / WIDTH_IN, y / height, width / WIDTH_IN, self._height_in / height)
                )
                panel.fit(width, left)
                x += width + GAP_IN
            y -= bottom
