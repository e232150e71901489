"""Lists the treebank's problems, and checks again as it is edited."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, Notice, action, column, plain_label, row
from gui.widgets.ime_conversion import set_ascii_only
from gui.widgets.panel import Entries, Panel
from gui.widgets.table import Column, Row, Table
from parser_core.editing.fields import id_order
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.validation import official
from parser_core.validation.checker import Checker, Listed


def _place(number: int | None, token_id: str | None) -> tuple[int, tuple[int, ...]]:
    return -1 if number is None else number, id_order(token_id or "")


class ProblemsPanel(Panel):
    """Lists what validation finds, and goes to the word at fault."""

    name = "problems"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        pointer: Pointer,
    ) -> None:
        super().__init__(jobs, self.tr("Problems"))
        self._messages, self._treebank, self._current = messages, treebank, current
        self._pointer = pointer
        self.listed: list[Listed] = []
        self._checker = Checker()
        self.count = ElidedLabel("muted")
        self.notice = Notice()
        self.detail = plain_label(wraps=True)
        columns = [
            Column("#", "0000", is_number=True),
            Column(self.tr("Word"), "00", is_number=True),
            Column(self.tr("Problem")),
        ]
        self.table = Table(self.windowTitle(), columns, pointer)
        self.table.chosen.connect(self._go_to)
        self.table.clicked.connect(lambda index: self._go_to(index.row()))
        self.language = QLineEdit(maxLength=8, placeholderText=self.tr("such as en"))
        self.language.setAccessibleName(self.tr("Language code"))
        set_ascii_only(self.language)
        self.language.editingFinished.connect(self._check)
        foot = [row(self.detail, margins=(8, 4))]
        if official.is_installed():
            label = plain_label(self.tr("UD's checks for"), "muted")
            foot.append(row(label, self.language, margins=(8, 4)))
        self.build([self.count, None], column(self.notice, self.table, *foot, grows=self.table))
        treebank.opened.connect(self._on_treebank)
        current.number_changed.connect(self._check)  # Also after each edit.
        self.visibilityChanged.connect(self._check, Qt.ConnectionType.QueuedConnection)
        self.show_message(self.tr("No treebank is open."))

    def entries(self) -> Entries:
        forwards = action(self, self.tr("Next Pro&blem"), partial(self._seek, 1), "F4")
        back = action(self, self.tr("Previous Prob&lem"), partial(self._seek, -1), "Shift+F4")
        return {"go": [forwards, back]}

    def _seek(self, direction: int) -> None:
        self._check(then=partial(self._jump, direction))

    def _on_treebank(self) -> None:
        self._checker, path = Checker(), self._treebank.path
        self.language.setText(official.language_of_file(path.name) if path else "")
        self._show([])
        self.show_message(self.tr("Working…"))
        self._check()

    def _check(self, *_: object, then: Callable[[], None] | None = None) -> None:
        """Checks the treebank, but only if the list is in view or `then` waits for it."""
        draft, number, checker = self._treebank.draft, self._current.number, self._checker
        if draft is None or not (then or self.is_in_view):
            self._jobs.drop("problems")
            return
        language = self.language.text().strip().lower()

        def work(task: Task) -> list[Listed]:
            if official.is_installed() and number is not None:
                try:
                    checker.check_officially(draft, number, language)
                except InputError as error:
                    return [Listed(None, None, 1, error.message), *checker.problems(draft, task)]
            return checker.problems(draft, task)

        def done(listed: list[Listed]) -> None:
            self._show(listed)
            if then:
                then()

        self._jobs.start("problems", self.tr("Checking"), work, done, self.show_message, ())

    def _show(self, listed: list[Listed]) -> None:
        self.show_content()
        if listed != self.listed:
            self.listed = listed
            self.table.replace_rows(len(listed), self._row_at)
            self.detail.setText("")
        self.count.setText(f"{len(listed):,}")
        self.notice.say("" if listed else self.tr("No problems."))

    def _describe(self, problem: Listed) -> str:
        return self.tr("Line {line}: {cause}").format(
            line=problem.line, cause=text_of(problem.message)
        )

    def _row_at(self, place: int) -> Row:
        problem = self.listed[place]
        number = "" if problem.sentence is None else str(problem.sentence + 1)
        cells = (number, problem.token_id or "", text_of(problem.message))
        return Row(cells, ("muted", "muted", "ink"), tooltip=lambda: self._describe(problem))

    def _go_to(self, place: int) -> None:
        problem = self.listed[place]
        self.detail.setText(self._describe(problem))
        if problem.sentence is not None:
            self._current.go_to(problem.sentence, problem.token_id)

    def _jump(self, direction: int) -> None:
        places = [_place(problem.sentence, problem.token_id) for problem in self.listed]
        here, current = _place(self._current.number, self._pointer.selection), self.table.current
        if not places:
            self._messages.reported.emit(Message("No problems."))
            return
        if current >= 0 and (places[current] == here or self.listed[current].sentence is None):
            place = current + direction
        elif direction > 0:
            place = (bisect_right if self._pointer.selection else bisect_left)(places, here)
        else:
            place = bisect_left(places, here) - 1
        place %= len(places)
        self.table.show_current(place)
        self._go_to(place)
        self._messages.reported.emit(self.listed[place].message)
