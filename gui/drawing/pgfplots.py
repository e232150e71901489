"""Writes the Corpus page's plots as a LaTeX document for `pgfplots`, with the data in it."""

from __future__ import annotations

from collections.abc import Sequence

from gui.drawing.plots import Plot, Series, columns_for, legend_of, titled_at_edges
from gui.drawing.tikz_shapes import color_name, define_colors
from parser_core.support.latex import document, escape

_MARKS = ("*", "square*", "triangle*", "diamond*")
_PAGE, _WIDEST, _NARROWEST, _BESIDE = 16.0, 6.0, 2.6, 1.5  # Centimetres.


def _style(series: Series) -> str:
    color = color_name(series.color)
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


def to_pgfplots(plots: Sequence[Plot], caption: str) -> str:
    columns = columns_for(len(plots))
    rows = -(-len(plots) // columns)
    width = min(max(_PAGE / columns - _BESIDE, _NARROWEST), _WIDEST)
    legend = legend_of(plots)
    foot = (
        rf"\node[below right, font=\footnotesize, text width={columns * (width + _BESIDE) - 1:.1f}cm,"
        " align=flush left] at (current bounding box.south west) {"
    )
    lines = [
        *define_colors(series.color for series in legend),
        r"\begin{tikzpicture}[mark size=1.5pt, font=\footnotesize]",
        r"\begin{groupplot}[",
        f"  group style={{group size={columns} by {rows}, horizontal sep={_BESIDE}cm,"
        " vertical sep=1.6cm},",
        f"  scale only axis, width={width:.1f}cm, height={0.7 * width:.1f}cm, enlargelimits=0.04,",
        "  ymajorgrids, grid style={black!15}, axis lines*=left,",
        f"  title style={{text width={width + 1:.1f}cm, align=flush center}},",
        "  xticklabel style={align=center}, scaled ticks=false,",
        "  yticklabel style={/pgf/number format/fixed}]",
        *(line for plot in titled_at_edges(plots) for line in _axis(plot)),
        r"\end{groupplot}",
        foot,
        *map(_key, legend),
        rf"\par\smallskip {escape(caption)}}};",
        r"\end{tikzpicture}",
    ]
    packages = [
        r"\usepackage{pgfplots}",
        r"\usepgfplotslibrary{groupplots}",
        r"\pgfplotsset{compat=1.16}",
    ]
    return document(r"\documentclass[border=4pt]{standalone}", packages, lines)
