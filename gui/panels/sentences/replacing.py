"""Sets a field of the matched words, with a preview."""

from __future__ import annotations

from itertools import compress

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QLineEdit, QWidget

from gui.document.editing import Editing
from gui.document.pointer import Pointer
from gui.jobs import Jobs
from gui.panels.sentences.request import Request
from gui.panels.sentences.tick_table import TickTable
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, column, combo, plain_label, row
from gui.widgets.ime_conversion import set_ascii_only
from gui.widgets.table import Column, Row
from parser_core.editing.draft import Draft
from parser_core.search.replacing import REPLACEABLE, Plan, plan_replacing
from parser_core.support.messages import Message
from parser_core.support.threads import Task


class ReplaceDialog(QDialog):
    """Asks for a field and a value, and makes the ticked changes as one edit."""

    replacing = Signal(object)  # It carries the change, just before that is made.

    def __init__(
        self, parent: QWidget, jobs: Jobs, editing: Editing, pointer: Pointer, request: Request
    ) -> None:
        super().__init__(parent)
        self._jobs, self._treebank, self._editing = jobs, editing.treebank, editing
        self.setWindowTitle(self.tr("Replace"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(720, 440)
        self._request = request
        self._planned: tuple[Draft, Plan] | None = None
        self._pause = QTimer(self, singleShot=True, interval=250)
        self._pause.timeout.connect(self._plan)
        names = pointer.matches.names if pointer.matches else ()
        choices = [(name, place) for place, name in enumerate(names)] if len(names) > 1 else []
        self.word = combo(
            self.tr("Which word"), choices or [(self.tr("each match"), None)], self._outdate
        )
        self.field = QComboBox(editable=True)
        self.field.setAccessibleName(self.tr("Field or feature"))
        self.field.setToolTip(self.tr("A field, a feature such as Number, or a key of MISC"))
        set_ascii_only(self.field)
        self.field.addItems(REPLACEABLE)
        self.field.setCurrentText("upos")
        self.field.editTextChanged.connect(self._outdate)
        self.value = QLineEdit(placeholderText=self.tr("The new value; _ for none"))
        self.value.textChanged.connect(self._outdate)
        self.summary = ElidedLabel("muted")
        columns = [
            Column("#", "000000000", is_number=True),
            Column(self.tr("Word")),
            Column(self.tr("Now")),
            Column(self.tr("Afterwards")),
        ]
        self.preview = TickTable(self.tr("Preview"), columns)
        self.preview.ticked.connect(self._summarise)
        self.all = QCheckBox(self.tr("&All"))
        self.all.setToolTip(self.tr("Tick every change, or none. Space ticks one in the list."))
        self.all.clicked.connect(self.preview.tick_all)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton(
            self.tr("&Replace"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        buttons.accepted.connect(self._apply)
        buttons.rejected.connect(self.reject)
        controls = row(
            plain_label(self.tr("Of")),
            self.word,
            plain_label(self.tr("set")),
            self.field,
            plain_label(self.tr("to")),
            self.value,
            grows=self.value,
        )
        foot = row(self.all, self.summary, buttons, grows=self.summary, spacing=10)
        self.setLayout(
            column(controls, self.preview, foot, grows=self.preview, margins=(10, 10), spacing=8)
        )
        self.value.setFocus()
        self._outdate()

    def _outdate(self, *_: object) -> None:
        self._jobs.drop("replace")
        self._planned = None
        self.confirm.setEnabled(False)
        self.all.setEnabled(False)
        self.preview.clear()
        self.summary.setText(
            self.tr("Working…") if self.value.text() else self.tr("Type the new value.")
        )
        self._pause.start()

    def _plan(self) -> None:
        draft, request = self._treebank.draft, self._request
        name = self.word.currentData()
        field = self.field.currentText().strip()
        value = self.value.text()
        if draft is None or not value:
            return

        def work(task: Task) -> Plan:
            matches = request.matches(draft.flattened(task), task)
            return plan_replacing(draft, matches, name, field, value, task)

        def show(plan: Plan) -> None:
            def row_at(place: int) -> Row:
                number, word, old, new, _ = plan.replacements[place]
                return Row(
                    (str(number + 1), word.form, old, new), ("muted", "ink", "muted", "blue")
                )

            self._planned = draft, plan
            words = [(change.sentence, change.word.id) for change in plan.replacements]
            self.preview.set_items(words, row_at)
            self._summarise()

        def failed(cause: Message) -> None:
            self.summary.setText(text_of(cause))

        self._jobs.start("replace", self.tr("Preparing the preview"), work, show, failed)

    def _summarise(self) -> None:
        if self._planned is None:
            return
        plan, ticks = self._planned[1], self.preview.ticks
        sentences = {change.sentence for change in compress(plan.replacements, ticks)}
        text = self.tr("Words to change: {words:,}. Sentences: {sentences:,}.")
        text += self.tr(" Broken, and left alone: {skipped:,}.") if plan.skipped else ""
        self.summary.setText(
            text.format(words=sum(ticks), sentences=len(sentences), skipped=plan.skipped)
        )
        self.all.setEnabled(bool(ticks))
        self.all.setChecked(all(ticks))
        self.confirm.setEnabled(any(ticks))

    def _apply(self) -> None:
        if self._planned is None or self._planned[0] is not self._treebank.draft:
            self._outdate()
            return
        change = self._planned[1].only(self._planned[0], self.preview.ticks)
        self.replacing.emit(change)
        self.accept()
        self._editing.edit_treebank(self.tr("Replace"), lambda *_: change, change[0].start)

    def done(self, result: int) -> None:
        self._pause.stop()
        self._jobs.drop("replace")
        super().done(result)
