"""Draws a whole beam search for export: a column per step and a dot per state, the best on top."""

from __future__ import annotations

from itertools import pairwise

from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import DASHED, Figure, Line, Mark, Point, Rect, Shape, Size, box
from gui.drawing.typeface import centred, flush_left
from parser_core.parsers.recording import Recording

_WIDTH, _HEIGHT = 600.0, 150.0  # What the lattice fills if its dots are not too far or too close.


def _dot(point: Point, is_gold: bool, has_merged: bool) -> Line:
    color, radius = "orange" if is_gold else "muted", 2.5 if is_gold or has_merged else 1.2
    rect = Rect(*point, *point).grown(radius, radius)
    return box(rect, color, "paper" if has_merged else color, 0 if is_gold else radius)


def _legend(recording: Recording, top: float) -> list[Shape]:
    y = 7.5 + top
    keys = [
        (
            Line(((-7, y), (7, y)), "blue", 1.6),
            QCoreApplication.translate("drawing", "chosen derivation"),
        ),
        (_dot((0, y), False, True), QCoreApplication.translate("drawing", "merged states")),
    ]
    if len(recording.gold):
        keys.append((_dot((0, y), True, False), QCoreApplication.translate("drawing", "gold")))
    if recording.fall is not None:
        sample = Line(((0, top), (0, top + 15)), "red", 1.2, DASHED)
        keys.append((sample, QCoreApplication.translate("drawing", "gold falls off")))
    shapes: list[Shape] = []
    left = 0.0
    for sample, name in keys:
        text = flush_left(name, left + 12, top, Size.SMALL)
        shapes += [sample._replace(points=tuple((x + left, y) for x, y in sample.points)), text]
        left = text.bounds.right + 22
    return shapes


def draw_beam(recording: Recording, state: int) -> Figure:
    """Draws every state, and the derivation of `state` as a thick line."""
    steps = range(len(recording) + 1)
    ranks = max(len(recording.beam(step)) for step in steps)
    across = min(max(_WIDTH / len(steps), 7), 30)
    down = min(max(_HEIGHT / ranks, 6), 16)
    points = {
        own: (step * across, rank * down)
        for step in steps
        for rank, own in enumerate(recording.beam(step))
    }
    bottom = (ranks - 1) * down + 8
    shapes: list[Shape] = [
        Line((points[source], point), "faint", 0.8)
        for own, point in points.items()
        for source in recording.sources(own)
        if source in points
    ]
    for before, after in pairwise([0, *recording.derivation(state)]):
        shapes.append(Line((points[before], points[after]), "blue", 1.6))
    shapes += [_dot(point, *recording.marks(own)) for own, point in points.items()]
    if recording.fall is not None:
        x = recording.fall * across
        shapes.append(Line(((x, -6), (x, bottom)), "red", 1.2, DASHED))
    for step in steps[:: 1 if across >= 22 else 5]:
        shapes.append(centred(str(step), step * across, bottom, Size.SMALL, "muted"))
    for rank in range(0, ranks, 1 + int(Size.SMALL.line_height // down)):
        shapes.append(centred(str(rank + 1), -18, rank * down - 7.5, Size.SMALL, "muted"))
    x_title = QCoreApplication.translate("drawing", "Step")
    y_title = QCoreApplication.translate("drawing", "Rank in the beam")
    shapes.append(centred(x_title, len(recording) * across / 2, bottom + 15, Size.SMALL, "muted"))
    shapes.append(flush_left(y_title, -22, -25, Size.SMALL, "muted"))
    return Figure([Mark(shapes + _legend(recording, bottom + 34))])
