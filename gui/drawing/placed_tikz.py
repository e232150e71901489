"""Writes any figure as plain TikZ, with every shape where the layout put it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from gui.drawing.figure import Line, Point, Text
from gui.drawing.page import POINTS_PER_PIXEL
from gui.drawing.painting import FADED, is_faded, path_of
from gui.drawing.pictures import Picture
from gui.theme import Colors
from parser_core.support.latex import document, escape

# \fit{width}{text} condenses a text that the document's font sets wider than its room.
_FIT = r"\def\fit#1#2{\sbox0{#2}\ifdim\wd0>#1\resizebox{#1}{\height}{\usebox0}\else\usebox0\fi}"
PACKAGES = [r"\usepackage{tikz}", r"\usepackage{lmodern}"]
_ANCHORS = {-1: "base west", 0: "base", 1: "base east"}
_LEEWAY = 2.0  # Pixels that a text may take from the space around it.


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _point(point: Point) -> str:
    return f"({_number(point[0])},{_number(point[1])})"


def _path(line: Line) -> str:
    path, parts = path_of(line), list[str]()
    joints: list[str] = []
    for element in (path.elementAt(index) for index in range(path.elementCount())):
        if element.isCurveTo():
            joints = [" .. controls ", " and ", " .. "]
        parts.append(joints.pop(0) if joints else " -- " * bool(parts))
        parts.append(_point((element.x, element.y)))
    return "".join(parts) + " -- cycle" * line.is_closed


def _line(line: Line, unit: float, styles: list[str]) -> str:
    width = line.thickness * unit
    styles = [f"draw=kozue-{line.color}", f"line width={_number(width)}bp", *styles]
    styles += [f"fill=kozue-{line.fill}"] * bool(line.fill)
    if line.dashes:
        dashes = (
            f"{('on', 'off')[n % 2]} {_number(d * width)}bp" for n, d in enumerate(line.dashes)
        )
        styles.append(f"dash pattern={' '.join(dashes)}")
    return rf"\path[{', '.join(styles)}] {_path(line)};"


def _text(text: Text, unit: float, styles: list[str]) -> str:
    styles = [f"size={_number(text.size * unit)}bp", f"text=kozue-{text.color}", *styles]
    styles += [f"anchor={_ANCHORS[text.side]}"] * bool(text.side)
    place = _point((text.x + text.side * text.width / 2, text.baseline))
    content = rf"\fit{{{_number((text.width + _LEEWAY) * unit)}bp}}{{{escape(text.text)}}}"
    return rf"\node[{', '.join(styles)}] at {place} {{{content}}};"


def define_colors(roles: Iterable[str], colors: Colors) -> list[str]:
    return [
        rf"\definecolor{{kozue-{role}}}{{HTML}}{{{colors[role][1:].upper()}}}"
        for role in sorted(set(roles))
    ]


def commands_of(picture: Picture) -> Iterator[str]:
    """Yields a line of TikZ for each shape."""
    unit = picture.printing.scale * POINTS_PER_PIXEL
    for mark in picture.figure.marks:
        styles = [f"opacity={FADED}"] * is_faded(mark, picture.attached)
        for shape in mark.shapes:
            if isinstance(shape, Line):
                yield _line(shape, unit, styles)
            elif shape.text:
                yield _text(shape, unit, styles)


def tikz_picture(picture: Picture, commands: list[str]) -> list[str]:
    """Puts commands into a `tikzpicture` that has the picture's size and colours."""
    bounds, printed = picture.figure.bounds, picture.printing
    unit, text = printed.scale * POINTS_PER_PIXEL, "".join(commands)
    return [
        rf"\begin{{tikzpicture}}[x={unit:.5f}bp, y=-{unit:.5f}bp, line join=bevel,",
        r"  every node/.style={inner sep=0pt, anchor=base},",
        r"  size/.style={font=\fontsize{#1}{#1}\selectfont}]",
        _FIT,
        *define_colors(
            (role for role in printed.colors if f"=kozue-{role}" in text), printed.colors
        ),
        rf"\useasboundingbox {_point(bounds[:2])} rectangle {_point(bounds[2:])};",
        *commands,
        r"\end{tikzpicture}",
    ]


def to_placed_tikz(picture: Picture) -> str:
    lines = tikz_picture(picture, list(commands_of(picture)))
    return document(r"\documentclass{standalone}", PACKAGES, lines, picture.printing.font)
