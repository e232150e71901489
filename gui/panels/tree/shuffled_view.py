"""Shows the sentence beside a shuffled version of itself."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gui.document.current_sentence import CurrentSentence
from gui.document.pointer import Pointer
from gui.document.trees import GOLD, SHUFFLED, Trees
from gui.drawing.figure import Figure
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, action, button, column, row, toggle
from gui.widgets.figure_view import FigureView
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.transitions.shuffling import shuffled
from parser_core.treebank.spans import overlaps
from parser_core.treebank.tree import Tree, analyse


class ShuffledView(QWidget):
    """Shows whichever of the two the Tree panel does not, so either can be traced."""

    def __init__(
        self,
        jobs: Jobs,
        current: CurrentSentence,
        trees: Trees,
        pointer: Pointer,
        figure_of: Callable[[Tree], Figure],
    ) -> None:
        super().__init__()
        self._jobs, self._current, self._trees = jobs, current, trees
        self._figure_of = figure_of
        self.real_source = GOLD
        self._real: Tree | None = None
        self._order: list[int] = []
        self._seed = 0
        self.showing = toggle(
            self, self.tr("Beside a Shuffled Version"), False, self._on_toggled, "Ctrl+U"
        )
        self.again = action(self, self.tr("Shuffle Again"), self._shuffle_again, "Ctrl+Shift+U")
        self.view = FigureView(self.tr("The other order"), (0.7, 1.5), pointer)
        self.caption = ElidedLabel("muted")
        foot = row(self.caption, button(self.again), grows=self.caption, margins=(8, 0))
        self.setLayout(column(self.view, foot, grows=self.view))

    def _on_toggled(self) -> None:
        self._real = None
        self._trees.withdraw(SHUFFLED)
        self.refresh()

    def _shuffle_again(self) -> None:
        self._seed += 1
        self.showing.setChecked(True)
        real, self._real = self._real, None
        if real and self._trees.source == SHUFFLED:
            self._shuffle(real)
        else:
            self.refresh()

    def refresh(self) -> None:
        tree, link = self._trees.shown, self._current.link
        is_new = self._trees.source != SHUFFLED and tree is not self._real
        if is_new and link and link.seed is not None:
            self._seed = link.seed
            self.showing.setChecked(True)
        self.setVisible(self.showing.isChecked())
        if not self.showing.isChecked() or not isinstance(tree, Tree):
            self._jobs.drop(SHUFFLED)
            self._real = None
        elif is_new:
            self.real_source = self._trees.source
            self._shuffle(tree)
        else:
            self._draw()

    def _shuffle(self, real: Tree) -> None:
        seed, link = self._seed, self._current.link
        number, self._real = self._current.number or 0, real
        self.view.set_figure(Figure())
        self.caption.setText("")

        def work(_: Task) -> tuple[Tree, list[int]]:
            sentence, order = shuffled(real.sentence, number, seed)
            return analyse(sentence, span_limit=real.span_limit), order

        def done(result: tuple[Tree, list[int]]) -> None:
            tree, self._order = result
            self._trees.offer(SHUFFLED, tree)
            if link and link.seed == seed:
                self._trees.choose_source(SHUFFLED)
            self._draw()

        def failed(cause: Message) -> None:
            self.caption.setText(text_of(cause))

        self._jobs.start(
            SHUFFLED, self.tr("Shuffling"), work, done, failed, ("treebank", "transitions")
        )

    def _draw(self) -> None:
        real, mixed = self._real, self._trees.by_source.get(SHUFFLED)
        if real is None or not isinstance(mixed, Tree) or SHUFFLED in self._jobs.running:
            return
        shows_real = self._trees.source == SHUFFLED
        tree = real if shows_real else mixed
        # The highlight counts in the other order's characters.
        pairs = [
            (mixed.sentence.spans[new], real.sentence.spans[old - 1])
            for new, old in enumerate(self._order)
        ]
        pairs = [pair[::-1] for pair in pairs] if shows_real else pairs
        own = dict(pairs)
        figure = self._figure_of(tree)
        marks = [
            replace(
                mark,
                spans=tuple(own[s] for s in mark.spans)
                if own.keys() >= set(mark.spans)
                else tuple(b for a, b in pairs if overlaps(a, mark.spans)),
            )
            for mark in figure.marks
        ]
        self.view.set_figure(Figure(marks, figure.is_right_to_left))
        text = (
            self.tr("real order")
            if shows_real
            else self.tr("shuffled, seed {seed}").format(seed=self._seed)
        )
        depth = self.tr("embedding depth {depth}").format(depth=tree.embedding_depth)
        self.caption.setText(f"{text}  ·  {depth}")
