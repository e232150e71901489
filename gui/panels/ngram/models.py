"""Chooses the N-gram model for each language: a bundled one, a file, or a treebank's."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, get_args

from PySide6.QtCore import Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank, TrainedModel
from gui.jobs import JobKind, Jobs
from gui.panels.ngram.own_model import OwnModel
from gui.widgets.basics import action, toggle
from gui.widgets.model_files import open_model, save_model_as, save_trained
from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.ngram.model import BUNDLED, ORDERS, Model, Settings, load_model, save_model, train
from parser_core.ngram.terminals import TERMINALS
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language


class ModelMenu(QMenu):
    """Opens, trains and saves N-gram models, and knows which is in use."""

    changed = Signal()

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, treebank: OpenTreebank
    ) -> None:
        super().__init__(parent)
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self.setTitle(self.tr("&N-gram Model"))
        self.language: Language = "ja"
        self.is_treebanks = False  # The sentence is the treebank's, with its own words.
        self.own = OwnModel(jobs, treebank)
        self.own.changed.connect(self.changed)
        self.settings = Settings()
        self._chosen: dict[Language, tuple[str, Callable[[], Model]]] = {}
        for language in get_args(Language):  # They outlive a change of the interface's language.
            if trained := treebank.models.get(("ngram", language)):
                self._use(language, trained.treebank, trained.model)
        self.train = action(self, self.tr("&Train on the Open Treebank"), self._train)
        self.addAction(action(self, self.tr("Use the &Bundled Model"), self._use_bundled))
        self.addAction(action(self, self.tr("&Open a Model…"), self._ask_open))
        self.addAction(action(self, self.tr("&Save the Model As…"), self._ask_save))
        self.addSeparator()
        self.addAction(self.train)
        self._add_choices(
            self,
            "setting",
            {"wide": self.tr("in the Wide Setting"), "paper": self.tr("in the Paper's Setting")},
        )
        terminals = (
            self.tr("Tags"),
            self.tr("Tags and Adpositions"),
            self.tr("Tags, Adpositions and Symbols"),
        )
        for title, name, choices in (
            (self.tr("The Paper's N"), "order", {order: str(order) for order in ORDERS}),
            (
                self.tr("The Paper's Terminals"),
                "terminals",
                dict(zip(TERMINALS, terminals, strict=True)),
            ),
            (
                self.tr("The Paper's Probabilities"),
                "is_conditional",
                {False: self.tr("Joint"), True: self.tr("Conditional")},
            ),
        ):
            self._add_choices(self.addMenu(title), name, choices)
        treebank.opened.connect(self._on_treebank)

    def _add_choices(self, menu: QMenu, name: str, choices: dict[Any, str]) -> None:
        group = QActionGroup(menu)
        for value, text in choices.items():
            is_on = getattr(self.settings, name) == value
            menu.addAction(
                group.addAction(toggle(menu, text, is_on, partial(self._set, name, value)))
            )

    def _set(self, name: str, value: Any) -> None:
        """Changes a setting and trains anew, since a setting belongs to a model."""
        self.settings = replace(self.settings, **{name: value})
        if name == "setting" or self.settings.setting == "paper":
            self._train()

    def _on_treebank(self) -> None:
        self._jobs.drop("train ngram")

    @property
    def _wants_own(self) -> bool:
        return self.is_treebanks and self.language not in self._chosen

    def prepare(self) -> bool:
        """Tells whether `current` is settled. If not, `changed` will follow."""
        return not self._wants_own or self.own.prepare(self.language)

    @property
    def learned(self) -> Model | None:
        """Returns the model in use, if it was learned without being asked for."""
        return self.own.models.get(self.language) if self._wants_own else None

    @property
    def failure(self) -> Message | None:
        """Says why the bundled model is used for another language than its own."""
        return self.own.failures.get(self.language) if self._wants_own else None

    @property
    def current(self) -> tuple[str, Callable[[], Model]]:
        """Returns the model's name, and a function with which a worker can load it."""
        if learned := self.learned:
            return self.own.name, lambda: learned
        name = BUNDLED[self.language]
        return self._chosen.get(self.language, (name, partial(load_model, name)))

    def _use_bundled(self) -> None:
        self._chosen.pop(self.language, None)
        if self.is_treebanks:
            self.own.decline(self.language)
        self.changed.emit()

    def _use(self, language: Language, name: str, model: Model) -> None:
        self._chosen[language] = name, lambda: model
        self.changed.emit()

    def _ask_open(self) -> None:
        use = partial(self._use, self.language)
        open_model(self, self._jobs, load_model, lambda path, model: use(path.name, model))

    def _ask_save(self) -> None:
        load = self.current[1]
        trained = self._treebank.models.get(("ngram", self.language))
        if trained and self.language in self._chosen and load() is trained.model:
            save_trained(self, self._jobs, self._messages, trained)
        else:
            save_model_as(
                self, self._jobs, self._messages, "ngram", lambda path: save_model(load(), path)
            )

    def _train(self) -> None:
        draft, settings, language = self._treebank.draft, self.settings, self.language
        if draft is None:
            return
        name = self._treebank.path.name if self._treebank.path else self.tr("this treebank")

        def work(task: Task) -> Model:
            return train(corpus_of(*examples_of([draft.flattened(task)], task)), settings, task)

        def done(model: Model) -> None:
            trained = TrainedModel(model, Message("An N-gram model"), name, "ngram", save_model)
            self._treebank.models["ngram", language] = trained
            self._use(language, name, model)

        self._jobs.start(
            "train ngram",
            self.tr("Training"),
            work,
            done,
            needs=("treebank", "ngram"),
            kind=JobKind.TRAINING,
        )
