"""Describes small line plots for the screen, and lays them out for export.

pyqtgraph's own SVG exporter fails on closed paths, and embeds no font.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from gui.drawing.figure import DASHED, Figure, Line, Mark, Rect, Shape, Size, box
from gui.drawing.paragraph import paragraph
from gui.drawing.typeface import broken, centred, flush_left, width_of
from gui.theme import SERIES

_PAGE = 640.0  # About a paper's text width. A few plots share it, and many get the least size.
_NARROWEST, _WIDEST, _BESIDE = 150.0, 330.0, 44.0
_TIGHTEST = 120.0  # Where the page's width is given.
_LINE = Size.SMALL.line_height
_MARKERS = (
    (),  # A circle.
    ((-2.4, -2.4), (2.4, -2.4), (2.4, 2.4), (-2.4, 2.4)),
    ((0, -3.2), (3, 2.3), (-3, 2.3)),
    ((0, -3.2), (3.2, 0), (0, 3.2), (-3.2, 0)),
)


class Series(NamedTuple):
    """Holds the points of one line in a plot."""

    name: str
    place: int  # Sets its colour and its marker.
    x: Sequence[float]
    y: Sequence[float]
    is_dashed: bool = False

    @property
    def marker_spacing(self) -> int:
        """Returns the step between marked points. Marking them all would hide a long line."""
        return 1 if len(self.x) <= 30 else len(self.x) // 10

    @property
    def color(self) -> str:
        return SERIES[self.place % len(SERIES)]


class Plot(NamedTuple):
    """Holds the lines and the ticks of one plot."""

    title: str
    series: tuple[Series, ...]
    x_ticks: Sequence[float]
    y_ticks: Sequence[float]
    x_names: Sequence[str] = ()  # In place of the ticks' numbers.
    x_title: str = ""
    y_title: str = ""

    @property
    def x_labels(self) -> list[tuple[float, str]]:
        names = self.x_names or [f"{tick:g}" for tick in self.x_ticks]
        return list(zip(self.x_ticks, names, strict=True))


def _ticks(values: list[float], least_step: float, most: float) -> list[float]:
    low, high = min(values, default=0), max(values, default=0)
    steps = (base * 10.0**power for power in range(-2, 12) for base in (1, 2, 5))
    step = next(step for step in steps if step >= least_step and high - low <= 5 * step)
    first = math.floor(min(low, most - step) / step)
    return [round(n * step, 2) for n in range(first, max(first + 1, math.ceil(high / step)) + 1)]


def fitted_plot(
    title: str, series: tuple[Series, ...], x_title: str, y_title: str, most: float = 100
) -> Plot:
    """Returns a plot whose round ticks just hold the points. No y is above `most`."""
    xs, ys = [x for line in series for x in line.x], [y for line in series for y in line.y]
    return Plot(
        title, series, _ticks(xs, 1, math.inf), _ticks(ys, 0.01, most), (), x_title, y_title
    )


def legend_of(plots: Sequence[Plot]) -> list[Series]:
    """Returns one series for each entry of the legend that the plots share."""
    every = (series for plot in plots for series in plot.series)
    return list({(s.name, s.place, s.is_dashed): s for s in every}.values())


def columns_for(count: int, most: int = 5) -> int:
    """Returns how many of so many plots stand side by side on a page."""
    usual = 2 if count == 4 else 5 if count > 12 else 4 if count > 6 else 3
    return max(1, min(count, usual, most))


def titled_at_edges(plots: Sequence[Plot], columns: int) -> list[Plot]:
    """Keeps an axis title that all the plots share only at the grid's left or lower edge."""
    shares_x = len({plot.x_title for plot in plots}) == 1
    shares_y = len({plot.y_title for plot in plots}) == 1
    return [
        plot._replace(
            x_title="" if shares_x and place + columns < len(plots) else plot.x_title,
            y_title="" if shares_y and place % columns else plot.y_title,
        )
        for place, plot in enumerate(plots)
    ]


def _marker(series: Series, x: float, y: float) -> Line:
    fill = "paper" if series.is_dashed else series.color
    if not (corners := _MARKERS[series.place % len(_MARKERS)]):
        return box(Rect(x, y, x, y).grown(2.6, 2.6), series.color, fill, rounding=2.6)
    points = tuple((x + across, y + down) for across, down in corners)
    return Line(points, series.color, 0.9, fill=fill, is_closed=True)


def _curve(series: Series, points: list[tuple[float, float]]) -> Line:
    return Line(
        tuple(points), series.color, 0.9 if series.is_dashed else 1.4, DASHED * series.is_dashed
    )


def _title_lines(plot: Plot, width: float) -> list[str]:
    return broken(plot.title, Size.SMALL, width + _BESIDE - 8)


def _tick_lines(plot: Plot) -> int:
    return 1 + max((name.count("\n") for name in plot.x_names), default=0)


def _draw_plot(plot: Plot, left: float, top: float, width: float, height: float) -> list[Shape]:
    def at(x: float, y: float) -> tuple[float, float]:
        (x0, *_, x1), (y0, *_, y1) = plot.x_ticks, plot.y_ticks
        return left + 6 + (width - 12) * (x - x0) / (x1 - x0), top + height * (y1 - y) / (y1 - y0)

    shapes: list[Shape] = [
        centred(line, left + width / 2, top - 38 - _LINE * place, Size.SMALL)
        for place, line in enumerate(reversed(_title_lines(plot, width)))
    ]
    if plot.y_title:
        shapes.append(flush_left(plot.y_title, left - 22, top - 23, Size.SMALL, "muted"))
    if plot.x_title:
        under = top + height + 4 + _LINE * _tick_lines(plot)
        shapes.append(centred(plot.x_title, left + width / 2, under, Size.SMALL, "muted"))
    for tick in plot.y_ticks:
        y = at(0, tick)[1]
        shapes.append(Line(((left, y), (left + width, y)), "faint", 0.6))
        shapes.append(
            centred(
                f"{tick:g}",
                left - 4 - width_of(f"{tick:g}", Size.SMALL) / 2,
                y - 7.5,
                Size.SMALL,
                "muted",
            )
        )
    shapes += [
        centred(line, at(x, 0)[0], top + height + 3 + _LINE * place, Size.SMALL, "muted")
        for x, name in plot.x_labels
        for place, line in enumerate(name.split("\n"))
    ]
    for series in reversed(plot.series):
        points = [at(x, y) for x, y in zip(series.x, series.y, strict=True)]
        shapes += [_curve(series, points)] if points else []
        shapes += [_marker(series, *point) for point in points[:: series.marker_spacing]]
    return shapes


def draw_legend(plots: Sequence[Plot], room: float, top: float = 0) -> list[Shape]:
    shapes: list[Shape] = []
    left = 0.0
    for series in legend_of(plots):
        width = 46 + width_of(series.name, Size.SMALL)
        if left and left + width > room:
            left, top = 0, top + 17
        shapes += [
            _curve(series, [(left, top + 7.5), (left + 26, top + 7.5)]),
            _marker(series, left + 13, top + 7.5),
        ]
        shapes.append(flush_left(series.name, left + 31, top, Size.SMALL))
        left += width
    return shapes


def draw_plots(plots: Sequence[Plot], caption: str, page: float | None = None) -> Figure:
    """Lays the plots out in a grid, above their legend and the whole `caption`."""
    if page is None:
        columns = columns_for(len(plots))
        width = min(max(_PAGE / columns - _BESIDE, _NARROWEST), _WIDEST)
    else:
        columns = columns_for(len(plots), int(page // (_TIGHTEST + _BESIDE)))
        width = max(page / columns - _BESIDE, _TIGHTEST)
    titled = titled_at_edges(plots, columns)
    across, bottom = width + _BESIDE, 0.0
    shapes: list[Shape] = []
    for first in range(0, len(plots), columns):
        row = titled[first : first + columns]
        top = bottom + 32 + _LINE * max(len(_title_lines(plot, width)) for plot in row)
        for place, plot in enumerate(row):
            shapes += _draw_plot(plot, place * across, top, width, 0.7 * width)
        bottom = max(shape.bounds.bottom for shape in shapes)
    room = columns * across - _BESIDE
    shapes += draw_legend(plots, room + 15, bottom + 8)
    bottom = max(shape.bounds.bottom for shape in shapes)
    return Figure([Mark([*shapes, *paragraph(caption, 0, bottom + 6, room)])])
