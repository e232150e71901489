"""Moves finished figures, and puts several into one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from gui.drawing.figure import Figure, Mark, Shape, Text


def _moved(shape: Shape, across: float, down: float) -> Shape:
    if isinstance(shape, Text):
        return shape._replace(x=shape.x + across, top=shape.top + down)
    return shape._replace(points=tuple((x + across, y + down) for x, y in shape.points))


def moved(marks: Iterable[Mark], across: float, down: float) -> list[Mark]:
    return [replace(m, shapes=[_moved(shape, across, down) for shape in m.shapes]) for m in marks]


def one_above_another(figures: Iterable[Figure]) -> Figure:
    marks: list[Mark] = []
    top = 0.0
    for figure in figures:
        marks += moved(figure.marks, -figure.bounds.left, top - figure.bounds.top)
        top += figure.size[1]
    return Figure(marks)
