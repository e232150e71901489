"""Keeps what an input method is converting, in whichever field has the focus."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

_HINT, _KEY, _TYPE = Qt.InputMethodHint, Qt.Key, QEvent.Type
_FIELDS = (QLineEdit, QPlainTextEdit, QAbstractSpinBox, QComboBox, QAbstractItemView)
# Qt gives the last two to spin boxes.
_ASCII_HINTS = _HINT.ImhLatinOnly | _HINT.ImhDigitsOnly | _HINT.ImhFormattedNumbersOnly
_ASCII_COLUMNS = ("upos", "feats", "head", "deprel")  # DEPS may hold a word, as in obl:に.
_CONVERTING_KEYS = (
    _KEY.Key_Return,
    _KEY.Key_Enter,
    _KEY.Key_Escape,
    _KEY.Key_Tab,
    _KEY.Key_Backtab,
)
_MODIFIER_KEYS = (_KEY.Key_Control, _KEY.Key_Alt, _KEY.Key_Shift, _KEY.Key_Meta)
_COMMANDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
_LEAVING = (_TYPE.MouseButtonPress, _TYPE.FocusAboutToChange, _TYPE.FocusOut, _TYPE.Close)
_FINISH = QEvent.Type(QEvent.registerEventType())


def set_ascii_only(widget: QWidget, is_ascii: bool = True) -> None:
    """Turns the input method off while the focus is in the widget, or in an editor inside it."""
    widget.setInputMethodHints(_HINT.ImhLatinOnly if is_ascii else _HINT.ImhNone)
    QApplication.inputMethod().update(Qt.InputMethodQuery.ImEnabled)


def is_ascii_field(column: str, value: str) -> bool:
    """Tells whether a field takes only ASCII. One that has other text, as in CoNLL-X, does not."""
    return column in _ASCII_COLUMNS and value.isascii()


def finish_conversion(within: QWidget) -> None:
    """Makes what is being converted part of its field's text, before that is read."""
    field = QApplication.focusWidget()
    if field is not None and (field is within or within.isAncestorOf(field)):
        QApplication.sendEvent(field, QEvent(_FINISH))


def _is_ascii_only(widget: QWidget) -> bool:
    parent = None if widget.isWindow() else widget.parentWidget()
    return bool(widget.inputMethodHints() & _ASCII_HINTS or (parent and _is_ascii_only(parent)))


def watch_conversions(application: QApplication) -> None:
    """Watches each widget from its first focus on, as filtering every event would be slow."""
    if not application.property(__name__):
        application.setProperty(__name__, True)
        application.focusChanged.connect(_watch)


def _watch(_: QWidget | None, field: QWidget | None) -> None:
    if isinstance(field, _FIELDS):
        own = field.findChild(_Conversion, options=Qt.FindChildOption.FindDirectChildrenOnly)
        field.installEventFilter(own or _Conversion(field))  # Anew, to come before other filters.
        QApplication.inputMethod().update(Qt.InputMethodQuery.ImEnabled)


def _restorer_of_selection(field: QWidget) -> Callable[[], None] | None:
    """Returns a function that brings back the selection, which Qt deletes on a conversion."""
    if isinstance(field, QLineEdit):
        return field.undo if field.hasSelectedText() else None
    if not isinstance(field, QPlainTextEdit) or not field.textCursor().hasSelection():
        return None
    anchor, position = field.textCursor().anchor(), field.textCursor().position()

    def restore() -> None:
        field.undo()
        cursor = field.textCursor()
        cursor.setPosition(anchor)
        cursor.setPosition(position, cursor.MoveMode.KeepAnchor)
        field.setTextCursor(cursor)

    return restore


class _Conversion(QObject):
    """Tracks the text that one field shows underlined, and that is not yet its own."""

    def __init__(self, field: QWidget) -> None:
        super().__init__(field)
        self._text = ""
        self._give_back: Callable[[], None] | None = None
        self._is_finishing = False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind in _LEAVING or kind == _FINISH:
            self._finish()
        elif not isinstance(watched, QWidget):
            return False
        elif isinstance(event, QInputMethodEvent):
            return self._is_finishing or self._on_input(watched, event)
        elif isinstance(event, QInputMethodQueryEvent):
            # IBus and Fcitx ignore the hints, and a line edit ignores WA_InputMethodEnabled.
            if event.queries() & Qt.InputMethodQuery.ImEnabled and _is_ascii_only(watched):
                watched.event(event)
                event.setValue(Qt.InputMethodQuery.ImEnabled, False)
                return True
        elif isinstance(event, QKeyEvent) and self._text:
            return self._on_key(event)
        return False

    def _on_input(self, field: QWidget, event: QInputMethodEvent) -> bool:
        before, self._text = self._text, event.preeditString()
        if window := field.window().windowHandle():
            # The window hears of a click or a lost focus before Qt drops the conversion.
            if self._text:
                window.installEventFilter(self)
            else:
                window.removeEventFilter(self)
        if event.commitString():
            self._give_back = None
        elif self._text and not before:
            self._give_back = _restorer_of_selection(field)
        elif before and not self._text and self._give_back:  # It was cancelled.
            field.event(event)
            self._give_back()
            return True
        return False

    def _on_key(self, event: QKeyEvent) -> bool:
        """Swallows the keys that an input method has used and yet passed on."""
        if event.modifiers() & _COMMANDING:
            if event.key() not in _MODIFIER_KEYS:
                self._finish()
            return False
        if event.key() in _CONVERTING_KEYS:
            event.accept()
            return True
        return False

    def _finish(self) -> None:
        if not self._text or self._is_finishing:
            return
        # Asked to commit, IBus sends the text and Fcitx drops it. Neither answer is let through.
        self._is_finishing = True
        QApplication.inputMethod().commit()
        self._is_finishing = False
        event = QInputMethodEvent()
        event.setCommitString(self._text)
        field = self.parent()
        assert field is not None
        QApplication.sendEvent(field, event)
