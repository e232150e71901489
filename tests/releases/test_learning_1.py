"""Learning's notes of version 1. Of three proposals, one is checked and one was edited back."""

from parser_core.editing.draft import Draft
from parser_core.learning import keeping, renewals, rounds
from tests.support import treebank_of


def test_notes_of_version_1_still_fit_their_treebank(released):
    folder = released("learning-1")
    book, draft = (
        keeping.read_notes(folder),
        Draft.of(treebank_of((folder / "treebank.conllu").read_bytes())),
    )
    assert book.is_on and rounds.learnt_from(keeping.read_model(folder)) == 2
    assert [(verdict.kept, verdict.proposed) for verdict in book.kept_arcs()] == [(11, 12)]
    assert [n for n in range(5) if renewals.untouched(draft, n, book)] == [4]
    assert renewals.unsure_words(book.doubts(draft, 4)) == [6, 12]
