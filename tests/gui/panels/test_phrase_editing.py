"""A bracketed tree is edited in its drawing, with real keys and clicks."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gui.document.journal_files import journal_folder
from tests.gui.user import LEFT, PLAIN

FIRST = (
    "( (S (NP-SBJ-1 (DT The) (NN dog)) (VP (VBD saw) (NP (DT a) (NN cat)) "
    "(IN in) (NN town) (S (-NONE- *-1)))) (ID a))\n"
)
OTHER = "( (S (NP-TMP (NN Today))  (VP (VB go) (PP (IN to) (NN bed)))) (ID b))\n"


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.psd").write_text(FIRST + OTHER)
    return tmp_path / "a.psd"


@pytest.fixture
def editor(launch, file):
    user = launch(file)
    user.tree.view.setFocus()
    return user


def text(user):
    return user.document.treebank.draft.block(0).data.decode()


def point(user, shown):
    view = user.tree.view
    return next(
        view.to_view(t.x, t.top + 6).toPoint() for t in view.figure.texts if t.text == shown
    )


def drag(user, start, end):
    viewport, start, end = user.tree.view.viewport(), point(user, start), point(user, end)
    QTest.mousePress(viewport, LEFT, PLAIN, start)
    for place in (start + QPoint(0, 15), end):
        user.hover(viewport, place)
        viewport.repaint()
    QTest.mouseRelease(viewport, LEFT, PLAIN, end)
    user.settle()


def test_by_keyboard_with_undo_and_saving(editor, file):
    editor.press("End", "Shift+Left", "G", "Return")
    assert "(PP (IN in) (NN town)) (S (-NONE-" in text(editor)
    editor.press("V", "Return", "L", settles=False)  # Keys may run ahead of the drawing.
    editor.type("PP-LOC")
    editor.press("Return")
    assert "(NN cat) (PP-LOC (IN in) (NN town))) (S" in text(editor)
    editor.press("Home", "Up", "L")
    editor.type("np-t")
    editor.press("Return")
    assert "(NP-TMP-1 (DT The)" in text(editor)
    editor.press("Right", "U")
    assert "(NN dog)) (VBD saw)" in text(editor) and text(editor).endswith("(ID a))\n")
    assert list(journal_folder().glob("*.journal"))
    editor.press("Ctrl+S")
    assert file.read_text() == text(editor) + OTHER
    editor.press(*["Ctrl+Z"] * 5, "Ctrl+S")
    assert file.read_text() == FIRST + OTHER
    editor.press("Escape", "Down")
    assert editor.document.current.number == 1


def test_by_mouse(editor):
    viewport = editor.tree.view.viewport()
    drag(editor, "in", "NP")
    assert "(NN cat) (IN in)) (NN town)" in text(editor)
    editor.press("Ctrl+Z")
    drag(editor, "town", "NP")
    assert text(editor) == FIRST and "order of the words" in editor.tree.notice.text()
    drag(editor, "in", "town")
    editor.press("Return")
    assert "(PP (IN in) (NN town))" in text(editor)
    QTest.mouseDClick(viewport, LEFT, PLAIN, point(editor, "VBD"))
    editor.type("vb")
    editor.press("Return")
    assert "(VB saw)" in text(editor)
    editor.click(viewport, point(editor, "NP"))
    QTest.mouseClick(viewport, LEFT, Qt.KeyboardModifier.ShiftModifier, point(editor, "PP"))
    drag(editor, "PP", "S")
    assert "(VP (VB saw) (S (-NONE- *-1))) (NP (DT a) (NN cat)) (PP" in text(editor)
    before = text(editor)
    editor.press("Ctrl+I")
    drag(editor, "cat", "PP")
    editor.press("G", "U")
    assert text(editor) == before and not editor.tree.annotating.prompt.isVisible()
