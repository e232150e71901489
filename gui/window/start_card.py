"""Draws the Start here card: a tile for each main use, and a line on what to do next."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from gui.widgets.basics import ElidedLabel, button, column, plain_label, row


class Use(NamedTuple):
    """Describes one of the main uses."""

    title: str
    purpose: str
    next_step: str  # It is shown once the use has begun.
    begin: Callable[[], object]


class _Tile(QPushButton):
    def __init__(self, use: Use) -> None:
        super().__init__()
        self.setObjectName("tile")
        self.setCheckable(True)
        self.setAccessibleName(use.title)
        self.setAccessibleDescription(use.purpose)
        self.setToolTip(use.purpose)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.title, self.purpose = ElidedLabel("use"), ElidedLabel("muted")
        for label, text in ((self.title, use.title), (self.purpose, use.purpose)):
            label.setText(text)
            label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._lines = column(self.title, self.purpose, margins=(10, 2))
        self.setLayout(self._lines)

    def sizeHint(self) -> QSize:
        return self._lines.sizeHint()

    def minimumSizeHint(self) -> QSize:
        return self._lines.minimumSize()


class StartCard(QWidget):
    """Stands above the panels. In a small window its tiles have only their titles."""

    def __init__(self, uses: Sequence[Use], dismiss: QAction) -> None:
        super().__init__()
        self.setObjectName("start")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._uses = uses
        self.tiles = [_Tile(use) for use in uses]
        self.next_step = ElidedLabel()
        self.next_step.hide()
        self.close_button = button(dismiss)
        heading = plain_label(self.tr("Start here"), "title")
        heading.setContentsMargins(0, 0, 6, 0)
        tiles = row(*self.tiles, spacing=8)
        for place, tile in enumerate(self.tiles):
            tiles.setStretch(place, 1)
            tile.clicked.connect(lambda *_, place=place: self._begin(place))
        self._middle = column(tiles, self.next_step, spacing=2)
        self._whole = row(heading, self._middle, self.close_button, grows=self._middle, spacing=6)
        self.setLayout(self._whole)
        self.set_compact(False)

    def minimumSizeHint(self) -> QSize:
        """Claims no more than a line, so that the window can shrink to where it turns compact."""
        return QSize(0, self.fontMetrics().height())

    def _begin(self, chosen: int) -> None:
        is_begun = self._uses[chosen].begin()
        self.mark(chosen if is_begun else None)

    def mark(self, chosen: int | None) -> None:
        """Shows which use is under way, if any, and what to do in it."""
        for place, tile in enumerate(self.tiles):
            tile.setChecked(place == chosen)
        self.next_step.setText("" if chosen is None else self._uses[chosen].next_step)
        self.next_step.setVisible(chosen is not None)

    def set_compact(self, is_compact: bool) -> None:
        margin = 2 if is_compact else 7
        self._whole.setContentsMargins(8, margin, 4, margin + 1)
        for tile in self.tiles:
            tile.purpose.setVisible(not is_compact)
            tile.updateGeometry()
