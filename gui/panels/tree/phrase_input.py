"""Takes the keys and the mouse from the tree's view while it shows phrases that can be edited."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.drawing.brackets import PhraseTarget
from gui.panels.tree.edge_scrolling import EdgeScrolling
from gui.panels.tree.phrase_editing import PhraseEditing
from gui.panels.tree.view import TreeView
from parser_core.support.messages import Message
from parser_core.treebank.phrases import PhraseTree

_Key, _Modifier, _Type = Qt.Key, Qt.KeyboardModifier, QEvent.Type
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_ACROSS: dict[int, int] = {_Key.Key_Left: -1, _Key.Key_Right: 1}
_DOWN: dict[int, int] = {_Key.Key_Up: -1, _Key.Key_Down: 1}
_HINT = Message("L relabels, G groups, U ungroups and V moves it. Shift selects more.")


class PhraseInput(QObject):
    """A drag to a phrase's label moves there, and a drag to a word groups up to that word."""

    def __init__(
        self, messages: Messages, pointer: Pointer, view: TreeView, phrases: PhraseEditing
    ) -> None:
        super().__init__(view)
        self._messages, self._pointer, self._view = messages, pointer, view
        self._phrases, self._selection = phrases, phrases.selection
        self._viewport = view.viewport()
        self._held: int | None = None
        self._held_at = QPointF()
        self._held_in: PhraseTree | None = None
        self._carried: tuple[int, int] | None = None  # The selection, once it is being dragged.
        view.installEventFilter(self)
        self._viewport.installEventFilter(self)
        EdgeScrolling(view, lambda: self._held is not None)  # The later filter sees events first.

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() != _Type.KeyRelease:
            work = self._work_of(event) if self._phrases.is_shown else None
            if work and event.type() == _Type.KeyPress:
                work()
                self._selection.reveal()
            elif work:
                event.accept()  # Or the command for arcs that has this key would run.
            return work is not None
        if isinstance(event, QContextMenuEvent) and self._phrases.is_shown:
            self._phrases.menu.popup(event.globalPos())
            return True
        if isinstance(event, QMouseEvent) and watched is self._viewport:
            return self._phrases.is_shown and self._on_mouse(event)
        return False

    def _work_of(self, event: QKeyEvent) -> Callable[[], object] | None:
        phrases, selection, key = self._phrases, self._selection, event.key()
        modifiers = event.modifiers() & ~_Modifier.KeypadModifier
        is_plain, extends = not modifiers, modifiers == _Modifier.ShiftModifier
        across = _ACROSS.get(key, 0) * (-1 if self._view.figure.is_right_to_left else 1)
        if key == _Key.Key_Escape and (selection.ends or self._held is not None):
            return self._escape
        if (parent := selection.parent) is not None and self._held is None and is_plain:
            if key in _ENTER:
                return partial(phrases.move_to, parent)
            if step := across or _DOWN.get(key) or key == _Key.Key_V:
                return partial(self._point_at_next, parent, step)
        for command, keys in (
            (phrases.relabel, (_Key.Key_L, _Key.Key_F2, *_ENTER)),
            (phrases.group, (_Key.Key_G,)),
            (phrases.ungroup, (_Key.Key_U, _Key.Key_Delete, _Key.Key_Backspace)),
            (phrases.move, (_Key.Key_V,)),
        ):
            if is_plain and key in keys:
                return command.trigger
        if not phrases.is_on or not (is_plain or extends):
            return None
        if across:
            return partial(selection.step_across, across, extends)
        if key in (_Key.Key_Home, _Key.Key_End):
            return partial(selection.select, selection.leaves()[-(key == _Key.Key_End)])
        return partial(selection.step_down, _DOWN[key]) if key in _DOWN and selection.ends else None

    def _escape(self) -> None:
        if self._selection.parents or self._held is not None:
            self._held = self._carried = None
            self._selection.put_down()
        else:
            self._selection.clear()

    def _point_at_next(self, parent: int, step: int) -> None:
        parents = self._selection.parents
        self._selection.parent = parents[(parents.index(parent) + step) % len(parents)]
        self._viewport.update()

    def _on_mouse(self, event: QMouseEvent) -> bool:
        kind, point = event.type(), event.position()
        if self._selection.tree is not self._held_in:  # A key has changed it in mid-drag.
            self._held, self._held_in = None, self._selection.tree
        if kind == _Type.MouseMove:
            if self._held is not None:
                self._drag(self._held, point)
            return self._held is not None
        under = self._selection.phrase_at(point)
        is_left = event.button() == Qt.MouseButton.LeftButton
        if kind == _Type.MouseButtonRelease:
            held, self._held = self._held, None
            if held is not None:
                self._drop(held, under, point)
            return held is not None
        if under is None or event.modifiers() & _Modifier.ControlModifier:
            return False
        if kind == _Type.MouseButtonDblClick and is_left:
            self._selection.select(under)
            self._phrases.relabel.trigger()
            return True
        if self._phrases.is_on:
            self._press(under, event, is_left)
        return self._phrases.is_on

    def _press(self, under: int, event: QMouseEvent, is_left: bool) -> None:
        selection = self._selection
        if is_left and selection.parents and under not in selection.members():
            self._phrases.move_to(under)
        elif is_left and event.modifiers() & _Modifier.ShiftModifier and selection.ends:
            selection.select(selection.ends[0], under)
        else:
            if under not in selection.members():
                selection.select(under)
            self._held = under if is_left else None
            self._held_at, self._carried = event.position(), None

    def _drag(self, held: int, point: QPointF) -> None:
        selection, under = self._selection, self._selection.phrase_at(point)
        if self._carried is None:
            if (point - self._held_at).manhattanLength() < QApplication.startDragDistance():
                return
            self._carried = selection.ends
            self._phrases.offer_parents()
            self._pointer.set_highlight(())
        parents = selection.parents
        if self._groups(held, under):
            selection.select(held, under)
        else:
            selection.select(*self._carried or (held,))
            selection.parent, selection.line_end = under if under in parents else None, point
        selection.parents = parents

    def _groups(self, held: int, under: int | None) -> bool:
        return under != held and under in self._selection.leaves()

    def _drop(self, held: int, under: int | None, point: QPointF) -> None:
        selection, carried, self._carried = self._selection, self._carried, None
        if under == held or (under is None and carried is None):
            selection.select(held)
            self._messages.reported.emit(_HINT)
            if (mark := self._view.mark_at(point)) and isinstance(mark.target, PhraseTarget):
                self._view.clicked.emit(mark.target)
        elif under is None:
            selection.put_down()
        elif self._groups(held, under):
            selection.select(held, under)
            self._phrases.group.trigger()
        else:
            selection.select(*carried or selection.ends or (held,))
            self._phrases.move_to(under)
