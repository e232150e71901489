import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from gui.document.word_marks import MarkKind, WordMark
from gui.widgets.entry_completer import EntryCompleter
from tests.validation.test_consistency import DOG


@pytest.fixture
def editor(launch, tmp_path):
    slips = DOG.replace("amod", "obj") + DOG.replace("NOUN", "VERB")
    (tmp_path / "a.conllu").write_text(DOG * 3 + slips)
    user = launch(tmp_path / "a.conllu")
    user.press("Ctrl+8")
    user.tree.view.setFocus()
    user.press("Right")
    return user


def enter(user, key, text):
    user.press(key)
    user.type(text)
    user.press("Return")


def tooltip_at(widget, point):
    QApplication.sendEvent(
        widget, QHelpEvent(QEvent.Type.ToolTip, point, widget.mapToGlobal(point))
    )
    return QToolTip.text()


def test_a_problem_is_marked_on_its_word_while_the_list_is_hidden(editor):
    view, cells, marks = editor.tree.view, editor.table.cells, editor.document.pointer.marks
    editor.problems.close()
    enter(editor, "T", "NUON")
    assert "NUON" in tooltip_at(view.viewport(), editor.point_of(view, view.token_mark("1")))
    QToolTip.hideText()
    cell = cells.model().index(1, 3)
    assert "Did you mean NOUN?" in cell.data(Qt.ItemDataRole.ToolTipRole)
    marked, figure = (view.grab().toImage(), cells.grab().toImage()), editor.tree.picture().figure
    marks.clear()
    assert view.grab().toImage() != marked[0] and cells.grab().toImage() != marked[1]
    assert editor.tree.picture().figure == figure
    editor.press("Ctrl+Z")
    assert not marks.by_token()
    editor.press("Ctrl+Shift+Z")
    assert list(marks.by_token()) == ["1"]
    marks.offer("model", [WordMark("2", MarkKind.DOUBT, "unsure")])
    assert view.tooltip_of(view.token_mark("2")).startswith("unsure")
    editor.press("Down")
    assert not marks.by_token()


def test_inconsistencies_lead_to_their_words_and_follow_edits(editor):
    def place():
        return editor.document.current.number, editor.document.pointer.selection

    editor.press("Ctrl+Shift+I")
    panel = editor.problems.inconsistencies
    assert [one.field for one in panel.listed] == ["deprel", "upos"] and place() == (3, "2")
    enter(editor, "L", "amod")
    assert [one.field for one in panel.listed] == ["upos"]
    editor.press("Ctrl+Shift+I")
    assert place() == (4, "3")
    editor.click_row(panel.uses, 1)
    assert place() == (0, "3")
    editor.tree.view.setFocus()
    editor.press("Ctrl+Del")
    editor.click_row(panel.table, 0)
    assert place() == (3, "3")
    editor.press("Ctrl+Z", "Ctrl+Z")
    assert editor.problems.count.text() == "2"
    editor.choose(panel.kind, "arcs")
    assert [one.field for one in panel.listed] == ["deprel"]
    editor.press("F4")
    assert editor.problems.table.isVisible()


def test_features_and_misc_are_completed_in_the_tree_and_the_table(editor):
    def word(number):
        return editor.document.current.sentence().words[number - 1]

    editor.press("F", "Home")
    editor.type("|")
    editor.press("Home")
    editor.type("nu")
    editor.press("Tab", "Down", "Return")
    assert word(1).feats == "Definite=Def|Number=Sing"
    enter(editor, "Shift+F", "Gloss=theirs")
    assert word(1).misc == "Gloss=theirs"
    editor.press("Right")
    enter(editor, "Shift+F", "Gloss=the")
    assert word(2).misc == "Gloss=the"
    enter(editor, "B", "Sp")
    assert word(2).lemma == "Sp" and editor.tree.annotating.prompt.completer is None

    cells = editor.table.cells
    editor.press("Ctrl+T")
    cells.setCurrentIndex(cells.model().index(3, 9))
    editor.type("g")
    editor.settle()
    editor.press("Tab")
    offers = cells.findChild(EntryCompleter).list
    assert offers.isVisible() and offers.count() == 2
    editor.click(offers.viewport(), offers.visualItemRect(offers.item(0)).center())
    editor.press("Return")
    assert word(3).misc.startswith("Gloss=the")
    cells.setCurrentIndex(cells.model().index(3, 5))
    editor.type("deg")
    editor.press("Return", "Return")
    assert word(3).feats == "Degree=Pos"
    editor.type("n")
    editor.press("Esc")
    assert word(3).feats == "Degree=Pos"
    assert not any(completer.list.isVisible() for completer in cells.findChildren(EntryCompleter))
