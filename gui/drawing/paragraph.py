"""Sets a text of any length in lines, for captions and titles that must not be cut."""

from __future__ import annotations

import regex

from gui.drawing.figure import Size, Text
from gui.drawing.typeface import flush_left, width_of

_MOST_CHARACTERS = 78  # A longer line would end in an ellipsis.


def lines_of(text: str, size: Size, room: float) -> list[str]:
    """Breaks at spaces, and inside a word only if that alone is wider than `room`."""

    def fits(line: str) -> bool:
        return len(line) <= _MOST_CHARACTERS and width_of(line, size) <= room

    lines: list[str] = []
    for word in text.split():
        if lines and fits(f"{lines[-1]} {word}"):
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in [word] if fits(word) else regex.findall(r"\X", word):
            if lines[-1] and not fits(lines[-1] + letter):
                lines.append("")
            lines[-1] += letter
    return lines


def paragraph(
    text: str, left: float, top: float, room: float, size: Size = Size.SMALL, color: str = "muted"
) -> list[Text]:
    return [
        flush_left(line, left, top + place * size.line_height, size, color)
        for place, line in enumerate(lines_of(text, size, room))
    ]
