"""Makes the trained parsers sources of trees. One runs only when its tree is asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from gui.document.current_sentence import CurrentSentence
from gui.document.treebank import OpenTreebank
from gui.document.trees import Trees
from gui.jobs import Jobs
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.induction.model import DMV, Dmv, unlabelled_tree
from parser_core.learning.renewals import Proposer
from parser_core.learning.rounds import learnt_from, stamp_of
from parser_core.parsers.doubts import parse_doubting
from parser_core.parsers.model import (
    PARSERS,
    SHIFT_REDUCE,
    TOP_DOWN,
    Model,
    bundled_name,
    load_model,
)
from parser_core.parsers.recording import Recording, record
from parser_core.parsers.training.provenance import (
    foreign_sentences,
    is_foreign,
    mismatch,
    profile_of,
)
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language
from parser_core.treebank.tree import Tree, analyse

KERNELS = ("treebank", "transitions", "parsers")


class ModelChoice(NamedTuple):
    """Names the model that a parser uses, and says how to load it."""

    name: str
    load: Callable[[], Model]  # It is called on a worker.


def proposer_of(name: str, model: Model) -> Proposer:
    stamp = stamp_of(name, model)
    return Proposer(
        name, partial(parse_doubting, model), MAX_WORDS_PARSED, stamp, learnt_from(model)
    )


def _induced_tree(name: str, model: Dmv, studied: StudiedSentence, task: Task) -> Tree:
    return replace(analyse(unlabelled_tree(model, studied.tagged, task)), maker=f"DMV, {name}")


class Parsers(QObject):
    """Knows each language's models, and offers their trees of the current sentence."""

    found = Signal()
    models_changed = Signal()
    chosen = Signal()  # The user has chosen other models for the parsers.

    def __init__(
        self, jobs: Jobs, treebank: OpenTreebank, current: CurrentSentence, trees: Trees
    ) -> None:
        super().__init__()
        self._jobs, self._treebank, self._current = jobs, treebank, current
        self._trees = trees
        self._chosen: dict[tuple[Language, str], ModelChoice] = {}
        self._induced: tuple[str, Dmv] | None = None
        self.learnt: ModelChoice | None = None  # From the open treebank. It hides the chosen one.
        self._learnt_for: tuple[Language, str] | None = None
        self._asked: set[str] = set()
        self.recordings: dict[str, Recording] = {}
        self.latest = TOP_DOWN  # The one that was last looked at.
        current.changed.connect(self._start_over)
        current.words_changed.connect(self._on_models)
        trees.shown_changed.connect(self._on_tree)

    @property
    def language(self) -> Language:
        studied = self._current.studied
        return studied.language if isinstance(studied, StudiedSentence) else "ja"

    def choice(self, parser: str, language: Language | None = None) -> ModelChoice:
        """Returns the parser's model for a language, by default the current sentence's."""
        use = language or self.language, parser
        return self.learnt if self.learnt and use == self._learnt_for else self._given(*use)

    def _given(self, language: Language, parser: str) -> ModelChoice:
        name = bundled_name(language, parser)
        return self._chosen.get((language, parser), ModelChoice(name, partial(load_model, name)))

    def given(self, language: Language) -> ModelChoice:
        """Returns the model that learning starts from: the user's own, or else a bundled one."""
        own = (parser for parser in (self.latest, *PARSERS) if (language, parser) in self._chosen)
        return self._given(language, next(own, SHIFT_REDUCE))

    def use_learnt(self, learnt: tuple[str, Model, Language] | None) -> None:
        before, self.learnt, self._learnt_for = self._learnt_for, None, None
        if learnt:
            name, model, language = learnt
            self.learnt, self._learnt_for = (
                ModelChoice(name, lambda: model),
                (language, model.parser),
            )
            self.latest = self.latest if before else model.parser
        if any(use and use[1] in self._asked for use in (before, self._learnt_for)):
            self._on_models()

    def is_in_use(self, model: Model) -> bool:
        """Tells whether `model` parses the sentences of the current one's language."""
        use = self.language, model.parser
        return use in self._chosen and self.choice(model.parser).load() is model

    def use(self, name: str, model: Model | Dmv, language: Language = "other") -> None:
        """Parses that language with `model` from now on. An induced grammar serves them all."""
        if isinstance(model, Dmv):
            self._induced = name, model
        else:
            self._chosen[language, model.parser] = ModelChoice(name, lambda: model)
            self.chosen.emit()
        self._on_models()

    def take_over_from(self, earlier: Parsers) -> None:
        self._chosen, self._induced = earlier._chosen, earlier._induced
        self.learnt, self._learnt_for, self.latest = (
            earlier.learnt,
            earlier._learnt_for,
            earlier.latest,
        )

    def use_bundled(self) -> None:
        self._chosen.clear()
        self.chosen.emit()
        self._on_models()

    @property
    def sources(self) -> tuple[str, ...]:
        return (*PARSERS, DMV) if self._induced else PARSERS

    def _on_models(self) -> None:
        self._start_over()
        self._trees.sources_changed.emit()
        self.models_changed.emit()

    def _start_over(self) -> None:
        self._jobs.drop(*self.sources)
        self._asked, self.recordings = set(), {}
        for parser in self.sources if isinstance(self._current.studied, StudiedSentence) else ():
            self._trees.promise(parser)

    def _on_tree(self) -> None:
        if self._trees.source in PARSERS:
            self.latest = self._trees.source
        self.request(self._trees.source)

    def request(self, parser: str) -> None:
        """Starts the parser on the current sentence, unless it has been started already."""
        studied = self._current.studied
        if (
            parser in self._asked
            or parser not in self.sources
            or not isinstance(studied, StudiedSentence)
        ):
            return
        self._asked.add(parser)
        if parser == DMV and self._induced:
            work = partial(_induced_tree, *self._induced, studied)
            needs = ("treebank", "induction", *["parsers"] * studied.needs_tagger)
            offer = partial(self._offer, parser)
            self._jobs.start(parser, self.tr("Parsing"), work, offer, offer, needs)
        else:
            self._search(parser, studied)

    def _offer(self, parser: str, tree: Tree | Message) -> None:
        self._trees.offer(parser, tree)
        self.found.emit()

    def _search(self, parser: str, studied: StudiedSentence) -> None:
        choice, offer = self.choice(parser), partial(self._offer, parser)
        draft, number = self._treebank.draft, self._current.number

        def work(task: Task) -> tuple[Recording, Tree]:
            model = choice.load()
            recording = record(model, studied.untagged)
            is_other = (
                is_foreign(profile_of(model.card), recording.sentence.forms)
                if draft is None or number is None
                else foreign_sentences(model.card, draft, [number], task)
            )
            remark = mismatch(choice.name) if is_other else None
            return recording, replace(analyse(recording.sentence), maker=choice.name, remark=remark)

        def done(result: tuple[Recording, Tree]) -> None:
            self.recordings[parser] = result[0]
            offer(result[1])

        self._jobs.start(parser, self.tr("Parsing"), work, done, offer, KERNELS)
