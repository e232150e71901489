"""Taking a parser's proposal into the treebank, and choosing its model."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple, get_args

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gui.document import Document
from gui.parsers import KERNELS, Parsers
from gui.theme import say
from gui.widgets.basics import action
from gui.widgets.model_files import open_model, save_model_as, save_trained
from gui.widgets.questions import ask
from parser_core.analysis.proposals import (
    checked,
    next_proposed,
    propose,
    propose_all,
    without_trees,
)
from parser_core.analysis.tree_models import load_parser
from parser_core.editing.draft import Change, Draft
from parser_core.induction.model import DMV, Dmv
from parser_core.parsers.model import Model, save_model
from parser_core.parsers.training.provenance import foreign_sentences, mismatch
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language


class _Request(NamedTuple):
    title: str
    work: Callable[[Model, Draft, Sequence[int], str, Task], Change]
    shown: int | None  # The sentence to show afterwards.


class _Share(NamedTuple):
    """The sentences that fall to one model."""

    name: str
    model: Model
    numbers: list[int]
    foreign: list[int]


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
        self._allowed: set[str] = set()  # Models of another language, after a warning.
        document.treebank_changed.connect(self._allowed.clear)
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
            return

        def work(model: Model, draft: Draft, _: Sequence[int], maker: str, __: Task) -> Change:
            return propose(model, draft, number, keeps_arcs, maker)

        title = (self.fill if keeps_arcs else self.take).text()
        self._begin(
            _Request(title, work, number),
            lambda draft, _: {guess_language(draft[number].text): [number]},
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
        self._begin(_Request(self.take_all.text(), propose_all, None), without_trees)

    def _begin(
        self, request: _Request, find: Callable[[Draft, Task], Mapping[Language, list[int]]]
    ) -> None:
        """Each sentence gets the model for its own script, if that is of its language."""
        document = self._document
        if not document.commit() or not document.may_edit() or not (draft := document.draft):
            return
        choices = {
            language: self._parsers.choice(self._parsers.latest, language)
            for language in get_args(Language)
        }

        def work(task: Task) -> list[_Share]:
            shares = []
            for language, numbers in find(draft, task).items():
                name, model = choices[language].name, choices[language].load()
                foreign = foreign_sentences(model.card, draft, numbers, task)
                shares.append(_Share(name, model, numbers, foreign))
            return shares

        done = partial(self._confirm, request, draft)
        document.jobs.start("proposal", self.tr("Parsing"), work, done, document.refused.emit, ())

    def _confirm(self, request: _Request, draft: Draft, shares: list[_Share]) -> None:
        doubtful = [share for share in shares if share.foreign and share.name not in self._allowed]
        if not doubtful:
            self._parse(request, draft, shares)
            return

        def allow() -> None:
            self._allowed.update(share.name for share in doubtful)
            self._parse(request, draft, shares)

        fitting = [
            s._replace(numbers=sorted({*s.numbers} - {*s.foreign})) if s in doubtful else s
            for s in shares
        ]
        answers: dict[str, Callable[[], object]] = {}
        if count := sum(len(share.numbers) for share in fitting):
            label = self.tr("&Only the {count:,} in Its Language").format(count=count)
            answers[label] = partial(self._parse, request, draft, fitting)
        answers[self.tr("&Propose Anyway")] = allow
        advice = self.tr(
            "Its trees would be mostly wrong. Train a model on the Corpus page, or open one from "
            "the Tools menu."
        )
        causes = " ".join(say(mismatch(share.name)) for share in doubtful)
        ask(self._view.window(), f"{causes}\n\n{advice}", answers, self.tr("Cancel"), is_risky=True)

    def _parse(self, request: _Request, draft: Draft, shares: list[_Share]) -> None:
        document, used = self._document, [share for share in shares if share.numbers]

        def work(task: Task) -> Change:
            changes = (request.work(s.model, draft, s.numbers, s.name, task) for s in used)
            return sorted(chain(*changes), key=lambda splice: splice.start)

        def done(change: Change) -> None:
            if not document.commit():
                return
            if document.draft is not draft:
                document.failed.emit(Message("You edited while the parser ran. Ask for it again."))
            elif not used:
                document.reported.emit(Message("No sentence is without a tree."))
            elif document.edit_treebank(
                request.title, lambda *_: change, request.shown, document.selection
            ):
                names = [share.name for share in used]
                text = "Sentences changed by {model}: {count:,}."
                document.reported.emit(Message(text, model=", ".join(names), count=len(change)))

        document.jobs.start(
            "proposal", self.tr("Parsing"), work, done, document.refused.emit, KERNELS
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
        trained = self._document.storage.models.get(parser)
        if trained and self._parsers.is_in_use(trained.model):
            save_trained(self._view, self._document, trained)
        else:
            save_model_as(self._view, self._document, parser, lambda path: save_model(load(), path))
