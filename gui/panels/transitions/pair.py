"""Shows two systems side by side, at the same word of the sentence."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from gui import settings
from gui.document.pointer import Pointer
from gui.drawing.composing import moved
from gui.drawing.figure import Figure, Mark
from gui.drawing.pictures import Picture, picture_of_step
from gui.drawing.stack import draw_state
from gui.translation import name_of, text_of
from gui.widgets.basics import ElidedLabel, column, combo, row, select, split
from gui.widgets.figure_view import FigureView
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.comparing import in_step
from parser_core.transitions.system import DEPTH, Trace
from parser_core.treebank.sentence import Sentence

_APART = 16.0


def reason_of(trace: Trace, step: int, sentence: Sentence) -> str:
    reason = text_of(trace.reason(step, sentence.forms))
    return f"{trace.step(step).action}: {reason}" if step else reason


class _Side(QWidget):
    """Shows one system's depth, stack and last action."""

    chosen = Signal()

    def __init__(self, name: str, pointer: Pointer) -> None:
        super().__init__()
        self.system = combo(name, [(name_of(own), own) for own in SYSTEMS], self.chosen.emit)
        self.load = ElidedLabel("title")
        self.stack = FigureView(self.tr("Stack and buffer"), (0.65, 1.25), pointer)
        self.reason = ElidedLabel("muted", lines=3, widest=150)
        heading = row(self.system, self.load, grows=self.load, margins=(6, 1), spacing=8)
        reason = row(self.reason, margins=(8, 0))
        self.setLayout(column(heading, self.stack, reason, grows=self.stack))

    def show_step(self, trace: Trace, step: int, sentence: Sentence) -> None:
        self.stack.set_figure(draw_state(trace, step, sentence))
        self.reason.setText(reason_of(trace, step, sentence))
        self.load.setText(self.tr("depth {depth}").format(depth=trace.step(step).depth))


class PairView(QWidget):
    """Steps two traces together. The first system is the panel's, and the second is its own."""

    first_chosen = Signal(str)
    second_chosen = Signal()

    def __init__(self, pointer: Pointer) -> None:
        super().__init__()
        self.first = _Side(self.tr("First system"), pointer)
        self.second = _Side(self.tr("Second system"), pointer)
        select(self.second.system, settings.recall("transitions/second", "arc-standard"))
        self.first.chosen.connect(lambda: self.first_chosen.emit(self.systems[0]))
        self.second.chosen.connect(self._on_second)
        self._traces: list[Trace] = []
        self._moments = np.zeros((1, 2), np.int64)
        self.setLayout(row(split(Qt.Orientation.Horizontal, {self.first: 50, self.second: 50})))

    @property
    def systems(self) -> tuple[str, str]:
        return self.first.system.currentData(), self.second.system.currentData()

    @property
    def last_moment(self) -> int:
        return len(self._moments) - 1

    @property
    def telling_moment(self) -> int:
        """Returns the first moment at which the two depths are furthest apart."""
        steps = self._moments[1:].T - 1
        first, second = (t.log[own, DEPTH] for t, own in zip(self._traces, steps, strict=True))
        return 1 + int(np.abs(first - second).argmax())

    def set_first(self, system: str) -> None:
        """Sets the first system. If it was the second, the two change places."""
        first, second = self.systems
        if system == second:
            select(self.second.system, next(name for name in (first, *SYSTEMS) if name != system))
        select(self.first.system, system)

    def _on_second(self) -> None:
        first, second = self.systems
        settings.remember("transitions/second", second)
        if first == second and self._traces:
            self.first_chosen.emit(self._traces[1].system.name)
        self.second_chosen.emit()

    def show_traces(self, traces: dict[str, Trace]) -> None:
        self._traces = [traces[name] for name in self.systems]
        self._moments = in_step(self._traces)

    def steps_at(self, moment: int) -> list[tuple[Trace, int]]:
        return list(zip(self._traces, self._moments[moment].tolist(), strict=True))

    def moment_of(self, system: str, step: int) -> int:
        """Returns the moment at which one of the two systems takes the step."""
        return int(self._moments[:, self.systems.index(system)].searchsorted(step))

    def picture(self, moment: int, sentence: Sentence) -> Picture:
        marks: list[Mark] = []
        left = 0.0
        for trace, step in self.steps_at(moment):
            own = picture_of_step(trace, step, sentence).figure
            marks += moved(own.marks, left - own.bounds.left, 0)
            left += own.size[0] + _APART
        return Picture(Figure(marks))

    def show_moment(self, moment: int, sentence: Sentence) -> None:
        for side, at in zip((self.first, self.second), self.steps_at(moment), strict=True):
            side.show_step(*at, sentence)
