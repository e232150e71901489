"""Writes any figure as plain TikZ, shape by shape."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from gui.drawing.figure import Figure, Line, Point, Rect, Shape, Text
from gui.drawing.painting import FADED, is_faded
from gui.theme import LIGHT
from parser_core.support.latex import document, escape

_POINTS = 0.75  # In a pixel.


def color_name(role: str) -> str:
    return f"kozue-{role}"


def define_colors(roles: Iterable[str]) -> list[str]:
    return [
        rf"\definecolor{{{color_name(role)}}}{{HTML}}{{{LIGHT[role][1:].upper()}}}"
        for role in sorted(set(roles))
    ]


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _length(pixels: float) -> str:
    return f"{pixels * _POINTS:.2f}bp"


def _command(shape: Shape, styles: list[str]) -> str:
    styles = [color_name(shape.color), *styles]
    if isinstance(shape, Text):
        size = _length(shape.size.value)
        styles.append(rf"font=\fontsize{{{size}}}{{{size}}}\selectfont")
        return rf"\node[{', '.join(styles)}] at {_point((shape.x, shape.baseline))} {{{escape(shape.text)}}};"
    styles.append(f"line width={_length(shape.thickness)}")
    if shape.fill:
        styles.append(f"fill={color_name(shape.fill)}")
    if shape.rounding:
        styles.append(f"rounded corners={_length(shape.rounding)}")
    if shape.dashes:
        styles.append("dashed")
    return rf"\draw[{', '.join(styles)}] {' -- '.join(map(_point, shape.points))}{' -- cycle' * shape.is_closed};"


def commands_of(figure: Figure, attached: frozenset[int] | None = None) -> Iterator[str]:
    for mark in figure.marks:
        styles = [f"opacity={FADED}"] * is_faded(mark, attached)
        yield from (_command(shape, styles) for shape in mark.shapes)


def tikz_picture(bounds: Rect, commands: Iterable[str]) -> list[str]:
    return [
        r"\begin{tikzpicture}[x=.75bp, y=-.75bp, anchor=base, inner sep=0pt]",
        *define_colors(LIGHT),
        rf"\useasboundingbox {_point(bounds[:2])} rectangle {_point(bounds[2:])};",
        *commands,
        r"\end{tikzpicture}",
    ]


def figure_to_tikz(figure: Figure) -> str:
    lines = tikz_picture(figure.bounds, commands_of(figure))
    return document(r"\documentclass{standalone}", [r"\usepackage{tikz}"], lines)
