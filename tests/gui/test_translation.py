import re

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QAction, QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLabel, QMenu, QTabBar

from gui import settings
from tests.gui.user import User, words_in

# What the papers, the formats and the sample's own data leave in Latin letters; and an action
# of pyqtgraph's that is never shown.
KEPT = re.compile(
    r"Ctrl|Kozue|English|N-gram|Shieber|arc-standard|arc-eager|shift-reduce|Shift_JIS|Windows|sent_id"
    r"|(ja|en)-\S+|Export\.\.\.|swap"
)


def switched(user, language):
    next(a for a in user.window.menus.languages.actions() if a.text() == language).trigger()
    user = User(user.qtbot, user.workbench)
    user.settle()
    return user


def test_switching_keeps_the_edits_and_their_undo(user):
    user.tree.view.setFocus()
    user.press("Down", "Home", "Del")
    user = switched(user, "日本語")
    assert user.window.menuBar().actions()[0].text() == "ファイル(&F)"
    assert (len(user.workbench.windows), user.document.current.number) == (1, 1)
    assert user.window.isWindowModified() and user.document.treebank.draft[1].heads[0] == -1
    assert "未完成です" in user.transitions.message.text()
    user.tree.view.setFocus()
    user.press("Ctrl+Z")
    assert user.document.treebank.draft.is_unchanged and not user.window.isWindowModified()
    assert settings.recall("language", "") == "ja"
    assert switched(user, "English").window.menuBar().actions()[0].text() == "&File"


def test_it_follows_the_system_and_leaves_nothing_in_english(launch, monkeypatch):
    monkeypatch.setattr("gui.translation.system_language", lambda: "ja")
    user = launch()
    window = user.window
    assert window.corpus.count() == 4
    data = {*window.typing.examples.actions(), *user.sentences.search.menu.actions()}
    texts = [a.text() for a in window.findChildren(QAction) if a not in data]
    texts += [w.text() for kind in (QLabel, QAbstractButton) for w in window.findChildren(kind)]
    texts += [b.itemText(n) for b in window.findChildren(QComboBox) for n in range(b.count())]
    texts += [t.tabText(n) for t in window.findChildren(QTabBar) for n in range(t.count())]
    assert len(texts) > 300
    assert [text for text in texts if re.search("[a-z]{3}", KEPT.sub("", text))] == []


@pytest.mark.parametrize("language", ["en", "ja"])
def test_no_two_entries_of_a_menu_share_a_mnemonic(launch, language):
    settings.remember("language", language)
    window = launch().window
    assert window.corpus.count() == 4  # The page fills its menu when it is built.
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        texts = [entry.text() for entry in menu.actions()]
        keys = re.findall(r"&(\w)", " ".join(texts).lower())
        assert len(keys) == len(set(keys)), texts


def compose(widget, preedit="", commit=""):
    event = QInputMethodEvent(preedit, [])
    event.setCommitString(commit)
    QApplication.sendEvent(widget, event)


def test_an_input_method_in_the_typing_bar(user):
    box = user.window.typing.input
    box.setFocus()
    compose(box, "ねこが")
    QTest.keyClick(box, Qt.Key.Key_Return)
    user.settle()
    assert user.document.current.number == 0
    compose(box, commit="猫が寝た")
    user.press("Return")
    assert words_in(user.tree.view) == ["猫", "が", "寝た"]


def test_an_input_method_in_the_tree_s_prompt(user):
    user.tree.view.setFocus()
    user.press("Home", "F2")
    box = user.tree.annotating.prompt.input
    compose(box, "むかい")
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert box.isVisible() and user.document.treebank.draft.is_unchanged
    compose(box, commit="向かい")
    user.press("Return")
    assert user.document.treebank.draft[0].forms[0] == "向かい"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'[General]\nformat=1\ntheme="\\"da', "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\xff", "damaged"),
        (b"[General]\nformat=2\n", "later Kozue"),
    ],
)
def test_a_bad_settings_file_is_reported(launch, content, cause, tmp_path):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path))
    (tmp_path / "kozue").mkdir()
    (tmp_path / "kozue" / "kozue.ini").write_bytes(content)
    user = launch(edits=False)
    assert cause in user.window.error.text() and user.tree.shows_content
