from PySide6.QtWidgets import QApplication, QFileDialog

from parser_core.chart.parsing import STRATEGIES
from tests.gui.user import words_in


def open_tab(user, page):
    bar = user.chart.tabs.tabBar()
    user.click(bar, bar.tabRect(user.chart.tabs.indexOf(page)).center())


def entry(menu, text):
    menu.aboutToShow.emit()
    return next(action for action in menu.actions() if action.text().startswith(text))


def with_the_paper_s_grammar(user, strategy, text="角から3軒目に行く"):
    user.enter_sentence(text)
    user.choose(user.chart.grammar, "paper")
    user.choose(user.chart.strategy, strategy)
    open_tab(user, user.chart.steps)


def test_stepping_the_agenda_and_asking_what_made_an_edge(user):
    with_the_paper_s_grammar(user, "generation-order")
    view = user.chart.steps.views[0]
    assert view.step == 111
    user.press("Shift+F6")
    assert view.agenda.row_at(0).cells[0] == "U → PP U •"
    assert "Next, U → PP U •" in view.reason.text()
    user.press("Shift+F7")
    mark = next(
        m for m in view.chart.figure.marks if getattr(m.shapes[-1], "text", "") == "U → PP U •"
    )
    user.click(view.chart.viewport(), user.point_of(view.chart, mark))
    assert "made from U → PP • U (角 から 3軒目 に) and U → V • (行く)" in view.reason.text()
    open_tab(user, user.chart.steps.history)
    user.click_row(user.chart.steps.history, 3)
    assert user.chart.steps.transport.step == 4


def test_two_strategies_side_by_side_where_they_part(user):
    with_the_paper_s_grammar(user, "shieber")
    assert "[[角 から] [[3軒目 に] 行く]]" in user.tree.caption.text()
    user.choose(user.chart.steps.rival, "generation-order")
    assert not user.tree.isVisible()
    user.click(user.chart.steps.parting_button)
    tops = [view.agenda.row_at(0).cells for view in user.chart.steps.views]
    assert tops[0] != tops[1]
    user.choose(user.chart.steps.rival, "")
    assert user.tree.isVisible()


def test_every_strategy_can_be_stepped_from_end_to_end(user):
    for strategy in STRATEGIES:
        with_the_paper_s_grammar(user, strategy, "くるまでまつ")
        user.press("Shift+F8", "Shift+F6", "Shift+F5", "Shift+F7")
        assert user.chart.steps.views[0].step == 1
        assert user.chart.steps.views[0].agenda.count > 0


def test_the_table_compares_the_strategies(user):
    with_the_paper_s_grammar(user, "extended")
    open_tab(user, user.chart.comparison)
    rows = {row[0]: row[1:] for row in (user.chart.comparison.row_at(n).cells for n in range(7))}
    assert rows["bottom-up"] == ("1", "31 / 34", "44 / 44", "[[[[角 から] 3軒目] に] 行く]")
    assert rows["shift-first"][0] == "2"
    user.click_row(user.chart.comparison, 1)
    assert "[[角 から] [[3軒目 に] 行く]]" in user.tree.caption.text()


def test_the_order_that_section_3_2_reports_as_failing(user):
    with_the_paper_s_grammar(user, "generation-order", "信号を見て道を渡る")
    before = user.chart.parse.log.solution_step
    entry(user.chart.order, "Predicted Last").trigger()
    user.settle()
    assert user.chart.parse.log.solution_step != before
    assert user.chart.notice.text().endswith("complete > predicted")


def test_browsing_1e30_solutions(user):
    with_the_paper_s_grammar(user, "extended", "猫の" * 60 + "家")
    open_tab(user, user.chart.readings)
    user.chart.readings.every_tree.trigger()
    user.settle()
    assert "×10³³" in user.chart.readings.solutions.total.text()
    first = user.document.trees.shown.constituents
    user.press("Alt+PgDown")
    assert user.document.trees.shown.constituents != first
    user.chart.readings.solutions.number.setFocus()
    user.press("Ctrl+A")
    user.type("9" * 40)
    user.press("Return")
    assert user.document.trees.shown.constituents.bracketed().startswith(
        "[[猫 の] [[猫 の] [[猫 の]"
    )


def test_correcting_words_in_the_lattice(user):
    user.enter_sentence("くるまでまつ")
    tab = user.chart.words
    open_tab(user, tab)
    assert words_in(tab.view) == ["くるま", "で", "まつ", "くる", "まで", "まつ"]
    for place, choice, words in (
        (0, "Split くる | ま", ["くる", "ま", "で", "まつ"]),
        (1, "Join ま + で", ["くる", "まで", "まつ"]),
        (2, "N", ["くる", "まで", "まつ"]),
    ):
        marks = [mark for mark in tab.view.figure.marks if mark.is_word]
        user.click(tab.view.viewport(), user.point_of(tab.view, marks[place]))
        user.click(tab.popup, tab.popup.actionGeometry(entry(tab.popup, choice)).center())
        assert words_in(user.tree.view) == words
    assert [word.categories for word in user.chart.parse.chart_words] == [("V",), ("P",), ("N",)]
    tab.undo.trigger()
    user.settle()
    assert words_in(user.tree.view) == ["くるま", "で", "まつ"]


def test_bunsetsu_arcs(user):
    user.press("Ctrl+4")
    assert "Arcs are shown instead" in user.tree.notice.text()
    user.enter_sentence("私は「赤い花」を買いました。")
    user.press("Ctrl+4")
    assert words_in(user.tree.view) == ["私は", "「赤い", "花」を", "買いました。"]
    source = user.tree.picture().to_tikz()
    assert all(f"]{{{a}}}{{{b}}}" in source for a, b in ((1, 4), (2, 3), (3, 4)))


def test_the_editor_reparses_points_at_errors_and_keeps_its_draft(launch, tmp_path, monkeypatch):
    user = launch()
    with_the_paper_s_grammar(user, "extended", "を猫が走る")
    user.press("Ctrl+Shift+G")
    editor = user.chart.grammar.editor
    user.wait_until(lambda: QApplication.focusWidget() is editor.text)
    user.press("Ctrl+End")
    user.type("S -> ")
    user.wait_until(editor.error.isVisible)
    assert editor.text.marked_line == editor.text.blockCount()
    user.type("P S")
    user.wait_until(lambda: user.chart.parse and user.chart.parse.complete)
    user.type(" # kept")
    user.workbench.stop()

    user = launch()
    user.enter_sentence("を猫が走る")
    assert user.chart.parse.complete
    user.press("Ctrl+Shift+G")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "mine.cfg"), ""))
    user.click(user.chart.grammar.editor.save)
    assert (tmp_path / "mine.cfg").read_text(encoding="utf-8").endswith("S -> P S # kept")
    assert user.chart.grammar.currentText() == "mine.cfg"
