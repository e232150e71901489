"""Seeded random use of the window, mostly without waiting for its work to end."""

import random
import shutil
import time
from unittest import mock

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QInputDialog,
    QMenu,
    QMessageBox,
    QTabBar,
)

from resources import SAMPLE_TREEBANK
from tests.treebank.samples import SAMPLES

TEXTS = [
    "角から3軒目に行く",
    "くるまでまつ",
    "I saw a girl.",
    "猫/N が",
    "…",
    "<b>&",
    "a/X b/Y",
    "ｶﾞ😀",
    "שלום",
]
KEYS = "Left Right Up Down Home End 1 2 3 Return Escape Del R S M T N P C G E I Shift+P Shift+S"
STEPS = "F5 F6 F7 F7 F8 F9 Alt+Down Alt+Down Alt+Up Ctrl+Z Ctrl+Z Ctrl+Y Ctrl+. Ctrl+S Alt+1"


def _commands(menu):
    for entry in menu.actions():
        if inner := QMenu.menuInAction(entry):
            yield from _commands(inner)
        elif entry.isEnabled() and not entry.isSeparator():
            yield entry


class Monkey:
    def __init__(self, workbench, folder, seed):
        self.workbench, self.rng = workbench, random.Random(seed)
        (folder / "many").mkdir()
        for ending, text in SAMPLES.items():
            (folder / f"file.{ending}").write_text(text, encoding="utf-8")
        for name in ("many/a", "many/b", "sample.conllu"):
            shutil.copy(SAMPLE_TREEBANK, folder / name)
        self.files = [None, folder / "missing", *sorted(folder.iterdir())]

    @property
    def window(self):
        return self.workbench.windows[-1]

    def _visible(self, kind):
        return [
            w
            for w in self.window.findChildren(kind)
            if w.isEnabled() and not w.visibleRegion().isEmpty()
        ]

    def press(self, choices):
        keys = QKeySequence(self.rng.choice(choices.split()))[0]
        QTest.keyClick(
            QApplication.focusWidget() or self.window, keys.key(), keys.keyboardModifiers()
        )

    def open(self):
        self.workbench.open(self.rng.choice(self.files), self.window)
        for window in self.workbench.windows[:-1]:
            window.closing.is_forced = True
            window.close()

    def type(self):
        self.window.typing.input.setText("".join(self.rng.choices(TEXTS, k=self.rng.randint(1, 2))))
        self.window.typing.submit()

    def step(self):
        self.press(STEPS)

    def edit(self):
        if not self.window.page.panels["tree"].annotating.prompt.isVisible():
            self.window.page.panels["tree"].view.setFocus()
        self.press(KEYS)

    def click(self):
        for area in self.rng.sample(
            areas := self._visible(QAbstractScrollArea), min(1, len(areas))
        ):
            port = area.viewport()
            point = QPoint(self.rng.randint(0, port.width()), self.rng.randint(0, port.height()))
            QTest.mouseClick(port, Qt.MouseButton.LeftButton, pos=point)

    def choose(self):
        box = self.rng.choice(self._visible(QComboBox) + self._visible(QTabBar))
        if box.count():
            box.setCurrentIndex(self.rng.randrange(box.count()))
            if isinstance(box, QComboBox):
                box.activated.emit(box.currentIndex())

    def command(self):
        leaving = map(QKeySequence, ("Ctrl+W", "Ctrl+Q"))
        keys = set(map(QKeySequence.toString, leaving))
        commands = [
            c for c in _commands(self.window.menuBar()) if c.shortcut().toString() not in keys
        ]
        encoder = self.window.page.panels["tree"].proposing.setup.multilingual  # It takes 1 GB.
        self.rng.choice([c for c in commands if c is not encoder]).trigger()

    def close_panel(self):
        self.rng.choice(list(self.window.page.panels.values())).close()
        if self.rng.random() < 0.5:
            self.window.page.reset_layout()

    def wait(self, seconds=0.25):
        end = time.monotonic() + seconds
        while self.window.document.jobs.running and time.monotonic() < end:
            QApplication.processEvents()
            time.sleep(0.002)

    def act(self, count):
        weights = {self.open: 1, self.type: 5, self.step: 22, self.edit: 24, self.click: 10}
        weights |= {self.choose: 8, self.command: 10, self.close_panel: 2, self.wait: 18}
        nothing = {
            f"get{kind}": lambda *_: ("", "")
            for kind in ("OpenFileName", "OpenFileNames", "SaveFileName")
        }
        with (
            mock.patch.multiple(QFileDialog, getExistingDirectory=lambda *_: "", **nothing),
            mock.patch.object(QInputDialog, "getText", lambda *_: ("2", True)),
            mock.patch.multiple(QMessageBox, about=lambda *_: None, question=lambda *_: None),
        ):
            for deed in self.rng.choices(list(weights), list(weights.values()), k=count):
                deed()
                QApplication.processEvents()
                for widget in QApplication.topLevelWidgets():
                    if isinstance(widget, QDialog | QMenu) and widget.isVisible():
                        widget.close()
                self.window.activateWindow()
                QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
