"""Defines the commands that relabel, group, ungroup and move a bracketed tree's phrases."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QMenu

from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.trees import Trees
from gui.jobs import Jobs, ignore
from gui.panels.tree.phrase_selection import PhraseSelection
from gui.panels.tree.prompt import Prompt, Question
from gui.panels.tree.view import TreeView
from gui.widgets.basics import action
from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.phrases.edits import Edited, PhraseEditor, siblings
from parser_core.editing.phrases.labels import Labels
from parser_core.support.messages import InputError, Message
from parser_core.treebank.tree import Tree

_Command = Callable[[PhraseEditor, int, int], object]  # It gets the two ends of the selection.


class PhraseEditing(QObject):
    """Asks for labels and parents, and makes each answer an undoable edit."""

    asking = Signal()

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        editing: Editing,
        trees: Trees,
        view: TreeView,
        prompt: Prompt,
    ) -> None:
        super().__init__(view)
        self._jobs, self._messages, self._editing = jobs, messages, editing
        self._trees, self._view, self._prompt = trees, view, prompt
        self.selection = PhraseSelection(editing, view)
        self._labels = Labels()
        self._learned_from: object = None
        self.menu = QMenu(self.tr("P&hrases"), view)
        # The keys are shown but not bound, as the commands for arcs have some of them.
        self.relabel, self.group, self.ungroup, self.move = commands = [
            action(self, f"{text}\t{key}", partial(self._run, work))
            for text, key, work in (
                (self.tr("&Relabel…"), "L", self._ask_label),
                (self.tr("&Group…"), "G", self._ask_group),
                (self.tr("&Ungroup"), "U", self._ungroup),
                (self.tr("&Move to Another Parent…"), "V", self._pick_up),
            )
        ]
        self.menu.addActions(commands)
        view.overlays.append(self._paint)
        editing.switched.connect(self.selection.clear)
        editing.switched.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        editing.treebank.opened.connect(self.selection.clear)
        trees.shown_changed.connect(self._follow, Qt.ConnectionType.QueuedConnection)

    @property
    def is_shown(self) -> bool:
        """Tells whether the view draws the phrases of a bracketed treebank's own tree."""
        tree = self._trees.shown
        if not (self._view.can_edit and isinstance(tree, Tree) and tree.sentence.phrases):
            return False
        is_drawn = any(
            mark.is_branch and mark.phrase is not None for mark in self._view.figure.marks
        )
        return is_drawn and self.selection.tree is not None

    @property
    def is_on(self) -> bool:
        return self._editing.is_on and self.is_shown

    def _paint(self, painter: QPainter) -> None:
        if self.is_on:
            self.selection.paint(painter)

    def _follow(self) -> None:
        if self.is_on:
            self._learn()
            self.selection.reveal()

    def _learn(self) -> None:
        """Reads the treebank's labels for completion, once."""
        draft = self._editing.treebank.draft
        if draft is None or draft.base is self._learned_from:
            return
        self._learned_from, self._labels = draft.base, Labels()

        def learned(labels: Labels) -> None:
            self._labels = labels

        work = partial(Labels.of, draft.base)
        self._jobs.start("labels", self.tr("Reading the labels"), work, learned, ignore, needs=())

    def _editor(self) -> PhraseEditor:
        draft, number = self._editing.treebank.draft, self._editing.current.number
        assert draft is not None and number is not None
        return PhraseEditor(draft, number, self.selection.shows_empty)

    def _run(self, work: _Command) -> None:
        """Runs a command on the selection, or else on the first word."""
        if not self._editing.current.commit():
            return
        if not self.is_shown:
            cause = "Phrases are edited in a bracketed treebank's own tree, drawn as brackets."
            self._messages.refused.emit(Message(cause))
        elif self._editing.may_edit():
            self.asking.emit()
            self._view.setFocus()
            self._learn()
            self.selection.select(*self.selection.ends or self.selection.leaves()[:1])
            try:
                work(self._editor(), *self.selection.ends or (0, 0))
            except InputError as error:
                self._messages.refused.emit(error.message)

    def _edit(self, title: str, make: Callable[[PhraseEditor], Edited]) -> bool:
        done: list[Edited] = []
        notes: list[Message] = []

        def splices(draft: Draft, number: int) -> Change:
            done.append(edited := make(self._editor()))
            notes.extend(edited.notes)
            is_same = edited.block.data == draft.block(number).data
            return [] if is_same else [Splice(number, 1, (edited.block,))]

        if not self._editing.edit_treebank(title, splices, notes=notes):
            return False
        self.selection.select(done[0].first, done[0].last)
        if tree := self.selection.tree:
            self._labels.learn(tree)
        return True

    def _ask(
        self,
        title: str,
        text: str,
        offers: Callable[[str], list[str]],
        make: Callable[[PhraseEditor, str], Edited],
    ) -> None:
        def answer(typed: str, offer: str | None) -> bool:
            return self._edit(title, lambda editor: make(editor, offer or typed.strip()))

        self.selection.reveal()
        place: QPoint = self._view.rect().center()
        handles = self.selection.handles()
        if rects := [handles[n] for n in self.selection.members() if n in handles]:
            place = self._view.to_view(rects[0].left, max(r.bottom for r in rects)).toPoint()
        is_ascii = self._labels.is_ascii and text.isascii()
        self._prompt.ask(Question(title, text, answer, offers, is_ascii=is_ascii), place)

    def _ask_label(self, editor: PhraseEditor, _: int, phrase: int) -> None:
        editor.check_has_labels()
        self.selection.select(phrase)
        self._know(editor)
        self._ask(
            self.tr("Relabel"),
            editor.tree.phrases[phrase].label,
            lambda typed: self._labels.for_phrase(typed, editor.tree, phrase),
            lambda now, label: now.relabel(phrase, label),
        )

    def _know(self, editor: PhraseEditor) -> None:
        if "labels" in self._jobs.running:  # Until then, this tree's labels are the offers.
            self._labels.learn(editor.tree)

    def _ask_group(self, editor: PhraseEditor, first: int, last: int) -> None:
        children = siblings(editor.tree, first, last)
        if not editor.has_labels:
            self._edit(self.tr("Group"), lambda now: now.group(first, last))
            return
        self._know(editor)
        self._ask(
            self.tr("Group"),
            "",
            lambda typed: self._labels.for_group(typed, editor.tree, children),
            lambda now, label: now.group(first, last, label),
        )

    def _ungroup(self, _: PhraseEditor, first: int, last: int) -> None:
        members = self.selection.members()
        if len(members) > 1:
            raise InputError(Message("Select one phrase to ungroup."))
        self._edit(self.tr("Ungroup"), lambda now: now.ungroup(members[0]))

    def _pick_up(self, editor: PhraseEditor, first: int, last: int) -> None:
        if not (parents := editor.parents_for(first, last)):
            cause = "It has no other parent to go to without changing the order of the words."
            raise InputError(Message(cause))
        # The nearest is the likeliest.
        own = min(first, last)
        self.selection.parents = parents
        self.selection.parent = min(parents, key=lambda parent: abs(parent - own))
        self.selection.reveal()
        hint = "Choose the new parent with the arrow keys and Enter, or click it. Esc cancels."
        self._messages.reported.emit(Message(hint))

    def offer_parents(self) -> None:
        """Marks where the selection can be dropped."""
        with contextlib.suppress(InputError):
            self.selection.parents = self._editor().parents_for(*self.selection.ends or (0, 0))

    def move_to(self, parent: int) -> None:
        if ends := self.selection.ends:
            self.selection.put_down()
            self._edit(self.tr("Move Phrase"), lambda now: now.move(*ends, parent))
