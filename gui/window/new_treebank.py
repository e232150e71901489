"""Asks for the plain text of a new treebank."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QPlainTextEdit, QWidget

from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import Notice, column, combo, plain_label, row
from parser_core.editing.draft import Draft
from parser_core.support.messages import errors_in
from parser_core.support.threads import Task
from parser_core.text.conventions import Conventions, conventions_of
from parser_core.treebank.source import read_text
from parser_core.treebank.treebank import load_treebank

_OPEN, _BROWSE = "open", "browse"


def _conventions(model: Draft | Path | None, task: Task) -> Conventions | None:
    if isinstance(model, Path):
        treebank = load_treebank(model, None, task)
        with errors_in(model):
            return conventions_of(treebank, task)
    return conventions_of((model[n] for n in range(len(model))), task) if model else None


class NewTreebankDialog(QDialog):
    """Takes plain text that is typed, pasted or read from a file."""

    submitted = Signal(str, object)  # The text, and the `Conventions` to cut it by or None.

    def __init__(self, parent: QWidget, jobs: Jobs, treebank: OpenTreebank) -> None:
        super().__init__(parent)
        self._jobs, self._treebank = jobs, treebank
        self.setWindowTitle(self.tr("New Treebank"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(560, 400)
        self.text = QPlainTextEdit(tabChangesFocus=True)
        self.error = Notice()
        hint = self.tr(
            "Type or paste the text. It is split into sentences and words; "
            "a line end always ends a sentence."
        )
        choices: list[tuple[str, str | None]] = [(self.tr("no treebank"), None)]
        if treebank.draft and treebank.path:
            choices.append((self.tr("{file} (open)").format(file=treebank.path.name), _OPEN))
        choices.append((self.tr("a treebank file…"), _BROWSE))
        self.model = combo(self.tr("A treebank of the same language"), choices, self._on_model)
        self._chosen = 0
        label = plain_label(self.tr("&Split like"))
        label.setBuddy(self.model)
        purpose = self.tr(
            "Outside English and Japanese, a treebank of the same language gives the multiword "
            "tokens and abbreviations."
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
        buttons.accepted.connect(self._create)
        buttons.rejected.connect(self.reject)
        self.setLayout(
            column(
                plain_label(hint, wraps=True),
                self.text,
                row(label, self.model, None),
                plain_label(purpose, "muted", wraps=True),
                self.error,
                buttons,
                margins=(10, 10),
                spacing=8,
            )
        )

    def _on_model(self) -> None:
        if self.model.currentData() == _BROWSE:
            place = self._chosen
            if name := QFileDialog.getOpenFileName(self, self.tr("Open a Treebank"))[0]:
                place = self.model.count() - 1
                self.model.insertItem(place, Path(name).name, Path(name))
            self.model.setCurrentIndex(place)
        self._chosen = self.model.currentIndex()
        self.error.say("")

    def _create(self) -> None:
        text = self.text.toPlainText()
        if self.model.currentData() is None:
            self._submit((text, None))
        else:
            self._prepare(lambda: text)

    def _load(self) -> None:
        if name := QFileDialog.getOpenFileName(self, self.tr("Open Plain Text"))[0]:
            self._prepare(lambda: read_text(Path(name)))

    def _prepare(self, read: Callable[[], str]) -> None:
        """Reads the text and the treebank before closing, so that a failure loses nothing."""
        chosen = self.model.currentData()
        model = self._treebank.draft if chosen == _OPEN else chosen
        self._jobs.start(
            "text",
            self.tr("Reading the text"),
            lambda task: (read(), _conventions(model, task)),
            self._submit,
            lambda cause: self.error.say(text_of(cause)),
            needs=("treebank",) if isinstance(model, Path) else (),
        )

    def _submit(self, prepared: tuple[str, Conventions | None]) -> None:
        self.accept()
        self.submitted.emit(*prepared)

    def done(self, result: int) -> None:
        self._jobs.drop("text")
        super().done(result)
