"""Shows what is open and what is running, at the foot of the window."""

from __future__ import annotations

import time
from functools import partial

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMenu, QProgressBar, QStatusBar

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.opening import Opener
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, action, button, row, toggle, widget_of
from gui.window.compiling import describe_compiling
from parser_core.support.messages import Message
from parser_core.treebank.source import ENCODINGS, encoding_name
from parser_core.treebank.structure import Shape

_QUIET_SECONDS = 0.2  # Quicker work shows no progress.
_MESSAGE_MS = 4000


class StatusBar(QStatusBar):
    """Shows the treebank's summary, how it was read, passing messages and progress."""

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        opener: Opener,
    ) -> None:
        super().__init__(sizeGripEnabled=False)
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._opener = opener
        self.summary = ElidedLabel("muted", widest=900)
        self.summary.setContentsMargins(6, 0, 0, 0)
        self.encodings = QMenu(self.tr("Reopen with Encod&ing"), self)
        self.encodings.setEnabled(False)
        for codec, name in ENCODINGS.items():
            self.encodings.addAction(action(self, name, partial(opener.reopen, codec)))
        self.encoding = button(self.encodings)
        self.read_as_menu = QMenu(self.tr("Reopen and Read O&therwise"), self)
        self.read_as_menu.setEnabled(False)
        self.read_as = button(self.read_as_menu)
        self.read_as.hide()
        self.activity = ElidedLabel("muted", widest=560)
        self.activity.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setFixedSize(140, 8)
        self.cancel = action(self, self.tr("&Cancel Running Work"), jobs.cancel_all, "Ctrl+.")
        self.cancel_button = button(self.cancel, self.tr("Cancel"))
        # As one widget, or showing the button would print it over a passing message.
        self.addWidget(widget_of(row(self.summary, self.encoding, self.read_as)))
        self.encoding.hide()
        for widget in (self.activity, self.progress, self.cancel_button):
            self.addPermanentWidget(widget)
        self.setContentsMargins(0, 0, 6, 0)
        self.setMinimumHeight(self.cancel_button.sizeHint().height() + 5)
        self._watch = QTimer(self, interval=100)
        self._watch.timeout.connect(self._show_work)
        self._show_work()
        jobs.workers.compiling_changed.connect(self._show_work)
        jobs.started.connect(self._on_started)
        treebank.opened.connect(self._show_treebank)
        treebank.opened.connect(self._show_choices)
        treebank.saved.connect(self._show_choices)
        treebank.measured.connect(self._show_treebank)
        treebank.saved.connect(self._show_treebank)
        current.committing.connect(self.clearMessage)  # A hint ends with the next command.
        messages.refused.connect(self._report)
        messages.notes_changed.connect(self._report_note)
        messages.reported.connect(self._report)

    def _report(self, message: Message) -> None:
        self.showMessage(text_of(message), _MESSAGE_MS)

    def _report_note(self) -> None:
        """Shows the first note. The Tree panel shows them all, but it may be closed."""
        for note in self._messages.notes[:1]:
            self._report(note)

    def _show_treebank(self, *_: object) -> None:
        copy = self._treebank.copy
        assert copy is not None
        home, count = copy.home, len(copy.draft)
        shapes = self._treebank.shapes() if self._treebank.is_indexed else np.zeros(0)
        untitled = (
            self.tr("Sample treebank (model-labelled)")
            if self._treebank.is_sample
            else self.tr("Untitled")
        )
        parts = [
            copy.path.name if copy.path else untitled,
            self.tr("1 sentence")
            if count == 1
            else self.tr("{count:,} sentences").format(count=count),
        ]
        members = copy.draft.base.members if home.path and home.is_folder else []
        parts += [self.tr("files: {count:,}").format(count=len(members))] * bool(members)
        for shape, text in (
            (Shape.UNFINISHED, self.tr("{count:,} unfinished")),
            (Shape.NON_PROJECTIVE, self.tr("{count:,} non-projective")),
            (Shape.BROKEN, self.tr("{count:,} broken")),
        ):
            if found := int((shapes == shape).sum()):
                parts.append(text.format(count=found))
        self.summary.setText("  ·  ".join(parts))
        is_guess = copy.draft.base.source.is_guess and home.encoding == copy.draft.base.encoding
        is_guess |= any(member.treebank.source.is_guess for member in members)
        name = self.tr("{name} (guessed)") if is_guess else "{name}"
        self.encoding.setText(
            name.format(name=", ".join(map(encoding_name, home.encodings))) + " ▾"
        )
        self.encoding.setVisible(copy.path is not None)
        self.encodings.setEnabled(copy.path is not None)

    def _show_choices(self) -> None:
        made = (
            self._treebank.draft.base.choices
            if self._treebank.draft is not None and self._treebank.path
            else ()
        )
        self.read_as_menu.clear()
        for choice in made:
            menu = self.read_as_menu.addMenu(
                f"{text_of(choice.question)}  {text_of(choice.options[choice.value])}"
            )
            for value, text in choice.options.items():
                reopen = partial(self._reopen_as, {**self._treebank.choices, choice.name: value})
                menu.addAction(
                    toggle(menu, text_of(text).replace("&", "&&"), value == choice.value, reopen)
                )
        if self._treebank.choices:
            self.read_as_menu.addSeparator()
            self.read_as_menu.addAction(
                action(self.read_as_menu, self.tr("&Guess Again"), partial(self._reopen_as, {}))
            )
        values = ", ".join(f"{choice.name}={choice.value}" for choice in made)
        name = self.tr("{name} (guessed)") if any(c.is_guess for c in made) else "{name}"
        self.read_as.setText(name.format(name=values) + " ▾")
        self.read_as.setVisible(bool(made))
        self.read_as_menu.setEnabled(bool(made))

    def _reopen_as(self, choices: dict[str, str]) -> None:
        self._opener.reopen(choices=choices)
        QTimer.singleShot(0, self, self._show_choices)  # If it is refused, the tick goes back.

    def _on_started(self) -> None:
        self.cancel.setEnabled(True)
        if not self._watch.isActive():
            self._watch.start()

    def _show_work(self) -> None:
        jobs = self._jobs
        slow = [
            job for job in jobs.running.values() if time.monotonic() - job.started > _QUIET_SECONDS
        ]
        working = next((job for job in slow if not job.awaits_kernels), None)
        fraction, warmup = working.task.progress if working else None, jobs.workers.warmup
        if warmup.is_compiling and fraction is None:
            text, fraction = describe_compiling(warmup)
        else:
            text = f"{(working or slow[0]).title}…" if slow else ""
        self.cancel_button.setVisible(bool(slow))
        for widget in (self.activity, self.progress):
            widget.setVisible(bool(text))
        if text:
            self.activity.setText(text)
            self.progress.setRange(0, 0 if fraction is None else 100)
            self.progress.setValue(round(100 * (fraction or 0)))
        if not jobs.running:
            self.cancel.setEnabled(False)
            self._watch.stop()
