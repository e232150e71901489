import pytest

from parser_core.editing.word_edits import split_word
from tests.comparing.versions import chain, with_cell, written


@pytest.fixture
def compared(launch, tmp_path, monkeypatch):
    """Opens twenty sentences, and compares them with a second version through the menu's key."""
    own = [chain(f"word{n} comes before another{n}", f"s{n}") for n in range(20)]
    other = list(own)
    other[1] = with_cell(with_cell(own[1], 1, deprel="obj"), 3, head="1")
    other[4] = split_word(own[4], "1", ["word", "4"])
    other[7] = with_cell(own[7], 2, deprel="obj", lemma="before")
    other[15] = with_cell(with_cell(own[15], 0, upos="NOUN"), 2, upos="ADP")
    other[10:11] = []
    other.insert(12, chain("something quite new", "new"))
    paths = tmp_path / "a.conllu", tmp_path / "b.conllu"
    for path, sentences in zip(paths, (own, other), strict=True):
        path.write_bytes(written(sentences))
    monkeypatch.setattr(
        "PySide6.QtWidgets.QFileDialog.getOpenFileName", lambda *_: (str(paths[1]), "")
    )
    user = launch(paths[0])
    user.press("Ctrl+F8")
    return user, paths


def chosen(user):
    table = user.differences.content.list.table
    return user.document.current.number, *table.row_at(table.current).cells[2:]


def test_twenty_sentences_are_decided_by_keyboard_alone(compared):
    user, (mine, theirs) = compared
    before, other = mine.read_bytes(), theirs.read_bytes()
    user.press("Ctrl+Shift+F8")
    assert user.sentences.rows.tolist() == [1, 4, 7, 10, 12, 15]
    user.press("D")
    assert chosen(user) == (1, "DEPREL", "dep", "obj")
    assert "≠ heads: 1, labels only: 1" in user.tree.caption.text()
    user.press("O")
    assert chosen(user) == (1, "HEAD", "3 before", "1 word1")
    user.press("O", "D")
    assert chosen(user) == (4, "words", "word4", "word 4")
    assert "word · 4" in user.differences.content.list.words.text()
    user.press("Shift+D")  # Nothing is left before it, so this goes round the end.
    assert chosen(user) == (15, "UPOS", "_", "ADP")
    # Keys that come before the comparison has caught up wait for it.
    user.press("Shift+O", "D", "O", "D", "O", "O", "D", "O", "D", "O", settles=False)
    user.settle()
    assert len(user.document.comparing.comparison) == 0
    user.press("Ctrl+S")
    assert mine.read_bytes() == theirs.read_bytes() == other
    user.press(*["Ctrl+Z"] * 8, "Ctrl+S")
    assert mine.read_bytes() == before
    assert user.sentences.rows.tolist() == [1, 4, 7, 10, 12, 15]


def test_a_cell_leads_to_its_sentences_and_fields_can_be_left_out(compared):
    user, _ = compared
    panel, comparing = user.differences, user.document.comparing
    table = panel.content.confusions
    assert (table.rows, table.columns, table.item(0, 0).text()) == (["dep"], ["obj"], "2")
    user.click(table.viewport(), table.visualItemRect(table.item(0, 0)).center())
    assert user.sentences.rows.tolist() == [1, 7]
    user.press("D")
    assert chosen(user) == (7, "DEPREL", "dep", "obj")
    user.click(panel.content.release)
    assert len(user.sentences.rows) == 20
    next(entry for entry in panel.fields.actions() if entry.text() == "LEMMA").trigger()
    user.settle()
    panel.take_all.trigger()
    user.settle()
    assert len(comparing.comparison) == 0
    assert user.document.treebank.draft[7].words[2].lemma == "_"
    user.press("Ctrl+Z")
    assert comparing.summary.differences == 8


def test_a_comparison_follows_edits_outlasts_a_bad_file_and_ends_with_its_treebank(compared):
    user, (mine, _) = compared
    comparing = user.document.comparing
    user.press("Right", "Ctrl+Del")
    assert comparing.comparison.differing_sentences.tolist() == [0, 3, 6, 9, 11, 14]
    user.press("Ctrl+Z")
    comparing.start(mine.with_name("missing.conllu"))
    user.settle()
    assert "missing.conllu" in user.window.error.text()
    assert comparing.path.name == "b.conllu"
    user.press("Ctrl+Shift+F8")
    user.document.opener.reopen()
    user.settle()
    assert (comparing.comparison, len(user.sentences.rows)) == (None, 20)
    assert user.differences.isHidden()
