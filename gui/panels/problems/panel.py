"""Lists the treebank's problems and inconsistencies, and checks again as it is edited."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLineEdit, QStackedWidget

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.problems.marking import ProblemMarking
from gui.translation import text_of
from gui.widgets.basics import (
    ElidedLabel,
    Notice,
    action,
    column,
    combo,
    plain_label,
    row,
    select,
    widget_of,
)
from gui.widgets.ime_conversion import set_ascii_only
from gui.widgets.panel import Entries, Panel
from gui.widgets.table import Column, Row, Table
from parser_core.editing.fields import id_order
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.validation import official
from parser_core.validation.checker import Checker, Listed

if TYPE_CHECKING:
    from gui.panels.problems.inconsistencies import InconsistencyList

_PROBLEMS, _INCONSISTENCIES = range(2)  # The two lists.
_RENEWALS_MS = 400  # Renewed proposals come in portions, and are checked once those pause.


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
        self._marking = ProblemMarking(jobs, pointer.marks, self)
        self.inconsistencies: InconsistencyList | None = None  # It is made when first wanted.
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
        self._lists = QStackedWidget()
        self._lists.addWidget(widget_of(column(self.notice, self.table, *foot, grows=self.table)))
        choices = [(self.tr("errors"), _PROBLEMS), (self.tr("inconsistencies"), _INCONSISTENCIES)]
        self.mode = combo(
            self.tr("What to list"), choices, lambda: self._turn(self.mode.currentData())
        )
        self._head = row(self.mode, None, margins=(6, 2))
        self.build([self.count, None], column(self._head, self._lists, grows=self._lists))
        treebank.opened.connect(self._on_treebank)
        current.number_changed.connect(self._check)  # Also after each edit.
        self._after_renewals = QTimer(self, singleShot=True, interval=_RENEWALS_MS)
        self._after_renewals.timeout.connect(self._check_renewed)
        treebank.edited.connect(self._on_edited)
        self.visibilityChanged.connect(self._check, Qt.ConnectionType.QueuedConnection)
        self.show_message(self.tr("No treebank is open."))

    def entries(self) -> Entries:
        forwards = action(self, self.tr("Next Pro&blem"), partial(self._seek, 1), "F4")
        back = action(self, self.tr("Previous Prob&lem"), partial(self._seek, -1), "Shift+F4")
        varying = action(self, self.tr("Next &Inconsistency"), self._seek_varying, "Ctrl+Shift+I")
        return {"go": [forwards, back, varying]}

    def _turn(self, mode: int) -> None:
        if mode == _INCONSISTENCIES and self.inconsistencies is None:
            from gui.panels.problems.inconsistencies import InconsistencyList

            made = InconsistencyList(self._jobs, self._messages, self._treebank, self._current)
            made.counted.connect(self._count_inconsistencies)
            self._lists.addWidget(made)
            self._head.insertWidget(1, made.kind)
            self.inconsistencies = made
        if self.inconsistencies:
            self.inconsistencies.kind.setVisible(mode == _INCONSISTENCIES)
        if mode != self._lists.currentIndex():
            select(self.mode, mode)
            self._lists.setCurrentIndex(mode)
            self.count.setText("")
            self._check()

    def _count_inconsistencies(self, count: str) -> None:
        if self._lists.currentIndex() == _INCONSISTENCIES:
            self.count.setText(count)

    def _seek_varying(self) -> None:
        if not self._current.commit():
            return
        self.bring_forward()
        self._turn(_INCONSISTENCIES)
        assert self.inconsistencies is not None
        self.inconsistencies.seek()

    def _seek(self, direction: int) -> None:
        self._turn(_PROBLEMS)
        self._check(then=partial(self._jump, direction))

    def _on_edited(self, _change: object) -> None:
        if self._treebank.is_renewing:
            self._after_renewals.start()

    def _check_renewed(self) -> None:
        if "problems" not in self._jobs.running:  # One that is running began after them.
            self._check()

    def _on_treebank(self) -> None:
        self._checker, path = Checker(), self._treebank.path
        self.language.setText(official.language_of_file(path.name) if path else "")
        self._show([])
        self.show_message(self.tr("Working…"))
        self._check()

    def _check(self, *_: object, then: Callable[[], None] | None = None) -> None:
        """Checks the sentence, and the treebank if the list is in view or `then` waits for it."""
        draft, number, checker = self._treebank.draft, self._current.number, self._checker
        language = self.language.text().strip().lower()
        is_listed = bool(then or self.is_in_view)
        if draft is None or number is None or number >= len(draft):
            number = None
            self._marking.stop()
        else:
            # UD's validator is slow to load, so mere reading does without it.
            is_official = (is_listed or draft.order[number] < 0) and official.is_installed()
            self._marking.start(checker, draft, number, language if is_official else None)
        if draft is None or not is_listed:
            self._jobs.drop("problems")
            return
        if self.inconsistencies and self._lists.currentIndex() == _INCONSISTENCIES:
            self._jobs.drop("problems")
            self.show_content()
            self.inconsistencies.refresh()
            return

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

        self._jobs.start("problems", self.tr("Checking"), work, done, self.show_message)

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
