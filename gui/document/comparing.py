"""Lays another file over the open treebank, and keeps their comparison up to date."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import QObject, Signal

from gui import settings
from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.document.trees import OTHER_FILE, Trees
from gui.jobs import Jobs
from parser_core.editing.draft import Change
from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree, analyse
from parser_core.treebank.treebank import Treebank, load_treebank

if TYPE_CHECKING:
    from parser_core.comparing.agreement import Summary
    from parser_core.comparing.comparison import Comparison
    from parser_core.comparing.differences import Passage

_COMPARING, _DRAWING = "compare", "other tree"


class Cell(NamedTuple):
    """Names a cell of the table of confusions."""

    field: str
    a: str
    b: str


class Comparing(QObject):
    """Holds the other file, which is only ever read, and how the treebank differs from it."""

    started = Signal()
    changed = Signal()  # The comparison is new, or has ended.
    kept_changed = Signal()

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        trees: Trees,
    ) -> None:
        super().__init__()
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._current, self._trees = current, trees
        self.path: Path | None = None
        self.comparison: Comparison | None = None  # It may lag behind the last edit.
        self.summary: Summary | None = None
        self.ignored: frozenset[str] = frozenset()
        self.keeps_differing = False
        self.cell: Cell | None = None  # The list keeps only its sentences.
        self.kept: Array | None = None  # The sentences that the list is to keep; None for all.
        self._is_stale = self._is_renumbered = False
        self._waiting: list[Callable[[], object]] = []
        treebank.opened.connect(self.stop)
        treebank.edited.connect(self._on_edited)
        current.changed.connect(self._offer_tree)

    def start(self, path: Path) -> None:
        """Reads a file and compares with it. If that fails, an earlier comparison goes on."""
        if (draft := self._treebank.draft) is None:
            self._messages.failed.emit(Message("No treebank is open."))
            return
        encoding, choices = settings.recent_file(path).encoding, settings.reading_choices(path)

        def work(task: Task) -> tuple[Comparison, Summary]:
            other = load_treebank(path, encoding, task, choices=choices)
            return _compared(draft.flattened(task), other, frozenset(), None, task)

        def done(result: tuple[Comparison, Summary]) -> None:
            self._begin(path, *result, is_current=self._treebank.draft is draft)
            if result[0].b.left_out:
                self._messages.failed.emit(result[0].b.left_out[0].message)
            elif not result[0].compared:
                self._messages.failed.emit(Message("The two files have no sentence in common."))

        title = self.tr("Comparing with {name}").format(name=path.name)
        self._jobs.start("open other", title, work, done)

    def _begin(
        self, path: Path, comparison: Comparison, summary: Summary, is_current: bool
    ) -> None:
        self.stop()
        self.path, self.comparison, self.summary = path, comparison, summary
        if not is_current:
            self._is_renumbered = True
            self._compare_again()
        self._offer_tree()
        self.started.emit()
        self.changed.emit()

    def take_over_from(self, earlier: Comparing) -> None:
        if earlier.path and earlier.comparison is not None and earlier.summary:
            self._begin(earlier.path, earlier.comparison, earlier.summary, is_current=True)
            self._is_renumbered, self.keeps_differing = True, earlier.keeps_differing
            self.ignore(earlier.ignored)

    def stop(self) -> None:
        self._jobs.drop("open other", _COMPARING, _DRAWING, "take all")
        if self.comparison is None:
            return
        self.path = self.comparison = self.summary = None
        self._is_stale = self._is_renumbered = False
        self._waiting, self.ignored = [], frozenset()
        self._trees.withdraw(OTHER_FILE)
        self.keep(False)
        self.changed.emit()

    def ignore(self, names: frozenset[str]) -> None:
        """Leaves these columns out of the comparison, and out of what is taken."""
        self.ignored = names
        self._compare_again()

    def keep(self, keeps_differing: bool, cell: Cell | None = None) -> None:
        """Makes the list keep the sentences of a cell, or those that differ, or else all."""
        self.keeps_differing, self.cell, was = keeps_differing, cell, self.kept
        self.kept = self.to_decide() if keeps_differing or cell else None
        if self.kept is not None or was is not None:
            self.kept_changed.emit()

    def to_decide(self) -> Array:
        """Lists the sentences that still differ, or those that are still in the chosen cell."""
        assert self.comparison is not None and self.summary is not None
        numbers, cell = self.comparison.differing_sentences, self.cell
        if cell is None:
            return numbers
        confusions = self.summary.confusions.get(cell.field, [])
        return next((own.sentences for own in confusions if own[:2] == cell[1:]), numbers[:0])

    def differs(self, number: int) -> bool:
        if self.comparison is None or self._is_renumbered:
            return False
        numbers = self.comparison.differing_sentences
        place = int(numbers.searchsorted(number))
        return place < len(numbers) and bool(numbers[place] == number)

    def when_current(self, command: Callable[[], object], is_local: bool = False) -> None:
        """Runs a command once the comparison knows every edit, so that no quick key is lost.

        One that `is_local` to the current sentence waits only if the sentences were renumbered.
        """
        if self.comparison is None:
            return
        if is_local and not (self._waiting or self._is_renumbered):
            command()
            return
        self._waiting.append(command)
        if self._is_stale and _COMPARING not in self._jobs.running:
            self._compare_again()
        self._run_waiting()

    def _run_waiting(self) -> None:
        while self._waiting and not self._is_stale:
            self._waiting.pop(0)()

    def passages(self) -> list[Passage] | None:
        """Returns the passages shown with the current sentence, or None until they are known."""
        comparison, draft, number = self.comparison, self._treebank.draft, self._current.number
        if comparison is None or self._is_renumbered:
            return None
        if number is None and draft:
            return []
        return [comparison.passage(pair, draft) for pair in comparison.pairs_at(number or 0)]

    def _on_edited(self, change: Change) -> None:
        if self.comparison is not None:
            is_in_place = all(splice.removed == len(splice.blocks) == 1 for splice in change)
            self._is_renumbered |= not is_in_place
            self._compare_again()

    def _compare_again(self) -> None:
        draft, earlier, ignored = self._treebank.draft, self.comparison, self.ignored
        if draft is None or earlier is None:
            return

        def work(task: Task) -> tuple[Comparison, Summary]:
            return _compared(draft.flattened(task), earlier.b, ignored, earlier, task)

        def done(result: tuple[Comparison, Summary]) -> None:
            number = self._current.number or 0
            is_moved = self._is_renumbered or earlier.pairs_at(number) != result[0].pairs_at(number)
            # Otherwise a sentence stays listed while it is being decided.
            is_relisted = self._is_renumbered or earlier.columns != result[0].columns
            self.comparison, self.summary = result
            self._is_stale = self._is_renumbered = False
            if is_relisted:
                self.keep(self.keeps_differing, self.cell)
            elif self.kept is not None and not np.isin(self.to_decide(), self.kept).all():
                self.kept = np.union1d(self.kept, self.to_decide())
                self.kept_changed.emit()
            if is_moved and not self._current.is_loading:
                self._offer_tree()
                self._trees.shown_changed.emit()
            self.changed.emit()
            self._run_waiting()

        def failed(cause: Message) -> None:
            self._waiting = []
            self._messages.failed.emit(cause)

        self._is_stale = True
        self._jobs.start(_COMPARING, self.tr("Comparing"), work, done, failed)

    def _offer_tree(self) -> None:
        self._jobs.drop(_DRAWING)
        comparison, draft, number = self.comparison, self._treebank.draft, self._current.number
        if comparison is None or number is None or self._current.gold is None:
            return
        self._trees.promise(OTHER_FILE)
        if self._is_renumbered:
            return
        pair = next(pair for pair in comparison.pairs_at(number) if pair.a)
        if not pair.b:
            self._trees.offer(OTHER_FILE, Message("The other file does not have this sentence."))
            return
        sentence, laid_over = _counterpart(comparison.passage(pair, draft), number - pair.a.start)
        if self._trees.preferred_source != OTHER_FILE:  # Its arcs are enough for the first drawing.
            self._trees.offer(OTHER_FILE, Tree(sentence, Shape.UNFINISHED, laid_over=laid_over))

        def work(_: Task) -> Tree:
            return replace(analyse(sentence), laid_over=laid_over)

        offer = partial(self._trees.offer, OTHER_FILE)
        self._jobs.start(_DRAWING, self.tr("Comparing"), work, offer, offer)


def _compared(
    own: Treebank, other: Treebank, ignored: frozenset[str], earlier: Comparison | None, task: Task
) -> tuple[Comparison, Summary]:
    from parser_core.comparing.agreement import summarise
    from parser_core.comparing.comparison import compare

    comparison = compare(own, other, task, ignored, earlier)
    return comparison, summarise(comparison, task)


def _counterpart(passage: Passage, place: int) -> tuple[Sentence, Sentence | None]:
    """Returns the other file's version of a sentence, and its arcs between this file's words."""
    if (alignment := passage.alignment) is None:
        return passage.b[0], None
    shared = (other for other, own in alignment.in_a.items() if own.sentence == place)
    return passage.b[next((other.sentence for other in shared), 0)], alignment.laid_over(place)
