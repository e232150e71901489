"""Draws an induced grammar's attachments: one row per head and one column per dependent."""

from __future__ import annotations

from bisect import bisect

from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import Figure, Line, Mark, Rect, Shape, Size, box
from gui.drawing.typeface import centred, flush_left, width_of
from parser_core.induction.model import Dmv

_WIDTH, _HEIGHT, _GAP = 22.0, 14.0, 18.0
_LEVELS = (0.01, 0.03, 0.1, 0.3, 0.6)  # The least that each shade stands for.


def _cell(left: float, top: float, value: float) -> Line:
    level = bisect(_LEVELS, value)
    rect = Rect(left, top, left + _WIDTH, top + _HEIGHT)
    return box(rect, "paper", f"heat{level}" if level else "window", rounding=0)


def draw_attachments(model: Dmv) -> Figure:
    expected, tags = model.expected_dependents, model.tags
    titles = (
        QCoreApplication.translate("drawing", "dependents on the left"),
        QCoreApplication.translate("drawing", "dependents on the right"),
    )
    block, marks = max(len(tags) * _WIDTH, *(width_of(t, Size.NODE) for t in titles)), []
    labels: list[Shape] = [
        centred(tag, -6 - width_of(tag, Size.SMALL) / 2, row * _HEIGHT, Size.SMALL)
        for row, tag in enumerate(tags)
    ]
    labels.append(
        centred(QCoreApplication.translate("drawing", "head"), -24, -15, Size.SMALL, "muted")
    )
    for side, title in enumerate(titles):
        start = side * (block + _GAP)
        labels.append(centred(title, start + block / 2, -47, Size.NODE))
        for place, tag in enumerate(tags):
            left = start + place * _WIDTH
            # On two lines by turns, since a tag is wider than a cell.
            labels.append(centred(tag[:5], left + _WIDTH / 2, -15 - 13 * (place % 2), Size.SMALL))
            for row, head in enumerate(tags):
                value = expected[row, side, place]
                arc = f"{head} → {tag}" if side else f"{tag} ← {head}"
                marks.append(
                    Mark([_cell(left, row * _HEIGHT, value)], tooltip=f"{arc}  {value:.3f}")
                )
    top = len(tags) * _HEIGHT + 6
    key = flush_left(
        QCoreApplication.translate("drawing", "Expected for each head, at least:"),
        0,
        top,
        Size.SMALL,
        "muted",
    )
    for place, level in enumerate(_LEVELS):
        left = key.width + 10 + 62 * place
        labels += [
            _cell(left, top, level),
            flush_left(f"{level:g}", left + _WIDTH + 4, top, Size.SMALL),
        ]
    return Figure([*marks, Mark([*labels, key])])
