"""Defines the commands that change which words and sentences there are."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject

from gui.document.editing import Editing
from gui.panels.tree.prompt import Question
from parser_core.editing import sentence_edits, word_edits
from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.fields import id_order, refusal
from parser_core.editing.numbering import multiword_over
from parser_core.storage.converting import numbered
from parser_core.text.tokenizing import sentences_of
from parser_core.treebank.formats.rewriting import check_readable
from parser_core.treebank.sentence import Sentence, Token

Commands = tuple[tuple[str, Callable[[Token], object], str], ...]  # Text, work, keys.


def _number(token: Token) -> int:
    """Returns the number of the word at or before the token."""
    return (id_order(token.id) or (0,))[0]


class Restructuring(QObject):
    """Splits, joins, inserts, moves and deletes words and sentences."""

    def __init__(self, parent: QObject, editing: Editing, ask: Callable[[Question], None]) -> None:
        super().__init__(parent)
        self._current, self._editing = editing.current, editing
        self._ask = ask

    def word_commands(self) -> Commands:
        return (
            (self.tr("&Split Word…"), self._split_word, "S"),
            (self.tr("&Merge with the Next Word"), self._merge, "M"),
            (self.tr("&Insert Word After…"), partial(self._insert_word, 0), "I"),
            (self.tr("Insert Word &Before…"), partial(self._insert_word, -1), "Shift+I"),
            (self.tr("Delete &Word or Empty Node"), self._delete, "Shift+Del"),
            (self.tr("Multiword To&ken with the Next Word…"), self._group, "G"),
            (self.tr("Dissol&ve Multiword Token"), self._dissolve, "Shift+G"),
            (self.tr("Add Empt&y Node"), self._add_empty, "Shift+E"),
        )

    def sentence_commands(self) -> Commands:
        return (
            (self.tr("S&plit Sentence before This Word"), self._split_sentence, "Shift+S"),
            (self.tr("&Join with the Next Sentence"), self._join, "Shift+J"),
            (self.tr("Insert Senten&ce After…"), self._insert_sentence, "Shift+N"),
            (self.tr("Move Sentence Up"), partial(self._move, -1), "Shift+Up"),
            (self.tr("Move Sentence Down"), partial(self._move, 1), "Shift+Down"),
            (self.tr("Delete Sentence"), self._delete_sentence, "Ctrl+Del"),
        )

    def _edit(
        self, title: str, change: Callable[..., Sentence], selection: str | None = None
    ) -> bool:
        """Edits the sentence. `change` also gets the layers, on which it leaves its notes."""
        layers = self._editing.layers()
        return self._editing.edit(title, partial(change, layers=layers), selection, layers.notes)

    def _split_word(self, token: Token) -> None:
        def answer(typed: str, _: str | None) -> bool:
            # An input method types the wide space, but a word may have one of its own.
            spaces = "[ ]+" if "\u3000" in token.form else "[ \u3000]+"
            parts = [part for part in re.split(spaces, typed) if part]
            change = partial(word_edits.split_word, word_id=token.id, parts=parts)
            return self._edit(self.tr("Split Word"), change)

        self._ask(
            Question(self.tr("Put a space at each split"), token.form, answer, selects_text=False)
        )

    def _merge(self, token: Token) -> None:
        self._edit(self.tr("Merge Words"), partial(word_edits.merge_words, word_id=token.id))

    def _insert_word(self, distance: int, token: Token) -> None:
        after = max(0, _number(token) + distance)

        def answer(typed: str, _: str | None) -> bool:
            change = partial(word_edits.insert_word, after=after, form=typed)
            return self._edit(self.tr("Insert Word"), change, str(after + 1))

        self._ask(Question(self.tr("New word"), "", answer))

    def _delete(self, token: Token) -> None:
        last = len(self._current.sentence().words) - token.is_word
        change = partial(word_edits.delete_token, token_id=token.id)
        self._edit(self.tr("Delete Word"), change, str(max(1, min(_number(token), last))))

    def _group(self, token: Token) -> None:
        sentence, first = self._current.sentence(), _number(token)
        own = multiword_over(sentence, first)
        last = 1 + (id_order(own.id)[1] if own else first)

        def answer(typed: str, _: str | None) -> bool:
            change = partial(word_edits.make_multiword, first=first, last=last, form=typed)
            return self._edit(self.tr("Multiword Token"), change)

        form = (own or token).form + "".join(sentence.forms[last - 1 : last])
        self._ask(Question(self.tr("Their joint form"), form, answer))

    def _dissolve(self, token: Token) -> None:
        change = partial(word_edits.dissolve_multiword, word_id=str(_number(token)))
        self._edit(self.tr("Dissolve Multiword Token"), change)

    def _add_empty(self, token: Token) -> None:
        after = _number(token)
        known = sum(other.id.startswith(f"{after}.") for other in self._current.sentence().tokens)
        change = partial(word_edits.add_empty_node, after=after)
        self._edit(self.tr("Add Empty Node"), change, f"{after}.{known + 1}")

    def _split_sentence(self, token: Token) -> None:
        layers = self._editing.layers()

        def splices(draft: Draft, number: int) -> Change:
            name = draft.unused_id(draft[number].metadata("sent_id") or "new")
            first, second = sentence_edits.split_sentence(draft[number], token.id, name, layers)
            return [Splice(number, 1, (draft.revised(number, first), draft.written(second)))]

        self._editing.edit_treebank(self.tr("Split Sentence"), splices, notes=layers.notes)

    def _join(self, token: Token) -> None:
        layers = self._editing.layers()

        def splices(draft: Draft, number: int) -> Change:
            if number + 1 == len(draft):
                raise refusal("There is no sentence after this one.")
            check_readable(draft.block(number + 1).data, draft.base.dialect)
            joined = sentence_edits.join_sentences(draft[number], draft[number + 1], layers)
            return [Splice(number, 2, (draft.revised(number, joined),))]

        self._editing.edit_treebank(
            self.tr("Join Sentences"), splices, None, token.id, layers.notes
        )

    def _insert_sentence(self, _: Token) -> None:
        def answer(typed: str, _: str | None) -> bool:
            def splices(draft: Draft, number: int) -> Change:
                name = draft.unused_id("new")
                found = list(sentences_of(typed))
                names = (
                    [name] if len(found) == 1 else [f"{name}-{n + 1}" for n in range(len(found))]
                )
                blocks = tuple(
                    draft.written(numbered(s, n)) for s, n in zip(found, names, strict=True)
                )
                return [Splice(number + 1, 0, blocks)] if blocks else []

            following = (self._current.number or 0) + 1
            return self._editing.edit_treebank(self.tr("Insert Sentence"), splices, following, "1")

        self._ask(Question(self.tr("New sentence"), "", answer))

    def _move(self, distance: int, token: Token) -> None:
        layers, moved = self._editing.layers(), (self._current.number or 0) + distance
        splices = partial(sentence_edits.move, is_up=distance < 0, layers=layers)
        self._editing.edit_treebank(
            self.tr("Move Sentence"), splices, moved, token.id, layers.notes
        )

    def _delete_sentence(self, _: Token) -> None:
        layers = self._editing.layers()
        splices = partial(sentence_edits.deletion, layers=layers)
        self._editing.edit_treebank(self.tr("Delete Sentence"), splices, notes=layers.notes)
