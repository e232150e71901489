import csv

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog

import resources
from gui.drawing.export import FORMATS, ImageOptions
from gui.drawing.figure import Text
from gui.panels.sentences.replacing import ReplaceDialog
from parser_core import open_treebank
from tests.gui.drawing.test_drawing import assert_nothing_overlaps, shapes
from tests.gui.user import LEFT, PLAIN, lit_in, words_in
from tests.support import conllu


def memory_load(user):
    tabs = user.window.page_tabs
    user.click(tabs, tabs.tabRect(1).center())
    page = user.window.corpus.experiments[0]
    user.wait_until(lambda: page.grid.plots and not page.grid.is_drawing)
    return page


def drop(user, *paths):
    mime = QMimeData()
    mime.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, mime, LEFT, PLAIN))


def click_cell(user, page, row, depth):
    index = page.table.model().index(row, 4 + depth)
    page.table.scrollTo(index)
    user.click(page.table.viewport(), page.table.visualRect(index).center())


def test_the_page_says_that_it_is_working_until_it_has_a_plot(user):
    user.press("Alt+2", settles=False)
    page = user.window.corpus.currentWidget()
    assert page.grid.caption.text() == "Working…"
    user.settle()
    assert page.grid.caption.text() == page.caption()


def test_from_a_point_to_the_step_where_that_depth_is_reached(user):
    page = memory_load(user)
    plot, series = page.grid.cells[0].plot, page.grid.plots[0].series[1]
    point = plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(3, series.y[2])))
    user.hover(plot.viewport(), point)
    user.click(plot.viewport(), point)
    assert "arc-standard. Sentences that reach depth 3" in page.heading.text()
    user.click_row(page.sentences, 2)
    panel = user.transitions
    depths = [step.depth for step in panel.trace.steps]
    assert (panel.isVisible(), panel.trace.system.name) == (True, "arc-standard")
    assert panel.transport.step == depths.index(3) + 1


def test_a_cell_of_the_random_order_opens_the_shuffled_sentence_beside_the_real_one(user):
    page = memory_load(user)
    user.choose(page.measure, True)
    click_cell(user, page, 5, 2)  # Random order, L = 2.
    user.click_row(page.sentences, 0)
    assert user.document.trees.source == "shuffled"
    assert "embedding depth 2 (L = 2)" in user.tree.caption.text()
    assert user.transitions.trace.steps[user.transitions.transport.step - 1].depth >= 2
    real, mixed = words_in(user.tree.shuffled.view), words_in(user.tree.view)
    assert real == list(user.document.current.gold.sentence.forms) != mixed
    assert sorted(real) == sorted(mixed)
    mark = user.tree.view.figure.marks[0]
    user.hover(user.tree.view.viewport(), user.point_of(user.tree.view, mark))
    assert lit_in(user.tree.shuffled.view) == mixed[:1]


def test_a_typed_sentence_beside_its_shuffle(user):
    user.enter_sentence("角から3軒目に行く")
    user.press("Ctrl+U")
    before = words_in(user.tree.shuffled.view)
    user.press("Ctrl+Shift+U")
    assert sorted(before) == sorted(words_in(user.tree.shuffled.view)) != before
    user.press("Ctrl+U")
    assert not user.tree.shuffled.isVisible()


def test_dropped_files_join_can_be_cancelled_exported_and_opened(user, tmp_path, monkeypatch):
    paths = [tmp_path / name for name in ("<b>.conllu", "bad.conllu", "c.conllu")]
    for path, text in zip(
        paths, (conllu([4, 3, 4, 0]) * 3, "prose\n", conllu([0, 1])), strict=True
    ):
        path.write_text(text)
    page = memory_load(user)
    drop(user, *paths)
    user.press("Ctrl+.")
    assert "Treebanks left: 3" in page.notice.text()
    page.resume.trigger()
    user.settle()
    assert [plot.title for plot in page.grid.plots] == ["<b>", "c"]
    assert "bad.conllu: line 1" in page.notice.text()

    assert_nothing_overlaps(page.picture().figure)
    assert {"<b>", "arc-eager, random"} <= {
        text.text for text in shapes(page.picture().figure, Text)
    }
    assert all(
        len(FORMATS[ending](page.picture(), ImageOptions())) > 2000
        for ending in (".png", ".svg", ".pdf")
    )
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "t.csv"), ""))
    page.export_table.trigger()
    rows = list(csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (rows[0]["file"], rows[0]["used"], rows[0]["measure"]) == ("<b>", "3", "left-corner")

    click_cell(user, page, 0, 2)
    user.click_row(page.sentences, 2)
    assert (user.document.treebank.path, user.document.current.number) == (paths[0], 2)
    assert user.transitions.transport.step == 3


def test_search_light_save_replace_and_undo(user, tmp_path, monkeypatch):
    panel = user.sentences
    user.press("Ctrl+F")
    user.type("V [lemma=chase]; V -[nsubj]-")
    user.wait_until(lambda: "▸" in panel.notice.text())
    user.type("> S")
    user.wait_until(lambda: panel.table.count == 2)
    user.press("Return")
    assert [mark.shapes[0].text for mark in user.tree.view.matched_marks()] == ["dog", "chased"]

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "m.conllu"), ""))
    panel.save_matches.trigger()
    user.settle()
    assert (
        list(open_treebank(tmp_path / "m.conllu"))
        == list(open_treebank(resources.SAMPLE_TREEBANK))[16:18]
    )

    user.press("Ctrl+H")
    dialog = panel.findChild(ReplaceDialog)
    user.wait_until(dialog.value.hasFocus)
    user.type("X")
    user.choose(dialog.word, 1)
    user.wait_until(dialog.confirm.isEnabled)
    assert dialog.preview.row_at(0).cells == ("17", "dog", "NOUN", "X")
    user.click(dialog.confirm)
    assert [user.document.treebank.draft[n].words[w].upos for n, w in ((16, 5), (17, 11))] == [
        "X",
        "X",
    ]
    user.document.treebank.undo.undo()
    assert user.document.treebank.draft.is_unchanged
