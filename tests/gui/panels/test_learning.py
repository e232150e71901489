"""Learning in the window, with the built-in parser."""

import json
import random
from functools import partial

import pytest
from PySide6.QtWidgets import QFileDialog

from gui import settings
from gui.document import learning, renewing
from gui.document.learning_notes import notes_folder
from gui.document.word_marks import MarkKind
from gui.window.learning_status import LearningStatus
from parser_core.analysis.proposals import is_proposed
from parser_core.editing.fields import set_field
from parser_core.learning import rounds
from tests.gui.panels.test_parsers import opened
from tests.learning.toy import under_way
from tests.parsers.toy import toy_text
from tests.parsers.unparsed import blanked


@pytest.fixture(autouse=True)
def _no_pauses(monkeypatch, _own_folders):
    settings.remember("window/layout", "annotate")
    monkeypatch.setattr(learning, "_PAUSE_MS", 0)
    monkeypatch.setattr(renewing, "_RETRY_MS", 1)


def text_of(user):
    return b"".join(user.document.treebank.draft.chunks()).decode()


def sentence(user, number):
    return user.document.treebank.draft[number]


def go(user, number):
    user.document.current.go_to(number)
    user.let_it_learn()
    user.tree.view.setFocus()


def press(user, *keys):
    for key in keys:
        user.press(key)
        user.let_it_learn()


def relabel(user, word, label):
    user.document.pointer.select(word)
    user.press("L")
    user.type(label)
    press(user, "Shift+Return")


def learner(launch, tmp_path, text, at):
    user = opened(launch, tmp_path, text)
    go(user, at)
    press(user, "Ctrl+Shift+L")
    return user


def reopened(user, launch, path):
    assert user.window.close()
    user = launch(path)
    user.let_it_learn()
    return user


def status(user):
    return user.window.findChild(LearningStatus).text()


def test_it_learns_from_the_first_sentence_that_is_finished(launch, tmp_path):
    text = under_way(1, 4)
    user = learner(launch, tmp_path, text.replace("\t0\troot", "\t_\t_"), 0)
    assert "Finish one sentence" in status(user) and not user.document.treebank.is_modified
    user.document.pointer.select(str(sentence(user, 0).heads.index(-1) + 1))
    press(user, "R", "C")
    assert user.document.current.number == 1 and "learnt: 1" in status(user)
    assert all(min(sentence(user, n).heads) == 0 for n in (1, 2, 3))
    user.wait_until(
        lambda: not any("no head" in str(problem.message) for problem in user.problems.listed)
    )
    press(user, "Ctrl+Z")
    assert user.document.treebank.draft.is_unchanged


def test_corrections_reach_only_untouched_proposals_also_next_time(launch, tmp_path, monkeypatch):
    user = learner(launch, tmp_path, under_way(3, 9), 3)
    go(user, 5)
    relabel(user, "2", "mine")
    go(user, 4)
    user.document.editing.edit("", partial(set_field, token_id="1", name="misc", value="A=b"))
    edited = sentence(user, 4), sentence(user, 5)
    assert "learnt: 3" in status(user) and sentence(user, 7).words[0].deprel == "det"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(other), ""))
    other = tmp_path / "other.conllu"
    press(user, "Ctrl+Shift+S")

    with monkeypatch.context() as patch:
        patch.setattr(rounds, "train_parser", None)  # The stored model is up to date.
        user = reopened(user, launch, other)
    assert user.tree.proposing.learn.isChecked() and "learnt: 3" in status(user)
    assert not user.document.treebank.is_modified
    for number in range(3):
        go(user, number)
        for word in sentence(user, number).words:
            if word.deprel == "det":
                relabel(user, word.id, "article")
    go(user, 3)
    assert (sentence(user, 4), sentence(user, 5)) == edited
    assert sentence(user, 7).words[0].deprel == "article" and is_proposed(
        user.document.treebank.draft, 7
    )
    proposed = sentence(user, 3)
    relabel(user, "1", "wrong")
    press(user, "C", "Ctrl+S")
    share = f"last 1: {1 - 1 / len(proposed.words):.0%}"
    assert share in status(user) and "learnt: 4" in status(user)
    assert share in status(reopened(user, launch, other))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["other.conllu", "toy.conllu"]


def test_renewals_cost_no_undo_no_redo_and_no_saved_state(launch, tmp_path):
    user = learner(launch, tmp_path, under_way(2, 12), 2)
    stack, treebank, before = user.document.treebank.undo, user.document.treebank, text_of(user)
    relabel(user, "1", "article")
    corrected = text_of(user)
    press(user, "C")
    checked = text_of(user)
    assert stack.count() == 3 and "kept" in status(user) and is_proposed(treebank.draft, 5)
    press(user, "Ctrl+Z")
    assert text_of(user) == corrected and "kept" not in status(user) and "learnt: 2" in status(user)
    press(user, "Ctrl+Z")
    assert text_of(user) == before
    go(user, 9)
    assert is_proposed(treebank.draft, 9) and stack.count() == 3
    press(user, "Ctrl+Y", "Ctrl+Y")
    assert sentence(user, 2).words[0].deprel == "article" and not is_proposed(treebank.draft, 2)
    assert text_of(user).split("\n\n")[:3] == checked.split("\n\n")[:3]

    user.press("C", "Ctrl+S", settles=False)
    user.let_it_learn()
    is_as_saved = text_of(user) == (tmp_path / "toy.conllu").read_text("utf-8")
    assert is_as_saved != user.window.isWindowModified()
    press(user, "Ctrl+S")
    go(user, 0)
    assert not treebank.is_modified
    go(user, 11)
    assert is_proposed(treebank.draft, 11) and user.window.isWindowModified()
    stack.setIndex(0)
    user.let_it_learn()
    assert treebank.draft.is_unchanged


def test_nothing_changes_under_a_half_typed_edit(launch, tmp_path):
    user = learner(launch, tmp_path, under_way(2, 8), 2)
    user.document.current.go_to(6)
    user.press("B", settles=False)
    user.type("half")
    user.wait_until(lambda: user.document.renewing._ready)
    user.qtbot.wait(20)
    assert user.tree.annotating.prompt.input.text() == "half" and max(sentence(user, 6).heads) == -1
    press(user, "Return")
    assert sentence(user, 6).words[0].lemma == "half" and max(sentence(user, 6).heads) == -1
    assert min(sentence(user, 7).heads) == 0


def test_a_proposal_without_a_mark_is_not_learnt_from(launch, tmp_path):
    user = opened(launch, tmp_path, blanked(toy_text(3)))
    user.tree.proposing.take_all.trigger()
    user.settle()
    go(user, 1)
    user.document.editing.edit("", partial(set_field, token_id="1", name="form", value="one"))
    press(user, "Ctrl+S")
    assert "#" not in text_of(user)
    user = reopened(user, launch, tmp_path / "toy.conllu")
    go(user, 0)
    press(user, "Ctrl+Shift+L")
    assert user.document.learning.finished == 0
    press(user, "C")
    assert user.document.learning.finished == 1 and "kept in the last 1: 100%" in status(user)
    assert (
        user.document.parsers.learnt.load().classifiers["deprel"].classes[10]
    )  # It knows English.


@pytest.mark.parametrize("seed", range(2))
def test_no_sequence_of_actions_loses_an_edit_or_learns_a_proposal(launch, tmp_path, seed):
    original = under_way(2, 8, has_ids=bool(seed))
    user, rng = learner(launch, tmp_path, original, 2), random.Random(seed)
    treebank, editing = user.document.treebank, user.document.editing
    split = next(a for a in user.tree.view.actions() if a.shortcut() == "Shift+S")

    def watch(change):
        nonlocal draft
        for start, _, _ in change if treebank.is_renewing else ():
            assert "mine" not in str(draft[start].tokens) + str(treebank.draft[start].tokens)
            assert is_proposed(draft, start) or max(draft[start].heads) == -1
        draft = treebank.draft

    draft = treebank.draft
    treebank.edited.connect(watch)
    for _ in range(16):
        kind = rng.choice(
            ["go", "go", "edit", "edit", "split", "C", "Ctrl+Z", "Ctrl+Y", "Shift+Down"]
        )
        user.document.pointer.select("2")
        if kind == "go":
            go(user, rng.randrange(len(draft)))
        elif kind == "edit":
            editing.edit("", partial(set_field, token_id="1", name="deprel", value="mine"))
        elif kind == "split":
            split.trigger()
        else:
            user.press(kind)
        user.let_it_learn()
        whole = (min(draft[n].heads) == 0 and not is_proposed(draft, n) for n in range(len(draft)))
        assert user.document.learning.finished == sum(whole)
    treebank.edited.disconnect(watch)
    treebank.undo.setIndex(0)
    assert text_of(user) == original


def test_doubted_words_are_marked_visited_and_sorted_by(launch, tmp_path):
    user = learner(launch, tmp_path, under_way(1, 12), 1)
    user.tree.proposing.take_all.trigger()
    user.let_it_learn()
    user.sentences.sort_by(4)
    user.settle()
    book, draft, rows = user.document.notes.book, user.document.treebank.draft, user.sentences.rows
    means = [sum(doubts := book.doubts(draft, n)) / len(doubts) for n in rows[:-1]]
    assert means == sorted(means, reverse=True) and means[0] > means[-1] and rows[-1] == 0
    go(user, int(rows[0]))

    def doubted():
        marks = user.document.pointer.marks.by_token().items()
        return {token for token, own in marks if any(m.kind is MarkKind.DOUBT for m in own)}

    before, visited = doubted(), set()
    for _ in before:
        user.press("Q")
        visited.add(user.document.pointer.selection)
    assert visited == before != set()
    relabel(user, word := min(before), "sure")
    assert word not in doubted()
    press(user, "C")
    go(user, int(rows[0]))
    assert not doubted()


def test_a_folder_gets_no_files_and_later_notes_are_left_alone(launch, tmp_path):
    (tmp_path / "a.conllu").write_text(under_way(2, 4), "utf-8")
    user = launch(tmp_path)
    press(user, "Ctrl+Shift+L", "Ctrl+S")
    assert [path.name for path in tmp_path.iterdir()] == ["a.conllu"]
    notes = notes_folder(tmp_path) / "notes.jsonl"
    notes.write_text(later := json.dumps({"kind": "kozue-learning", "format": 2}) + "\n[]\n")
    user = reopened(user, launch, tmp_path)
    press(user, "Ctrl+Shift+L")
    assert "later Kozue" in user.window.error.text() and notes.read_text() == later
    assert "learnt: 2" in status(user)


def test_it_goes_on_in_a_window_of_another_language(launch, tmp_path):
    user = learner(launch, tmp_path, under_way(2, 8), 2)
    user.window.menus.language_chosen.emit("ja")
    user = type(user)(user.qtbot, user.workbench)
    go(user, 6)
    assert is_proposed(user.document.treebank.draft, 6) and user.tree.proposing.learn.isChecked()
