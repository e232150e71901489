"""Shows the current sentence as it stands in the file: in columns, or as raw text."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QFrame, QLineEdit, QStackedWidget

from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.entry_offers import EntryOffers
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.table.cells import CellModel, CellView
from gui.panels.table.delegate import CellDelegate
from gui.translation import text_of
from gui.widgets.basics import Notice, action, button, column, combo, passes_on_undo, select
from gui.widgets.code_editor import CodeEditor
from gui.widgets.ime_conversion import finish_conversion
from gui.widgets.panel import Entries, Panel
from parser_core.editing.draft import Block, Change, Draft, Splice
from parser_core.support.limits import MAX_WORDS_SHOWN
from parser_core.support.messages import Message
from parser_core.treebank.formats.rewriting import blocks_of

_CELLS, _RAW_TEXT = range(2)  # The two views.


def _would_edit(event: QEvent) -> bool:
    if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
        return False
    keys = (Qt.Key.Key_F2, Qt.Key.Key_Delete, Qt.Key.Key_Backspace, Qt.Key.Key_Return)
    is_command = event.modifiers() & (
        Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    )
    is_typing = bool(event.text()) and event.text().isprintable() and not is_command
    return is_typing or event.key() in keys or event.matches(QKeySequence.StandardKey.Paste)


class TablePanel(Panel):
    """Lets the user edit the current sentence's cells or its raw text."""

    name = "table"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        editing: Editing,
        pointer: Pointer,
        entry_offers: EntryOffers,
    ) -> None:
        super().__init__(jobs, self.tr("Table"))
        self._treebank, self._current, self._editing = treebank, current, editing
        self._pointer = pointer
        self._shown: tuple[int, bytes] | None = None
        self.model = CellModel(editing, pointer, self)
        self.cells = CellView(wordWrap=False, showGrid=False)
        self.cells.setFrameShape(QFrame.Shape.NoFrame)
        self.cells.setAccessibleName(self.windowTitle())
        self.cells.setModel(self.model)
        self.cells.setItemDelegate(CellDelegate(self.model, entry_offers))
        self.cells.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.cells.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.cells.setMouseTracking(True)
        self.cells.verticalHeader().hide()
        self.cells.verticalHeader().setMinimumSectionSize(1)
        self.cells.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.cells.horizontalHeader().setStretchLastSection(True)
        self.cells.selectionModel().currentRowChanged.connect(self._on_row)
        self.cells.entered.connect(
            lambda index: pointer.set_highlight(self.model.spans_at(index.row()))
        )
        self.raw = CodeEditor(self.tr("Raw text"))
        self.raw.setTabStopDistance(8 * self.raw.fontMetrics().horizontalAdvance("0"))
        self.raw.installEventFilter(self)
        self.cells.installEventFilter(self)
        self.cells.doubleClicked.connect(lambda _: editing.may_edit())
        self.apply = action(self, self.tr("Apply the Ra&w Text"), self._commit, "Ctrl+Return")
        self.apply.setEnabled(False)
        self.raw.modificationChanged.connect(self.apply.setEnabled)
        self.notice = Notice()
        self._views = QStackedWidget()
        self._views.addWidget(self.cells)
        self._views.addWidget(self.raw)
        choices = [(self.tr("columns"), _CELLS), (self.tr("raw text"), _RAW_TEXT)]
        self.mode = combo(
            self.tr("How to show the sentence"),
            choices,
            lambda: self._open(self.mode.currentData()),
        )
        self.build(
            [self.mode, None, button(self.apply, self.tr("Apply"))],
            column(self.notice, self._views, grows=self._views),
        )
        current.number_changed.connect(self._refresh)
        current.changed.connect(self._refresh)
        pointer.selection_changed.connect(self._follow_selection)
        pointer.highlight_changed.connect(self.cells.viewport().update)
        treebank.opened.connect(self._forget)
        current.committing.connect(self._commit)
        current.editors.append(self._is_being_typed_in)
        editing.switched.connect(self._follow_switch)
        self._follow_switch()
        messages.refused.connect(self._on_refused)
        self.visibilityChanged.connect(self._refresh, Qt.ConnectionType.QueuedConnection)

    def entries(self) -> Entries:
        return {
            "edit": [
                action(self, self.tr("Edit in the Table"), partial(self._open, _CELLS), "Ctrl+T"),
                action(
                    self, self.tr("Edit the Raw Text"), partial(self._open, _RAW_TEXT), "Ctrl+R"
                ),
                self.apply,
            ]
        }

    def _open(self, view: int) -> None:
        self._commit()
        select(self.mode, view)
        self._views.setCurrentIndex(view)
        self.bring_forward()
        self._refresh(is_forced=True)
        self._views.widget(view).setFocus()  # type: ignore[union-attr]

    def _follow_switch(self) -> None:
        flags = Qt.TextInteractionFlag
        reading = flags.TextSelectableByMouse | flags.TextSelectableByKeyboard
        is_editing = self._editing.is_on
        self.raw.setTextInteractionFlags(flags.TextEditorInteraction if is_editing else reading)

    def _forget(self) -> None:
        self._shown = None

    def _on_refused(self, cause: Message) -> None:
        self.notice.say(text_of(cause))

    def _refresh(self, *_: object, is_forced: bool = False) -> None:
        draft, number = self._treebank.draft, self._current.number
        if draft is None or number is None:
            self._shown = None
            self.show_message(
                self.tr(
                    "The table shows a treebank's sentences. To edit a typed one, add it first."
                )
            )
            return
        data = draft.block(number).data
        if (number, data) == self._shown:
            return
        if not (is_forced or self.is_in_view):
            self._shown = None
            return
        is_revision = self._shown is not None and self._shown[0] == number
        self._shown = (number, data)
        if data.count(b"\n") > 10 * MAX_WORDS_SHOWN:
            self.show_message(self.tr("The sentence is too long to show."))
            return
        sentence = draft[number]
        self.notice.say("")
        self.show_content()
        if self.model.show(sentence, draft.base.dialect.columns) or not is_revision:
            self.cells.clearSpans()
            for row in range(self.model.first_token_row):
                self.cells.setSpan(row, 0, 1, self.model.columnCount())
        metrics = self.fontMetrics()
        for place, name in enumerate(self.model.columns):
            cells = (self.model.cell(token, place) for token in sentence.tokens)
            longest = max(cells, key=len, default="")
            width = max(metrics.horizontalAdvance(text) for text in (longest[:40], name.upper()))
            if not is_revision or width + 16 > self.cells.columnWidth(place):  # Edits only widen.
                self.cells.setColumnWidth(place, width + 16)
        self._follow_selection()

        position = self.raw.textCursor().position() if is_revision else 0
        text = data.decode("utf-8", "replace").replace("\r\n", "\n").rstrip("\n")
        self.raw.set_text(text, draft.first_line(number))
        cursor = self.raw.textCursor()
        cursor.setPosition(min(position, self.raw.document().characterCount() - 1))
        self.raw.setTextCursor(cursor)
        self.raw.mark_line(sentence.problem.line if sentence.problem else None)
        if (sentence.problem or sentence.phrases) and not is_revision:  # Columns say too little.
            select(self.mode, _RAW_TEXT)
            self._views.setCurrentIndex(_RAW_TEXT)
            self.raw.show_marked_line()

    def _on_row(self, current: QModelIndex, _: QModelIndex) -> None:
        if self.cells.hasFocus() and (token := self.model.token_at(current.row())):
            self._pointer.select(token.id)

    def _follow_selection(self) -> None:
        place = self.model.sentence.position_of(self._pointer.selection)
        if place is not None and self._shown:
            column_now = max(1, self.cells.currentIndex().column())
            self.cells.setCurrentIndex(
                self.model.index(self.model.first_token_row + place, column_now)
            )

    def _is_being_typed_in(self) -> bool:
        editor = self.cells.viewport().findChild(QLineEdit)
        return bool(editor and editor.isVisible()) or self.raw.document().isModified()

    def _commit(self) -> None:
        finish_conversion(self)
        if (editor := self.cells.viewport().findChild(QLineEdit)) and editor.isVisible():
            self.cells.commitData(editor)
            self._current.has_refused_text |= self.model.was_refused
            self.cells.closeEditor(editor, self.cells.itemDelegate().EndEditHint.NoHint)
        if not self.raw.document().isModified():
            return
        self.raw.document().setModified(False)
        text = self.raw.text()

        def splices(draft: Draft, number: int) -> Change:
            old = draft.block(number)
            first, *others = blocks_of(text, draft.base.dialect, draft.line_end, old.data)
            ending = old.data[len(old.data.rstrip(b"\r\n")) :]
            ending = first[len(first.rstrip(b"\r\n")) :] if others else ending
            blocks = (replace(old, data=first.rstrip(b"\r\n") + ending), *map(Block, others))
            return [] if blocks[0].data == old.data and not others else [Splice(number, 1, blocks)]

        is_current = self._shown and self._shown[0] == self._current.number
        if is_current and not self._editing.edit_treebank(self.tr("Edit Raw Text"), splices):
            self.raw.document().setModified(True)
            self._current.has_refused_text = True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if _would_edit(event) and not self._editing.may_edit():
            return True
        if watched is not self.raw:
            return False
        if event.type() == QEvent.Type.FocusOut and self.window().isActiveWindow():
            self._commit()
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self._forget()
            self._refresh()
        return passes_on_undo(event, self.raw.document().isUndoAvailable())
