"""Moves finished figures, and puts several into one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from gui.drawing.figure import Figure, Mark, Shape, Size, Text


def moved(marks: Iterable[Mark], across: float, down: float) -> list[Mark]:
    return [replace(m, shapes=[shape.moved(across, down) for shape in m.shapes]) for m in marks]


def enlarged(marks: list[Mark], factor: float) -> list[Mark]:
    """Scales marks about the origin. Type has whole sizes, so it may grow a little less."""

    def grown(shape: Shape) -> Shape:
        if not isinstance(shape, Text):
            return shape._replace(points=tuple((x * factor, y * factor) for x, y in shape.points))
        size = Size(shape.size * factor + 1e-9)
        width = shape.width * size / shape.size
        return shape._replace(x=shape.x * factor, top=shape.top * factor, width=width, size=size)

    return marks if factor == 1 else [replace(m, shapes=list(map(grown, m.shapes))) for m in marks]


def one_above_another(figures: Iterable[Figure]) -> Figure:
    marks: list[Mark] = []
    top = 0.0
    for figure in figures:
        marks += moved(figure.marks, -figure.bounds.left, top - figure.bounds.top)
        top += figure.size[1]
    return Figure(marks)
