"""Asks for the names under which the series and the plots are shown and exported."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QLineEdit,
    QScrollArea,
    QWidget,
)

from gui.widgets.basics import column, plain_label, widget_of

_LONGEST_NAME = 60


class RenameDialog(QDialog):
    """Offers a field for each name. An empty field keeps the name that Kozue gave."""

    def __init__(self, parent: QWidget, given: Iterable[str], names: Mapping[str, str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Rename Series and Plots"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fields: dict[str, QLineEdit] = {}
        form = QFormLayout()
        for name in dict.fromkeys(given):
            field = QLineEdit(names.get(name, ""), placeholderText=name, maxLength=_LONGEST_NAME)
            field.setAccessibleName(name)
            field.setMinimumWidth(220)
            form.addRow(plain_label(name), field)
            self.fields[name] = field
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setWidget(widget_of(form))
        area.setMinimumWidth(form.sizeHint().width() + 16)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(area, buttons, grows=area, margins=(8, 8), spacing=6))

    @property
    def names(self) -> dict[str, str]:
        return {name: field.text().strip() for name, field in self.fields.items()}
