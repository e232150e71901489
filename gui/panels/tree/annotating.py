"""Edits arcs and fields in the tree, by mouse or by keyboard."""

from __future__ import annotations

import math
import re
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from gui import settings
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.trees import GOLD, Trees
from gui.drawing.arcs import ArcTarget
from gui.drawing.columns import FIELDS
from gui.jobs import Jobs, ignore
from gui.panels.tree.prompt import Prompt, Question
from gui.panels.tree.restructuring import Commands, Restructuring
from gui.panels.tree.view import TreeView
from gui.widgets.basics import action
from gui.widgets.ime_conversion import is_ascii_field
from parser_core.editing import fields
from parser_core.editing.completion import Completions
from parser_core.support.messages import InputError, Message
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.structure import Shape

_ARC = re.compile(r"\s*(\d{1,9}(?:\.\d{1,9})?)?[\s:]*(.*)")  # A head, then the start of a relation.


def _arc_parts(text: str) -> tuple[str | None, str]:
    head, label = _ARC.match(text).groups()  # type: ignore[union-attr]
    return head, label


class Annotating(QObject):
    """Turns the keys and clicks in the tree into questions, and their answers into edits."""

    asking = Signal()

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        editing: Editing,
        trees: Trees,
        pointer: Pointer,
        view: TreeView,
        frame: QWidget,
    ) -> None:
        super().__init__(view)
        self._jobs, self._messages, self._treebank = jobs, messages, editing.treebank
        self._current, self._editing, self._trees = editing.current, editing, trees
        self._pointer = pointer
        self._view = view
        self.prompt = Prompt(view, frame)
        self._completions = Completions()
        self._learned_from: object = None
        self._last_link = -math.inf, 0  # Its time, and the undo index before it.
        structure = Restructuring(self, editing, self._ask)
        groups: dict[str, Commands] = {
            self.tr("&Arcs"): (
                (self.tr("&Attach…"), self._ask_arc, "A"),
                (self.tr("&Relation…"), partial(self._ask_field, "deprel"), "L  Return"),
                (self.tr("Make R&oot"), self._set_root, "R"),
                (self.tr("&Detach"), self._detach, "Del  Backspace"),
                (self.tr("Add or Remove an &Enhanced Arc…"), self._ask_enhanced, "E"),
                (self.tr("&Next Unattached Word"), self._go_to_unattached, "N"),
            ),
            self.tr("&Fields"): (
                (self.tr("&UPOS…"), partial(self._ask_field, "upos"), "T"),
                (self.tr("&XPOS…"), partial(self._ask_field, "xpos"), "X"),
                (self.tr("&Form…"), partial(self._ask_field, "form"), "F2"),
                (self.tr("&Lemma…"), partial(self._ask_field, "lemma"), "B"),
                (self.tr("Fea&tures…"), partial(self._ask_field, "feats"), "F"),
                (self.tr("&MISC…"), partial(self._ask_field, "misc"), "Shift+F"),
            ),
            self.tr("&Words"): structure.word_commands(),
            self.tr("&Sentences"): structure.sentence_commands(),
        }
        self._groups = [QMenu(title, view) for title in groups]
        for menu, group in zip(self._groups, groups.values(), strict=True):
            menu.addActions([self._command(*entry) for entry in group])
        self._menu = QMenu(view)  # The commands for arcs are used most, so they are not nested.
        self._menu.addActions(self._groups[0].actions())
        self._menu.addSeparator()
        self._menu.addActions(self.entries()[1:])
        view.linked.connect(self._link)
        view.arc_clicked.connect(self._on_arc)
        view.row_double_clicked.connect(self._on_row)
        view.digit_typed.connect(lambda digit: self._run(partial(self._ask_arc, text=digit)))
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(self._show_menu)
        editing.current.committing.connect(self._commit)
        editing.current.editors.append(lambda: not self.prompt.isHidden())
        editing.treebank.edited.connect(lambda _: self.prompt.dismiss())
        pointer.selection_changed.connect(self._learn)
        editing.switched.connect(self._learn)

    def _command(self, text: str, work: Callable[[Token], object], keys: str) -> QAction:
        made = action(self, text, partial(self._run, work), keys)
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)  # Elsewhere, letters are text.
        self._view.addAction(made)
        return made

    def entries(self) -> list[QAction]:
        return [menu.menuAction() for menu in self._groups]

    def _show_menu(self, point: QPoint) -> None:
        if self._view.can_edit:
            self._menu.popup(self._view.viewport().mapToGlobal(point))

    def _commit(self) -> None:
        if not self.prompt.commit():
            self._current.has_refused_text = True

    def _run(self, work: Callable[[Token], object]) -> None:
        """Runs a command on the selected token, or else on the first word."""
        is_moving = work == self._go_to_unattached
        if not self._current.commit() or not (is_moving or self._editing.may_edit()):
            return
        try:
            sentence = self._current.sentence()
            place = sentence.position_of(self._pointer.selection)
            token = fields.token_of(sentence, "1") if place is None else sentence.tokens[place]
        except InputError as error:
            token = Token("1")
            if self._current.number is None:
                self._messages.refused.emit(error.message)
                return
        self._trees.choose_source(GOLD)
        self._pointer.select(token.id)
        work(token)

    def _learn(self) -> None:
        """Reads the treebank's labels for completion, once someone starts to edit."""
        draft = self._treebank.draft
        if draft is None or draft.base is self._learned_from:
            return
        if self._pointer.selection is None or not self._editing.is_on:
            return
        self._learned_from, self._completions = draft.base, Completions()

        def learned(completions: Completions) -> None:
            self._completions = completions

        work = partial(Completions.of, draft.base)
        self._jobs.start("completions", self.tr("Reading the labels"), work, learned, ignore)

    def _ask(self, question: Question) -> None:
        self.asking.emit()
        self._view.follow_selection()
        mark = self._view.token_mark(self._pointer.selection)
        place = self._view.rect().center()
        if mark:
            place = self._view.to_view(mark.bounds.left, mark.bounds.bottom).toPoint()
        self.prompt.ask(question, place)

    def _edit(
        self, title: str, token: Token, change: Callable[[Sentence], Sentence], moves_on: bool
    ) -> bool:
        if not self._editing.edit(title, change):
            return False
        sentence = self._current.sentence()
        if token.is_word:
            self._completions.learn(sentence, fields.token_of(sentence, token.id))
        if moves_on:
            self._view.move_selection(1)
        return True

    def _offers(self, name: str, token: Token, prefix: str, head: str | None = None) -> list[str]:
        self._completions.know(self._current.sentence())
        head = head or token.head
        number = int(head) if head.isdecimal() else -1
        offers = self._completions.offer(name, prefix, self._current.sentence(), token, number)
        own = getattr(token, name)
        # A correction keeps the old value, unless that would be the wrong kind for the head.
        is_root_changing = name == "deprel" and (head == "0") != (token.head == "0")
        if not prefix and own != "_" and own != "dep" and not is_root_changing:
            offers = [own, *(offer for offer in offers if offer != own)]
        return offers

    def _ask_arc(self, token: Token, text: str = "") -> None:
        if not token.is_word:
            self._ask_enhanced(token, text)
            return

        def offers(typed: str) -> list[str]:
            head, prefix = _arc_parts(typed)
            mark = self._view.token_mark(head)
            self._pointer.set_highlight(mark.spans if mark else ())
            return self._offers("deprel", token, prefix, head)

        def answer(typed: str, offer: str | None) -> bool:
            head, label = _arc_parts(typed)
            change = partial(
                fields.attach,
                word_id=token.id,
                head_id=head or token.head,
                label=offer or label or None,
            )
            return self._edit(self.tr("Attach"), token, change, moves_on=True)

        self._ask(
            Question(
                self.tr("Head, relation"), text, answer, offers, is_ascii=True, selects_text=False
            )
        )
        self.prompt.input.setModified(bool(text))  # The digit that opened it was typed, too.

    def _ask_field(
        self,
        name: str,
        token: Token,
        moves_on: bool = True,
        on_escape: Callable[[], object] = lambda: None,
    ) -> None:
        has_offers = name in ("deprel", "upos", "xpos")

        def answer(typed: str, offer: str | None) -> bool:
            change = partial(fields.set_field, token_id=token.id, name=name, value=offer or typed)
            return self._edit(
                self.tr("Set {field}").format(field=name.upper()),
                token,
                change,
                moves_on and has_offers,
            )

        value = getattr(token, name)
        offers = partial(self._offers, name, token) if has_offers else None
        self._ask(
            Question(
                name.upper(),
                "" if value == "_" else value,
                answer,
                offers,
                on_escape=on_escape,
                is_ascii=is_ascii_field(name, value),
                cell=(name, token),
            )
        )

    def _ask_enhanced(
        self, token: Token, text: str = "", replaced: ArcTarget | None = None
    ) -> None:
        def answer(typed: str, offer: str | None) -> bool:
            head, label = _arc_parts(typed)

            def change(sentence: Sentence) -> Sentence:
                if replaced:
                    sentence = fields.remove_enhanced(
                        sentence, token.id, replaced.head, replaced.label
                    )
                elif head and (head, offer or label) in token.enhanced_heads:
                    return fields.remove_enhanced(sentence, token.id, head, offer or label)
                return (
                    fields.add_enhanced(sentence, token.id, head, offer or label)
                    if head
                    else sentence
                )

            return self._edit(self.tr("Enhanced Arc"), token, change, moves_on=False)

        def offers(typed: str) -> list[str]:
            head, prefix = _arc_parts(typed)
            if head is None:
                return []
            sentence, number = self._current.sentence(), int(head) if head.isdecimal() else -1
            own = [
                label for h, label in token.enhanced_heads if h == head and label.startswith(prefix)
            ]
            return list(
                dict.fromkeys(
                    own + self._completions.offer("deprel", prefix, sentence, token, number)
                )
            )

        self._ask(
            Question(
                self.tr("Enhanced head, relation"),
                text,
                answer,
                offers,
                is_ascii=True,
                selects_text=False,
            )
        )

    def _set_root(self, token: Token) -> None:
        self._edit(self.tr("Make Root"), token, partial(fields.set_root, word_id=token.id), True)

    def _detach(self, token: Token) -> None:
        self._editing.edit(self.tr("Detach"), partial(fields.attach, word_id=token.id, head_id="_"))

    def _link(self, head: str, dependent: str, is_enhanced: bool) -> None:
        if not self._editing.may_edit():
            return
        self._last_link = time.monotonic(), self._treebank.undo.index()
        self._pointer.select(dependent)
        if is_enhanced or "." in head + dependent:
            self._run(partial(self._ask_enhanced, text=head))
        elif self._editing.edit(
            self.tr("Attach"), partial(fields.attach, word_id=dependent, head_id=head)
        ):
            take_back = partial(self._treebank.undo.setIndex, self._last_link[1])
            self._run(partial(self._ask_field, "deprel", moves_on=False, on_escape=take_back))

    def _on_arc(self, arc: ArcTarget) -> None:
        self._pointer.select(arc.dependent)
        if arc.is_enhanced:
            self._run(partial(self._ask_enhanced, text=f"{arc.head}:{arc.label}", replaced=arc))
        else:
            self._run(partial(self._ask_field, "deprel", moves_on=False))

    def _on_row(self, token_id: str, row: int) -> None:
        moment, index = self._last_link
        if 1000 * (time.monotonic() - moment) < QApplication.doubleClickInterval():
            self.prompt.dismiss()  # The first of the two clicks was taken for an attachment.
            self._treebank.undo.setIndex(index)
        shown = [name for name in FIELDS if name in settings.recall("tree/shown", ["upos"])]
        name = shown[min(row, len(shown) - 1)] if row >= 0 and shown else "form"
        self._pointer.select(token_id)
        self._run(partial(self._ask_field, "form" if name == "id" else name, moves_on=False))

    def _go_to_unattached(self, token: Token) -> None:
        draft, number = self._treebank.draft, self._current.number
        assert draft is not None and number is not None
        is_indexed = self._treebank.is_indexed
        unfinished = np.flatnonzero(is_indexed and self._treebank.shapes() == Shape.UNFINISHED)
        others = np.roll(unfinished, -int(unfinished.searchsorted(number, side="right"))).tolist()
        for place, other in enumerate([number, *others]):
            after = fields.id_order(token.id) if place == 0 else ()
            words = (
                w for w in draft[other].words if w.head == "_" and fields.id_order(w.id) > after
            )
            if word := next(words, None):
                self._current.go_to(other, word.id)
                return
        early = Message("The other sentences are not yet measured. Try again in a moment.")
        self._messages.reported.emit(Message("Every word has a head.") if is_indexed else early)
