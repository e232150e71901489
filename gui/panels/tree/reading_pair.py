"""Draws two readings side by side, and stresses what each has that the other lacks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from gui.document.readings import ChartReadings
from gui.document.trees import CHART, Trees
from gui.drawing.composing import moved, one_above_another
from gui.drawing.figure import Figure, Line, Mark, Shape, Size
from gui.drawing.typeface import flush_left
from parser_core.analysis.studied_reading import StudiedReading
from parser_core.treebank.tree import Tree

_GAP = 24.0


def _stressed(shape: Shape) -> Shape:
    if not isinstance(shape, Line):
        return shape._replace(color="red")
    return shape._replace(color="red", thickness=shape.thickness + 1.3, fill=shape.fill and "red")


def _marks_against(figure: Figure, other: Figure) -> list[Mark]:
    """An arc is known by the spans of its two ends, and a phrase by its own."""
    shared = {mark.spans for mark in other.marks if mark.dependent is not None}
    return [
        replace(
            mark,
            shapes=mark.shapes
            if mark.dependent is None or mark.spans in shared
            else list(map(_stressed, mark.shapes)),
            dependent=None,  # Neither tree fades with the step of the Transitions panel.
            target=None,
        )
        for mark in figure.marks
    ]


class ReadingPair(QObject):
    """Makes one figure of the kept reading and the shown one."""

    def __init__(
        self, view: QWidget, readings: ChartReadings, trees: Trees, draw: Callable[[Tree], Figure]
    ) -> None:
        super().__init__(view)
        self._view, self._readings, self._trees, self._draw = view, readings, trees, draw

    @property
    def is_shown(self) -> bool:
        return self._trees.source == CHART and self._readings.pair is not None

    def _title(self, studied: StudiedReading) -> str:
        if studied.number is not None:
            return self.tr("Tree {number}").format(number=studied.number + 1)
        if (place := self._readings.place_of(studied)) is not None:
            return self.tr("Reading {number}").format(number=place + 1)
        return self.tr("The strategy's first solution")

    def figure(self) -> Figure:
        """Puts the two in a row, or one above the other if the view then shows them larger."""
        pair, features = self._readings.pair or (), self._readings.features.isChecked()
        drawn = [self._draw(studied.tree(features)) for studied in pair]
        parts = []
        top = min((figure.bounds.top for figure in drawn), default=0) - Size.NODE.line_height
        for studied, figure, other in zip(pair, drawn, drawn[::-1], strict=True):
            left = min(mark.bounds.left for mark in figure.marks)
            title = Mark([flush_left(self._title(studied), left, top, Size.NODE, "muted")])
            parts.append(Figure([*_marks_against(figure, other), title]))
        marks: list[Mark] = []
        for part in parts:
            marks += moved(part.marks, Figure(marks).bounds.right + _GAP - part.bounds.left, 0)

        def zoom(figure: Figure) -> float:
            return min(1, self._view.width() / figure.size[0], self._view.height() / figure.size[1])

        return max(Figure(marks), one_above_another(parts), key=zoom)
