"""The window changes, loses and assumes nothing unasked."""

import shutil

import pytest
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from gui import settings
from gui.corpus.parser_comparison import ParserComparison
from gui.document.journal_files import journal_folder
from gui.panels.sentences.replacing import ReplaceDialog
from parser_core import open_treebank
from parser_core.ngram.model import load_model
from tests.gui.panels.test_annotating import answer, back_to, point
from tests.gui.panels.test_parsers import opened
from tests.gui.user import LEFT, PLAIN
from tests.parsers.toy import toy_text
from tests.support import CASES, conllu

FINNISH = "Vanha koira nukkui koko päivän lämpimän uunin vieressä"
ENGLISH = "The old dog slept by the warm stove for all of the day"
JAPANESE = "犬 が 庭 の 木 の 下 で 寝 た"


def bare(*texts):
    return "".join(
        f"# sent_id = {n}\n" + conllu(["_"] * len(text.split()), text.split()).replace("dep", "_")
        for n, text in enumerate(texts)
    )


def is_asking(user):
    return any(box.isVisible() for box in user.window.findChildren(QMessageBox))


def test_a_treebank_opens_for_reading(launch):
    user = launch(edits=False)
    view, offer = user.tree.view, user.window.editing
    user.click(view.viewport(), point(user, "5"))
    assert not offer.isVisible()
    user.click(view.viewport(), point(user, "1"))
    assert offer.isVisible() and user.document.pointer.selection == "1"
    QTest.mousePress(view.viewport(), LEFT, PLAIN, point(user, "3"))
    QTest.mouseRelease(view.viewport(), LEFT, PLAIN, point(user, "1"))
    view.setFocus()
    for keys in ("Del", "R", "M", "P", "3", "Ctrl+Del", "Shift+Down", "Ctrl+T X", "Ctrl+R X"):
        offer.hide()
        user.press(*keys.split())
        assert offer.isVisible(), keys
    user.press("Ctrl+Return")
    assert user.document.treebank.draft.is_unchanged

    user.click(offer.accept)
    view.setFocus()
    user.press("Home", "Del")
    assert not offer.isVisible() and offer.button.isChecked()
    assert user.document.treebank.draft[0].heads[0] == -1
    assert launch(edits=False).document.editing.is_on
    back_to(user)
    user.press("Ctrl+I", "Ctrl+Z")
    assert user.document.treebank.draft[0].heads[0] == -1 and offer.isVisible()
    assert settings.recall("editing", True) is False


def test_no_two_commands_share_their_keys(user):
    keys = [k.toString() for a in set(user.window.findChildren(QAction)) for k in a.shortcuts()]
    assert len(keys) == len(set(keys)) > 40


def test_a_contraction_is_split_from_the_keyboard(launch):
    user = launch(CASES / "editing" / "contraction.conllu")
    user.tree.view.setFocus()
    user.press("Home", "Right", "Right", "S", "Ctrl+A")
    user.type("à le")
    user.press("Return")
    sentence = user.document.current.sentence()
    assert [token.form for token in sentence.tokens[2:5]] == ["au", "à", "le"]
    assert sentence.metadata("text") == "Elle va au port"


def test_plus_columns_are_edited_and_an_edit_says_what_it_spoils(launch, tmp_path):
    file = tmp_path / "a.cupt"
    original = shutil.copy(CASES / "editing" / "expressions.cupt", file).read_text()
    user = launch(file)
    user.press("Ctrl+T")
    model = user.table.model
    assert model.columns[10:] == ("parseme:mwe",)
    user.table.cells.setCurrentIndex(model.index(model.first_token_row + 1, 10))
    user.press("F2")
    user.type("1:VID")
    user.press("Return", "Ctrl+S")
    assert file.read_text() == original.replace("1:VPC.full", "1:VID", 1)
    user.tree.view.setFocus()
    user.press("Home", "Right", "Shift+Del")
    assert "Check the expression “gave up”" in user.tree.notice.text()
    user.press("Ctrl+Z")
    assert not user.tree.notice.text()


def test_matches_are_found_again_after_a_replacement(user):
    user.press("Ctrl+F")
    user.type("N [upos=PROPN]")
    user.wait_until(lambda: user.document.pointer.matches)
    listed = list(user.sentences.rows)
    user.press("Ctrl+H")
    dialog = user.sentences.findChild(ReplaceDialog)
    user.wait_until(dialog.value.hasFocus)
    user.type("NOUN")
    user.wait_until(dialog.confirm.isEnabled)
    user.click(dialog.confirm)
    assert listed and not len(user.sentences.rows)
    back_to(user)
    user.tree.view.setFocus()
    user.press("Ctrl+Z")
    assert list(user.sentences.rows) == listed


def test_another_language_gets_proposals_only_after_a_warning(launch, tmp_path):
    user = opened(launch, tmp_path, bare(FINNISH, FINNISH))
    user.choose(user.tree.source, "top-down")
    assert "another language" in user.tree.notice.text()
    user.tree.view.setFocus()
    user.press("P")
    assert "en-top-down was trained on another language" in answer(user, "Cancel")
    assert user.document.treebank.draft.is_unchanged
    user.press("P")
    answer(user, "Propose Anyway")
    user.press("Down", "P")
    assert not is_asking(user) and [min(user.document.treebank.draft[n].heads) for n in (0, 1)] == [
        0,
        0,
    ]


def test_each_sentence_gets_the_model_of_its_language(launch, tmp_path):
    user = opened(launch, tmp_path, bare(JAPANESE, *[ENGLISH] * 39, *[FINNISH] * 40))
    user.tree.proposing.take_all.trigger()
    answer(user, "Only the 40 in Its Language")
    makers = [user.document.treebank.draft[n].metadata("proposed_by") for n in range(80)]
    assert makers == ["ja-top-down", *["en-top-down"] * 39, *[None] * 40]


def test_a_trained_parser_is_not_compared_or_lost_silently(launch, tmp_path):
    user = opened(launch, tmp_path, toy_text(30))
    user.press("Alt+2")
    comparison = user.window.corpus.findChild(ParserComparison)
    user.window.corpus.setCurrentWidget(comparison)
    user.settle()
    assert "training data" not in comparison.notice.text()
    comparison.epochs.setValue(1)
    comparison.train.trigger()
    user.window.close()
    assert "still being trained" in answer(user, "Cancel")
    assert "different training data" in comparison.notice.text()
    user.window.close()
    assert "top-down parser" in answer(user, "Discard")
    assert not user.workbench.windows


def test_closing_asks_for_edits_and_then_for_a_model(user, tmp_path, monkeypatch):
    user.ngram.models.train.trigger()
    user.tree.view.setFocus()
    user.press("Del")
    user.window.close()
    assert "Save your edits" in answer(user, "Discard")
    assert "N-gram model" in answer(user, "Cancel")
    assert user.window.isWindowModified()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "m.npz"), ""))
    user.window.close()
    answer(user, "Discard")
    next(b for b in user.window.findChildren(QMessageBox) if b.isVisible()).defaultButton().click()
    user.wait_until(lambda: not user.workbench.windows)
    assert load_model(str(tmp_path / "m.npz"))


def test_quitting_goes_on_after_a_question(launch, tmp_path):
    for name in "ab":
        (tmp_path / name).write_text(conllu([0, 1]))
    user = launch(tmp_path / "a")
    user.workbench.open(tmp_path / "b")
    for window in user.workbench.windows:
        user.wait_until(lambda window=window: window.document.treebank.draft)
        window.document.editing.edit("", lambda sentence: sentence.with_metadata("k", "v"))
    user.window.closing.quit()
    while windows := user.workbench.windows:
        boxes = [b for window in windows for b in window.findChildren(QMessageBox) if b.isVisible()]
        boxes[0].defaultButton().click()
        user.wait_until(lambda: len(user.workbench.windows) < len(windows))
    assert [open_treebank(tmp_path / name)[0].metadata("k") for name in "ab"] == ["v", "v"]


@pytest.mark.parametrize("lock", ["", "1\nkozue\nanother-host\nanother-id\nanother-boot\n"])
def test_edits_are_offered_whatever_a_dead_lock_says(launch, user, lock):
    user.tree.view.setFocus()
    user.press("Del")
    (path,) = journal_folder().glob("*.lock")
    path.write_text(lock)
    assert not is_asking(launch())  # It is still held.
    user.workbench.stop()
    path.write_text(lock)
    assert "Recover them?" in answer(launch(), "Recover")


def test_the_matches_replace_no_file_of_the_open_folder(launch, tmp_path, monkeypatch):
    file = tmp_path / "a.conllu"
    file.write_text(conllu([0], ["cat"]) + conllu([0], ["dog"]))
    user = launch(tmp_path)
    user.press("Ctrl+F")
    user.type("cat")
    user.wait_until(lambda: user.document.pointer.matches)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(file), ""))
    user.sentences.save_matches.trigger()
    user.settle()
    assert "is open" in user.window.error.text() and len(open_treebank(file)) == 2


def test_a_reader_s_guess_is_shown_changed_remembered_and_recovered(launch, tmp_path):
    file = tmp_path / "a.mrg"
    file.write_bytes((CASES / "reading" / "lowercase-labels.mrg").read_bytes())
    user = launch(file)
    labelled, status = user.document.treebank.draft[0].forms, user.window.status
    assert "brackets=labelled (guessed)" in status.read_as.text()
    options = status.read_as_menu.actions()[0].menu().actions()
    options[
        list(user.document.treebank.draft.base.choices[0].options).index("unlabelled")
    ].trigger()
    user.settle()
    unlabelled = user.document.treebank.draft[0].forms
    assert len(unlabelled) > len(labelled) and "guessed" not in status.read_as.text()
    user.workbench.stop()
    user = launch(file)
    assert user.document.treebank.draft[0].forms == unlabelled
    user.tree.view.setFocus()
    user.press("Down", "Ctrl+Del")
    user.workbench.stop()
    settings.remember("read as", {})
    answer(user := launch(file), "Recover")
    assert (len(user.document.treebank.draft), user.document.treebank.draft[0].forms) == (
        1,
        unlabelled,
    )
