"""Reads and edits KNP and CaboCha text for the tests of those formats."""

from parser_core.editing.draft import Draft, Splice
from tests.support import treebank_of


def arcs(text):
    return [[(w.form, w.head, w.deprel) for w in s.words] for s in treebank_of(text)]


def edited(text, change):
    draft = Draft.of(treebank_of(text))
    draft = draft.apply([Splice(0, 1, (draft.revised(0, change(draft[0])),))])[0]
    return b"".join(draft.chunks()).decode()
