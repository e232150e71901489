"""The current sentence as it stands in the file: its columns, its comments, its raw text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QFrame,
    QLineEdit,
    QStackedWidget,
    QTableView,
    QWidget,
)

from gui import theme
from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.widgets.basics import Notice, action, button, column, combo, passes_on_undo, select
from gui.widgets.code_editor import CodeEditor
from gui.widgets.conversion import finish_conversion, is_ascii_field, set_ascii_only
from gui.widgets.panel import Entries, Panel
from parser_core.editing import fields
from parser_core.editing.draft import Block, Change, Draft, Splice
from parser_core.support.limits import MAX_WORDS_SHOWN
from parser_core.support.messages import Message
from parser_core.treebank.formats.rewriting import blocks_of
from parser_core.treebank.sentence import COLUMNS, Sentence, Token
from parser_core.treebank.spans import overlaps

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROLE = Qt.ItemDataRole


def _would_edit(event: QEvent) -> bool:
    if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
        return False
    keys = (Qt.Key.Key_F2, Qt.Key.Key_Delete, Qt.Key.Key_Backspace, Qt.Key.Key_Return)
    is_command = event.modifiers() & (
        Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    )
    is_typing = bool(event.text()) and event.text().isprintable() and not is_command
    return is_typing or event.key() in keys or event.matches(QKeySequence.StandardKey.Paste)


class _Model(QAbstractTableModel):
    """The comments, a row for a new one, then the tokens."""

    def __init__(self, editing: Editing, pointer: Pointer, parent: QObject) -> None:
        super().__init__(parent)
        self._editing, self._pointer = editing, pointer
        self.was_refused = False
        self.sentence = Sentence(())
        self.columns: tuple[str, ...] = COLUMNS  # After the ten come those of CoNLL-U Plus.

    @property
    def first_token_row(self) -> int:
        return len(self.sentence.comments) + 1

    def token_at(self, row: int) -> Token | None:
        return (
            self.sentence.tokens[row - self.first_token_row]
            if row >= self.first_token_row
            else None
        )

    def cell(self, token: Token, column: int) -> str:
        if column < len(COLUMNS):
            return str(getattr(token, COLUMNS[column]))
        return (*token.extra[column - len(COLUMNS) :], "_")[0]

    def show(self, sentence: Sentence, declared: Sequence[str]) -> bool:
        """Whether the rows are other than they were."""
        named = (*COLUMNS, *(name for name in declared if name not in COLUMNS))
        width = len(COLUMNS) + max((len(token.extra) for token in sentence.tokens), default=0)
        columns = (*named, *(str(place + 1) for place in range(len(named), width)))
        shapes = [(len(s.comments), len(s.tokens)) for s in (sentence, self.sentence)]
        if shapes[0] == shapes[1] and columns == self.columns:
            self.sentence = sentence
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.rowCount() - 1, len(columns) - 1)
            )
            return False
        self.beginResetModel()
        self.sentence, self.columns = sentence, columns
        self.endResetModel()
        return True

    def rowCount(self, _: _Index = _TOP) -> int:
        return self.first_token_row + len(self.sentence.tokens)

    def columnCount(self, _: _Index = _TOP) -> int:
        return len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole
    ) -> Any:
        if role == _ROLE.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignLeft.value
        return (
            self.columns[section].upper()
            if role == _ROLE.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def flags(self, index: _Index) -> Qt.ItemFlag:
        is_id = index.column() == 0 and index.row() >= self.first_token_row
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        is_editable = self._editing.is_on and not is_id
        return flags | Qt.ItemFlag.ItemIsEditable if is_editable else flags

    def spans_at(self, row: int) -> tuple[tuple[int, int], ...]:
        token = self.token_at(row)
        return (
            self.sentence.spans[int(token.id) - 1 : int(token.id)]
            if token and token.is_word
            else ()
        )

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> Any:
        row = index.row()
        if role == _ROLE.BackgroundRole and self._pointer.highlight:
            is_lit = any(overlaps(span, self._pointer.highlight) for span in self.spans_at(row))
            return theme.color("lit") if is_lit else None
        if role == _ROLE.ForegroundRole and row < self.first_token_row:
            return theme.color("muted")
        if role not in (_ROLE.DisplayRole, _ROLE.EditRole):
            return None
        if token := self.token_at(row):
            return self.cell(token, index.column())
        new = self.tr("(add a comment)") if role == _ROLE.DisplayRole else ""
        return (*self.sentence.comments, new)[row] if index.column() == 0 else None

    def setData(self, index: _Index, value: Any, _: int = _ROLE.EditRole) -> bool:
        is_changed = value != self.data(index, _ROLE.EditRole)
        self.was_refused = is_changed and not self._edit(index, value)
        return is_changed and not self.was_refused

    def _edit(self, index: _Index, value: str) -> bool:
        if token := self.token_at(index.row()):
            name, extra = self.columns[index.column()], index.column() - len(COLUMNS)
            change = (
                partial(fields.set_field, token_id=token.id, name=name, value=value)
                if extra < 0
                else partial(fields.set_extra, token_id=token.id, column=extra, value=value)
            )
            return self._editing.edit(self.tr("Set {field}").format(field=name.upper()), change)
        return self._editing.edit(
            self.tr("Comment"), partial(fields.set_comment, place=index.row(), text=value)
        )


class _Cells(QTableView):
    def currentChanged(self, current: _Index, previous: _Index) -> None:
        super().currentChanged(current, previous)
        name = (*COLUMNS[current.column() :], "misc")[0]  # A Plus column may hold any text.
        set_ascii_only(self, is_ascii_field(name, current.data() or ""))

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """A refused value stays in its editor, to be mended, until Esc."""
        model = self.model()
        assert isinstance(model, _Model)
        is_kept = model.was_refused and hint != QAbstractItemDelegate.EndEditHint.RevertModelCache
        model.was_refused = False
        if not is_kept:
            super().closeEditor(editor, hint)


class TablePanel(Panel):
    name = "table"
    place = "bottom"
    behind = "transitions"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        editing: Editing,
        pointer: Pointer,
    ) -> None:
        super().__init__(jobs, self.tr("Table"))
        self._treebank, self._current, self._editing = treebank, current, editing
        self._pointer = pointer
        self._shown: tuple[int, bytes] | None = None
        self.model = _Model(editing, pointer, self)
        self.cells = _Cells(wordWrap=False, showGrid=False)
        self.cells.setFrameShape(QFrame.Shape.NoFrame)
        self.cells.setAccessibleName(self.windowTitle())
        self.cells.setModel(self.model)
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
        choices = [(self.tr("columns"), 0), (self.tr("raw text"), 1)]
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
        editing.switched.connect(self._follow_switch)
        self._follow_switch()
        messages.refused.connect(self._on_refused)
        self.visibilityChanged.connect(self._refresh, Qt.ConnectionType.QueuedConnection)

    def entries(self) -> Entries:
        return {
            "annotate": [
                action(self, self.tr("Edit in the Table"), partial(self._open, 0), "Ctrl+T"),
                action(self, self.tr("Edit the Raw Text"), partial(self._open, 1), "Ctrl+R"),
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
        self.notice.say(theme.say(cause))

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
        is_revision, self._shown = (
            self._shown is not None and self._shown[0] == number,
            (number, data),
        )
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
            select(self.mode, 1)
            self._views.setCurrentIndex(1)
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
