"""Sets a text of any length in lines, for captions and titles that must not be cut."""

from __future__ import annotations

from gui.drawing.figure import Size, Text
from gui.drawing.typeface import broken, flush_left


def paragraph(
    text: str, left: float, top: float, room: float, size: Size = Size.SMALL, color: str = "muted"
) -> list[Text]:
    return [
        flush_left(line, left, top + place * size.line_height, size, color)
        for place, line in enumerate(broken(text, size, room))
        if line
    ]
