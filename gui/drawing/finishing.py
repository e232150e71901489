"""Adds what all drawings of a tree share: the stress on chosen words, and the lines below."""

from __future__ import annotations

from dataclasses import replace

from gui.drawing.figure import Figure, Line, Mark, Shape, Size, box
from gui.drawing.options import Options, span_of
from gui.drawing.rows import extent_of
from gui.drawing.typeface import broken, flush_left
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import Span, overlaps

_NARROWEST_NOTE = 300.0


def heavier(shape: Shape) -> Shape:
    if not isinstance(shape, Line) or shape.fill == "paper":
        return shape
    color = "blue" if shape.color in ("line", "muted") else shape.color
    dashes = tuple(dash / 2 for dash in shape.dashes)
    return shape._replace(
        color=color, fill=shape.fill and color, thickness=shape.thickness + 1.2, dashes=dashes
    )


def _stressed(marks: list[Mark], spans: tuple[Span, ...]) -> list[Mark]:
    """Shades the words, and thickens the arcs to them and the phrases made only of them."""
    words = [m for m in marks if m.is_word and m.spans and overlaps(m.spans[0], spans)]
    shades = [Mark([box(word.bounds.grown(2.5, 0), "lit", "lit", 3)]) for word in words]
    covered = (*spans, *(word.spans[0] for word in words))
    lit = {place for span in covered for place in range(*span)}
    return shades + [
        replace(mark, shapes=[heavier(shape) for shape in mark.shapes])
        if mark.is_branch and mark.spans and lit.issuperset(range(*mark.spans[0]) or [-1])
        else mark
        for mark in marks
    ]


def finished(marks: list[Mark], sentence: Sentence, options: Options, legend: str = "") -> Figure:
    """Makes the figure of marks that were laid out left to right."""
    if options.highlight:
        marks = _stressed(marks, tuple(span_of(words, sentence) for words in options.highlight))
    translation = options.translation and f"‘{options.translation}’"
    for text, size, color in (
        (legend, options.small, "muted"),
        (translation, max(Size.NODE, options.small), "ink"),
    ):
        if text:
            left, _, right, foot = extent_of(marks)
            room = options.room or max(right - left, _NARROWEST_NOTE)
            if options.room is None and text is legend:
                left, lines = marks[0].bounds.left, [text]
            else:
                lines = broken(text, size, room)
            shapes: list[Shape] = [
                flush_left(line, left, foot + 4 + row * size.line_height, size, color)
                for row, line in enumerate(lines)
            ]
            marks = [*marks, Mark(shapes)]
    return Figure.directed(marks, sentence.is_right_to_left)
