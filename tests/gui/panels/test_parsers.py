import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolButton

from gui.corpus.parser_comparison import ParserComparison
from parser_core.parsers.model import PARSERS
from tests.gui.user import words_in
from tests.parsers.toy import toy_text
from tests.parsers.unparsed import blanked
from tests.support import conllu, treebank_of


def opened(launch, tmp_path, content):
    path = tmp_path / "toy.conllu"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return launch(path)


def button_of(widget, command):
    return next(b for b in widget.findChildren(QToolButton) if b.defaultAction() is command)


def test_typed_english_fills_the_panels(user):
    user.enter_sentence("The committee approved a budget.")
    tree = user.document.trees.shown
    assert user.document.trees.source == "top-down"
    assert [word.deprel for word in tree.sentence.words] == [
        "det",
        "nsubj",
        "root",
        "det",
        "obj",
        "punct",
    ]
    assert user.transitions.shows_content and user.ngram.shows_content
    assert user.transitions.traces["left-corner"].heads == tree.sentence.heads
    user.enter_sentence("猫が寝た")
    assert user.document.trees.source == "chart"


@pytest.mark.parametrize("parser", PARSERS)
def test_stepping_through_the_search(user, parser):
    user.enter_sentence("She saw a girl with a telescope")
    user.choose(user.transitions.mode, parser)
    search = user.transitions.search
    assert len(search.recording) == (21 if parser == "top-down" else 15)
    user.press("F5", *["F7"] * 9)
    beam = search.recording.beam(9)
    assert search.beam.count == len(beam) > 1
    user.click_row(search.beam, 1)
    assert search.state == beam[1] and "Forward cost" in user.transitions.reason.text()
    user.press("F6")
    assert search.state == search.recording.derivation(beam[1])[-2]
    user.click(search.lattice, search.lattice.point(12, 2).toPoint())
    assert (user.transitions.transport.step, search.state) == (12, search.recording.beam(12)[2])


def test_differences_and_the_fall_of_the_gold_tree(launch, tmp_path):
    odd = toy_text(1).split("\n")[:-2]
    chain = [line.split("\t") for line in odd]
    for number, cells in enumerate(chain):
        cells[6:8] = str(number), "dep"
    user = opened(launch, tmp_path, "\n".join(map("\t".join, chain)) + "\n\n")
    user.choose(user.tree.source, "shift-reduce")
    user.choose(user.tree.rival, "gold")
    tooltips = [mark.tooltip for mark in user.tree.view.figure.marks]
    wrong = sum(head != word for word, head in enumerate(user.document.trees.shown.sentence.heads))
    assert sum("≠" in text for text in tooltips) == wrong > 3
    assert sum(text.endswith(" dep") for text in tooltips) == wrong
    assert r"$\neq$" in user.tree.picture().to_tikz()
    search = user.transitions.search
    assert f"falls off at step {search.recording.fall}," in user.transitions.notice.text()
    user.click(button_of(search.overview, search.to_fall))
    assert user.transitions.transport.step == search.recording.fall
    user.choose(user.tree.rival, "top-down")
    assert "top-down" in user.tree.caption.text()


def test_proposals_are_one_undoable_edit(launch, tmp_path):
    bare = blanked(toy_text(3))
    user = opened(launch, tmp_path, bare)
    user.tree.view.setFocus()
    user.press("P")
    assert (
        min(user.document.treebank.draft[0].heads) == 0
        and max(user.document.treebank.draft[1].heads) == -1
    )
    user.press("Ctrl+Z")
    assert b"".join(user.document.treebank.draft.chunks()) == bare

    user.press("Home")
    user.type("4 dep")
    user.press("Return")
    own = user.document.treebank.draft[0].words[0]
    assert own.head == "4"
    user.tree.proposing.take_all.trigger()
    user.settle()
    assert [min(user.document.treebank.draft[n].heads) for n in range(3)] == [-1, 0, 0]
    user.press("Ctrl+Z", "Shift+P")
    filled = user.document.treebank.draft[0]
    assert filled.words[0] == own and filled.heads.count(0) == 1 and min(filled.heads) == 0
    assert max(user.document.treebank.draft[1].heads) == -1
    user.press("Shift+P")
    assert "already has a head" in user.tree.notice.text()


def test_training_and_evaluating_in_the_corpus_page(launch, tmp_path):
    odd = conllu([0, 1, 1, 5, 2])
    user = opened(launch, tmp_path, odd + toy_text(59))
    user.press("Alt+2")
    comparison = user.window.corpus.findChild(ParserComparison)
    user.window.corpus.setCurrentWidget(comparison)
    user.settle()
    assert comparison.outcome.tested == 60 and comparison.scores.count == 3
    number = comparison.outcome.worst[0][0]
    user.click_row(comparison.worst, 0)
    assert (user.document.current.number, user.tree.rival.currentData()) == (number, "gold")
    assert user.document.trees.source in PARSERS
    assert words_in(user.tree.view) == list(treebank_of(odd)[number].forms)

    user.press("Alt+2")
    comparison.epochs.setValue(4)
    user.click(button_of(comparison, comparison.train))
    assert len(comparison.curves["top-down"]) == 4 and len(comparison.grid.plots) == 3
    assert comparison.outcome.tested == 6 and comparison.outcome.scores[0].las == 100
    assert len(list(comparison.csv_rows())) > 20 and comparison.picture().figure.marks

    comparison.epochs.setValue(100)
    comparison.train.trigger()
    user.click(button_of(comparison, comparison.cancel))
    assert comparison.notice.text() == "Cancelled." and comparison.train.isEnabled()


def test_the_look_ahead_can_be_switched_off_for_top_down(launch, tmp_path):
    user = opened(launch, tmp_path, toy_text(20))
    user.press("Alt+2")
    tab = user.window.corpus.findChild(ParserComparison)
    user.window.corpus.setCurrentWidget(tab)
    user.settle()
    tab.epochs.setValue(1)
    for looks_ahead in (True, False):
        assert tab.look_ahead.isChecked()
        if not looks_ahead:
            tab.look_ahead.click()
        user.click(button_of(tab, tab.train))
        assert user.document.treebank.models["top-down"].model.looks_ahead == looks_ahead
    QTest.keyClick(tab.parser, Qt.Key.Key_Down)
    assert tab.parser.currentData() == "shift-reduce" and not tab.look_ahead.isEnabled()


def test_proposals_are_marked_until_they_are_checked(launch, tmp_path):
    blocks = blanked(toy_text(3)).decode().split("\n\n")[:3]
    user = opened(
        launch, tmp_path, "".join(f"# sent_id = {n}\n{b}\n\n" for n, b in enumerate(blocks))
    )
    for number in (2, 0):
        user.click_row(user.sentences.table, number)
        user.press("P")
    assert [user.sentences.table.row_at(n).cells[1][0] == "?" for n in range(3)] == [
        True,
        False,
        True,
    ]
    assert user.document.treebank.draft[0].metadata("proposed_by") == "en-top-down"
    user.tree.view.setFocus()
    user.press("C")
    assert (user.document.current.number, user.document.treebank.draft[0].comments) == (
        2,
        ("# sent_id = 0",),
    )
    user.press("C")
    assert "No proposal is left" in user.window.status.currentMessage()


def test_escape_takes_back_an_arc_drawn_by_two_clicks(user):
    view = user.tree.view
    for word in "51":
        user.click(view.viewport(), user.point_of(view, view.token_mark(word)))
    assert user.document.treebank.draft[0].heads[0] == 5
    user.press("Escape")
    assert user.document.treebank.draft.is_unchanged


def test_a_typed_tree_says_how_to_edit_it(user):
    user.enter_sentence("The committee approved a budget.")
    user.click(
        user.tree.view.viewport(), user.point_of(user.tree.view, user.tree.view.token_mark("2"))
    )
    assert "press Add" in user.tree.notice.text()
    user.press("Ctrl+L", "Ctrl+Shift+A")
    assert len(user.document.treebank.draft) == 31
    user.press("Ctrl+Z")
    assert len(user.document.treebank.draft) == 30


def test_an_added_japanese_sentence_is_tagged_anew_for_its_proposal(user):
    user.enter_sentence("学生が勉強している。")
    user.press("Ctrl+Shift+A", "P")
    assert [(w.upos, w.head) for w in user.document.treebank.draft[30].words[2:4]] == [
        ("VERB", "0"),
        ("AUX", "3"),
    ]
