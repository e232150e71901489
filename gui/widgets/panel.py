"""Defines what every panel has: a title bar with controls, and a message when it is empty."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar, Literal

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QDockWidget, QLayout, QStackedWidget, QWidget

from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import action, button, plain_label, toggle, widget_of
from gui.widgets.folding_row import FoldingRow
from gui.widgets.icons import set_icon
from parser_core.support.messages import Message

MenuName = Literal["file", "edit", "annotate", "view", "go", "tools"]
Entries = dict[MenuName, list[QAction]]
_SMALLEST = QSize(170, 60)
_MOST_CLAIMED = QSize(300, 236)  # So that a row of panels fits a screen of 960×540.
_PATIENCE_MS = 150  # A quicker answer comes without a flash of "Working…".


class _Pages(QStackedWidget):
    def minimumSizeHint(self) -> QSize:
        content = self.widget(1)
        needed = content.minimumSizeHint() if content else _SMALLEST
        return needed.expandedTo(_SMALLEST).boundedTo(_MOST_CLAIMED)


class Panel(QDockWidget):
    """Docks in the Sentence page. Its constructor asks for the document's parts by type."""

    name: ClassVar[str]  # Stands in saved layouts, so it never changes.

    idle_changed = Signal()
    enlarging = Signal(bool)
    wanted = Signal()  # Another that fills the window must make way.

    def __init__(self, jobs: Jobs, title: str) -> None:
        super().__init__(title)
        self._jobs = jobs
        self.setObjectName(self.name)
        self.is_idle = self._awaits_content = False
        self.message = plain_label(style="message", wraps=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._pages = _Pages()
        self._pages.setBackgroundRole(QPalette.ColorRole.Base)
        self._pages.setAutoFillBackground(True)
        self._pages.addWidget(self.message)
        self.setWidget(self._pages)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._say_working)
        self._say_working()

    def build(self, controls: Sequence[QWidget | None], content: QLayout) -> None:
        """Sets the title bar and the content. A None in `controls` sends the rest right."""
        floating = action(
            self, self.tr("Float or Dock"), lambda: self.setFloating(not self.isFloating())
        )
        closing = action(self, self.tr("Close Panel"), self.close)
        self.enlarge = toggle(self, self.tr("Fill the Window"), False, lambda: None)
        self.enlarge.toggled.connect(self.enlarging)
        commands = {"enlarge": self.enlarge, "float": floating, "close": closing}
        buttons = [button(set_icon(command, icon)) for icon, command in commands.items()]
        title = plain_label(self.windowTitle(), "title")
        title.setContentsMargins(2, 0, 4, 0)
        self.bar = FoldingRow(title, *controls, corner=buttons, margins=(6, 3), spacing=4)
        self.bar.setMinimumHeight(self.fontMetrics().height() + 14)
        self.setTitleBarWidget(self.bar)
        self._pages.addWidget(widget_of(content))

    def entries(self) -> Entries:
        """Returns the panel's commands, by the menu that lists them."""
        return {}

    def closing(self) -> None:
        """Lets a panel store what it must before the window closes."""

    def theme_changed(self) -> None:
        """Lets a panel recolour what does not take its colours at each paint."""

    def set_leading(self, is_leading: bool) -> None:
        """Lets a panel spread out in the layout that gives it a whole row."""

    @property
    def is_in_view(self) -> bool:
        """Tells whether it can be seen. `isVisible` is also true of a tab behind another."""
        return self.isVisible() and not self.visibleRegion().isEmpty()

    def take_focus(self) -> None:
        """Takes the keys. Hidden content cannot hold them, so the message does until it goes."""
        self._awaits_content = not self.shows_content
        (self.message if self._awaits_content else self).setFocus()

    def bring_forward(self) -> None:
        self.wanted.emit()
        self.show()
        self.raise_()

    @property
    def shows_content(self) -> bool:
        return self._pages.currentIndex() == 1

    def set_idle(self, is_idle: bool) -> None:
        """Marks it as having nothing for this language, so that it gives up its place."""
        if is_idle != self.is_idle:
            self.is_idle = is_idle
            self.idle_changed.emit()

    def show_content(self) -> None:
        self._patience.stop()
        is_due = self._awaits_content and self.window().focusWidget() is self.message
        self._awaits_content = False
        self._turn_to(1)
        if is_due:
            self.setFocus()

    def show_message(self, message: Message | str | None) -> None:
        """Shows a message in place of the content. None says that an answer is on its way."""
        if message is None:
            if not self.shows_content:
                self._say_working()
            elif not self._patience.isActive():
                self._pages.setUpdatesEnabled(False)  # Or it would flash empty.
                self._patience.start()
            return
        self._patience.stop()
        self.message.setText(text_of(message) if isinstance(message, Message) else message)
        self._turn_to(0)
        if self.is_idle:
            self.idle_changed.emit()

    def _turn_to(self, page: int) -> None:
        self._pages.setCurrentIndex(page)
        self._pages.setUpdatesEnabled(True)

    def _say_working(self) -> None:
        if self._jobs.workers.warmup.is_compiling:
            self.show_message(
                self.tr("Compiling the algorithms. This is done once, after installing.")
            )
        else:
            self.show_message(self.tr("Working…"))
