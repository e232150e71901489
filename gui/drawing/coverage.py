"""Finds the characters that no font of this machine can draw."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from PySide6.QtGui import QTextLayout

from gui.drawing.figure import Size
from gui.drawing.typeface import new_font
from parser_core.support.messages import Message
from parser_core.support.scripts import fonts_for, script_of


@cache
def has_glyph(char: str) -> bool:
    layout = QTextLayout(char, new_font(Size.WORD))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(all(run.glyphIndexes()) for run in layout.glyphRuns())


def _lacking(texts: Iterable[str]) -> list[str]:
    chars = dict.fromkeys("".join(text for text in texts if not text.isascii()))
    return [char for char in chars if char.isprintable() and not has_glyph(char)]


def missing_script(texts: Iterable[str]) -> Message | None:
    """Names a script that would be drawn as boxes, and a font for it."""
    if script := next(filter(None, map(script_of, _lacking(texts))), None):
        cause = "This computer has no font for the {script} script. Install one, such as {font}."
        return Message(cause, script=script, font=fonts_for(script)[0])
    return None


def missing_symbol(texts: Iterable[str]) -> Message | None:
    """Names a character outside any script, such as an emoji, that would be drawn as a box."""
    if char := next((char for char in _lacking(texts) if not script_of(char)), None):
        cause = "This computer has no font for {symbol}. Try Noto Emoji or Noto Sans Symbols 2."
        return Message(cause, symbol=f"U+{ord(char):04X}")
    return None
