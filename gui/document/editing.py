"""Turns what the user does into undoable edits of the open treebank."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from gui import settings
from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.layers.carrying import Layers
from parser_core.support.messages import InputError, Message
from parser_core.treebank.sentence import Sentence


class Editing(QObject):
    """Edits its `treebank` at the `current` sentence, but only while editing is switched on."""

    switched = Signal()
    wanted = Signal(bool)  # It asks to be switched on; True if the user surely meant to edit.
    proposal_wanted = Signal(bool)  # True if the parser is only to fill the unattached words.

    def __init__(
        self, messages: Messages, treebank: OpenTreebank, current: CurrentSentence, pointer: Pointer
    ) -> None:
        super().__init__()
        self.treebank, self.current = treebank, current
        self._messages, self._pointer = messages, pointer
        self.is_on = settings.recall("editing", False)

    def switch(self, is_on: bool) -> None:
        """Turns editing on or off. It stays on while half-typed text is refused."""
        if is_on or self.current.commit():
            self.is_on = is_on
        self.switched.emit()

    def may_edit(self) -> bool:
        """Tells whether editing is on, and offers the user the switch if it is not."""
        if not self.is_on:
            self.wanted.emit(True)
        return self.is_on

    def layers(self) -> Layers:
        """Returns the annotations that one edit of the current sentence must carry along."""
        draft, number = self.treebank.draft, self.current.number
        return Layers.of(draft, number) if draft and number is not None else Layers()

    def edit(
        self,
        title: str,
        change: Callable[[Sentence], Sentence],
        selection: str | None = None,
        notes: Sequence[Message] = (),
    ) -> bool:
        """Changes the current sentence. If it cannot, it tells the user why and returns False."""

        def splices(draft: Draft, number: int) -> Change:
            old = self.current.sentence()
            new = change(old)
            if new == old:
                return []
            if (block := draft.revised(number, new)).data == draft.block(number).data:
                raise InputError(Message("This file has no column for that."))
            return [Splice(number, 1, (block,))]

        return self.edit_treebank(title, splices, None, selection or self._pointer.selection, notes)

    def edit_treebank(
        self,
        title: str,
        splices: Callable[[Draft, int], Change],
        number: int | None = None,
        selection: str | None = None,
        notes: Sequence[Message] = (),
    ) -> bool:
        """Changes any sentences as one edit, and then shows sentence `number`.

        `splices` gets the draft and the current sentence's number, and may add to `notes`.
        """
        if not self.may_edit():
            return False
        draft = self.treebank.draft
        here = len(draft or ()) if self.current.number is None else self.current.number
        try:
            if draft is None:
                raise InputError(Message("No treebank is open."))
            change = splices(draft, here)
        except InputError as error:
            self._messages.refused.emit(error.message)
            return False
        if change:
            after = here if number is None else number
            self.treebank.push(title, change, (here, self._pointer.selection), (after, selection))
            self._messages.set_notes(notes)
        else:
            self._pointer.select(selection)
        return True
