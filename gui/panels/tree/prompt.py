"""Opens a small editor at a word, with its completions beside it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QLabel,
    QLineEdit,
    QListView,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from gui.document.entry_offers import EntryOffers
from gui.widgets.basics import plain_label, row
from gui.widgets.entry_completer import EntryCompleter
from gui.widgets.ime_conversion import finish_conversion, set_ascii_only
from parser_core.editing.entries import ENTRY_FIELDS
from parser_core.treebank.sentence import Token

_MOST_OFFERS = 40
_CAPTION_GAP = 6


class Question(NamedTuple):
    """Says what a prompt asks, what it offers and who takes the answer."""

    title: str
    text: str
    # (what was typed, the chosen completion or None) → whether the answer was taken.
    answer: Callable[[str, str | None], bool]
    offers: Callable[[str], list[str]] | None = None
    selects_text: bool = True
    on_escape: Callable[[], object] = lambda: None
    is_ascii: bool = False  # The input method is then off.
    cell: tuple[str, Token] | None = None  # The field asked for. FEATS and MISC are completed.


class Prompt(QFrame):
    """Asks one question at a time, and stays open while the answer is refused."""

    def __init__(self, view: QWidget, frame: QWidget) -> None:
        """Floats over `frame`, which holds the view and the caption below it."""
        super().__init__(frame, frameShape=QFrame.Shape.StyledPanel)
        self._view, self._frame = view, frame
        self.setAutoFillBackground(True)
        self._question: Question | None = None
        self.caption: QLabel | None = None
        self.entry_offers: EntryOffers | None = None
        self.completer: EntryCompleter | None = None
        self.title = plain_label(style="muted")
        self.input = QLineEdit()
        self.input.installEventFilter(self)
        self.input.textEdited.connect(self._offer)
        self.offers = QListWidget()
        self.offers.setFlow(QListView.Flow.LeftToRight)
        for part in (self, self.offers):  # A click on them must not end the question.
            part.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
            part.setFocusProxy(self.input)
        self.offers.setFrameShape(QFrame.Shape.NoFrame)
        self.offers.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.offers.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.offers.setFixedSize(300, self.input.sizeHint().height())
        self.offers.itemClicked.connect(self._on_clicked)
        self.setLayout(row(self.title, self.input, self.offers, margins=(5, 3)))
        self.hide()

    def ask(self, question: Question, under: QPoint) -> None:
        """Opens the prompt under the words, where it hides no arc."""
        self._question = question
        self._close_completer()
        has_entries = question.cell is not None and question.cell[0] in ENTRY_FIELDS
        self.title.setText(question.title)
        self.input.setAccessibleName(question.title)
        set_ascii_only(self.input, question.is_ascii)
        self.input.setText(question.text)
        self.input.setFixedWidth(100 if question.offers else 420 if has_entries else 220)
        self.offers.setVisible(question.offers is not None)
        if question.selects_text:
            self.input.selectAll()
        self._offer("" if question.selects_text else question.text)
        self.setMaximumWidth(self._frame.width())
        self.adjustSize()
        room, under = self._frame.size() - self.size(), self._view.mapTo(self._frame, under)
        left = under.x() - self.title.sizeHint().width() - 12
        top = under.y() + 6
        if top + self.height() > self._view.geometry().bottom():
            top = room.height()  # It shares the caption's line, after the text if that fits.
            if caption := self.caption:
                text_width = caption.fontMetrics().horizontalAdvance(caption.text())
                left = max(left, caption.x() + text_width + 2 * _CAPTION_GAP)
        self.move(max(0, min(left, room.width())), max(0, top))
        self.show()
        self._shorten_caption()
        if question.cell and has_entries and self.entry_offers:
            self.completer = EntryCompleter(self.input, self.entry_offers, *question.cell)
        self.input.setFocus()

    def _shorten_caption(self) -> None:
        """Makes the caption end where the prompt begins, while they share a line."""
        if caption := self.caption:
            covers = not self.isHidden() and self.geometry().intersects(caption.geometry())
            covered = caption.geometry().right() - self.x() + _CAPTION_GAP if covers else 0
            caption.setContentsMargins(0, 0, min(covered, caption.width()), 0)

    def showEvent(self, _: QShowEvent) -> None:
        self._shorten_caption()

    def hideEvent(self, _: QHideEvent) -> None:
        self._shorten_caption()

    def _close_completer(self) -> None:
        if self.completer:
            self.completer.close()
            self.completer = None

    def dismiss(self) -> None:
        if self._question is not None:
            self._question = None
            if self.input.hasFocus():
                self._view.setFocus()
            self.hide()

    def commit(self) -> bool:
        """Takes what was typed before it could be lost. Returns False if it was refused."""
        finish_conversion(self)
        if self._question and self.input.isModified():
            return self._finish(takes_offer=True)
        self.dismiss()
        return True

    def _offer(self, text: str) -> None:
        self.offers.clear()
        if self._question and self._question.offers:
            self.offers.addItems(
                [f" {offer} " for offer in self._question.offers(text)[:_MOST_OFFERS]]
            )
            self.offers.setCurrentRow(0)

    def _on_clicked(self, _: QListWidgetItem) -> None:
        self._finish(takes_offer=True)

    def _finish(self, takes_offer: bool) -> bool:
        question, item = self._question, self.offers.currentItem()
        assert question is not None
        offer = item.text().strip(" ") if takes_offer and item else None
        text = self.completer.value() if self.completer else self.input.text()
        self.dismiss()  # First, because the answer may ask the next question.
        if question.answer(text, offer):
            return True
        self._question = question
        self.show()
        self.input.setFocus()
        self.input.selectAll()
        return False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and self.window().isActiveWindow():
            self.commit()
        if event.type() != QEvent.Type.KeyPress or not self._question:
            return False
        assert isinstance(event, QKeyEvent)
        key, keys = event.key(), Qt.Key
        # After a bare number, a space only parts the head from its relation.
        is_open = self.input.text().isdecimal() and self.input.isModified()
        if key == keys.Key_Escape:
            take_back = self._question.on_escape
            self.dismiss()
            take_back()
        elif key in (keys.Key_Return, keys.Key_Enter) or (
            key == keys.Key_Space and self._question.offers and not is_open
        ):
            self._finish(takes_offer=not event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        elif key in (keys.Key_Down, keys.Key_Tab, keys.Key_Up, keys.Key_Backtab):
            step = 1 if key in (keys.Key_Down, keys.Key_Tab) else -1
            self.input.setModified(True)
            self.offers.setCurrentRow(
                (self.offers.currentRow() + step) % max(1, self.offers.count())
            )
        else:
            return False
        return True
