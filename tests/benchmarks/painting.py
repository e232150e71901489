"""Notes the moment at which the window has painted a new tree."""

import time

from PySide6.QtCore import QEvent, QObject


class NewTree(QObject):
    """Times from `expect` to the end of the first pass of painting that shows another figure.

    The pass also paints every other widget that has changed by then.
    """

    def __init__(self, window):
        super().__init__(window)
        self._view = window.page.panels["tree"].view
        self._before = self._start = self.milliseconds = None
        window.installEventFilter(self)

    def expect(self):
        self._before, self.milliseconds = self._view.figure, None
        self._start = time.perf_counter(), time.thread_time()

    def is_painted(self):
        return self.milliseconds is not None

    def eventFilter(self, window, event):
        if event.type() != QEvent.Type.UpdateRequest or self._start is None:
            return False
        if self._view.figure is self._before:
            return False
        window.event(event)
        clocks = zip(self._start, (time.perf_counter(), time.thread_time()), strict=True)
        self._start, self.milliseconds = None, [1000 * (end - start) for start, end in clocks]
        return True
