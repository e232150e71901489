"""Writes a figure as SVG.

Text is drawn as outlines, so that it looks the same where the font is missing. The same words
lie unseen over the outlines, to be searched and copied.
"""

from __future__ import annotations

from functools import cache
from xml.etree import ElementTree

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QTransform

from gui.drawing.figure import Figure, Line, Text
from gui.drawing.painting import FADED, is_faded, path_of
from gui.drawing.typeface import new_font
from gui.theme import LIGHT, Colors

_COMMANDS = {"MoveToElement": "M", "LineToElement": "L", "CurveToElement": "C"}


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _add(parent: ElementTree.Element, tag: str, **values: str | float) -> ElementTree.Element:
    attributes = {
        name.replace("_", "-"): value if isinstance(value, str) else _number(value)
        for name, value in values.items()
    }
    return ElementTree.SubElement(parent, tag, attributes)


def _path_data(path: QPainterPath) -> str:
    elements = (path.elementAt(index) for index in range(path.elementCount()))
    return "".join(
        f"{_COMMANDS.get(e.type.name, ' ')}{_number(e.x)} {_number(e.y)}" for e in elements
    )


def _add_line(group: ElementTree.Element, line: Line, colors: Colors) -> None:
    _add(
        group,
        "path",
        d=_path_data(path_of(line)) + "Z" * line.is_closed,
        fill=colors[line.fill] if line.fill else "none",
        stroke=colors[line.color],
        stroke_width=line.thickness,
        stroke_dasharray=" ".join(_number(d * line.thickness) for d in line.dashes) or "none",
    )


def to_svg(
    figure: Figure,
    attached: frozenset[int] | None,
    is_transparent: bool,
    colors: Colors = LIGHT,
    millimetres: float | None = None,
) -> bytes:
    """Writes the figure, with a pixel as so many `millimetres` if its size is to be fixed."""
    left, top, width, height = map(_number, (*figure.bounds[:2], *figure.size))
    root = ElementTree.Element(
        "svg", xmlns="http://www.w3.org/2000/svg", width=width, height=height
    )
    if millimetres:
        root.set("width", f"{_number(figure.size[0] * millimetres)}mm")
        root.set("height", f"{_number(figure.size[1] * millimetres)}mm")
    root.set("viewBox", f"{left} {top} {width} {height}")
    if not is_transparent:
        _add(root, "rect", x=left, y=top, width=width, height=height, fill=colors["paper"])
    fonts = cache(new_font)
    for mark in figure.marks:
        group = _add(root, "g", opacity=FADED) if is_faded(mark, attached) else _add(root, "g")
        for shape in mark.shapes:
            if not isinstance(shape, Text):
                _add_line(group, shape, colors)
                continue
            outline = QPainterPath()
            start = QPointF(shape.bounds.left / shape.squeeze, shape.baseline)
            outline.addText(start, fonts(shape.size, shape.family), shape.text)
            outline = QTransform.fromScale(shape.squeeze, 1).map(outline)
            _add(group, "path", d=_path_data(outline), fill=colors[shape.color])
            _add(
                group,
                "text",
                x=shape.x,
                y=shape.baseline,
                font_size=shape.size.value,
                font_family=f"'{shape.family}', sans-serif" if shape.family else "sans-serif",
                text_anchor="middle",
                fill_opacity=0,
            ).text = shape.text
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"
