import threading

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QAction, QDropEvent, QGuiApplication, QImage, QInputMethodEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog, QMenu

import resources
from gui import settings, theme
from gui.widgets.exporting import ExportDialog
from parser_core import trace
from tests.chart.test_paper import PAPER_SENTENCES
from tests.gui.user import LEFT, PLAIN, lit_in, words_in
from tests.japanese.sentences import OWN_SENTENCES, text_of
from tests.support import conllu

I_SAW_A_GIRL = 15


@pytest.fixture
def file_of(tmp_path):
    def write(text, name="bank.conllu"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / name

    return write


def test_first_launch_fills_every_panel_from_an_untitled_sample(user):
    in_view = [panel for panel in user.window.page.panels.values() if panel.is_in_view]
    assert len(in_view) >= 4
    assert all(panel.shows_content for panel in in_view)
    assert user.document.treebank.path is None
    assert "model-labelled" in user.window.status.summary.text()
    assert user.window.minimumSizeHint().width() <= 1366
    assert user.window.minimumSizeHint().height() <= 700


def test_typed_sentences_show_their_trees(user):
    for tree in [tree for _, tree in PAPER_SENTENCES.values()] + OWN_SENTENCES:
        user.enter_sentence(text_of(tree))
        assert tree in user.tree.caption.text()
        assert "".join(words_in(user.tree.view)) == text_of(tree)
        assert user.transitions.trace.heads == user.document.trees.shown.sentence.heads
        assert user.chart.shows_content


def test_fragments_and_other_languages_are_explained(user):
    user.enter_sentence("を猫が走る")
    assert "fewest fragments: 2" in user.tree.notice.text()
    user.enter_sentence("I like trees")
    assert user.window.typing.language.currentData() == "other"
    user.choose(user.chart.grammar, "english")
    user.choose(user.tree.source, "chart")
    for panel in (user.tree, user.transitions, user.chart):
        assert not panel.shows_content
        assert "lacks: like, trees" in panel.message.text()


def test_several_typed_sentences_are_shown_one_at_a_time(user):
    user.enter_sentence("猫が走る。犬が眠る。")
    user.choose(user.window.typing.which, "犬が眠る。")
    assert words_in(user.tree.view) == ["犬", "が", "眠る。"]


def test_the_enter_that_confirms_a_conversion_does_not_submit(user):
    user.press("Ctrl+L")
    user.type("猫が")
    QApplication.sendEvent(user.window.typing.input, QInputMethodEvent("はしる", []))
    user.press("Return")
    assert user.document.current.number == 0
    commit = QInputMethodEvent()
    commit.setCommitString("走る")
    QApplication.sendEvent(user.window.typing.input, commit)
    user.wait_until(lambda: words_in(user.tree.view) == ["猫", "が", "走る"])


def test_every_example_shows_its_sentence(user):
    for entry in user.window.typing.examples.actions():
        entry.trigger()
        user.settle()
        assert user.document.trees.shown.sentence.text == entry.text().split("\t")[0]


def test_stepping_both_ways_grows_the_tree_and_explains_each_action(user):
    user.click_row(user.sentences.table, I_SAW_A_GIRL)
    panel = user.transitions
    user.press("F5")
    assert user.tree.view.attached == set()
    user.press("F7", "F7")
    assert "x" in [s.text for m in panel.stack.figure.marks for s in m.shapes if hasattr(s, "text")]
    assert "its head “saw” is still to come" in panel.reason.text()
    user.click(panel.transport.buttons["forward"])
    assert (user.tree.view.attached, panel.history.current) == ({1}, 2)
    user.click(panel.transport.buttons["back"])
    assert user.tree.view.attached == set()
    user.click_row(panel.history, 6)
    assert (panel.transport.step, user.tree.view.attached) == (7, {1, 3, 4})
    user.click(panel.transport.buttons["rewind"])
    user.wait_until(lambda: panel.transport.step == 6)
    user.click(panel.transport.buttons["play"])
    user.wait_until(lambda: panel.transport.step == 7)


def test_a_click_on_the_plot_chooses_a_system_and_a_step(user):
    user.click_row(user.sentences.table, I_SAW_A_GIRL)
    plot = user.transitions.plot
    place = trace([2, 0, 4, 2], "top-down").positions[7] + 0.05
    user.click(
        plot.viewport(), plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(place, 4)))
    )
    assert (user.transitions.legend.system, user.transitions.transport.step) == ("top-down", 8)


def test_pointing_lights_the_same_words_everywhere(user):
    user.enter_sentence("角から3軒目に行く")
    user.press("F5")
    view = user.tree.view
    user.hover(
        view.viewport(), user.point_of(view, next(m for m in view.figure.marks if m.target == 2))
    )
    assert lit_in(view) == ["3軒目"]
    assert lit_in(user.transitions.stack) == ["3", "軒", "目"]
    assert user.transitions.plot.band.getRegion() == (3, 6)


def test_filter_sort_and_go_to(user, monkeypatch):
    table = user.sentences.table
    user.press("Ctrl+F")
    user.type("cheese")
    user.wait_until(lambda: table.count == 2)
    header = table.horizontalHeader()
    for _ in range(2):
        user.click(header.viewport(), QPoint(header.sectionViewportPosition(2) + 9, 5))
    user.click_row(table, 0)
    assert user.document.trees.shown.sentence.text.startswith("The cheese was eaten")
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("ja-3", True))
    user.press("Ctrl+G")
    assert user.document.current.number == 2


def test_odd_sentences_are_marked_and_explained(launch, file_of):
    sentences = [
        conllu([3, 0, 2, 1]),
        conllu([0, 9]),
        conllu([0, "_"]),
        "junk\n\n",
        conllu(range(2001)),
    ]
    user = launch(file_of("".join(sentences)))
    assert "lifting w1, w4" in user.transitions.notice.text()
    assert "non-projective arcs" in user.tree.caption.text()
    assert "line 7: HEAD is 9" in user.sentences.table.row_at(1).cells[1]
    for cause in ("line 7", "has no head", "line 12", "the limit is 2,000"):
        user.press("Alt+Down")
        assert cause in user.transitions.message.text()
        for key in ("Ctrl+2", "Ctrl+3", "Ctrl+1"):
            user.press(key)
            assert cause == "has no head" or (
                cause in (user.tree.notice if user.tree.shows_content else user.tree.message).text()
            )


def test_a_chain_of_2000_words_is_drawn_every_way(launch, file_of):
    user = launch(file_of(conllu(range(2000))))
    for key in ("Ctrl+3", "Ctrl+2", "Ctrl+1"):
        user.press(key, "F6")
        assert len(set(words_in(user.tree.view))) == 2000
        assert "w2000" in user.tree.picture().to_tikz()


def test_a_file_that_cannot_be_opened_leaves_what_was_open(user, file_of):
    mime = QMimeData()
    mime.setUrls([QUrl.fromLocalFile(str(file_of("<b>prose</b>\n")))])
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, mime, LEFT, PLAIN))
    user.settle()
    assert "line 1: This is not CoNLL-U" in user.window.error.text()
    assert user.sentences.table.count == 30


def test_the_guessed_encoding_is_shown_and_can_be_changed(launch, file_of):
    user = launch(file_of(conllu([0, 1], ["ねこ", "だ"]).encode("euc_jp")))
    assert user.window.status.encoding.text().startswith("EUC-JP (guessed)")
    user.window.status.encodings.actions()[-1].trigger()
    user.settle()
    assert words_in(user.tree.view)[1] == "¤À"


def test_each_file_has_a_window_and_its_place_is_remembered(launch, file_of):
    first, second = file_of(conllu([0]) * 5, "a"), file_of(conllu([0, 1]), "b")
    user = launch(first)
    user.press("Alt+Down", "Alt+Down")
    user.chart.close()
    assert user.workbench.open(first, user.window) is user.window
    assert user.workbench.open(second, user.window) is not user.window
    user.workbench.windows[1].close()
    user.workbench.stop()
    user = launch()
    assert (user.document.treebank.path, user.document.current.number, user.chart.isVisible()) == (
        first,
        2,
        False,
    )
    user.window.page.reset_layout()
    assert user.chart.isVisible()


def test_damaged_settings_count_as_unset(launch):
    for key in (
        "recent",
        "window/panels",
        "window/geometry",
        "tree/shown",
        "theme",
        "transitions/system",
    ):
        settings.remember(key, [[1], None] if key != "window/panels" else "?!")
    assert launch().tree.shows_content


def test_the_dark_theme(user):
    next(a for a in user.window.findChildren(QAction) if a.text() == "Dark").trigger()
    assert user.tree.view.grab().toImage().pixelColor(2, 2).name() == theme.DARK["paper"]
    assert user.transitions.plot.backgroundBrush().color().name() == theme.DARK["paper"]


def test_every_shortcut_is_in_a_menu_and_none_is_taken_twice(user):
    listed = {a for menu in user.window.findChildren(QMenu) for a in menu.actions()}
    with_keys = [a for a in user.window.findChildren(QAction) if a.shortcuts()]
    assert set(with_keys) <= listed
    keys = [key.toString() for a in with_keys for key in a.shortcuts()]
    assert len(keys) == len(set(keys))


def test_export_and_copy(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "figure"), ""))
    user.press("Ctrl+Shift+C")
    assert QGuiApplication.clipboard().image().width() > 500
    user.press("Ctrl+E")
    dialog = user.tree.findChild(ExportDialog)
    dialog.scale.setValue(3)
    user.click(dialog.transparent, QPoint(4, dialog.transparent.height() // 2))
    user.click(dialog.save_button)
    image = QImage(str(tmp_path / "figure.png"))
    assert abs(image.width() - 3 * user.tree.view.figure.size[0]) <= 1
    assert image.pixelColor(0, 0).alpha() == 0

    user.transitions.transport.go_to(2)
    user.window.activateWindow()
    user.wait_until(user.window.isActiveWindow)
    user.press("Ctrl+Shift+E")
    dialog = user.transitions.findChild(ExportDialog)
    dialog.format.setCurrentIndex(3)
    user.click(dialog.copy_button)
    assert "step 2: RIGHT-{}PRED" in QGuiApplication.clipboard().text()


def test_slow_work_shows_progress_and_can_be_cancelled(user):
    stopped, told = threading.Event(), []

    def endless(task):
        try:
            while True:
                task.report(0.5)
                stopped.wait(0.01)
        finally:
            stopped.set()

    user.document.jobs.start("test", "Waiting", endless, told.append, told.append)
    user.wait_until(user.window.status.cancel_button.isVisible)
    assert user.window.status.progress.value() == 50
    user.click(user.window.status.cancel_button)
    assert stopped.wait(10)
    assert [str(message) for message in told] == ["Cancelled."]


def test_work_that_a_result_sets_off_waits_until_the_result_is_shown(user):
    jobs, began, told = user.document.jobs, threading.Event(), []

    def show(_):
        jobs.start("second", "", lambda _: began.set() or "second", told.append, told.append)
        jobs.start("dropped", "", lambda _: told.append("dropped"), told.append, told.append)
        jobs.drop("dropped")
        told.append(began.wait(0.1))

    jobs.start("first", "", lambda _: None, show, told.append)
    user.settle()
    assert told == [False, "second"]


def test_holding_down_through_500_sentences_then_quitting_during_a_job(launch, file_of):
    user = launch(file_of(resources.SAMPLE_TREEBANK.read_bytes() * 20))
    user.click_row(user.sentences.table, 0)
    for _ in range(487):
        user.press("Down", settles=False)
        QApplication.processEvents()
    user.settle()
    sentence = user.document.treebank.draft[487]
    assert words_in(user.tree.view) == list(sentence.forms)
    assert user.transitions.trace.heads == sentence.heads
    assert "".join(user.chart.parse.words) == sentence.text
    for _ in range(13):
        user.press("Down", settles=False)
        QApplication.processEvents()
    user.document.current.show_typed("猫の" * 149 + "家", "ja")
    assert user.document.jobs.running
    user.press("Ctrl+Q", settles=False)
    assert not user.workbench.windows
