"""Lists the treebank's sentences, to be searched, sorted and chosen."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu

from gui.document.comparing import Comparing
from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.learning_notes import LearningNotes
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.sentences.replacing import ReplaceDialog
from gui.panels.sentences.search_bar import SearchBar
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, Notice, action, column
from gui.widgets.exporting import ask_where_to_save
from gui.widgets.panel import Entries, Panel
from gui.widgets.table import Column, Row, Table
from parser_core.analysis.proposals import is_proposed
from parser_core.editing.draft import Change, Draft
from parser_core.learning.renewals import by_doubt
from parser_core.search.query import Matches
from parser_core.storage.converting import TARGETS, converted, ending_of
from parser_core.storage.saving import encoded, save
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message, locate
from parser_core.support.threads import Task
from parser_core.treebank.listing import SortKey, find_sentence, sort_rows
from parser_core.treebank.structure import Shape, explain_shape

_SORT_KEYS: tuple[SortKey, ...] = ("number", "text", "length", "depth")
_BY_DOUBT = len(_SORT_KEYS)  # It has no column.
_NO_ROWS = np.zeros(0, np.int64)


def _problem(draft: Draft, number: int) -> str:
    problem = draft[number].problem
    return text_of(locate(problem.cause, line=problem.line)) if problem else ""


def _row(treebank: OpenTreebank, draft: Draft, number: int) -> Row:
    text, length, shape, depth = treebank.facts(draft, number)
    cells = [str(number + 1), text, str(length), str(depth or "–") * (shape is not None)]
    colors = ["muted", "ink", "muted", "muted"]
    if shape == Shape.BROKEN:
        cells[1], colors[1] = f"⚠ {_problem(draft, number)}", "red"
    elif shape == Shape.NON_PROJECTIVE:
        cells[3], colors[3] = f"× {depth}", "red"
    if is_proposed(draft, number):
        cells[1], colors[1] = f"? {cells[1]}", "purple"

    def describe() -> str:
        if shape in (None, Shape.PROJECTIVE):
            return text
        assert shape is not None
        cause = _problem(draft, number) or text_of(explain_shape(shape, draft[number].heads))
        return f"{cause}\n{text}"

    return Row(tuple(cells), tuple(colors), tooltip=describe)


class SentencesPanel(Panel):
    """Lists the sentences that match the search, and goes to the chosen one."""

    name = "sentences"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        editing: Editing,
        pointer: Pointer,
        comparing: Comparing,
        notes: LearningNotes,
    ) -> None:
        super().__init__(jobs, self.tr("Sentences"))
        self._messages, self._treebank, self._current = messages, treebank, current
        self._editing, self._pointer, self._notes = editing, pointer, notes
        self._comparing = comparing
        self.rows: Array = _NO_ROWS  # The sentences listed, in their order.
        self._replaced: list[list[int]] = []  # The sentences of each replacement.
        self.search = SearchBar(jobs, messages, treebank, current, pointer)
        self.search.changed.connect(self._relist)
        self.filter = self.search.box
        self.filter.entered.connect(self._enter_list)
        self.count = ElidedLabel("muted")
        self.notice = Notice()
        columns = [
            Column("#", "000", is_number=True),
            Column(self.tr("Text")),
            Column(self.tr("Len"), "000", is_number=True),
            Column(self.tr("Depth"), "× 0", is_number=True),
        ]
        self.table = Table(self.windowTitle(), columns, pointer)
        self.table.chosen.connect(lambda place: current.go_to(int(self.rows[place])))
        self.table.typed.connect(self._on_typed)
        self.setFocusProxy(self.table)
        self._sort_key, self._is_descending = 0, False
        header = self.table.horizontalHeader()
        header.setToolTip(
            self.tr("Length in words, and embedding depth. × marks crossing arcs, ? a proposal.")
        )
        header.sectionClicked.connect(self.sort_by)
        self.replace = action(
            self, self.tr("R&eplace in the Matches…"), self._ask_replace, "Ctrl+H"
        )
        self.save_matches = action(self, self.tr("Save the Matches As…"), self._save_matches)
        self._set_matches(None)
        self.build(
            [self.count, None], column(self.search, self.notice, self.table, grows=self.table)
        )
        self.search.offer([self.replace, self.save_matches])
        treebank.opened.connect(self._on_treebank)
        current.number_changed.connect(self._follow)
        treebank.edited.connect(self._on_edited)
        treebank.measured.connect(self.table.refresh)
        current.neighbour_wanted.connect(self._step)
        messages.failed.connect(self._on_failed)
        comparing.changed.connect(self.table.refresh)
        comparing.kept_changed.connect(lambda: self._relist(keeps_place=True))

    def _on_typed(self, letter: str) -> None:
        if letter in ("p", "P"):
            self._editing.proposal_wanted.emit(letter == "P")

    def entries(self) -> Entries:
        return {
            "edit": [
                action(self, self.tr("&Search"), self._focus_filter, QKeySequence.StandardKey.Find),
                self.replace,
                *self.search.commands,
            ],
            "file": [self.save_matches],
            "go": [
                action(
                    self, self.tr("&Next Sentence"), lambda: self._step(1), "Alt+Down  Ctrl+PgDown"
                ),
                action(
                    self, self.tr("&Previous Sentence"), lambda: self._step(-1), "Alt+Up  Ctrl+PgUp"
                ),
                action(self, self.tr("&Go to Sentence…"), self._ask_for_sentence, "Ctrl+G"),
            ],
            "view": [self._sort_menu()],
        }

    def _sort_menu(self) -> QAction:
        menu = QMenu(self.tr("&Sort Sentences By"), self)
        names = (self.tr("&Number"), self.tr("&Text"), self.tr("&Length"), self.tr("&Depth"))
        for key, name in enumerate(names):
            menu.addAction(action(menu, name, partial(self.sort_by, key)))
        menu.addAction(action(menu, self.tr("Dou&bt"), partial(self.sort_by, _BY_DOUBT)))
        return menu.menuAction()

    def sort_by(self, key: int) -> None:
        """Sorts by that column. Sorting by the same one again turns the order round."""
        if key == _BY_DOUBT and not self._notes.book.has_proposals:
            self._messages.reported.emit(Message("Only proposals have doubts, and there is none."))
            return
        self._is_descending = key == self._sort_key and not self._is_descending
        self._sort_key = key
        self._relist()

    def _on_failed(self, _: Message) -> None:
        if self._treebank.draft is None:
            self.show_message(self.tr("No treebank is open."))

    def _on_treebank(self) -> None:
        self.search.reset()
        self._replaced = []
        self._sort_key, self._is_descending = 0, False
        self._jobs.drop("list", "find")
        self._set_matches(None)
        self._show_rows(np.arange(len(self._treebank.draft or ())))
        self.show_content()

    @property
    def _is_plain(self) -> bool:
        is_kept = self._comparing.kept is not None
        return not (self.filter.text() or self._sort_key or self._is_descending or is_kept)

    def _on_edited(self, change: Change) -> None:
        count = len(self._treebank.draft or ())
        keeps_numbers = all(splice.removed == len(splice.blocks) for splice in change)
        # Undoing a replacement changes the same sentences, and so the matches, again.
        is_replacement = [splice.start for splice in change] in self._replaced
        if keeps_numbers and not is_replacement and "list" not in self._jobs.running:
            self.table.refresh()  # A sentence stays listed while it is being corrected.
        elif self._is_plain:
            self._jobs.drop("list")
            self._show_rows(np.arange(count))
        else:
            self._set_matches(None)
            self._show_rows(self.rows[self.rows < count])
            self._relist(keeps_place=True)

    def _relist(self, keeps_place: bool = False) -> None:
        if (draft := self._treebank.draft) is None:
            return
        find = self.search.request.find
        key, book = self._sort_key, self._notes.book
        descending, kept = self._is_descending, self._comparing.kept

        def work(task: Task) -> tuple[Array, Matches | None] | InputError:
            treebank = draft.flattened(task)
            try:
                matches = find(treebank, task)
            except InputError as error:
                return error
            rows = matches.distinct_sentences if matches else np.arange(len(treebank))
            rows = rows if kept is None else rows[np.isin(rows, kept)]
            if key == _BY_DOUBT:
                return by_doubt(draft, rows, book, descending, task), matches
            return sort_rows(treebank, rows, _SORT_KEYS[key], descending, task), matches

        def listed(result: tuple[Array, Matches | None] | InputError) -> None:
            if isinstance(result, InputError):
                failed(result.message)
                return
            self._set_matches(result[1])
            self._show_rows(result[0])
            if not self._is_plain and not keeps_place:
                self.table.scrollToTop()

        def failed(cause: Message) -> None:
            self._set_matches(None)
            self.notice.say(text_of(cause))

        self._jobs.start("list", self.tr("Searching"), work, listed, failed)

    def _set_matches(self, matches: Matches | None) -> None:
        self._pointer.set_matches(matches)
        for command in (self.replace, self.save_matches):
            command.setEnabled(matches is not None and len(matches.sentences) > 0)

    def _ask_replace(self) -> None:
        if not self._current.commit() or not self._editing.may_edit():
            return
        dialog = ReplaceDialog(self, self._jobs, self._editing, self._pointer, self.search.request)
        dialog.replacing.connect(self._on_replacing)
        dialog.open()

    def _on_replacing(self, change: Change) -> None:
        self._replaced.append([splice.start for splice in change])

    def _save_matches(self) -> None:
        if not self._current.commit():
            return
        copy = self._treebank.copy
        assert copy is not None
        home = copy.home
        source = home.files[0].path if home.files else Path("treebank.conllu")
        own = home.path or Path("treebank")
        suggestion = own.with_name(f"{own.name.partition('.')[0]}-matches{ending_of(source)}")
        endings = (*TARGETS, ".gz", suggestion.suffix)
        if not (path := ask_where_to_save(self, suggestion, self.tr("Treebanks"), endings)):
            return
        if self._treebank.holds(path) or self._treebank.is_held_elsewhere(path):
            self._messages.failed.emit(Message("That treebank is open. Choose another name."))
            return
        chosen = copy.draft.only(self.rows)

        def work(_: Task) -> Message | None:
            draft, loss = converted(chosen, source, path)
            save(encoded(draft, home.encoding), path, path.suffix.lower() == ".gz")
            return loss

        def saved(loss: Message | None) -> None:
            self._messages.report_saved(path)
            if loss:
                self._messages.failed.emit(loss)

        self._jobs.start(f"export {path}", self.tr("Saving"), work, saved)

    def _row_at(self, place: int) -> Row:
        assert self._treebank.draft is not None
        made = _row(self._treebank, self._treebank.draft, int(self.rows[place]))
        number, text, *rest = made.cells
        mark = "≠ " * self._comparing.differs(int(self.rows[place]))
        return made._replace(cells=(number, mark + text, *rest))

    def _show_rows(self, rows: Array) -> None:
        count, self.rows = len(self._treebank.draft or ()), rows
        self.table.replace_rows(len(rows), self._row_at)
        self.table.fit_column(0, "0" * max(2, len(str(count))))
        is_sorted = self._sort_key or self._is_descending
        self.table.mark_sorted(self._sort_key if is_sorted else -1, self._is_descending)
        counted = self.tr("{shown:,} of {all:,}") if len(rows) < count else "{all:,}"
        parts = [counted.format(shown=len(rows), all=count)]
        parts += [self.tr("by doubt")] * (self._sort_key == _BY_DOUBT)
        self.count.setText("  ·  ".join(parts))
        nothing = self.tr("No sentence matches.") if count else self.tr("The treebank is empty.")
        self.notice.say("" if len(rows) else nothing)
        self._follow()

    def _follow(self) -> None:
        number, place = self._current.number, self.table.current
        if place < 0 or self.rows[place] != number:
            places = _NO_ROWS if number is None else np.flatnonzero(self.rows == number)
            self.table.show_current(int(places[0]) if len(places) else -1)

    def _step(self, distance: int) -> None:
        place = self.table.current + distance if self.table.current >= 0 else 0
        if 0 <= place < len(self.rows):
            self.table.show_current(place)
            self._current.go_to(int(self.rows[place]))

    def _enter_list(self) -> None:
        self.table.setFocus()
        self._step(0)

    def _focus_filter(self) -> None:
        self.bring_forward()
        self.filter.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _ask_for_sentence(self) -> None:
        name, accepted = QInputDialog.getText(
            self, self.tr("Go to Sentence"), self.tr("Number or sent_id:")
        )
        if not accepted or not (draft := self._treebank.draft):
            return

        def found(number: int | None) -> None:
            if number is None:
                self._messages.failed.emit(Message("There is no sentence “{name}”.", name=name))
            else:
                self._current.go_to(number)

        self._jobs.start(
            "find",
            self.tr("Searching"),
            lambda task: find_sentence(draft.flattened(task), name.strip(), task),
            found,
        )
