from gui.corpus.induction import Induction
from tests.gui.panels.test_parsers import button_of, opened
from tests.parsers.toy import toy_text


def page_of(user):
    user.press("Alt+2")
    page = user.window.corpus.findChild(Induction)
    user.window.corpus.setCurrentWidget(page)
    return page


def test_three_runs_and_their_trees(launch, tmp_path):
    user = opened(launch, tmp_path, toy_text(80))
    page = page_of(user)
    page.count.setValue(5)
    user.click(button_of(page, page.run))
    assert [(run.name, len(run.points)) for run in page.em_runs] == [
        ("FUNC", 6),
        ("DEP 1-3", 6),
        ("LEN 0.1", 6),
    ]
    assert [len(plot.series) for plot in page.grid.plots] == [3, 3]
    assert any(mark.tooltip.startswith("DET ← NOUN") for mark in page.map.figure.marks)
    user.click_row(page.table, 2)
    user.press("Alt+1")
    user.choose(user.tree.source, "dmv")
    user.choose(user.tree.rival, "gold")
    assert user.document.trees.shown.sentence.heads.count(0) == 1
    assert "DMV, LEN 0.1" in user.tree.caption.text() and user.tree.picture().figure.marks
    user.enter_sentence("The dog saw a girl")
    assert (
        user.document.trees.source == "dmv" and len(user.document.trees.shown.sentence.heads) == 5
    )


def test_the_root_nouns_reach_the_model(launch, tmp_path):
    user = opened(launch, tmp_path, toy_text(20))
    page = page_of(user)
    page.count.setValue(1)
    user.choose(page.nouns, "NOUN,PRON,PROPN")
    user.click(button_of(page, page.run))
    assert page.model.constraints.root_nouns == ("NOUN", "PRON", "PROPN")
    assert user.window.minimumSizeHint().width() <= 1366
    user.choose(page.root, "none")
    assert not page.nouns.isEnabled()


def test_a_cancelled_sweep_keeps_its_models(launch, tmp_path, monkeypatch):
    user = opened(launch, tmp_path, toy_text(80))
    page = page_of(user)
    user.choose(page.plan, "sweep")
    page.count.setValue(999)
    page.run.trigger()
    user.wait_until(lambda: len(page.em_runs[-1].points) > 1)
    user.click(button_of(page, page.cancel))
    assert len(page.em_runs) == 11 and len(page.em_runs[0].points) < 999
    assert page.grid.plots[-1].x_names[3] == "1-3\n0.3" and page.picture().figure.marks
    monkeypatch.setattr("gui.widgets.model_files.ask_where_to_save", lambda *_: tmp_path / "m.npz")
    user.click(button_of(page, page.save))
    assert (tmp_path / "m.npz").exists() and "dmv" in user.document.trees.by_source
