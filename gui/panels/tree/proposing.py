"""Takes a parser's proposal into the treebank, and chooses its model."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple, get_args

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gui.document.current_sentence import NOT_IN_TREEBANK
from gui.document.editing import Editing
from gui.document.messages import Messages
from gui.document.parsers import KERNELS, Parsers
from gui.document.pointer import Pointer
from gui.document.trees import Trees
from gui.jobs import Jobs
from gui.translation import text_of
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
    """Lists the sentences that fall to one model."""

    name: str
    model: Model
    numbers: list[int]
    foreign: list[int]


class Proposing(QObject):
    """Gives the Tree panel its commands for proposals and for the parsers' models."""

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        editing: Editing,
        trees: Trees,
        parsers: Parsers,
        pointer: Pointer,
        view: QWidget,
    ) -> None:
        super().__init__(view)
        self._jobs, self._messages, self._treebank = jobs, messages, editing.treebank
        self._current, self._editing, self._trees = editing.current, editing, trees
        self._parsers, self._pointer = parsers, pointer
        self._view = view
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
        editing.proposal_wanted.connect(self._one)
        self._allowed: set[str] = set()  # Models of another language, after a warning.
        editing.treebank.opened.connect(self._allowed.clear)
        for command in (self.take, self.fill, self.check):
            command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            view.addAction(command)
        self.menu = QMenu(self.tr("&Proposals"), view)
        self.menu.addActions([self.take, self.fill, self.take_all, self.check])
        self.models = QMenu(self.tr("&Parser Models"), view)
        self.models.addAction(
            action(self, self.tr("Use the &Bundled Models"), self._parsers.use_bundled)
        )
        self.models.addAction(action(self, self.tr("&Open a Model…"), self._ask_open))
        self.models.addAction(action(self, self.tr("&Save the Model As…"), self._ask_save))

    def _one(self, keeps_arcs: bool) -> None:
        if (number := self._current.number) is None:
            self._messages.refused.emit(NOT_IN_TREEBANK)
            return

        def work(model: Model, draft: Draft, _: Sequence[int], maker: str, __: Task) -> Change:
            return propose(model, draft, number, keeps_arcs, maker)

        title = (self.fill if keeps_arcs else self.take).text()
        self._begin(
            _Request(title, work, number),
            lambda draft, _: {guess_language(draft[number].text): [number]},
        )

    def _check(self) -> None:
        if not self._current.commit() or not self._editing.edit(
            self.tr("Mark as Checked"), checked
        ):
            return
        draft, number = self._treebank.draft, self._current.number
        assert draft is not None and number is not None

        def found(other: int | None) -> None:
            if other is None:
                self._messages.reported.emit(Message("No proposal is left to check."))
            elif self._treebank.draft is draft:
                self._current.go_to(other)

        work = partial(next_proposed, draft, number)
        self._jobs.start(
            "next proposal", self.tr("Searching"), work, found, self._messages.refused.emit, ()
        )

    def _all(self) -> None:
        self._begin(_Request(self.take_all.text(), propose_all, None), without_trees)

    def _begin(
        self, request: _Request, find: Callable[[Draft, Task], Mapping[Language, list[int]]]
    ) -> None:
        """Gives each sentence the model for its script, and checks that its language fits."""
        if (
            not self._current.commit()
            or not self._editing.may_edit()
            or not (draft := self._treebank.draft)
        ):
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
        self._jobs.start(
            "proposal", self.tr("Parsing"), work, done, self._messages.refused.emit, ()
        )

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
        causes = " ".join(text_of(mismatch(share.name)) for share in doubtful)
        ask(self._view.window(), f"{causes}\n\n{advice}", answers, self.tr("Cancel"), is_risky=True)

    def _parse(self, request: _Request, draft: Draft, shares: list[_Share]) -> None:
        used = [share for share in shares if share.numbers]

        def work(task: Task) -> Change:
            changes = (request.work(s.model, draft, s.numbers, s.name, task) for s in used)
            return sorted(chain(*changes), key=lambda splice: splice.start)

        def done(change: Change) -> None:
            if not self._current.commit():
                return
            if self._treebank.draft is not draft:
                self._messages.failed.emit(
                    Message("You edited while the parser ran. Ask for it again.")
                )
            elif not used:
                self._messages.reported.emit(Message("No sentence is without a tree."))
            elif self._editing.edit_treebank(
                request.title, lambda *_: change, request.shown, self._pointer.selection
            ):
                names = [share.name for share in used]
                text = "Sentences changed by {model}: {count:,}."
                self._messages.reported.emit(
                    Message(text, model=", ".join(names), count=len(change))
                )

        self._jobs.start(
            "proposal", self.tr("Parsing"), work, done, self._messages.refused.emit, KERNELS
        )

    def _ask_open(self) -> None:
        language = self._parsers.language

        def use(path: Path, model: Model | Dmv) -> None:
            self._parsers.use(path.name, model, language)
            self._trees.choose_source(DMV if isinstance(model, Dmv) else model.parser)

        open_model(self._view, self._jobs, load_parser, use)

    def _ask_save(self) -> None:
        parser = self._parsers.latest
        load = self._parsers.choice(parser).load
        trained = self._treebank.models.get(parser)
        if trained and self._parsers.is_in_use(trained.model):
            save_trained(self._view, self._jobs, self._messages, trained)
        else:
            save_model_as(
                self._view,
                self._jobs,
                self._messages,
                parser,
                lambda path: save_model(load(), path),
            )
