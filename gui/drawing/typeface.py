"""Makes the figures' font, and measures text in it."""

from __future__ import annotations

from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontMetricsF

from gui.drawing.figure import Size, Text
from gui.theme import font_families

_LONGEST = 80  # Characters. The rest of a longer text, such as a URL, is in its tooltip.
_INVISIBLE = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029, 0xFFFE, 0xFFFF], "␣")
_INVISIBLE |= dict.fromkeys(range(0xD800, 0xE000), "\ufffd")


def new_font(size: Size) -> QFont:
    font = QFont()
    font.setFamilies(font_families())
    font.setPixelSize(size.value)
    # Unhinted, so that widths hold at every zoom and in every export.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@cache
def _metrics(size: Size) -> QFontMetricsF:
    return QFontMetricsF(new_font(size))


@lru_cache(maxsize=20_000)
def _measured(text: str, size: Size) -> tuple[str, float]:
    shown = text.translate(_INVISIBLE) if text.strip() or not text else "␣"
    shown = shown if len(shown) <= _LONGEST else shown[: _LONGEST - 1] + "…"
    return shown, _metrics(size).horizontalAdvance(shown)


def width_of(text: str, size: Size) -> float:
    return _measured(text, size)[1]


def centred(text: str, x: float, top: float, size: Size, color: str = "ink") -> Text:
    shown, width = _measured(text, size)
    return Text(shown, x, top, width, size, color)


def flush_left(text: str, left: float, top: float, size: Size, color: str = "ink") -> Text:
    return centred(text, left + width_of(text, size) / 2, top, size, color)
