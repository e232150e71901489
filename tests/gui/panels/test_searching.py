import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog

from gui.panels.sentences import history
from gui.panels.sentences.replacing import ReplaceDialog
from tests.support import conllu


@pytest.fixture
def user(launch, tmp_path):
    text = conllu([2, 0, 2], ["c", "sees", "a"], ["nsubj", "root", "obj"])
    text += conllu([2, 0], ["b", "runs"], ["nsubj", "root"])
    text += conllu([0, 1, 1], ["give", "a", "b"], ["root", "obj", "obj"])
    (tmp_path / "a.conllu").write_text(text)
    return launch(tmp_path / "a.conllu")


def ask(user, request):
    user.press("Ctrl+F", "Ctrl+A")
    user.type(request)
    user.press("Return")


def opened(user, keys, name):
    user.press(keys)
    window = getattr(user.sentences.search, name)
    assert QTest.qWaitForWindowActive(window)
    return window


def test_the_box_takes_lines_and_keeps_a_history_and_names(user, monkeypatch):
    bar, box = user.sentences.search, user.sentences.filter
    low = box.height()
    user.press("Ctrl+F")
    user.type("pattern {")
    user.press("Return")
    user.type("X -[obj]-> Y }")
    user.press("Shift+Return")
    user.type("% objects")
    user.press("Return")
    request = "pattern {\nX -[obj]-> Y }\n% objects"
    assert (box.text(), list(user.sentences.rows), box.height() > 2 * low) == (
        request,
        [0, 2],
        True,
    )

    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("Objects", True))
    bar.commands[-1].trigger()
    ask(user, "runs")
    assert history.recent_requests() == ["runs", request]
    user.press("Ctrl+F", "Up")
    assert box.text() == request
    user.press("Down")
    assert (box.text(), box.height()) == ("runs", low)

    bar.menu.aboutToShow.emit()
    named = next(entry for entry in bar.menu.actions() if entry.text() == "Named Requests")
    named.menu().actions()[0].trigger()
    user.settle()
    assert (box.text(), list(user.sentences.rows)) == (request, [0, 2])
    user.click(box.clearing)
    user.wait_until(lambda: len(user.sentences.rows) == 3)


def test_a_cell_of_the_counts_filters_the_list(user, tmp_path, monkeypatch):
    ask(user, "e: X -> Y")
    counts = opened(user, "Ctrl+Shift+F", "counts")
    model = counts.table.model()
    assert [model.index(row, 0).data() for row in range(3)] == ["5", "3", "2"]
    counts.keys[1].setFocus()
    user.type("Y.form")
    user.press("Return")
    assert [model.index(1, column).data() for column in range(4)] == ["3", "2", "1", ""]
    user.click(counts.table.viewport(), counts.table.visualRect(model.index(1, 2)).center())
    assert user.sentences.search.narrowing.text() == "e.label = obj, Y.form = b"
    assert list(user.document.pointer.matches) == [(2, [0, 2])]
    user.press("Left")
    assert list(user.sentences.rows) == [0, 2]

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "c.csv"), ""))
    user.press("Ctrl+E")
    assert (tmp_path / "c.csv").read_text("utf-8-sig").startswith("e.label,Y.form,count\nobj,a,2\n")
    counts.keys[1].setFocus()
    user.type("x")
    user.press("Return")
    assert ("“formx”" in counts.notice.text(), len(user.sentences.rows)) == (True, 3)


def test_the_concordance_sorts_follows_the_search_and_leads_to_sentences(user):
    ask(user, "X -[nsubj]-> Y")
    window = opened(user, "Ctrl+Shift+K", "concordance")
    user.choose(window.order, 1)
    assert [window.table.lines[n][2:] for n in (0, 1)] == [("b", "runs", ""), ("c", "sees", "a")]
    user.click_row(window.table, 0)
    assert user.document.current.number == 1
    user.choose(window.centre, "Y")
    assert window.table.row_at(0).cells[2] == "c"
    user.sentences.filter.setText("a")
    user.wait_until(lambda: window.table.row_at(0).cells[2] == "a")


def test_replace_leaves_an_unticked_change_alone(user):
    ask(user, "* -[obj]-> Y")
    user.press("Ctrl+H")
    dialog = user.sentences.findChild(ReplaceDialog)
    user.wait_until(dialog.value.hasFocus)
    user.type("N")
    user.wait_until(dialog.confirm.isEnabled)
    dialog.all.click()
    assert not dialog.confirm.isEnabled()
    table = dialog.preview
    user.click(table.viewport(), table.visualRect(table.model().index(0, 0)).center())
    assert QApplication.focusWidget() is table
    user.press("Down", "Down", "Space")
    assert dialog.summary.text() == "Words to change: 2. Sentences: 2."
    user.click(dialog.confirm)
    draft = user.document.treebank.draft
    assert ["".join(w.upos for w in draft[n].words) for n in range(3)] == ["XXN", "XX", "XXN"]
