"""Edits and saves drafts for tests."""

from parser_core.editing import fields
from parser_core.editing.draft import Splice
from parser_core.storage.saving import encoded


def saved(draft):
    return b"".join(encoded(draft, draft.base.encoding))


def edit(draft, number, name="head", value="2", word="1"):
    return [
        Splice(
            number, 1, (draft.revised(number, fields.set_field(draft[number], word, name, value)),)
        )
    ]
