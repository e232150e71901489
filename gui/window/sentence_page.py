"""Docks the panels around each other."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from PySide6.QtCore import QByteArray, QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QMainWindow

from gui import settings
from gui.document.assembly import Document
from gui.widgets.panel import Panel
from gui.window.default_panels import PANELS
from gui.window.idle_notes import IdleNotes
from gui.window.layouts import COMPARE, LAYOUTS, arrange, set_side_width, share_out

_WIDEST_INHERITED_SIDE = 320  # Pixels. Before there were layouts, the list grew with the window.


def _state_key(layout: str) -> str:
    """Names a layout's setting. Compare has the one from when it was the only layout."""
    return "window/panels" if layout == COMPARE else f"window/{layout}/panels"


class SentencePage(QMainWindow):
    """Builds the panels, lays them out and remembers how the user has changed each layout."""

    layout_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(flags=Qt.WindowType.Widget)
        self.setDockNestingEnabled(True)
        self.panels = {panel.name: panel for panel in map(document.build, PANELS)}
        last = settings.recall("window/layout", COMPARE)
        self.layout_name = last if last in LAYOUTS else COMPARE
        self._is_laid_out = self._is_arranging = False
        self._usual_layout: QByteArray | None = None  # While one panel fills the window.
        self._side_width = 0  # As the user left it; 0 while all sizes are the layout's own.
        self._fitted_to = QSize()
        self.idle_notes = IdleNotes(self.panels.values())
        self.setStatusBar(self.idle_notes)
        for panel in self.panels.values():
            panel.idle_changed.connect(self._refit, Qt.ConnectionType.QueuedConnection)
            panel.enlarging.connect(partial(self._enlarge, panel))
            panel.wanted.connect(partial(self._shrink, panel))
            panel.visibilityChanged.connect(
                self._shrink_if_closed, Qt.ConnectionType.QueuedConnection
            )
            panel.installEventFilter(self)
        arrange(self, self.panels, LAYOUTS[self.layout_name])

    @contextmanager
    def _arranging(self) -> Iterator[None]:
        """Marks changes as not the user's. Afterwards idle panels leave, and sizes are fitted."""
        was_arranging, self._is_arranging = self._is_arranging, True
        focus = QApplication.focusWidget()
        yield
        if not was_arranging and self._usual_layout is None:
            self.idle_notes.send_away(filter(self._may_leave, self.panels.values()))
            self._settle()
            if self._side_width:
                set_side_width(self, self.panels, self._side_width)
            else:
                share_out(self, self.panels, LAYOUTS[self.layout_name])
        self._settle()
        self._is_arranging, self._fitted_to = was_arranging, self.size()
        if focus and focus.isVisible() and not focus.hasFocus():
            focus.setFocus()

    def _settle(self) -> None:
        """Moves the panels now. Later, their new sizes would be taken for the user's."""
        if layout := self.layout():
            layout.activate()

    def _may_leave(self, panel: Panel) -> bool:
        is_tab = any(not other.isHidden() for other in self.tabifiedDockWidgets(panel))
        return not (is_tab or panel.isFloating() or panel.name == LAYOUTS[self.layout_name].lead)

    def _refit(self) -> None:
        with self._arranging():
            pass

    def _whole_state(self) -> QByteArray:
        """Brings idle panels back first, or they would be remembered as closed."""
        self.idle_notes.send_away(())
        self._settle()
        return self.saveState()

    def _enlarge(self, panel: Panel, is_on: bool) -> None:
        with self._arranging():
            if is_on:
                self._shrink(but=panel)
                self._usual_layout = self._whole_state()
                panel.setFloating(False)
                for other in self.panels.values():
                    other.setVisible(other is panel)
            elif (layout := self._usual_layout) is not None:
                self._usual_layout = None
                self.restoreState(layout)

    def _shrink_if_closed(self, *_: object) -> None:
        if any(panel.isHidden() and panel.enlarge.isChecked() for panel in self.panels.values()):
            self._shrink()

    def _shrink(self, but: Panel | None = None) -> None:
        for panel in self.panels.values():
            if panel is not but:
                panel.enlarge.setChecked(False)

    def toggle_enlarged(self) -> None:
        """Fills the window with the panel that has the focus, or brings the others back."""
        focus = self.focusWidget()
        if self._usual_layout is not None:
            self._shrink()
        else:
            panels = (p for p in self.panels.values() if focus and p.isAncestorOf(focus))
            next(panels, self.panels["tree"]).enlarge.setChecked(True)

    def switch_to(self, name: str) -> None:
        """Shows that layout as the user last left it."""
        self._shrink()
        if name != self.layout_name:
            with self._arranging():
                self.remember_layout()
                self.layout_name = name
                self._restore()
            settings.remember("window/layout", name)
        self.layout_changed.emit()

    def reset_layout(self) -> None:
        with self._arranging():
            self._shrink()
            self.idle_notes.send_away(())
            self._side_width, layout = 0, LAYOUTS[self.layout_name]
            arrange(self, self.panels, layout)
            for panel in self.panels.values():
                panel.set_leading(panel.name == layout.lead)

    def _restore(self) -> None:
        self.reset_layout()
        state = settings.recall(_state_key(self.layout_name), "")
        if state and self.restoreState(QByteArray.fromBase64(state.encode())):
            inherited = min(self.panels["sentences"].width(), _WIDEST_INHERITED_SIDE)
            stored = settings.recall(f"window/{self.layout_name}/side", inherited)
            self._side_width = min(max(stored, 0), self.width())

    def remember_layout(self) -> None:
        if self._is_laid_out:
            with self._arranging():
                state = self._whole_state() if self._usual_layout is None else self._usual_layout
            text = bytes(state.toBase64().data()).decode()
            settings.remember(_state_key(self.layout_name), text)
            settings.remember(f"window/{self.layout_name}/side", self._side_width)
            settings.remember("window/layout", self.layout_name)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._is_laid_out:  # Only now is the size known.
            self._is_laid_out = True
            with self._arranging():
                self._restore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Takes back the side column's part of the new room, which Qt has shared out evenly."""
        super().resizeEvent(event)
        if self._is_laid_out:
            self._refit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self._is_users_change():
            side = self.panels["sentences"]
            is_docked = not (side.isHidden() or side.isFloating())
            self._side_width = side.width() if is_docked else self._side_width or side.width()
        return False

    def _is_users_change(self) -> bool:
        is_usual = self._is_laid_out and self._usual_layout is None
        return is_usual and not self._is_arranging and self.size() == self._fitted_to
