"""Goes through a treebank's sentences from the deepest, or from where the systems differ most."""

from __future__ import annotations

from collections.abc import Callable
from weakref import WeakKeyDictionary

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QWidget

from gui.document.current_sentence import CurrentSentence, FigureLink
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.document.trees import GOLD, Trees
from gui.jobs import Jobs
from gui.translation import name_of
from gui.widgets.basics import action
from parser_core.editing.draft import Draft
from parser_core.support.messages import Message
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.comparing import Ranking, rank_sentences

_CHANNEL = "ranking"
_Systems = tuple[str, ...]


class SentenceFinder(QObject):
    """Starts at the top of a ranking, and goes on down it while the user stays on its sentences."""

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        trees: Trees,
        shown_systems: Callable[[], _Systems],
    ) -> None:
        super().__init__(parent)
        self._jobs, self._messages, self._treebank = jobs, messages, treebank
        self._current, self._trees, self._shown_systems = current, trees, shown_systems
        self._rankings: WeakKeyDictionary[Draft, dict[_Systems, Ranking]] = WeakKeyDictionary()
        self._last: tuple[_Systems, int] | None = None  # The ranking and sentence last gone to.
        self.deepest = action(
            self,
            self.tr("Next Deepest Sentence"),
            lambda: self._find(shown_systems()[:1]),
            "Ctrl+D",
        )
        self.most_different = action(
            self,
            self.tr("Next Sentence Where the Systems Differ Most"),
            self._find_gap,
            "Ctrl+Shift+D",
        )
        self.menu = QMenu(self.tr("Find"), parent)
        self.menu.addActions([self.deepest, self.most_different])
        current.number_changed.connect(lambda: jobs.drop(_CHANNEL))

    def _find_gap(self) -> None:
        shown = self._shown_systems()
        self._find(shown if len(shown) > 1 else tuple(SYSTEMS))

    def _find(self, systems: _Systems) -> None:
        if not self._current.commit():
            return
        if not (draft := self._treebank.draft):
            self._messages.reported.emit(Message("Open a treebank to look through its trees."))
        elif systems in self._rankings.setdefault(draft, {}):
            self._go_on(draft, systems, self._rankings[draft][systems])
        else:
            self._jobs.start(
                _CHANNEL,
                self.tr("Measuring the sentences"),
                lambda task: rank_sentences(draft.flattened(task.part()), systems, task),
                lambda ranking: self._go_on(draft, systems, ranking),
                needs=("treebank", "transitions"),
            )

    def _go_on(self, draft: Draft, systems: _Systems, ranking: Ranking) -> None:
        self._rankings[draft][systems] = ranking
        if draft is not self._treebank.draft or not self._current.commit():
            return
        if not len(ranking.numbers):
            self._messages.reported.emit(Message("No sentence has a whole dependency tree."))
            return
        place = 0
        if self._last == (systems, self._current.number):
            here = np.flatnonzero(ranking.numbers == self._current.number)
            place = (int(here[0]) + 1) % len(ranking.numbers) if len(here) else 0
        number, depths = int(ranking.numbers[place]), ranking.depths[place].tolist()
        self._last = systems, number
        self._trees.preferred_source = GOLD  # The ranking is of the file's trees.
        link = FigureLink(number, systems[depths.index(max(depths))], max(depths))
        self._current.show_numbered(number, None, link)
        named = ", ".join(f"{name_of(s)} {depth}" for s, depth in zip(systems, depths, strict=True))
        if len(systems) == 1:
            text = "Number {place:,} of {count:,} by depth: {depths}."
        else:
            text = "Number {place:,} of {count:,} by the gap in depth: {depths}."
        report = Message(text, place=place + 1, count=len(ranking.numbers), depths=named)
        self._messages.reported.emit(report)
