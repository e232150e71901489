"""Gives the sentences ahead of the user the proposals of the latest model."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import islice

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

from gui.document.editing import Editing
from gui.document.encoders import DOWNLOAD
from gui.document.learning import ROUND, Learning
from gui.document.learning_notes import STORING
from gui.document.messages import Messages
from gui.document.parsers import KERNELS
from gui.document.pointer import Pointer
from gui.document.word_marks import doubt_marks
from gui.jobs import CANCELLED, Jobs
from parser_core.analysis.proposals import can_propose
from parser_core.editing.draft import Draft
from parser_core.learning import renewals
from parser_core.learning.renewals import Proposed, Proposer
from parser_core.support.messages import Message
from parser_core.support.threads import Task

_CHANNEL = "renewing"
_NEAR_PORTION, _FAR_PORTION = 4, 16
_RETRY_MS = 60
# Other jobs may hold the draft, and would take a renewal for an edit by the user.
_HARMLESS = {_CHANNEL, ROUND, STORING, "journal", DOWNLOAD}


class Renewing(QObject):
    """Works in small portions, and puts each in at a moment when that disturbs nothing."""

    def __init__(
        self, jobs: Jobs, messages: Messages, editing: Editing, learning: Learning, pointer: Pointer
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._editing = jobs, messages, editing
        self._treebank, self._current = editing.treebank, editing.current
        self._learning, self._notes, self._pointer = learning, learning.notes, pointer
        self.renewed = 0  # How many proposals have changed since the treebank was opened.
        self._ready: Sequence[Proposed] = ()
        self._far: list[int] | None = None  # None until it has been listed for this model.
        self._here: int | None = None
        self._has_arrived = False  # The user has come to this sentence, and not yet edited it.
        self._is_halted = False  # By Cancel or a failure, until the user moves on.
        self._soon = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._soon.timeout.connect(self._step)
        self._treebank.opened.connect(self._on_opened)
        self._treebank.edited.connect(self._on_edited)
        self._treebank.undone.connect(self._on_undone)
        self._current.number_changed.connect(self._on_number)
        self._current.announced.connect(self._mark_doubts)
        self._notes.changed.connect(self._mark_doubts)
        learning.changed.connect(self._on_model)
        editing.switched.connect(self._wake)

    @property
    def is_busy(self) -> bool:
        return self._soon.isActive() or _CHANNEL in self._jobs.running

    def _mark_doubts(self) -> None:
        draft, number = self._treebank.draft, self._current.number
        if draft and number is not None and not self._current.is_loading and number < len(draft):
            doubts = self._notes.book.doubts(draft, number)
            self._pointer.marks.offer(
                "doubts", doubt_marks(draft[number], doubts) if doubts else ()
            )

    def _on_opened(self) -> None:
        self._here, self.renewed = None, 0
        self._forget()

    def _forget(self) -> None:
        self._jobs.drop(_CHANNEL)
        self._ready, self._far = (), None

    def _on_model(self) -> None:
        self._far = None
        if not self._learning.is_on:
            self._forget()
        self._wake()

    def _on_edited(self, _change: object) -> None:
        if not self._treebank.is_renewing:
            self._has_arrived = False
            self._wake()

    def _on_undone(self) -> None:
        self._has_arrived = False  # Or a proposal that was undone would come straight back.

    def _on_number(self) -> None:
        if self._current.number != self._here:
            self._here, self._has_arrived = self._current.number, True
            self._wake()

    def _wake(self) -> None:
        self._is_halted = False
        if self._learning.is_on:
            self._soon.start()

    def _is_quiet(self) -> bool:
        return not (
            self._current.is_being_typed_in
            or self._jobs.running.keys() - _HARMLESS
            or QGuiApplication.modalWindow()
            or QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton
        )

    @property
    def _may_renew(self) -> bool:
        """A treebank that is saved stays as saved, and what was undone stays undone."""
        return self._treebank.is_modified and not self._treebank.undo.canRedo()

    def _step(self) -> None:
        draft, here = self._treebank.draft, self._current.number
        is_wanted = self._learning.is_on and self._editing.is_on and not self._is_halted
        if not is_wanted or not draft or here is None or not can_propose(draft):
            self._ready = ()
            return
        if _CHANNEL in self._jobs.running or self._jobs.is_closed:
            return
        if self._ready and not self._is_quiet():
            self._soon.start()
        elif self._ready:
            self._put_in(draft, here)
            self._soon.start()
        elif (proposer := self._learning.proposer()) and self._treebank.can_take_renewal:
            self._find(draft, here, proposer)

    def _find(self, draft: Draft, here: int, proposer: Proposer) -> None:
        book, far = self._notes.book, self._far
        is_bare = self._has_arrived and renewals.wants_first_proposal(
            draft, here, book, proposer.longest
        )
        if not (is_bare or self._may_renew):
            return

        def work(task: Task) -> tuple[list[Proposed], list[int] | None]:
            near = renewals.due_nearby(draft, here, book, proposer)
            numbers, rest = [here] if is_bare else list(islice(near, _NEAR_PORTION)), far
            if not numbers:
                rest = (
                    renewals.due_anywhere(draft, here, book, proposer, task) if far is None else far
                )
                while rest and not numbers:
                    portion, rest = rest[:_FAR_PORTION], rest[_FAR_PORTION:]
                    numbers = [
                        n
                        for n in portion
                        if here != n < len(draft) and renewals.outdated(draft, n, book, proposer)
                    ]
            return renewals.proposals(proposer, draft, numbers, book, task.part()), rest

        def done(result: tuple[list[Proposed], list[int] | None]) -> None:
            self._ready, latest = result[0], self._learning.proposer()
            is_same = latest is not None and latest.stamp == proposer.stamp
            self._far = result[1] if is_same else None
            self._has_arrived &= not (is_bare and not self._ready and self._here == here)
            is_as_before = is_same and self._here == here and self._treebank.draft is draft
            if self._ready or not is_as_before:
                self._soon.start()

        needs = ("treebank",) if self._learning.uses_encoder else KERNELS
        self._jobs.start(_CHANNEL, self.tr("Proposing"), work, done, self._failed, needs)

    def _failed(self, cause: Message) -> None:
        self._is_halted = True
        if cause != CANCELLED:
            self._messages.failed.emit(cause)

    def _is_still_wanted(self, draft: Draft, here: int, proposed: Proposed) -> bool:
        number, old = proposed.number, proposed.old
        if number >= len(draft):
            return False
        now = draft.block(number)
        if (now.data, now.origin, now.file) != (old.data, old.origin, old.file):
            return False
        if renewals.wants_first_proposal(draft, number, self._notes.book):
            return self._has_arrived if number == here else self._may_renew
        is_untouched = renewals.untouched(draft, number, self._notes.book) is not None
        return is_untouched and number != here and self._may_renew

    def _put_in(self, draft: Draft, here: int) -> None:
        ready, self._ready = self._ready, ()
        if not self._treebank.can_take_renewal:
            return
        taken = list(filter(partial(self._is_still_wanted, draft, here), ready))
        self._notes.add(note for proposed in taken for note in proposed.notes)
        if change := renewals.change_of(taken):
            self.renewed += len(change)
            place = here, self._pointer.selection
            self._treebank.renew(self.tr("Proposal"), change, place)
            if any(splice.start == here for splice in change):
                self._current.show_numbered(*place)
            self._notes.changed.emit()
