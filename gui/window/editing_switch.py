"""Switches between reading and editing, and offers the switch when it is needed."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QPushButton, QWidget

from gui import settings
from gui.document.editing import Editing
from gui.widgets.basics import action, button, plain_label, row, toggle
from gui.widgets.icons import set_icon


class EditingSwitch(QWidget):
    """Owns the switch, and is itself the bar that offers to turn it on."""

    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self._editing = editing
        self._was_declined = False
        self.switch = toggle(
            self, self.tr("Allow Editin&g"), editing.is_on, self._on_switch, "Ctrl+I"
        )
        self.button = button(set_icon(self.switch, "pencil"), self.tr("Edit"))
        self.button.setObjectName("switch")
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.accept = QPushButton(self.tr("Turn Editing On"))
        self.accept.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The keys stay with the tree.
        self.accept.clicked.connect(self.switch.trigger)
        keys = self.switch.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        text = self.tr("This treebank is open for reading. To change it, turn editing on ({keys}).")
        dismiss = set_icon(action(self, self.tr("Dismiss"), self._decline), "close")
        self.setObjectName("offer")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        label = plain_label(text.format(keys=keys))
        self.setLayout(row(label, self.accept, None, button(dismiss), margins=(8, 2), spacing=12))
        self.hide()
        editing.wanted.connect(self._offer)
        editing.switched.connect(self._follow)

    def guarded(self, command: QAction, work: Callable[[], object]) -> QAction:
        """Returns the command, changed to do its work only while editing is on."""
        command.triggered.disconnect()
        command.triggered.connect(lambda *_: self._editing.may_edit() and work())
        return command

    def _on_switch(self) -> None:
        self._editing.switch(self.switch.isChecked())
        settings.remember("editing", self._editing.is_on)

    def _follow(self) -> None:
        self.switch.setChecked(self._editing.is_on)
        self.hide()

    def _offer(self, is_sure: bool) -> None:
        if is_sure or not self._was_declined:
            self.show()

    def _decline(self) -> None:
        self._was_declined = True
        self.hide()
