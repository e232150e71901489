"""Takes the walks of Getting started in the real window, and photographs them."""

import os
import sys
import tempfile
import time
from typing import NamedTuple

from PIL import ImageQt
from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui import settings
from gui.app import Workbench
from gui.drawing.brackets import PhraseTarget
from gui.widgets.exporting import ExportDialog
from tests.gui.user import User
from tests.support import ROOT

IMAGES = ROOT / "docs" / "images" / "start"
AMBIGUOUS = "私は自転車で逃げた泥棒を捕まえた"
RELATIVE_CLAUSE = (2, 11)  # The characters of 自転車で逃げた泥棒.


class Sentences(NamedTuple):
    """Gives the numbers of the sample's sentences that one language's page uses."""

    embedded: int
    corrected: int
    word: str  # The ID of the word that gets another head.
    keys: str  # Its new head, and its relation.


PAGES = {"en": Sentences(17, 27, "7", "3obl"), "ja": Sentences(7, 14, "2", "5acl")}


def browse_traces(user, sentences):
    user.press("Ctrl+6")
    user.click_row(user.sentences.table, sentences.embedded - 1)
    trace = user.transitions.traces["left-corner"]
    depths = [step.depth for step in trace.steps]
    user.click_row(user.transitions.history, depths.index(max(depths)))
    yield "trace", user.window


def list_readings(user, _):
    user.press("Ctrl+7")
    user.enter_sentence(AMBIGUOUS)
    view = user.tree.view
    phrases = {m.target.span: m for m in view.figure.marks if isinstance(m.target, PhraseTarget)}
    label = phrases[RELATIVE_CLAUSE].shapes[0].bounds
    centre = view.to_view((label.left + label.right) / 2, (label.top + label.bottom) / 2)
    user.click(view.viewport(), centre.toPoint())
    yield "first-reading", user.window
    user.choose(user.tree.drawing, "bunsetsu")
    user.press("Ctrl+B")
    yield "two-readings", user.window
    user.press("Ctrl+B")


def correct_and_export(user, sentences):
    user.press("Ctrl+8")
    user.click_row(user.sentences.table, sentences.corrected - 1)
    user.press("Ctrl+I")
    view = user.tree.view
    user.click(view.viewport(), user.point_of(view, view.token_mark(sentences.word)))
    user.type(sentences.keys)
    yield "attaching", user.window
    user.press("Return")
    corrected = user.document.current.gold.sentence.words[int(sentences.word) - 1]
    assert corrected.head + corrected.deprel == sentences.keys
    user.press("Ctrl+E")
    dialog = user.tree.findChild(ExportDialog)
    dialog.resize(1020, 500)  # It has shrunk to the offscreen platform's small screen.
    dialog.activateWindow()
    assert QTest.qWaitForWindowActive(dialog)
    user.choose(dialog.format, ".pdf")
    user.choose(dialog.page.preset, "page")
    yield "exporting", dialog
    dialog.reject()


WALKS = (browse_traces, list_readings, correct_and_export)


class _Waiter:
    """Waits as pytest-qt's `qtbot` does, outside a test."""

    def waitUntil(self, condition, timeout):
        deadline = time.monotonic() + timeout / 1000
        while not condition():
            assert time.monotonic() < deadline
            QApplication.processEvents()
            time.sleep(0.005)


def photograph_walks():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QApplication(sys.argv[:1])
    IMAGES.mkdir(exist_ok=True)
    for language, sentences in PAGES.items():
        with tempfile.TemporaryDirectory() as home:
            os.environ["XDG_DATA_HOME"] = home
            QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
            settings.remember("language", language)
            settings.remember("start/dismissed", True)
            workbench = Workbench(application)
            workbench.start([])
            user = User(_Waiter(), workbench)
            user.window.resize(1100, 740)
            user.settle()
            for walk in WALKS:
                for name, widget in walk(user, sentences):
                    QTest.qWait(400)
                    user.settle()
                    image = ImageQt.fromqpixmap(widget.grab()).convert("RGB")
                    image.quantize().save(IMAGES / f"{name}-{language}.png", optimize=True)
            workbench.stop()
