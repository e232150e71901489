"""Steps, plays and scrubs through a log, both ways."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSlider, QWidget

from gui.widgets.basics import action, button, plain_label, row
from gui.widgets.icons import set_icon


class Transport(QWidget):
    """Shows a player's buttons and a slider, and reports the step that they reach."""

    moved = Signal(int)

    def __init__(self, name: str, modifier: str, interval: int) -> None:
        """Binds the function keys with `modifier`. A played step lasts `interval` ms."""
        super().__init__()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName(name)
        self.slider.setMinimumWidth(40)
        self.slider.valueChanged.connect(self._on_moved)
        self.slider.actionTriggered.connect(self.pause)
        self._counter = plain_label(style="muted")
        self._counter.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._direction = 0
        self._timer = QTimer(self, interval=interval)
        self._timer.timeout.connect(self._tick)
        self.commands: dict[str, QAction] = {
            icon: set_icon(action(self, text, slot, modifier + key), icon)
            for icon, text, slot, key in (
                ("first", self.tr("First Step"), lambda: self.go_to(0), "F5"),
                ("back", self.tr("Step Back"), lambda: self.go_to(self.step - 1), "F6"),
                ("rewind", self.tr("Play Backwards"), lambda: self._play(-1), "Ctrl+F9"),
                ("play", self.tr("Play"), lambda: self._play(1), "F9"),
                ("forward", self.tr("Step Forward"), lambda: self.go_to(self.step + 1), "F7"),
                ("last", self.tr("Last Step"), lambda: self.go_to(self.slider.maximum()), "F8"),
            )
        }
        self.buttons = {icon: button(command) for icon, command in self.commands.items()}
        for made in self.buttons.values():
            made.setFixedSize(QSize(22, 22))
        buttons = row(*self.buttons.values(), spacing=0)
        self.setLayout(
            row(buttons, self.slider, self._counter, grows=self.slider, margins=(6, 0), spacing=8)
        )

    @property
    def step(self) -> int:
        return self.slider.value()

    def reset(self, last: int, step: int) -> None:
        self.pause()
        self.slider.blockSignals(True)
        self.slider.setRange(0, last)
        self.slider.setPageStep(max(1, last // 10))
        self.slider.setValue(step)
        self.slider.blockSignals(False)
        self._counter.setFixedWidth(
            self.fontMetrics().horizontalAdvance(f"{last:,} / {last:,}") + 4
        )
        self._on_moved(self.step)

    def go_to(self, step: int) -> None:
        self.pause()
        self.slider.setValue(step)

    def pause(self, *_: object) -> None:
        if self._direction:
            self._timer.stop()
            self._direction = 0
            for icon in ("play", "rewind"):
                set_icon(self.commands[icon], icon)

    def _play(self, direction: int) -> None:
        was_playing = self._direction == direction
        self.pause()
        if was_playing or not self.slider.maximum():
            return
        start, end = (0, self.slider.maximum())[::direction]
        if self.step == end:
            self.slider.setValue(start)
        self._direction = direction
        set_icon(self.commands["play" if direction > 0 else "rewind"], "pause")
        self._timer.start()

    def _tick(self) -> None:
        self.slider.setValue(self.step + self._direction)
        if self.step in (0, self.slider.maximum()):
            self.pause()

    def _on_moved(self, step: int) -> None:
        self._counter.setText(f"{step:,} / {self.slider.maximum():,}")
        self.moved.emit(step)
