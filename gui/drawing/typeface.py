"""Makes the figures' font, and measures text in it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache

import regex
from PySide6.QtGui import QFont, QFontMetricsF

from gui.drawing.figure import Size, Text
from gui.theme import font_families

_LONGEST = 80  # Characters. The rest of a longer text, such as a URL, is in its tooltip.
_INVISIBLE = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029, 0xFFFE, 0xFFFF], "␣")
_INVISIBLE |= dict.fromkeys(range(0xD800, 0xE000), "\ufffd")
_family = ContextVar("family", default="")


@contextmanager
def measuring_in(family: str) -> Iterator[None]:
    """Makes this thread lay figures out in another font."""
    token = _family.set(family)
    try:
        yield
    finally:
        _family.reset(token)


def new_font(size: Size, family: str = "") -> QFont:
    font = QFont()
    font.setFamilies([family] * bool(family) + font_families())
    font.setPixelSize(size.value)
    # Unhinted, so that widths hold at every zoom and in every export.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@cache
def _metrics(size: Size, family: str) -> QFontMetricsF:
    return QFontMetricsF(new_font(size, family))


@lru_cache(maxsize=20_000)
def _measured(text: str, size: Size, family: str) -> tuple[str, float]:
    shown = text.translate(_INVISIBLE) if text.strip() or not text else "␣"
    shown = shown if len(shown) <= _LONGEST else shown[: _LONGEST - 1] + "…"
    return shown, _metrics(size, family).horizontalAdvance(shown)


def width_of(text: str, size: Size) -> float:
    return _measured(text, size, _family.get())[1]


def centred(text: str, x: float, top: float, size: Size, color: str = "ink") -> Text:
    shown, width = _measured(text, size, _family.get())
    return Text(shown, x, top, width, size, color, _family.get())


def flush_left(text: str, left: float, top: float, size: Size, color: str = "ink") -> Text:
    return centred(text, left + width_of(text, size) / 2, top, size, color)._replace(side=-1)


def in_family(text: Text, family: str) -> Text:
    """Sets a placed text in another font, within the room that it has."""
    width = _measured(text.text, text.size, family)[1]
    if width > text.width:
        return text._replace(family=family, squeeze=text.width / width)
    return text._replace(
        family=family, width=width, x=text.x + text.side * (text.width - width) / 2
    )


def broken(text: str, size: Size, room: float | None) -> list[str]:
    """Breaks a text into lines that fit: at spaces if it can, and else between letters."""

    def fits(line: str) -> bool:
        return room is None or (len(line) <= _LONGEST and width_of(line, size) <= room)

    if fits(text):
        return [text]
    lines = [""]
    for word in regex.findall(r" *[^ ]+", text):
        for piece in [word] if fits(word.lstrip(" ")) else regex.findall(r"\X", word):
            if lines[-1] and not fits(lines[-1] + piece):
                lines.append(piece.lstrip(" "))
            else:
                lines[-1] += piece
    return lines
