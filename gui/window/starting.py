"""Offers a newcomer the three main uses, for as long as the window holds the sample."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSize
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QBoxLayout

from gui import settings
from gui.document.current_sentence import FigureLink
from gui.document.trees import GOLD
from gui.widgets.basics import action
from gui.widgets.icons import set_icon
from gui.window.examples import LEFT_BRANCHING
from gui.window.layouts import ANNOTATE, READINGS, TRACE
from gui.window.start_card import StartCard, Use

if TYPE_CHECKING:
    from gui.window.main_window import MainWindow

_DISMISSED = "start/dismissed"
_ROOMY = QSize(1200, 680)  # A smaller window gets the compact card.
_EMBEDDED, _ITS_DEPTH = "The rat the cat the dog chased bit ate the cheese", 3
_TO_CORRECT, _ITS_WORD = "She found a key to the door of the shed.", "7"
_MOST_SEARCHED = 100  # Sentences. The user may have added any number to the sample.


def _keys(shortcut: str) -> str:
    return QKeySequence(shortcut).toString(QKeySequence.SequenceFormat.NativeText)


class Starting(QObject):
    """Shows and hides the Start here card, and does what its tiles promise."""

    def __init__(self, window: MainWindow, layout: QBoxLayout) -> None:
        """The card goes at the top of `layout`, and is built only when it is to be shown."""
        super().__init__(window)
        self._window, self._layout, self._document = window, layout, window.document
        self.card: StartCard | None = None
        self.command = action(self, self.tr("S&tart Here"), self._bring_back)
        self._document.opener.opening.connect(self._on_opening)
        self._document.treebank.opened.connect(self._follow)
        self._document.treebank.saved.connect(self._follow)

    def _on_opening(self, path: Path | None) -> None:
        """Shows the card before the panels are laid out, so that they need not be twice."""
        if path is None:
            self._show(True)

    def _follow(self) -> None:
        self._show(self._document.treebank.is_sample)

    def _show(self, is_sample: bool) -> None:
        is_wanted = is_sample and not settings.recall(_DISMISSED, False)
        if is_wanted and self.card is None:
            dismiss = set_icon(action(self, self.tr("Dismiss"), self._dismiss), "close")
            self.card = StartCard(self._uses(), dismiss)
            self._layout.insertWidget(0, self.card)
            self._window.installEventFilter(self)
            self._window.page.layout_changed.connect(partial(self.card.mark, None))
            self._fit()
        if self.card:
            self.card.setVisible(is_wanted)

    def _dismiss(self) -> None:
        settings.remember(_DISMISSED, True)
        self._follow()
        self._window.status.showMessage(self.tr("Help ▸ Start Here brings the card back."), 6000)

    def _bring_back(self) -> None:
        settings.remember(_DISMISSED, False)
        self._follow()
        if self.card and self._document.treebank.is_sample:
            self.card.tiles[0].setFocus()
        else:
            self._window.menus.open_requested.emit(None)

    def _fit(self) -> None:
        if self.card:
            size = self._window.size()
            self.card.set_compact(size.expandedTo(_ROOMY) != size)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return False

    def _uses(self) -> list[Use]:
        stepping = self.tr(
            "The plot gives each stack's depth. F6 and F7 step; ↑ and ↓ change the sentence."
        )
        typing = self.tr(
            "The left-branching reading is first. Click the other below, or type a new sentence."
        )
        correcting = self.tr(
            "Drag from “found” to “door”, then Enter. {undo} undoes it; {export} exports a figure."
        )
        return [
            Use(
                self.tr("Follow a parser's stack"),
                self.tr("Step through a treebank's traces, and see their depth"),
                stepping,
                self._trace,
            ),
            Use(
                self.tr("Type a Japanese sentence"),
                self.tr("See its readings, with the left-branching one first"),
                typing,
                self._type,
            ),
            Use(
                self.tr("Correct a tree and export it"),
                self.tr("Drag an arc, then save a figure for your paper"),
                correcting.format(undo=_keys("Ctrl+Z"), export=_keys("Ctrl+E")),
                self._correct,
            ),
        ]

    def _number_of(self, text: str) -> int:
        """Finds a sentence of the sample, which may have been edited. The first may stand in."""
        draft = self._document.treebank.draft
        numbers = range(min(len(draft or ()), _MOST_SEARCHED))
        return next((n for n in numbers if draft and draft[n].text == text), 0)

    def _arrange(self, layout: str, panel: str) -> bool:
        """Shows the layout, unless the sample is not yet open or an editor holds refused text."""
        if self._document.treebank.draft is None or not self._document.current.commit():
            return False
        self._window.show_layout(layout)
        for name in ("tree", panel):
            self._window.page.panels[name].bring_forward()
        return True

    def _trace(self) -> bool:
        if is_ready := self._arrange(TRACE, "transitions"):
            self._document.trees.preferred_source = GOLD
            link = FigureLink(self._number_of(_EMBEDDED), "left-corner", _ITS_DEPTH)
            self._document.opener.follow_link(link)
            self._window.page.panels["sentences"].take_focus()
        return is_ready

    def _type(self) -> bool:
        if is_ready := self._arrange(READINGS, "chart"):
            self._window.typing.show_example(LEFT_BRANCHING)
            self._window.typing.focus()
            self._window.typing.input.selectAll()
        return is_ready

    def _correct(self) -> bool:
        if is_ready := self._arrange(ANNOTATE, "table"):
            self._document.trees.preferred_source = GOLD
            self._document.editing.switch(True)
            self._document.current.go_to(self._number_of(_TO_CORRECT), _ITS_WORD)
            self._window.page.panels["tree"].take_focus()
        return is_ready
