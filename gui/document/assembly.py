"""Makes the objects of this package for one window. Panels and widgets may not import it."""

from __future__ import annotations

from typing import TypeVar, get_type_hints

from PySide6.QtCore import QObject

from gui.document.comparing import Comparing
from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.encoders import Encoders
from gui.document.entry_offers import EntryOffers
from gui.document.learning import Learning
from gui.document.learning_notes import LearningNotes
from gui.document.messages import Messages
from gui.document.opening import NOTHING_OPEN, Opener
from gui.document.parsers import Parsers
from gui.document.pointer import Pointer
from gui.document.readings import ChartReadings
from gui.document.renewing import Renewing
from gui.document.treebank import OpenTreebank
from gui.document.trees import Trees
from gui.jobs import Jobs

_Built = TypeVar("_Built")


class Document:
    """Holds one of each part, and hands a panel those that its constructor asks for."""

    def __init__(self, jobs: Jobs, window: QObject, treebank: OpenTreebank | None = None) -> None:
        """Takes `treebank`, with its undo history, from a window that this one replaces."""
        self.jobs, self.messages, self.pointer = jobs, Messages(), Pointer()
        jobs.failed.connect(self.messages.failed)
        if treebank:
            treebank.move_to(jobs, self.messages)
        self.treebank = treebank or OpenTreebank(jobs, self.messages)
        self.current = CurrentSentence(jobs, self.messages, self.treebank, self.pointer)
        self.opener = Opener(jobs, self.messages, self.treebank, self.current)
        self.editing = Editing(self.messages, self.treebank, self.current, self.pointer)
        self.entry_offers = EntryOffers(jobs, self.editing, self.pointer)
        self.trees = Trees(self.treebank, self.current, self.pointer)
        self.parsers = Parsers(jobs, self.treebank, self.current, self.trees)
        self.readings = ChartReadings(jobs, self.current, self.trees)
        self.comparing = Comparing(jobs, self.messages, self.treebank, self.current, self.trees)
        self.encoders = Encoders(jobs, self.current, self.trees, self.pointer)
        self.notes = LearningNotes(jobs, self.messages, self.treebank)
        self.learning = self.build(Learning)
        self.renewing = self.build(Renewing)
        for part in vars(self).values():
            part.setParent(window)

    def build(self, kind: type[_Built]) -> _Built:
        """Constructs `kind`, giving each parameter the part that its type annotation names."""
        parts, wanted = {type(p): p for p in vars(self).values()}, get_type_hints(kind.__init__)
        return kind(**{name: parts[hint] for name, hint in wanted.items() if name != "return"})

    def take_over_from(self, earlier: Document) -> None:
        """Goes on where `earlier` was. Call it once the panels are built."""
        self.parsers.take_over_from(earlier.parsers)
        self.encoders.take_over_from(earlier.encoders)
        self.notes.take_over_from(earlier.notes)
        self.trees.preferred_source = earlier.trees.preferred_source
        self.editing.switch(earlier.editing.is_on)
        if self.treebank.draft is None:
            self.current.show(NOTHING_OPEN)
        else:
            self.treebank.opened.emit()
            self.learning.start_over()
            self.current.show_numbered(earlier.current.number or 0, earlier.pointer.selection)
            self.comparing.take_over_from(earlier.comparing)
