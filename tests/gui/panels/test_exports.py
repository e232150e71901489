import pytest
from PIL import Image
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog

from gui.drawing.figure import Text
from gui.panels.transitions.export_dialogs import DerivationDialog, TableDialog
from gui.widgets.basics import select
from gui.widgets.exporting import ExportDialog
from gui.widgets.renaming import RenameDialog
from tests.gui.corpus.test_corpus import memory_load
from tests.gui.drawing.test_drawing import assert_nothing_overlaps, shapes


@pytest.fixture(autouse=True)
def _saves_as_out(tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "out"), ""))


def opened(user, command, kind):
    command.trigger()
    user.settle()
    return next(dialog for dialog in user.window.findChildren(kind) if dialog.isVisible())


def saved_as_latex(user, command, folder):
    dialog = opened(user, command, ExportDialog)
    select(dialog.format, ".tex")
    user.click(dialog.save_button)
    text = (folder / "out.tex").read_text(encoding="utf-8")
    (folder / "out.tex").unlink()
    return text


def test_a_derivation_is_saved_as_a_gif_and_copied_as_a_table(user, tmp_path):
    panel = user.transitions
    dialog = opened(user, panel.exports.derivation, DerivationDialog)
    user.click(dialog.transport.buttons["last"])
    assert dialog.preview.figure is dialog.frames[-1].figure
    user.click(dialog.save_button)
    with Image.open(tmp_path / "out.gif") as gif:
        assert gif.n_frames == len(panel.trace) + 1
    dialog = opened(user, panel.exports.table, TableDialog)
    user.wait_until(dialog.isActiveWindow)
    user.choose(dialog.format, "markdown")
    user.click(dialog.copy_button)
    assert len(QGuiApplication.clipboard().text().splitlines()) == len(panel.trace) + 3


def test_each_panel_exports_its_picture(user, tmp_path):
    overview = user.transitions.exports.overview
    assert "Stack depth" in saved_as_latex(user, overview, tmp_path)
    assert "{gold}" in saved_as_latex(user, user.ngram.export, tmp_path)
    assert_nothing_overlaps(user.ngram.figure())
    user.window.activateWindow()
    user.wait_until(user.window.isActiveWindow)
    user.choose(user.transitions.mode, "top-down")
    assert "Rank in the beam" in saved_as_latex(user, overview, tmp_path)
    user.window.activateWindow()
    user.wait_until(user.window.isActiveWindow)
    user.chart.tabs.setCurrentWidget(user.chart.steps)
    user.choose(user.chart.steps.rival, "bottom-up")
    user.chart.steps.transport.go_to(9)
    assert saved_as_latex(user, user.chart.export, tmp_path).count(", step 9}") == 2
    assert_nothing_overlaps(user.chart.steps.figure())


def test_a_renamed_series_has_its_name_in_the_legend_and_in_pgfplots(user, tmp_path):
    page = memory_load(user)
    dialog = opened(user, page.rename, RenameDialog)
    user.wait_until(dialog.isActiveWindow)
    dialog.fields["left-corner"].setFocus()
    user.type("Ours")
    user.press("Return")
    user.click(page.random)
    texts = {text.text for text in shapes(page.picture().figure, Text)}
    assert {"Ours", "Stack depth", "States (%)"} <= texts and "left-corner" not in texts
    latex = saved_as_latex(user, page.export_figure, tmp_path)
    assert "Ours" in latex and latex.count(r"\addplot") == len(page.grid.plots[0].series)
