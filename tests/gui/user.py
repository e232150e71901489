"""Drives a window with real key and mouse events."""

import os

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier


class User:
    def __init__(self, qtbot, workbench):
        self.qtbot, self.workbench = qtbot, workbench
        self.window = workbench.windows[0]
        self.window.resize(1366, 740)
        self.document = self.window.document
        assert QTest.qWaitForWindowActive(self.window)

    def __getattr__(self, name):
        return self.window.page.panels[name]

    def settle(self):
        self.wait_until(lambda: not self.document.jobs.running)
        QApplication.processEvents()

    def let_it_learn(self):
        """Waits until no round and no renewal is running or due."""
        parts = self.document.learning, self.document.renewing
        self.wait_until(lambda: not (self.document.jobs.running or any(p.is_busy for p in parts)))

    def wait_until(self, condition):
        self.qtbot.waitUntil(
            lambda: bool(condition()), timeout=int(os.environ.get("KOZUE_TEST_WAIT_MS", "90000"))
        )

    def press(self, *shortcuts, settles=True):
        for shortcut in shortcuts:
            keys = QKeySequence(shortcut)[0]
            QTest.keyClick(
                QApplication.focusWidget() or self.window, keys.key(), keys.keyboardModifiers()
            )
            if settles:
                self.settle()

    def type(self, text):
        for char in text:
            if char.isascii() and char.isprintable():
                QTest.keyClicks(QApplication.focusWidget(), char)
                continue
            # QTest's own function takes only ASCII.
            for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
                QApplication.sendEvent(QApplication.focusWidget(), QKeyEvent(kind, 0, PLAIN, char))

    def enter_sentence(self, text):
        self.press("Ctrl+L", "Ctrl+A")
        self.type(text)
        self.press("Return")

    def click(self, widget, point=None):
        QTest.mouseClick(widget, LEFT, PLAIN, point or widget.rect().center())
        self.settle()

    def click_row(self, table, row):
        index = table.model().index(row, 1)
        table.scrollTo(index)
        self.click(table.viewport(), table.visualRect(index).center())

    def choose(self, box, value):
        box.setFocus()
        while box.currentData() != value:
            assert box.findData(value) >= 0
            assert box.hasFocus()
            self.press("Down" if box.findData(value) > box.currentIndex() else "Up")

    def point_of(self, view, mark):
        view.reveal(mark.bounds)
        left, top, right, bottom = mark.shapes[0 if mark.is_word else -1].bounds
        return view.to_view((left + right) / 2, (top + bottom) / 2).toPoint()

    def hover(self, widget, point):
        place = QPointF(point)
        buttons = Qt.MouseButton.NoButton
        event = QMouseEvent(
            QEvent.Type.MouseMove, place, widget.mapToGlobal(place), buttons, buttons, PLAIN
        )
        QApplication.sendEvent(widget, event)


def words_in(view):
    return [mark.shapes[0].text for mark in view.figure.marks if mark.is_word]


def lit_in(view):
    return [mark.shapes[0].text for mark in view.lit_marks()]
