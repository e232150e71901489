"""Keeps the N-gram model that is learned from the open treebank without being asked for."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from parser_core.analysis.own_ngrams import lacks_bundled_model, learn
from parser_core.editing.draft import Draft
from parser_core.ngram.model import Model
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language

_CHANNEL = "learn ngram"


class OwnModel(QObject):
    """Learns once for each treebank, if the bundled model is of another language."""

    changed = Signal()

    def __init__(self, jobs: Jobs, treebank: OpenTreebank) -> None:
        super().__init__()
        self._jobs, self._treebank = jobs, treebank
        self.models: dict[Language, Model | None] = {}  # None where the bundled one serves.
        self.failures: dict[Language, Message] = {}
        self.name = ""
        treebank.opened.connect(self._forget)

    def _forget(self) -> None:
        self._jobs.drop(_CHANNEL)
        self.models, self.failures = {}, {}

    def decline(self, language: Language) -> None:
        """Leaves the language to the bundled model until another treebank is opened."""
        self._jobs.drop(_CHANNEL)
        self.models[language] = None
        self.failures.pop(language, None)

    def prepare(self, language: Language) -> bool:
        """Tells whether the language's model is settled. If not, `changed` will follow."""
        draft = self._treebank.draft
        if draft is None or language in self.models:
            return True
        if _CHANNEL not in self._jobs.running:
            self._learn(draft, language)
        return False

    def _learn(self, draft: Draft, language: Language) -> None:
        path, known = self._treebank.path, next(filter(None, self.models.values()), None)
        self.name = path.name if path else self.tr("this treebank")

        def work(task: Task) -> Model | None:
            treebank = draft.flattened(task)
            if not lacks_bundled_model(treebank, language):
                return None
            return known or learn(treebank, task)

        def done(model: Model | None) -> None:
            self.models[language] = model
            self.changed.emit()

        def failed(cause: Message) -> None:
            self.failures[language] = cause
            done(None)

        title = self.tr("Learning N-grams from the treebank")
        self._jobs.start(_CHANNEL, title, work, done, failed, ("treebank", "wide ngram"))
