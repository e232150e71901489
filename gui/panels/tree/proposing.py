"""Taking a parser's proposal into the treebank, and choosing its model."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gui.document import Document
from gui.parsers import KERNELS, Parsers
from gui.widgets.basics import action
from gui.widgets.model_files import open_model, save_model_as
from parser_core.editing.draft import Change, Draft
from parser_core.induction.model import DMV, Dmv
from parser_core.learning.model import Model, save_model
from parser_core.learning.proposals import checked, next_proposed, propose, propose_all
from parser_core.messages import Message
from parser_core.parsers import load_parser
from parser_core.threads import Task


class Proposing(QObject):
    def __init__(self, document: Document, view: QWidget) -> None:
        super().__init__(view)
        self._document, self._view, self._parsers = document, view, Parsers.of(document)
        self.take = action(
            self, self.tr("Take the Parser's Proposal"), partial(self._one, False), "P"
        )
        self.fill = action(
            self, self.tr("Fill the Unattached Words"), partial(self._one, True), "Shift+P"
        )
        self.take_all = action(self, self.tr("Take Proposals for All without a Tree"), self._all)
        self.check = action(
            self, self.tr("Mark as Checked; Go to the Next Proposal"), self._check, "C"
        )
        document.proposal_wanted.connect(self._one)
        for command in (self.take, self.fill, self.check):
            command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            view.addAction(command)
        self.commands = [self.take, self.fill, self.take_all, self.check]
        self.models = QMenu(self.tr("&Parser Models"), view)
        self.models.addAction(
            action(self, self.tr("Use the &Bundled Models"), self._parsers.use_bundled)
        )
        self.models.addAction(action(self, self.tr("&Open a Model…"), self._ask_open))
        self.models.addAction(action(self, self.tr("&Save the Model As…"), self._ask_save))

    def _one(self, keeps_arcs: bool) -> None:
        if (number := self._document.number) is None:
            self._document.refused.emit(
                Message("This sentence is not in the treebank. Add it first.")
            )
        else:
            title = (self.fill if keeps_arcs else self.take).text()
            self._edit(
                title,
                lambda model, draft, maker, _: propose(model, draft, number, keeps_arcs, maker),
                number,
            )

    def _check(self) -> None:
        document = self._document
        if not document.commit() or not document.edit(self.tr("Mark as Checked"), checked):
            return
        draft, number = document.draft, document.number
        assert draft is not None and number is not None

        def found(other: int | None) -> None:
            if other is None:
                document.reported.emit(Message("No proposal is left to check."))
            elif document.draft is draft:
                document.go_to(other)

        work = partial(next_proposed, draft, number)
        document.jobs.start(
            "next proposal", self.tr("Searching"), work, found, document.refused.emit, ()
        )

    def _all(self) -> None:
        self._edit(self.take_all.text(), propose_all, None)

    def _edit(
        self, title: str, work: Callable[[Model, Draft, str, Task], Change], number: int | None
    ) -> None:
        document = self._document
        if not document.commit() or not (draft := document.draft):
            return
        choice = self._parsers.choice(self._parsers.latest)

        def done(change: Change) -> None:
            if document.draft is not draft:
                document.failed.emit(Message("You edited while the parser ran. Ask for it again."))
            elif document.commit() and document.draft is draft:
                document.edit_treebank(title, lambda *_: change, number, document.selection)
                text = "Sentences changed by {model}: {count:,}."
                document.reported.emit(Message(text, model=choice.name, count=len(change)))

        document.jobs.start(
            "proposal",
            self.tr("Parsing"),
            lambda task: work(choice.load(), draft, choice.name, task),
            done,
            document.refused.emit,
            KERNELS,
        )

    def _ask_open(self) -> None:
        language = self._parsers.language

        def use(path: Path, model: Model | Dmv) -> None:
            self._parsers.use(path.name, model, language)
            self._document.choose_source(DMV if isinstance(model, Dmv) else model.parser)

        open_model(self._view, self._document, load_parser, use)

    def _ask_save(self) -> None:
        parser = self._parsers.latest
        load = self._parsers.choice(parser).load
        save_model_as(self._view, self._document, parser, lambda path: save_model(load(), path))
