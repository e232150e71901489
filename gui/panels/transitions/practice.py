"""Offers a system's actions, and says whether the user's choices still lead to the gold tree."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QKeySequence, QResizeEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from gui import theme
from gui.jobs import Jobs
from gui.translation import name_of, text_of
from gui.widgets.basics import ElidedLabel, action, button, column, combo, row, select
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.practice.attempt import Attempt, Verdict
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence

_CHANNEL = "practice"
_MOST_ACTIONS = max(len(system.actions) for system in SYSTEMS.values())


class PracticeBar(QWidget):
    """Holds the user's attempt. An action at an earlier step replaces the steps after it."""

    system_chosen = Signal(str)
    changed = Signal()  # `line` is new, and its end is to be shown.

    def __init__(self, panel: QWidget, jobs: Jobs) -> None:
        """Takes its keys from anywhere in `panel`, while it is shown."""
        super().__init__()
        self._jobs = jobs
        self.line: list[Attempt] = []
        self._step = self._lost_at = 0
        self._oracle: Trace | None = None
        self._sentence = Sentence(())
        self.system = combo(
            self.tr("The system to practise"),
            [(name_of(name), name) for name in SYSTEMS],
            lambda: self.system_chosen.emit(self.system.currentData()),
        )
        self.word = combo(self.tr("The word to predict"), [], self.setFocus)
        self.word.setSizeAdjustPolicy(
            self.word.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.word.setMinimumContentsLength(9)
        self.back = action(self, self.tr("Take Back"), self._take_back)
        self.restart = action(self, self.tr("Start Again"), lambda: self._end_at(0))
        self.back_button = button(self.back, self.tr("Take back"))
        self.restart_button = button(self.restart, self.tr("Start again"))
        self.back.setToolTip(
            self.tr("Take back the last action, or all since the arc was lost  (Backspace)")
        )
        self.buttons = [QPushButton(self) for _ in range(_MOST_ACTIONS)]
        for number, made in enumerate(self.buttons):
            made.clicked.connect(partial(self._act, number))
            made.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # A disabled one would pass the keys on.
            made.setToolTip(self.tr("Key: {key}").format(key=number + 1))
            made.setMinimumWidth(40)
        slots = {str(n + 1): partial(self._act, n) for n in range(_MOST_ACTIONS)}
        self._keys = []
        for text, slot in (*slots.items(), ("Backspace", self.back.trigger)):
            key = QShortcut(QKeySequence(text), panel)
            key.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            key.setEnabled(False)
            key.activated.connect(slot)
            self._keys.append(key)
        self.verdict = ElidedLabel(lines=2)
        self._grid = QGridLayout()
        self._grid.setSpacing(3)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(self.tr("Practice"))
        controls = row(self.system, self.word, None, self.back_button, self.restart_button)
        self.setLayout(column(controls, self._grid, self.verdict, margins=(6, 2), spacing=3))

    def practise(self, oracle: Trace, sentence: Sentence) -> None:
        """Starts on the oracle's tree, unless that is the one being practised."""
        old, self._oracle = self._oracle, oracle
        if not old or (old.system, old.heads) != (oracle.system, oracle.heads):
            self.line = [Attempt.at(oracle)]
        elif sentence.forms != self._sentence.forms:
            del self.line[1:]
        self._sentence = sentence
        select(self.system, oracle.system.name)
        self.word.setVisible(oracle.system.root_is_first)
        for number, name in enumerate(oracle.system.actions):
            self.buttons[number].setText(f"{number + 1}  {name}")
        self._place_buttons()

    def _place_buttons(self) -> None:
        """Puts the buttons in one row if they fit, and otherwise in two."""
        count = len(self._oracle.system.actions) if self._oracle else 0
        widths = [made.sizeHint().width() + 3 for made in self.buttons[:count]]
        rows = 1 if sum(widths) + 12 <= self.width() else 2
        for number, made in enumerate(self.buttons):
            self._grid.removeWidget(made)
            made.setVisible(number < count)
            if number < count:
                self._grid.addWidget(made, number % rows, number // rows)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._place_buttons()

    def showEvent(self, _: QShowEvent) -> None:
        for key in self._keys:
            key.setEnabled(True)

    def hideEvent(self, _: QHideEvent) -> None:
        for key in self._keys:
            key.setEnabled(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.word.isVisible():
            self.word.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def show_step(self, step: int) -> None:
        attempt, self._step, self._lost_at = self.line[step], step, 0
        allowed = {choice.action for choice in attempt.choices}
        for number, made in enumerate(self.buttons):
            made.setEnabled(number in allowed)
        self.word.clear()
        for word in attempt.rules.predictable_words(attempt.state):
            self.word.addItem(f"{word}  {self._sentence.forms[word - 1]}", word)
        self.word.setEnabled(self.word.count() > 0)
        self.back.setEnabled(step > 0)
        self.restart.setEnabled(len(self.line) > 1)
        self._jobs.drop(_CHANNEL)
        if attempt.verdict:
            self._show_verdict(attempt, attempt.verdict)
        else:
            self._say("…", "muted")
            on_done = partial(self._show_verdict, attempt)
            self._jobs.start(_CHANNEL, self.tr("Checking"), attempt.judge, on_done, needs=())

    def _show_verdict(self, attempt: Attempt, verdict: Verdict) -> None:
        self._lost_at = verdict.step
        sign, color = {True: ("✓", "green"), False: ("✗", "red"), None: ("?", "muted")}[
            verdict.is_reachable
        ]
        if attempt.step:
            self._say(f"{sign} {text_of(attempt.explain(verdict, self._sentence.forms))}", color)
        else:
            self._say(self.tr("Choose the actions that build the tree: click, or type a number."))

    def _say(self, text: str, color: str = "ink") -> None:
        self.verdict.setText(text)
        self.verdict.setStyleSheet(f"ElidedLabel {{ color: {theme.color(color).name()} }}")

    def _act(self, number: int, *_: object) -> None:
        if not self.line:
            return
        attempt = self.line[self._step]
        choices = [choice for choice in attempt.choices if choice.action == number]
        if choices:
            wanted = (choice for choice in choices if choice.word == self.word.currentData())
            self.line[self._step + 1 :] = [attempt.then(next(wanted, choices[0]))]
            self._end_at(self._step + 1)

    def _take_back(self) -> None:
        self._end_at((self._lost_at or self._step) - 1)

    def _end_at(self, step: int) -> None:
        del self.line[step + 1 :]
        self.setFocus()
        self.changed.emit()
