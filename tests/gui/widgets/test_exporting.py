from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from gui.widgets.exporting import ExportDialog
from tests.gui.user import LEFT, words_in
from tests.support import conllu

FORMS = [f"word{number}" for number in range(1, 41)]


def open_long_sentence(launch, tmp_path):
    (tmp_path / "in.conllu").write_text(conllu(range(len(FORMS)), FORMS))
    return launch(tmp_path / "in.conllu", edits=False)


def open_dialog(user):
    user.window.activateWindow()
    user.wait_until(user.window.isActiveWindow)
    user.press("Ctrl+E")
    dialog = next(d for d in user.tree.findChildren(ExportDialog) if d.isVisible())
    dialog.activateWindow()
    user.wait_until(dialog.isActiveWindow)
    return dialog


def test_the_dialog_takes_the_selection_and_remembers_its_page(launch, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "a.svg"), ""))
    user = open_long_sentence(launch, tmp_path)
    view, keys = user.tree.view, Qt.KeyboardModifier
    for word, modifier in (
        ("2", keys.NoModifier),
        ("4", keys.ShiftModifier),
        ("7", keys.ControlModifier),
    ):
        QTest.mouseClick(
            view.viewport(), LEFT, modifier, user.point_of(view, view.token_mark(word))
        )
    dialog = open_dialog(user)
    assert dialog.tree.highlight.line.text() == "2-4,7"
    user.click(dialog.tree.words.box, QPoint(4, dialog.tree.words.box.height() // 2))
    assert words_in(dialog.preview) == FORMS[1:7]
    dialog.tree.words.line.setFocus()
    user.press("End")
    user.type("0")
    assert "no word" in dialog.notice.text() and not dialog.save_button.isEnabled()
    user.press("Ctrl+A")
    user.type("2-9")
    user.choose(dialog.page.preset, "column")
    user.click(dialog.save_button)
    svg = (tmp_path / "a.svg").read_text()
    assert 'width="77mm"' in svg and ">word9<" in svg and ">word10<" not in svg
    again = open_dialog(user)
    assert again.page.preset.currentData() == "column" and words_in(again.preview) == FORMS
    again.reject()


def test_the_tree_panel_wraps_to_its_width(launch, tmp_path):
    user = open_long_sentence(launch, tmp_path)
    view = user.tree.view
    assert view.horizontalScrollBar().maximum() > 0
    user.tree.shown["wrapped"].trigger()
    wide = view.figure.size[0]
    assert view.horizontalScrollBar().maximum() == 0 and words_in(view) == FORMS
    user.window.resize(1100, 740)
    user.wait_until(lambda: view.figure.size[0] < wide)
    assert view.horizontalScrollBar().maximum() == 0
    view.setFocus()
    user.press("Right", "Shift+Right", "Shift+Right", "Shift+Left")
    assert view.selected_words() == {1, 2}
