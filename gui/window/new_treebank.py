"""Asks for the plain text of a new treebank."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QPlainTextEdit, QWidget

from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import Notice, column, plain_label
from parser_core.treebank.source import read_text


class NewTreebankDialog(QDialog):
    """Takes plain text that is typed, pasted or read from a file."""

    submitted = Signal(str)

    def __init__(self, parent: QWidget, jobs: Jobs) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.setWindowTitle(self.tr("New Treebank"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(560, 340)
        self.text = QPlainTextEdit(tabChangesFocus=True)
        self.error = Notice()
        hint = self.tr(
            "Type or paste the text. It is split into sentences and words; "
            "a line end always ends a sentence."
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.create_button = buttons.addButton(
            self.tr("C&reate"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        QShortcut(QKeySequence("Ctrl+Return"), self).activated.connect(self.create_button.click)
        self.load = buttons.addButton(
            self.tr("From a &File…"), QDialogButtonBox.ButtonRole.ActionRole
        )
        self.load.clicked.connect(self._load)
        buttons.accepted.connect(lambda: self._submit(self.text.toPlainText()))
        buttons.rejected.connect(self.reject)
        self.setLayout(
            column(
                plain_label(hint, wraps=True),
                self.text,
                self.error,
                buttons,
                margins=(10, 10),
                spacing=8,
            )
        )

    def _submit(self, text: str) -> None:
        self.accept()
        self.submitted.emit(text)

    def _load(self) -> None:
        if name := QFileDialog.getOpenFileName(self, self.tr("Open Plain Text"))[0]:
            self._jobs.start(
                "text",
                self.tr("Reading the text"),
                lambda _: read_text(Path(name)),
                self._submit,
                lambda cause: self.error.say(text_of(cause)),
                needs=(),
            )

    def done(self, result: int) -> None:
        self._jobs.drop("text")
        super().done(result)
