import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from gui.document.journal_files import journal_folder
from gui.drawing.arcs import ArcTarget
from gui.window.new_treebank import NewTreebankDialog
from gui.window.shortcuts import ShortcutSheet
from parser_core import open_treebank
from tests.gui.user import LEFT, PLAIN, words_in
from tests.support import conllu
from tests.treebank.samples import ENHANCED, KNP

GIRL = [("2", "nsubj"), ("0", "root"), ("4", "det"), ("2", "obj")]


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.conllu").write_text(ENHANCED + conllu([0, 1]) + conllu([0, "_", "_"]))
    return tmp_path / "a.conllu"


@pytest.fixture
def editor(launch, file):
    user = launch(file)
    user.tree.view.setFocus()
    return user


def from_nothing(user, text):
    user.press("Ctrl+N")
    dialog = user.window.findChild(NewTreebankDialog)
    user.wait_until(lambda: QApplication.focusWidget() is dialog.text)
    user.type(text)
    user.click(dialog.create_button)
    back_to(user)


def back_to(user):
    user.window.activateWindow()
    user.wait_until(user.window.isActiveWindow)


def arcs(user):
    return [(word.head, word.deprel) for word in user.document.current.sentence().words]


def point(user, token_id):
    return user.point_of(user.tree.view, user.tree.view.token_mark(token_id))


def answer(user, text):
    """Click the button of the question that is open, and return the question."""
    user.wait_until(lambda: any(box.isVisible() for box in user.window.findChildren(QMessageBox)))
    box = next(box for box in user.window.findChildren(QMessageBox) if box.isVisible())
    question = box.text()
    user.click(next(button for button in box.buttons() if button.text().replace("&", "") == text))
    if user.workbench.windows:
        back_to(user)
    return question


def test_annotating_from_nothing_by_keyboard_alone(user):
    from_nothing(user, "I saw a girl")
    keys = "2n\rr4d\r2o\r"
    for key in keys:
        user.press("Return") if key == "\r" else user.type(key)
    assert arcs(user) == GIRL
    assert len(keys) / len(GIRL) <= 4
    user.press("Home")
    for key in "tpr\rtv\rtd\rtn\r":
        user.press("Return") if key == "\r" else user.type(key)
    assert [word.upos for word in user.document.current.sentence().words] == [
        "PRON",
        "VERB",
        "DET",
        "NOUN",
    ]
    assert "embedding depth 1" in user.tree.caption.text()
    assert user.transitions.trace.heads == (2, 0, 4, 2)
    assert user.sentences.table.row_at(0).cells == ("1", "I saw a girl", "4", "1")


def test_annotating_from_nothing_by_mouse(user):
    from_nothing(user, "I saw a girl")
    view, prompt = user.tree.view, user.tree.annotating.prompt

    def pick(label):
        (item,) = prompt.offers.findItems(f" {label} ", Qt.MatchFlag.MatchExactly)
        prompt.offers.scrollToItem(item)
        user.click(prompt.offers.viewport(), prompt.offers.visualItemRect(item).center())

    QTest.mousePress(view.viewport(), LEFT, PLAIN, point(user, "2"))
    QTest.mouseRelease(view.viewport(), LEFT, PLAIN, point(user, "1"))
    pick("nsubj")
    for head, dependent, label in (("2", "4", "obj"), ("4", "3", "det")):
        user.click(view.viewport(), point(user, head))
        user.click(view.viewport(), point(user, dependent))
        pick(label)
    QTest.mouseClick(view.viewport(), Qt.MouseButton.RightButton, PLAIN, point(user, "2"))
    view.customContextMenuRequested.emit(point(user, "2"))
    menu = QApplication.activePopupWidget()
    user.click(
        menu,
        menu.actionGeometry(next(a for a in menu.actions() if a.text() == "Make R&oot")).center(),
    )
    assert arcs(user) == GIRL

    back_to(user)
    mark = next(m for m in view.figure.marks if m.target == ArcTarget("4", "2", "obj", False))
    QTest.mouseDClick(view.viewport(), LEFT, PLAIN, user.point_of(view, mark))
    pick("iobj")
    assert arcs(user)[3] == ("2", "iobj")


def test_a_cycle_is_refused_in_place(editor):
    editor.press("Right", "Right", "Right", "Right")
    editor.type("5")
    editor.press("Return")
    assert "cycle: “in” already hangs under “sit”" in editor.tree.notice.text()
    assert not editor.window.isWindowModified()


def test_structure_commands_then_undo_goes_back_through_the_sentences(editor, file):
    original = file.read_bytes()
    editor.press("End", "Left", "I")
    editor.type("atall")
    editor.press("Return", "S", "Left", "Left", "Left")
    editor.type(" ")
    editor.press("Return", "G", "Return", "Shift+G", "M", "Shift+E")
    editor.type("4conj")
    editor.press("Return")
    sentence = editor.document.current.sentence()
    assert sentence.text == "We don't sit in it atall."
    assert sentence.tokens[-2].deps == "4:conj"
    editor.press("Shift+Del", "Shift+S", "Down", "Shift+J", "Shift+Down", "Ctrl+Del", "Shift+N")
    editor.type("Go on.")
    editor.press("Return", "Ctrl+S")
    assert [s.text for s in open_treebank(file)] == ["We don't sit in it", "w1 w2 w3", "Go on."]
    while editor.document.treebank.undo.canUndo():
        editor.press("Ctrl+Z")
    assert editor.document.current.number == 0
    editor.press("Ctrl+S")
    assert file.read_bytes() == original
    editor.press("Down", "Ctrl+Shift+Z")
    assert "atall" in words_in(editor.tree.view)


def test_next_unattached_and_next_problem(editor):
    editor.press("N")
    assert (editor.document.current.number, editor.document.pointer.selection) == (2, "2")
    editor.press("Up", "Up", "F4", "F4")
    assert (editor.document.current.number, editor.document.pointer.selection) == (2, "3")
    editor.problems.raise_()
    editor.wait_until(lambda: editor.problems.is_in_view)
    editor.type("1")
    editor.press("Return")
    assert [
        (p.sentence, p.token_id) for p in editor.problems.listed if "UD" not in str(p.message)
    ] == [(2, "2")]
    editor.press("Up")
    editor.click_row(editor.problems.table, editor.problems.table.count - 1)
    assert (editor.document.current.number, editor.document.pointer.selection) == (2, "2")


def test_the_table_and_the_raw_text(editor, file):
    editor.press("Right", "Ctrl+T", "Right")
    editor.type("us")
    editor.press("Return")
    editor.settle()
    assert editor.document.current.sentence().words[0].lemma == "us"
    editor.press("Down", "Down")
    assert editor.document.pointer.selection == "2"
    editor.press("Ctrl+R", "Ctrl+End")
    QGuiApplication.clipboard().setText("\n" + conllu([2, 0], ["a\u00a0b", "c"]))
    editor.press("Ctrl+V", "Ctrl+S")  # Saving takes in what is not yet applied.
    saved = open_treebank(file)
    assert (len(saved), saved[1].forms, saved[0].words[0].lemma) == (4, ("a\u00a0b", "c"), "us")


def test_a_typed_sentence_is_added_with_its_proposed_tree(editor):
    editor.enter_sentence("猫が走る")
    editor.press("Ctrl+Shift+A")
    assert (editor.document.current.number, arcs(editor)) == (
        3,
        [("3", "nsubj"), ("1", "case"), ("0", "root")],
    )
    assert editor.document.current.sentence().metadata("sent_id") == "new-1"
    assert editor.document.current.sentence().metadata("proposed_by") == "chart"
    assert editor.document.trees.source == "gold"


def test_closing_asks_and_saves(editor, file):
    editor.press("Down", "Right", "Right", "Del", "Ctrl+W")
    assert "a.conllu" in answer(editor, "Cancel")
    assert editor.window.isWindowModified()
    editor.press("Ctrl+W")
    answer(editor, "Save")
    editor.wait_until(lambda: not editor.workbench.windows)
    assert open_treebank(file)[1].heads == (0, -1)
    assert not list(journal_folder().iterdir())


def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(editor, file, monkeypatch):
    file.write_text(theirs := conllu([0]))
    editor.press("Right", "Del", "Ctrl+S")
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *_: (str(file.with_name("mine")), "")
    )
    assert "changed on disk" in answer(editor, "Save As…")
    assert file.read_text() == theirs
    assert len(open_treebank(editor.document.treebank.path)) == 3
    assert not editor.window.isWindowModified()


def test_a_character_that_the_encoding_lacks_offers_utf_8(launch, file):
    file.write_text(conllu([0], ["ねこ"]), encoding="euc_jp")
    user = launch(file)
    user.tree.view.setFocus()
    user.press("F2")
    user.type("😀")
    user.press("Return", "Ctrl+S")
    assert "EUC-JP has no character" in answer(user, "Save in UTF-8")
    assert "😀" in file.read_text(encoding="utf-8")


def test_after_a_crash_the_edits_are_offered_back(launch, editor, file):
    editor.press("Right", "Del", "Ctrl+S", "Down", "Right", "Right", "Del")
    assert not any(
        box.isVisible() for box in launch().window.findChildren(QMessageBox)
    )  # Still running.
    editor.workbench.stop()
    user = launch()
    assert "a.conllu" in answer(user, "Recover")
    user.settle()
    assert (user.document.treebank.path, user.document.current.number) == (file, 1)
    assert [user.document.treebank.draft[n].heads[:2] for n in (0, 1)] == [(-1, 4), (0, -1)]
    user.press("Ctrl+Z")
    assert user.document.treebank.draft[1].heads == (0, 1)


def test_the_shortcut_sheet(editor):
    editor.press("Shift+F1")
    assert "Next Unattached Word" in editor.window.findChild(ShortcutSheet).sheet.toPlainText()


def test_refused_text_stays_and_holds_up_saving_closing_and_leaving(editor):
    editor.press("Right", "Ctrl+T", "Right", "Right", "Right", "Right")
    editor.type("Case=Nom| Number=Sing")
    editor.press("Return", "Ctrl+W", "Alt+Down")
    assert QApplication.focusWidget().text() == "Case=Nom| Number=Sing"
    editor.press("Escape", "Ctrl+R", "Ctrl+Home")
    editor.type("My treebank")
    editor.press("Return", "Ctrl+S", "Ctrl+W", "Alt+Down")
    assert (editor.document.current.number, editor.sentences.table.current) == (0, 0)
    assert "neither a comment nor a word" in editor.table.notice.text()
    editor.press("Escape", "Alt+Down")
    assert (editor.document.current.number, editor.window.isWindowModified()) == (1, False)


def test_half_typed_text_is_applied_before_opening(user, file):
    user.press("Ctrl+R", "Ctrl+Home")
    user.type("# mine")
    user.press("Return")
    first = user.window
    assert user.workbench.open(file, first) is not first
    assert first.document.current.sentence().comments[0] == "# mine"


def test_a_half_typed_head_is_applied_before_saving(editor, file):
    editor.press("Right")
    editor.type("2")
    editor.press("Ctrl+S")
    assert open_treebank(file)[0].heads[0] == 2


def test_raw_text_keeps_damaged_bytes_and_can_be_undone_in_place(launch, file):
    original = conllu([0, 1], ["日本語の文", "A@P"]).encode().replace(b"@", b"\xe9")
    file.write_bytes(original)
    user = launch(file)
    user.press("Ctrl+R", "Ctrl+Home")
    user.type("# note")
    user.press("Return", "Ctrl+S")
    assert file.read_bytes() == b"# note\n" + original
    user.press("Ctrl+Z")
    assert user.document.treebank.draft.is_unchanged


def test_a_double_click_after_a_click_attaches_nothing(editor, monkeypatch):
    monkeypatch.setattr(QApplication, "doubleClickInterval", lambda: 60_000)  # For a busy machine.
    view = editor.tree.view
    editor.click(view.viewport(), point(editor, "1"))
    editor.click(view.viewport(), place := point(editor, "6"))
    QTest.mouseDClick(view.viewport(), LEFT, PLAIN, place)
    assert editor.document.treebank.draft.is_unchanged
    assert editor.tree.annotating.prompt.input.text() == "it"


def test_save_as_refuses_another_window_s_file_and_another_format(editor, file, monkeypatch):
    other = file.with_name("b.conllu")
    other.write_text(conllu([0]))
    editor.workbench.open(other, editor.window)
    for path, cause in ((other, "another window"), (file.with_suffix(".conllx"), "another format")):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, path=path: (str(path), ""))
        editor.window.saving.save_as()
        assert cause in editor.window.error.text()
    assert other.read_text() == conllu([0])


def test_a_document_outlives_its_first_sentence(launch, file):
    file.write_text("# newdoc id = d\n" + conllu([0]) + conllu([0, 1]))
    user = launch(file)
    user.tree.view.setFocus()
    user.press("Ctrl+Del", "Ctrl+S")
    assert file.read_text() == "# newdoc id = d\n" + conllu([0, 1])


def test_a_folder_of_knp_is_traced_edited_and_saved(launch, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.knp").write_bytes(KNP.encode("euc_jp"))
    user = launch(tmp_path)
    assert "files: 2" in user.window.status.summary.text()
    assert len(user.transitions.traces["left-corner"]) == 7
    assert user.chart.shows_content and user.ngram.shows_content
    user.choose(user.tree.rival, "top-down")
    assert "k-1" in user.tree.caption.text() and "top-down" in user.tree.caption.text()
    user.tree.view.setFocus()
    user.press("Down", "Down", "Home")
    user.type("2 A")
    user.press("Return", "Ctrl+S")
    assert (tmp_path / "a.knp").read_bytes() == KNP.encode("euc_jp")
    edited = KNP.replace("* 2D <", "* 1A <").replace("+ 3D <", "+ 2A <")
    assert (tmp_path / "b.knp").read_bytes() == edited.encode("euc_jp")


def test_the_prompt_does_not_cover_the_caption(editor):
    tree = editor.tree
    caption, prompt = tree.caption, tree.annotating.prompt
    tree.view.setFixedHeight(60)  # No room is left under the words.
    tree.view.parentWidget().setFixedHeight(60 + caption.height())
    editor.press("Right", "2")
    assert prompt.geometry().intersects(caption.geometry())
    assert not prompt.geometry().intersects(caption.contentsRect().translated(caption.pos()))
    editor.press("Esc")
    assert caption.contentsRect() == caption.rect()


def test_the_prompt_hides_no_arc_and_gives_the_keys_back(editor):
    view, prompt = editor.tree.view, editor.tree.annotating.prompt
    editor.press("Right", "2")
    word = view.token_mark("1").shapes[0].bounds
    top = prompt.mapTo(editor.window, QPoint()) - view.mapTo(editor.window, QPoint())
    assert top.y() >= view.to_view(0, word.bottom).y()
    assert prompt.visibleRegion().boundingRect() == prompt.rect()
    editor.press("Esc")
    assert view.hasFocus() and not prompt.isVisible()
