"""Writes the Corpus page's plots as a LaTeX document for `pgfplots`, with the data in it."""

from __future__ import annotations

from collections.abc import Sequence

from gui.drawing.page import MONOCHROME, ImageOptions
from gui.drawing.placed_tikz import define_colors
from gui.drawing.plots import Plot, Series, columns_for, legend_of, titled_at_edges
from gui.theme import LIGHT
from parser_core.support.latex import document, escape

_MARKS = ("*", "square*", "triangle*", "diamond*")
_TYPE = 8.0  # Points.
_PAGE, _WIDEST, _NARROWEST, _BESIDE = 16.0, 6.0, 2.6, 1.5  # Centimetres.


def _style(series: Series) -> str:
    color = f"kozue-{series.color}"
    fill = "white" if series.is_dashed else color
    line = "dashed" if series.is_dashed else "thick"
    mark = _MARKS[series.place % len(_MARKS)]
    return f"{color}, {line}, mark={mark}, mark options={{solid, thin, fill={fill}}}"


def _numbers(values: Sequence[float]) -> str:
    return ",".join(f"{value:g}" for value in values)


def _axis(plot: Plot) -> list[str]:
    keys = [f"title={{{escape(plot.title)}}}"]
    for axis, title, ticks in (
        ("x", plot.x_title, plot.x_ticks),
        ("y", plot.y_title, plot.y_ticks),
    ):
        keys += [f"{axis}label={{{escape(title)}}}"] * bool(title)
        keys.append(f"{axis}min={ticks[0]:g}, {axis}max={ticks[-1]:g}")
        keys.append(f"{axis}tick={{{_numbers(ticks)}}}")
    if plot.x_names:
        names = (r"\\".join(map(escape, name.split("\n"))) for name in plot.x_names)
        keys.append(f"xticklabels={{{','.join(f'{{{name}}}' for name in names)}}}")
    lines = [rf"\nextgroupplot[{', '.join(keys)}]"]
    for series in reversed(plot.series):  # The first lies on top.
        points = " ".join(f"({x:g},{y:.6g})" for x, y in zip(series.x, series.y, strict=True))
        lines.append(rf"\addplot[{_style(series)}, mark repeat={series.marker_spacing}]")
        lines.append(f"  coordinates {{{points}}}; % {escape(series.name)}")
    return lines


def _key(series: Series) -> str:
    sample = rf"\draw[{_style(series)}, mark indices=2] plot coordinates {{(0,0) (.3,0) (.6,0)}};"
    return rf"\mbox{{\tikz[baseline=-.6ex]{{{sample}}} {escape(series.name)}}}\quad"


def to_pgfplots(plots: Sequence[Plot], caption: str, style: ImageOptions) -> str:
    page = style.width / 10 if style.width else _PAGE
    columns = columns_for(len(plots), int(page // (_NARROWEST + _BESIDE)) if style.width else 5)
    rows = -(-len(plots) // columns)
    width = max(page / columns - _BESIDE, _NARROWEST)
    width = width if style.width else min(width, _WIDEST)
    size = style.font_size or _TYPE
    legend, room = legend_of(plots), columns * (width + _BESIDE) - 0.3
    foot = (
        rf"\node[below right, inner xsep=0pt, text width={room:.2f}cm, align=flush left]"
        " at (current bounding box.south west) {"
    )
    lines = [
        r"\begin{tikzpicture}[mark size=1.5pt,",
        rf"  font=\fontsize{{{size:g}}}{{{1.2 * size:g}}}\selectfont]",
        *define_colors(
            (series.color for series in legend), MONOCHROME if style.is_monochrome else LIGHT
        ),
        r"\begin{groupplot}[",
        f"  group style={{group size={columns} by {rows}, horizontal sep={_BESIDE}cm,"
        " vertical sep=1.6cm},",
        f"  scale only axis, width={width:.2f}cm, height={0.7 * width:.1f}cm, enlargelimits=0.04,",
        "  ymajorgrids, grid style={black!15}, axis lines*=left,",
        f"  title style={{text width={width:.2f}cm, align=flush center}},",
        "  xticklabel style={align=center}, scaled ticks=false,",
        "  yticklabel style={/pgf/number format/fixed}]",
        *(line for plot in titled_at_edges(plots, columns) for line in _axis(plot)),
        r"\end{groupplot}",
        foot,
        *map(_key, legend),
        rf"\par\smallskip {escape(caption)}}};",
        r"\end{tikzpicture}",
    ]
    packages = [
        r"\usepackage{lmodern}",
        r"\usepackage{pgfplots}",
        r"\usepgfplotslibrary{groupplots}",
        r"\pgfplotsset{compat=1.16}",
    ]
    return document(r"\documentclass{standalone}", packages, lines, style.font)
