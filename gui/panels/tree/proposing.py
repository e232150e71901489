"""Takes a parser's proposal into the treebank, and chooses its model."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple, get_args

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gui.document.current_sentence import NOT_IN_TREEBANK
from gui.document.editing import Editing
from gui.document.encoders import NO_HEAD_YET, Encoders, Head
from gui.document.learning import Learning
from gui.document.messages import Messages
from gui.document.parsers import KERNELS, Parsers, proposer_of
from gui.document.pointer import Pointer
from gui.document.trees import GOLD, Trees
from gui.document.word_marks import MarkKind
from gui.jobs import Jobs
from gui.panels.tree.encoder_setup import EncoderSetup
from gui.translation import text_of
from gui.widgets.basics import action, toggle
from gui.widgets.model_files import open_model, save_model_as, save_trained
from gui.widgets.questions import ask
from parser_core.analysis.proposals import check_columns, checked, next_proposed, without_trees
from parser_core.analysis.tree_models import TreeModel, load_parser, save_parser
from parser_core.editing.draft import Draft
from parser_core.editing.fields import id_order
from parser_core.encoder.model import ENCODER, EncoderModel
from parser_core.induction.model import DMV, Dmv
from parser_core.learning.renewals import Proposed, Proposer, change_of, next_to_do, proposals
from parser_core.parsers.model import PARSERS
from parser_core.parsers.training.provenance import foreign_sentences, mismatch
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language


class _Request(NamedTuple):
    title: str
    keeps_arcs: bool
    shown: int | None  # The sentence to show afterwards.


class _Share(NamedTuple):
    """Lists the sentences that fall to one model."""

    name: str
    proposer: Proposer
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
        encoders: Encoders,
        learning: Learning,
        pointer: Pointer,
        view: QWidget,
    ) -> None:
        super().__init__(view)
        self._jobs, self._messages, self._treebank = jobs, messages, editing.treebank
        self._current, self._editing, self._trees = editing.current, editing, trees
        self._parsers, self._pointer = parsers, pointer
        self._encoders, self._learning, self._notes = encoders, learning, learning.notes
        self._view = view
        self._prefers_encoder = True  # Until the user looks at a parser's tree.
        self.setup = EncoderSetup(jobs, messages, encoders, learning, trees, view)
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
        self.next_doubt = action(self, self.tr("Next &Unsure Word"), self._go_to_doubt, "Q")
        self.learn = toggle(
            self, self.tr("&Learn from My Corrections"), False, self._switch, "Ctrl+Shift+L"
        )
        learning.changed.connect(lambda: self.learn.setChecked(learning.is_on))
        trees.shown_changed.connect(self._on_tree)
        encoders.chosen.connect(self._on_encoder)
        editing.proposal_wanted.connect(self._one)
        self._allowed: set[str] = set()  # Models of another language, after a warning.
        editing.treebank.opened.connect(self._allowed.clear)
        for command in (self.take, self.fill, self.check, self.next_doubt):
            command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            view.addAction(command)
        self.menu = QMenu(self.tr("&Proposals"), view)
        self.menu.addActions([self.take, self.fill, self.take_all, self.check, self.next_doubt])
        self.menu.addSeparator()
        self.menu.addAction(self.learn)
        self.models = QMenu(self.tr("&Parser Models"), view)
        self.models.addAction(action(self, self.tr("Use the &Bundled Models"), self._use_bundled))
        self.models.addActions([self.setup.multilingual, self.setup.from_folder])
        self.models.addAction(action(self, self.tr("&Open a Model…"), self._ask_open))
        self.models.addAction(action(self, self.tr("&Save the Model As…"), self._ask_save))

    def _on_tree(self) -> None:
        if self._trees.source in (*PARSERS, ENCODER) and self._trees.is_source_wanted:
            self._prefers_encoder = self._trees.source == ENCODER

    def _on_encoder(self) -> None:
        self._prefers_encoder = True

    @property
    def _uses_encoder(self) -> bool:
        return self._prefers_encoder and self._encoders.name is not None

    def _use_bundled(self) -> None:
        self._encoders.use(None)
        self._parsers.use_bundled()

    def _switch(self) -> None:
        draft, is_on = self._treebank.draft, self.learn.isChecked()
        try:
            if draft is None:
                raise InputError(Message("No treebank is open."))
            if is_on:
                check_columns(draft)
        except InputError as error:
            self.learn.setChecked(False)
            self._messages.refused.emit(error.message)
            return
        self._learning.switch(is_on)
        if is_on and self._editing.may_edit() and self._current.gold:
            self._trees.choose_source(GOLD)
        if is_on and not self._learning.uses_encoder:
            hint = (
                "Learning with the built-in parser: correct a tree, then press C. "
                "Tools ▸ Parser Models has the encoder."
            )
            self._messages.reported.emit(Message(hint))

    def _go_to_doubt(self) -> None:
        source = self._trees.source
        marks = self._pointer.marks.by_token(None if source == GOLD else source)
        doubted = [t for t, own in marks.items() if any(m.kind is MarkKind.DOUBT for m in own)]
        if not doubted:
            self._messages.reported.emit(Message("No word of this sentence is in doubt."))
            return
        here = id_order(self._pointer.selection or "")
        self._pointer.select(min(doubted, key=lambda t: (id_order(t) <= here, id_order(t))))

    def _one(self, keeps_arcs: bool) -> None:
        if (number := self._current.number) is None:
            self._messages.refused.emit(NOT_IN_TREEBANK)
            return

        title = (self.fill if keeps_arcs else self.take).text()
        self._begin(
            _Request(title, keeps_arcs, number),
            lambda draft, _: {guess_language(draft[number].text): [number]},
        )

    def _check(self) -> None:
        if not self._current.commit() or not self._editing.edit(
            self.tr("Mark as Checked"), checked
        ):
            return
        draft, number = self._treebank.draft, self._current.number
        assert draft is not None and number is not None
        if self._notes.book.is_unchecked(draft.block(number), draft.base.dialect):
            self._notes.book.check(draft, draft.block(number))  # It had no mark to remove.
            self._notes.add(())
            self._learning.reconsider()

        def found(other: int | None) -> None:
            if other is None:
                self._messages.reported.emit(Message("No proposal is left to check."))
            elif self._treebank.draft is draft:
                self._current.go_to(other)

        book, is_learning, shapes = self._notes.book, self._learning.is_on, self._treebank.shapes()

        def work(task: Task) -> int | None:
            if is_learning and (other := next_to_do(draft, shapes, number, book, task)) is not None:
                return other
            return next_proposed(draft, number, task)

        self._jobs.start(
            "next proposal", self.tr("Searching"), work, found, self._messages.refused.emit, ()
        )

    def _all(self) -> None:
        self._begin(_Request(self.take_all.text(), False, None), without_trees)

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
        encoded = self._encoders.proposer() if self._uses_encoder else None
        if self._uses_encoder and encoded is None:
            self._messages.refused.emit(NO_HEAD_YET)
            return

        def work(task: Task) -> list[_Share]:
            if encoded:  # It takes any language.
                return [
                    _Share(encoded.name, encoded, sorted(chain(*find(draft, task).values())), [])
                ]
            shares = []
            for language, numbers in find(draft, task).items():
                name, model = choices[language].name, choices[language].load()
                foreign = foreign_sentences(model.card, draft, numbers, task)
                shares.append(_Share(name, proposer_of(name, model), numbers, foreign))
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

        book = self._notes.book

        def work(task: Task) -> list[Proposed]:
            made = (
                proposals(s.proposer, draft, s.numbers, book, task, request.keeps_arcs)
                for s in used
            )
            return list(chain(*made))

        def done(proposed: list[Proposed]) -> None:
            change = change_of(proposed)
            if not self._current.commit():
                return
            # The notebook must know the proposals before the edit, or it takes them for the user's.
            self._notes.add(own.notes[0] for own in proposed)
            if self._treebank.draft is not draft:
                self._messages.failed.emit(
                    Message("You edited while the parser ran. Ask for it again.")
                )
            elif not used:
                self._messages.reported.emit(Message("No sentence is without a tree."))
            elif self._editing.edit_treebank(
                request.title, lambda *_: change, request.shown, self._pointer.selection
            ):
                self._notes.add(note for own in proposed for note in own.notes[1:])
                if self._uses_encoder:  # Learning should go on with it, also another day.
                    self._notes.add([["switch", self._learning.is_on, self._encoders.name]])
                names = [share.name for share in used]
                text = "Sentences changed by {model}: {count:,}."
                self._messages.reported.emit(
                    Message(text, model=", ".join(names), count=len(change))
                )

        needs = ("treebank",) if self._uses_encoder else KERNELS
        self._jobs.start(
            "proposal", self.tr("Parsing"), work, done, self._messages.refused.emit, needs
        )

    def _ask_open(self) -> None:
        language = self._parsers.language

        def use(path: Path, model: TreeModel) -> None:
            if isinstance(model, EncoderModel):
                self.setup.open(Head(path.name, model))
                return
            self._parsers.use(path.name, model, language)
            self._trees.choose_source(DMV if isinstance(model, Dmv) else model.parser)

        open_model(self._view, self._jobs, load_parser, use)

    def _ask_save(self) -> None:
        if self._uses_encoder:
            if (head := self._encoders.head) is None:
                self._messages.failed.emit(NO_HEAD_YET)
            else:
                write = partial(save_parser, head.model)
                save_model_as(self._view, self._jobs, self._messages, ENCODER, write)
            return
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
                lambda path: save_parser(load(), path),
            )
