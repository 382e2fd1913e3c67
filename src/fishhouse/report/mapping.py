"""A map of waters, drawn from their coordinates alone."""

import math
from collections.abc import Collection, Sequence

import numpy as np
from matplotlib.transforms import Bbox

from fishhouse.report.chart import GAP_IN, WIDTH_IN, Chart
from fishhouse.report.lettering import shortened, width_in
from fishhouse.report.panel import BLUE, INK, ORANGE, values
from fishhouse.results.rows import Row
from fishhouse.results.wording import plain

KM_PER_DEGREE = 111.2
WIDE_IN, TALLEST_IN = WIDTH_IN - 0.1 - GAP_IN, 4.6
MARK_IN, TEXT_IN = 0.06, 0.14
MOST_NAMES = 60


def draw_map(
    rows: Sequence[Row], flagged: Collection[str | None], judged: Collection[str | None]
) -> tuple[Chart, int]:
    """Returns also how many waters are left without a name. The axes are in inches of paper."""
    latitude, longitude = values(rows, "latitude"), values(rows, "longitude")
    if np.ptp(longitude % 360) < np.ptp(longitude):
        longitude %= 360
    north = KM_PER_DEGREE * (latitude - (latitude.min() + latitude.max()) / 2)
    east = KM_PER_DEGREE * (longitude - (longitude.min() + longitude.max()) / 2)
    east *= math.cos(math.radians(latitude.mean()))
    km_per_in = max(np.ptp(east) / (WIDE_IN - 2), np.ptp(north) / (TALLEST_IN - 0.9))
    high_in = max(np.ptp(north) / km_per_in + 0.9, 2)
    x, y = WIDE_IN / 2 + east / km_per_in, high_in / 2 + 0.15 + north / km_per_in

    chart = Chart(1, high_in)
    [panel] = chart.panels
    panel.as_sheet(WIDE_IN, high_in)
    kinds = np.array([(row["waterbody"] in flagged) + (row["waterbody"] in judged) for row in rows])
    for kind, name, colour, marker in (
        (0, "Trend and status unknown", "#66727a", "+"),
        (1, "No sign of trouble", BLUE, "o"),
        (2, "Needs attention", ORANGE, "v"),
    ):
        if (here := kinds == kind).any():
            panel.line(x[here], y[here], name, color=colour, marker=marker, linestyle="", ms=6)

    bar_km = float(f"{km_per_in:.1g}")
    panel.line([0.15, 0.15 + bar_km / km_per_in], [0.12, 0.12], marker="|")
    panel.axes.text(0.25 + bar_km / km_per_in, 0.12, f"{bar_km:,g} km; north is up", va="center")
    taken = [Bbox.from_extents(0, 0, WIDE_IN, 0.22)]
    taken += [_box(*at, 2 * MARK_IN, 2 * MARK_IN) for at in zip(x - MARK_IN, y, strict=True)]
    named_n = 0
    for n in np.argsort(-kinds, kind="stable")[:MOST_NAMES]:
        name = shortened(plain(rows[n]["waterbody"]), 1.9)
        if room := _room(x[n], y[n], width_in(name), high_in, taken):
            taken.append(room)
            is_left = room.x1 <= x[n]
            place = (room.x1 if is_left else room.x0, room.y0 + TEXT_IN / 2)
            panel.axes.text(*place, name, va="center", ha="right" if is_left else "left", color=INK)
            named_n += 1
    return chart, len(rows) - named_n


def _box(left: float, middle: float, wide: float, high: float) -> Bbox:
    return Bbox.from_bounds(left, middle - high / 2, wide, high)


def _room(x: float, y: float, wide: float, high_in: float, taken: list[Bbox]) -> Bbox | None:
    """The first free place beside a mark."""
    for up in (0, 0.6 * TEXT_IN, -0.6 * TEXT_IN):
        for left in (x + 1.2 * MARK_IN, x - 1.2 * MARK_IN - wide):
            box = _box(left, y + up, wide, TEXT_IN)
            is_inside = box.x0 >= 0 and box.x1 <= WIDE_IN and box.y1 <= high_in
            if is_inside and not box.count_overlaps(taken):
                return box
    return None
