from gui.drawing.brackets import PhraseTarget
from tests.gui.user import lit_in
from tests.treebank.samples import PENN


def test_candidates_gold_evidence_and_forcing(user):
    panel = user.ngram
    split, mark, _ = panel.candidates.row_at(0).cells
    assert (split.endswith("猫が庭で眠る @ 。"), mark) == (True, "★")
    assert "N-grams decide" in panel.verdict.text()
    assert any(" / " in panel.evidence.row_at(n).cells[1] for n in range(panel.evidence.count))
    place = next(n for n, candidate in enumerate(panel.result.candidates) if candidate.cuts == (3,))
    user.click_row(panel.candidates, place)
    assert user.document.trees.source == "n-gram"
    assert user.document.trees.shown.constituents.splits()[0, 10] == (3,)
    assert "✕ crosses gold" in user.tree.caption.text()
    panel.release.trigger()
    user.settle()
    assert user.document.trees.shown.constituents.splits()[0, 10] == (9,)


def test_a_span_is_chosen_in_any_tree_and_lit_in_every_panel(user):
    view = user.tree.view
    user.click(view.viewport(), user.point_of(view, view.token_mark("5")))
    assert user.ngram.result.span == (0, 6)
    user.enter_sentence("角から3軒目に行く")
    user.choose(user.chart.grammar, "paper")
    user.chart.tabs.setCurrentWidget(user.chart.steps)
    mark = next(mark for mark in view.figure.marks if mark.target == PhraseTarget((0, 6)))
    left, top, right, bottom = mark.shapes[0].bounds
    middle = (left + right) / 2, (top + bottom) / 2
    user.click(view.viewport(), view.to_view(*middle).toPoint())
    assert user.ngram.result.span == (0, 5)
    user.hover(view.viewport(), view.to_view(*middle).toPoint())
    assert lit_in(view) == lit_in(user.chart.steps.views[0].chart) == ["角", "から", "3軒目"]
    assert user.transitions.plot.band.isVisible()
    assert user.ngram.candidates.is_lit(user.ngram.candidates.row_at(0))


def test_typed_english_is_tagged(user):
    user.enter_sentence("I saw a girl")
    assert user.ngram.result.tree.constituents.bracketed() == "[[I saw] [a girl]]"


def test_brackets_open_train_in_the_paper_s_setting_and_are_edited_as_text(launch, tmp_path):
    (file := tmp_path / "a.mrg").write_text(PENN, encoding="utf-8")
    user = launch(file)
    assert "[[Go [( * )]] !]" in user.tree.caption.text()
    next(a for a in user.ngram.models.actions() if a.text() == "in the Paper's Setting").trigger()
    user.settle()
    assert "trained on this sentence" in user.ngram.notice.text()
    assert "stored rule" in user.ngram.verdict.text()
    assert all("@" in user.ngram.evidence.row_at(n).cells[0] for n in range(5))
    user.press("Ctrl+R", "Ctrl+End", "Left")
    user.type("(X y)")
    user.press("Ctrl+S")
    assert file.read_text(encoding="utf-8") == PENN.replace("(. !) )", "(. !) (X y))")


def test_the_corpus_page_plots_the_paper_s_figures(user):
    user.press("Alt+2")
    user.window.corpus.setCurrentIndex(1)
    page = user.window.corpus.currentWidget()
    user.settle()
    assert [(len(plot.series), len(plot.series[0].y)) for plot in page.grid.plots] == [(3, 6)] * 4
    assert len(page.csv_rows()) == 1 + 3 * 6 * 2


def test_a_span_of_the_last_sentence_is_not_applied_to_the_next(user):
    def pick_from_the_stale_list():
        user.ngram.spans.activated.emit(0)

    user.document.current.changed.connect(pick_from_the_stale_list)
    user.enter_sentence("猫")
    assert user.ngram.result.span == (0, 1)
