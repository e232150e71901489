"""Writes a figure as SVG.

Text is drawn as outlines, so that it looks the same where the font is missing. The same words
lie unseen over the outlines, to be searched and copied.
"""

from __future__ import annotations

from xml.etree import ElementTree

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from gui.drawing.figure import Figure, Line, Size, Text
from gui.drawing.painting import FADED, is_faded, path_of
from gui.drawing.typeface import new_font
from gui.theme import LIGHT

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


def _add_line(group: ElementTree.Element, line: Line) -> None:
    _add(
        group,
        "path",
        d=_path_data(path_of(line)) + "Z" * line.is_closed,
        fill=LIGHT[line.fill] if line.fill else "none",
        stroke=LIGHT[line.color],
        stroke_width=line.thickness,
        stroke_dasharray=" ".join(_number(d * line.thickness) for d in line.dashes) or "none",
    )


def to_svg(figure: Figure, attached: frozenset[int] | None, is_transparent: bool) -> bytes:
    left, top, width, height = map(_number, (*figure.bounds[:2], *figure.size))
    root = ElementTree.Element(
        "svg", xmlns="http://www.w3.org/2000/svg", width=width, height=height
    )
    root.set("viewBox", f"{left} {top} {width} {height}")
    if not is_transparent:
        _add(root, "rect", x=left, y=top, width=width, height=height, fill=LIGHT["paper"])
    fonts = {size: new_font(size) for size in Size}
    for mark in figure.marks:
        group = _add(root, "g", opacity=FADED) if is_faded(mark, attached) else _add(root, "g")
        for shape in mark.shapes:
            if not isinstance(shape, Text):
                _add_line(group, shape)
                continue
            outline = QPainterPath()
            outline.addText(
                QPointF(shape.bounds.left, shape.baseline), fonts[shape.size], shape.text
            )
            _add(group, "path", d=_path_data(outline), fill=LIGHT[shape.color])
            _add(
                group,
                "text",
                x=shape.x,
                y=shape.baseline,
                font_size=shape.size.value,
                font_family="sans-serif",
                text_anchor="middle",
                fill_opacity=0,
            ).text = shape.text
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"
