"""Asks the user something without stopping the event loop."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

Answers = Mapping[str, Callable[[], object]]
_ROLES = QMessageBox.ButtonRole


def ask(
    parent: QWidget,
    text: str,
    answers: Answers,
    way_out: str,
    is_risky: bool = False,
) -> None:
    """Asks a question. Esc takes `way_out`; Enter takes the first answer, unless it is risky."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Kozue", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = [box.addButton(label, _ROLES.AcceptRole) for label in answers]
    escape = box.addButton(way_out, _ROLES.RejectRole)
    box.setEscapeButton(escape)
    box.setDefaultButton(escape if is_risky else buttons[0])
    slots = dict(zip(buttons, answers.values(), strict=True))
    box.finished.connect(lambda _: slots.get(box.clickedButton(), lambda: None)())  # type: ignore[call-overload]
    box.open()
