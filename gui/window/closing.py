"""Asks the questions that keep work from being lost when a window closes."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QWidget

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import JobKind, Jobs
from gui.translation import text_of
from gui.widgets.model_files import save_trained
from gui.widgets.questions import ask
from gui.window.saving import Saving, Step

_EDITS, _TRAINING = "edits", "training"


class Closing(QObject):
    """Lets a window close only once its edits and models are saved or given up."""

    _is_quitting = False

    def __init__(
        self,
        window: QWidget,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        saving: Saving,
    ) -> None:
        super().__init__(window)
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._current = current
        self._window, self._saving = window, saving
        self.is_forced = False
        # Only for this attempt: a Cancel at a later question gives up nothing.
        self._given_up: frozenset[Hashable] = frozenset()

    @staticmethod
    def quit() -> None:
        """Closes every window. One that must ask first goes on with the others afterwards."""
        Closing._is_quitting = True
        try:
            QApplication.closeAllWindows()
        finally:
            Closing._is_quitting = False

    def _again(self, *given_up: Hashable) -> Step:
        return partial(self._close, self._given_up.union(given_up), Closing._is_quitting)

    def _close(self, given_up: frozenset[Hashable], is_quitting: bool) -> None:
        self._given_up, Closing._is_quitting = given_up, is_quitting
        try:
            is_closed = self._window.close()
        finally:
            self._given_up, Closing._is_quitting = frozenset(), False
        if is_closed and is_quitting:
            self.quit()

    def may_close(self) -> bool:
        """Tells whether the window may close now. If not, it asks or waits, and tries again."""
        is_committed = self._current.commit()
        if self.is_forced or not is_committed:
            return self.is_forced
        if self._waits() or self._asks_about_edits() or self._asks_about_models():
            return False
        self._treebank.discard_edits()
        return True

    def _waits(self) -> bool:
        if self._treebank.is_saving:
            self._saving.when_saved(self._again())
            return True
        for job in self._jobs.running.values():
            if job.channel.startswith("export"):
                job.afterwards = self._again()
                return True
        return False

    def _asks_about_edits(self) -> bool:
        if _EDITS in self._given_up or not self._treebank.is_modified:
            return False
        name = self._treebank.path.name if self._treebank.path else self.tr("the untitled treebank")
        self._ask(
            self.tr("Save your edits to {name}?").format(name=name),
            partial(self._saving.save, self._again()),
            _EDITS,
        )
        return True

    def _asks_about_models(self) -> bool:
        if _TRAINING not in self._given_up and any(
            job.kind is JobKind.TRAINING for job in self._jobs.running.values()
        ):
            text = self.tr("A model is still being trained. Stop it, and close?")
            answers = {self.tr("S&top and Close"): self._again(_TRAINING)}
            ask(self._window, text, answers, self.tr("Cancel"))
            return True
        for slot, trained in self._treebank.models.items():
            if not trained.is_saved and slot not in self._given_up:
                text = self.tr("Save the model that you trained on {name}?\n\n{kind}")
                self._ask(
                    text.format(name=trained.treebank, kind=text_of(trained.kind)),
                    partial(
                        save_trained,
                        self._window,
                        self._jobs,
                        self._messages,
                        trained,
                        self._again(),
                    ),
                    slot,
                )
                return True
        return False

    def _ask(self, text: str, save: Step, work: Hashable) -> None:
        answers = {self.tr("&Save"): save, self.tr("&Discard"): self._again(work)}
        ask(self._window, text, answers, self.tr("Cancel"))
