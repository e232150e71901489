import pytest
from PySide6.QtCore import QPoint, QSize
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QDialog, QLineEdit

from gui import settings
from gui.window.new_treebank import NewTreebankDialog
from tests.gui.user import LEFT, PLAIN
from tests.support import conllu

KEYS = {"compare": "Ctrl+5", "trace": "Ctrl+6", "readings": "Ctrl+7", "annotate": "Ctrl+8"}


@pytest.fixture
def chain(tmp_path):
    (tmp_path / "chain.conllu").write_text(conllu(range(60)) * 3)
    return tmp_path / "chain.conllu"


def in_view(user):
    return {name for name, panel in user.window.page.panels.items() if panel.is_in_view}


def is_whole(widget):
    return widget.visibleRegion().boundingRect() == widget.rect()


def resize(user, width, height):
    user.window.resize(width, height)
    user.settle()
    assert user.window.size() == QSize(width, height)


def drag_border_of(user, panel, distance):
    page, start = user.window.page, QPoint(panel.geometry().right() + 1, panel.y() + 60)
    QTest.mousePress(page, LEFT, PLAIN, start)
    QTest.mouseMove(page, start + QPoint(distance, 0))
    width = panel.width()
    user.wait_until(lambda: panel.width() != width)
    QTest.mouseRelease(page, LEFT, PLAIN, start + QPoint(distance, 0))


def test_a_key_or_a_click_gives_the_room_to_the_job(user):
    own = {
        "trace": {"transitions"},
        "readings": {"chart"},
        "annotate": {"table", "problems"},
        "compare": {"transitions", "chart", "ngram"},
    }
    for name, panels in own.items():
        user.press(KEYS[name])
        assert in_view(user) == {"sentences", "tree", *panels}
        for panel in panels:
            user.wait_until(lambda panel=panel: getattr(user, panel).shows_content)
    user.press("Alt+2")
    tabs = user.window.layouts
    user.click(tabs, tabs.tabRect(2).center())
    assert is_whole(user.chart.readings.list.viewport())
    assert is_whole(user.chart.steps.views[0].chart.viewport())
    user.press("Ctrl+T")
    assert user.table.cells.hasFocus() and user.table.is_in_view


def test_each_layout_keeps_its_changes_until_it_is_reset(launch):
    user = launch()
    usual = user.sentences.width()
    user.ngram.close()
    user.press("Ctrl+6")
    drag_border_of(user, user.sentences, 90)
    user.press("Ctrl+5")
    assert (user.sentences.width(), user.ngram.isHidden()) == (pytest.approx(usual, abs=2), True)
    user.press("Ctrl+6", "Ctrl+M")
    user.workbench.stop()
    user = launch()
    assert in_view(user) == {"sentences", "tree", "transitions"}
    assert user.window.layouts.currentIndex() == 1
    assert user.sentences.width() == pytest.approx(usual + 90, abs=2)
    user.window.page.reset_layout()
    assert user.sentences.width() == pytest.approx(usual, abs=2)
    user.press("Ctrl+5")
    assert in_view(user) == {"sentences", "tree", "transitions", "chart"}


def test_the_drawings_take_the_room_of_a_larger_window(user):
    for distance in (0, 60):
        resize(user, 1366, 768)
        if distance:
            drag_border_of(user, user.sentences, distance)
        side = user.sentences.width()
        resize(user, 1920, 1080)
        assert user.sentences.width() == pytest.approx(side, abs=2)
        assert user.tree.width() * user.tree.height() > 1920 * 1080 / 3


def test_a_panel_with_nothing_to_show_leaves_a_line_and_comes_back(launch):
    user = launch()
    width, notes = user.transitions.width(), user.window.page.idle_notes

    def set_idle(is_idle):
        user.chart.set_idle(is_idle)
        user.chart.show_message("No grammar.")
        user.settle()

    set_idle(True)
    assert user.chart.isHidden() and user.transitions.width() > width + 150
    assert notes.notes[user.chart].isVisible() and notes.notes[user.chart].text() == "No grammar."
    user.press("Ctrl+7")
    assert user.chart.is_in_view and notes.isHidden()
    user.press("Ctrl+5")
    assert user.chart.isHidden()
    user.click(notes.buttons[user.chart])
    assert user.chart.is_in_view and notes.isHidden()
    set_idle(False)
    assert user.transitions.width() == pytest.approx(width, abs=3)
    set_idle(True)
    user.workbench.stop()
    assert launch().chart.is_in_view


@pytest.mark.parametrize("language", ["en", "ja"])
def test_everything_fits_a_full_hd_screen_at_a_scale_of_2(launch, language):
    settings.remember("language", language)
    user = launch()

    def check():
        resize(user, 960, 540)
        assert user.window.minimumSizeHint().height() <= 510  # The system adds a title bar.
        for kind in (QAbstractButton, QComboBox, QLineEdit):
            shown = [c for c in user.window.findChildren(kind) if not c.visibleRegion().isEmpty()]
            assert [control for control in shown if not is_whole(control)] == []

    for key in KEYS.values():
        user.press(key)
        check()
        down = user.tree.view.verticalScrollBar()
        assert down.value() == down.maximum()  # The words are in view, if not every arc.
    user.press("Ctrl+5", "Ctrl+B")
    for mode in ("pair", "practice"):
        user.choose(user.transitions.mode, mode)
        check()
    assert user.chart.options.menuAction() in user.chart.bar.overflow.actions()
    resize(user, 1920, 1080)
    assert user.chart.bar.more.isHidden()
    user.press("Alt+2")
    for place in range(user.window.corpus.count()):
        user.window.corpus.setCurrentIndex(place)
        check()


def test_dialogs_fit_that_screen_too(user):
    for key in ("F1", "Shift+F1", "Ctrl+E", "Ctrl+Shift+E", "Ctrl+Shift+G", "Ctrl+N"):
        user.press(key)
        (dialog,) = (d for d in user.window.findChildren(QDialog) if d.isVisible())
        assert dialog.minimumSizeHint().boundedTo(QSize(960, 510)) == dialog.minimumSizeHint(), key
        assert dialog.width() <= QApplication.primaryScreen().availableSize().width()
        dialog.close()
        user.window.activateWindow()
        user.wait_until(user.window.isActiveWindow)


def test_no_editor_is_hidden_on_a_small_laptop(launch, chain):
    user = launch(chain)
    resize(user, 1366, 700)
    for key in KEYS.values():
        user.press(key)
        user.tree.setFocus()
        for opening in (("End", "A"), ("Home", "F2"), ("End", "S"), ("Ctrl+T", "End", "F2")):
            user.press(*opening)
            editor = QApplication.focusWidget()
            assert isinstance(editor, QLineEdit) and is_whole(editor), (key, opening)
            user.press("Esc")
        user.press("Ctrl+R")
        assert is_whole(user.table.raw) and user.table.raw.height() > 200


def test_an_arc_dragged_to_the_edge_scrolls_to_a_far_word(launch, chain):
    user = launch(chain)
    view = user.tree.view
    port, bar = view.viewport(), view.horizontalScrollBar()
    start = user.point_of(view, view.token_mark("2"))
    QTest.mousePress(port, LEFT, PLAIN, start)
    user.hover(port, QPoint(port.width() + 80, start.y()))
    user.wait_until(lambda: bar.value() == bar.maximum() > 0)
    QTest.mouseRelease(port, LEFT, PLAIN, user.point_of(view, view.token_mark("60")))
    user.press("Return")
    assert user.document.treebank.draft[0].heads[59] == 2


def test_a_click_on_a_word_at_the_edge_only_selects_it(launch, chain):
    user = launch(chain)
    view = user.tree.view
    user.click(view.viewport(), user.point_of(view, view.token_mark("40")))
    assert user.document.pointer.selection == "40"
    assert user.document.treebank.draft.is_unchanged


@pytest.mark.parametrize("edits", [False, True])
def test_the_keys_browse_a_file_as_soon_as_it_is_open(launch, chain, edits):
    user = launch(edits=edits)
    assert user.window.typing.input.hasFocus()
    user.workbench.open(chain, user.window)
    user.settle()
    assert (user.tree.view if edits else user.sentences.table).hasFocus()
    user.press("Down")
    assert user.document.current.number == 1


def test_opening_leaves_the_keys_with_whoever_is_typing(user, chain):
    user.workbench.open(chain, user.window)
    user.type("猫")
    user.settle()
    assert user.window.typing.input.hasFocus()


def test_a_new_treebank_can_be_annotated_at_once(launch):
    user = launch(edits=False)
    user.press("Ctrl+N")
    dialog = user.window.findChild(NewTreebankDialog)
    dialog.text.setPlainText("Dogs bark.")
    user.click(dialog.create_button)
    user.settle()
    user.wait_until(user.window.isActiveWindow)
    assert user.table.is_in_view
    user.type("2nsubj")
    user.press("Return")
    assert user.document.treebank.draft[0].heads[0] == 2
