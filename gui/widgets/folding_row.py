"""Provides a row of controls that makes do with little room."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import QComboBox, QMenu, QToolButton, QWidget

from gui.widgets.basics import button, row

_NARROWEST_BOX = 60
_SMALL_BUTTON = QSize(18, 22)


class FoldingRow(QWidget):
    """Moves the buttons that do not fit into a menu, last first, and then narrows its boxes."""

    def __init__(
        self,
        *parts: QWidget | None,
        corner: Sequence[QToolButton] = (),
        margins: tuple[int, int] = (6, 4),
        spacing: int = 8,
    ) -> None:
        """Sends what follows a None to the right. The small buttons of `corner` always stay."""
        super().__init__()
        self.overflow = QMenu(self.tr("More"), self)
        self.more = button(self.overflow)
        self.more.setText("»")
        self.more.setAccessibleName(self.overflow.title())
        self.more.hide()
        for made in (self.more, *corner):
            made.setFixedSize(_SMALL_BUTTON)
            made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._parts = list(filter(None, parts))
        self._spacing = spacing
        self._fixed_width = _SMALL_BUTTON.width() * len(corner) + 2 * margins[0]
        self._buttons = [part for part in self._parts if isinstance(part, QToolButton)]
        self._folded: list[QToolButton] = []
        for part in self._parts:
            if isinstance(part, QComboBox):
                part.setMinimumWidth(_NARROWEST_BOX)
        ends = row(self.more, *corner, spacing=0)
        self._row = row(*parts, ends, margins=margins, spacing=spacing)
        self._measured = QSize(), QSize()  # What all the parts need, and what the folded row does.
        self.setLayout(self._row)

    def _width_of(self, widths: list[int], has_more: bool) -> int:
        ends = self._fixed_width + self.more.width() * has_more
        return sum(widths) + self._spacing * len(widths) + ends

    def minimumSizeHint(self) -> QSize:
        """Measures again only when the parts have changed: docking asks thousands of times."""
        if (unfolded := self._row.minimumSize()) != self._measured[0]:
            staying = (p for p in self._parts if p not in self._buttons and not p.isHidden())
            widths = [part.minimumWidth() or part.minimumSizeHint().width() for part in staying]
            width = self._width_of(widths, bool(self._buttons))
            self._measured = unfolded, QSize(width, unfolded.height())
        return self._measured[1]

    def _fold(self) -> None:
        shown = [part for part in self._parts if part in self._folded or not part.isHidden()]
        foldable = [made for made in self._buttons if made in shown]
        folded: list[QToolButton] = []
        while foldable:
            # A label that elides gives way before a button does.
            widths = [part.minimumSizeHint().width() for part in shown if part not in folded]
            if self._width_of(widths, bool(folded)) <= self.width():
                break
            folded.insert(0, foldable.pop())
        if folded != self._folded:
            for made in {*folded} ^ {*self._folded}:
                made.setVisible(made not in folded)
            self._folded = folded
            self.overflow.clear()
            self.overflow.addActions([b.defaultAction() or b.menu().menuAction() for b in folded])
            self.more.setVisible(bool(folded))

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fold()
        return super().event(event)
