"""New from Text takes the multiword tokens of a treebank that the user names."""

from PySide6.QtWidgets import QApplication, QFileDialog

from gui.window.new_treebank import NewTreebankDialog
from tests.support import CASES


def test_a_treebank_is_named_and_a_bad_one_loses_no_text(user, tmp_path, monkeypatch):
    user.press("Ctrl+N")
    dialog = user.window.findChild(NewTreebankDialog)
    user.wait_until(lambda: QApplication.focusWidget() is dialog.text)
    user.type("Elle va au bal.")

    def create_with(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        dialog.model.setFocus()
        user.press("End")
        user.click(dialog.create_button)

    create_with(tmp_path / "missing.conllu")
    assert "missing.conllu" in dialog.error.text() and dialog.isVisible()
    create_with(CASES / "editing" / "french.conllu")
    user.settle()
    assert user.document.current.sentence().forms == ("Elle", "va", "à", "le", "bal", ".")
