"""Draws each transition system's stack depth along a sentence, for export."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate

import numpy as np
from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import Figure, Line, Mark, Point, Shape, Size
from gui.drawing.typeface import centred, flush_left, width_of
from gui.theme import SERIES
from gui.translation import name_of
from parser_core.transitions.system import DEPTH, Trace
from parser_core.treebank.sentence import Sentence

SERIES_DASHES: tuple[tuple[float, ...], ...] = ((), (4, 2), (1.2, 1.4), (5, 1.5, 1.2, 1.5), (8, 3))
_TALLEST, _LEVEL = 170.0, 26.0
_WIDEST = 900.0  # Words that need more room than this are shown by their numbers.
_APART = 1.3  # Lines at one depth lie side by side, so that none hides another.


def _line(place: int, points: list[Point]) -> Line:
    dashes = SERIES_DASHES[place % len(SERIES_DASHES)]
    return Line(tuple(points), SERIES[place % len(SERIES)], 1.3, dashes)


def draw_depths(traces: Mapping[str, Trace], sentence: Sentence) -> Figure:
    """Draws one line per trace. Its place in `traces` sets its colour and its dashes."""
    labels = [*sentence.forms, "ROOT"]
    widths = [max(26.0, width_of(label, Size.SMALL) + 10) for label in labels]
    if sum(widths) > _WIDEST:
        every = 5 * (1 + len(labels) // 130)
        labels = ["" if word % every else str(word) for word in range(1, len(labels) + 1)]
        widths = [_WIDEST / len(labels)] * len(labels)
    edges = list(accumulate(widths, initial=0.0))
    deepest = max(int(trace.log[:, DEPTH].max()) for trace in traces.values())
    level = min(_LEVEL, _TALLEST / deepest)

    shapes: list[Shape] = []
    for depth in range(0, deepest + 1, 1 + int(Size.SMALL.line_height // level)):
        shapes.append(Line(((0, -depth * level), (edges[-1], -depth * level)), "faint", 0.6))
        shapes.append(centred(str(depth), -12, -depth * level - 7.5, Size.SMALL, "muted"))
    for label, left, width in zip(labels, edges, widths, strict=False):
        if label:
            shapes.append(centred(label, left + width / 2, 5, Size.SMALL))
            shapes.append(Line(((left, 0), (left, 4)), "faint", 0.6))
    title = QCoreApplication.translate("drawing", "Stack depth")
    shapes.append(flush_left(title, -18, -deepest * level - 26, Size.SMALL, "muted"))

    left, top = 0.0, 28.0
    for place, (name, trace) in enumerate(traces.items()):
        shift = _APART * (place - (len(traces) - 1) / 2)
        starts = np.append(trace.positions, int(trace.positions[-1]) + 1)
        xs = np.interp(np.repeat(starts, 2)[1:-1], np.arange(1, len(edges) + 1), edges) + shift
        ys = -level * np.repeat(trace.log[:, DEPTH], 2) + shift
        shapes.append(_line(place, list(zip(xs.tolist(), ys.tolist(), strict=True))))
        width = 46 + width_of(name_of(name), Size.SMALL)
        if left and left + width > edges[-1] + 20:
            left, top = 0.0, top + 17
        shapes.append(_line(place, [(left, top + 7.5), (left + 26, top + 7.5)]))
        shapes.append(flush_left(name_of(name), left + 31, top, Size.SMALL))
        left += width
    return Figure.directed([Mark(shapes)], sentence.is_right_to_left)
