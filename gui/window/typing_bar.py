"""Lets the user type a sentence."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QLineEdit, QMenu, QToolBar

from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.trees import Trees
from gui.translation import text_of
from gui.widgets.basics import action, button, combo, passes_on_undo, select
from gui.window.examples import EXAMPLES, Example
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.api.treebanks import open_treebank
from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.sentence_edits import PROPOSED_BY
from parser_core.storage.converting import numbered
from parser_core.support import bundled
from parser_core.support.limits import MAX_TYPED_CHARACTERS
from parser_core.support.threads import Task
from parser_core.text.tokenizing import tokenized
from parser_core.text.typed import guess_language, split_sentences
from parser_core.treebank.tree import Tree

_PAUSE_MS = 400  # The text is parsed, without Enter, after this long without a key.


class _Input(QLineEdit):
    def event(self, event: QEvent) -> bool:
        return passes_on_undo(event, self.isUndoAvailable()) or super().event(event)


class TypingBar(QToolBar):
    """Makes typed text the current sentence, and adds it to the treebank on request."""

    added = Signal()

    def __init__(self, current: CurrentSentence, editing: Editing, trees: Trees) -> None:
        super().__init__(movable=False, iconSize=QSize(16, 16))
        self._current, self._editing, self._trees = current, editing, trees
        self.toggleViewAction().setVisible(False)
        self.input = _Input(clearButtonEnabled=True)
        self.input.setPlaceholderText(
            self.tr("Type a Japanese or English sentence, such as 角から3軒目に行く")
        )
        self.input.setAccessibleName(self.tr("Type a sentence"))
        font = self.input.font()
        font.setPointSizeF(font.pointSizeF() * 1.2)
        font.setFamilies(font.families()[1:] + font.families()[:1])  # Room for tall kanji.
        self.input.setFont(font)
        self.input.setTextMargins(4, 2, 4, 2)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.submit)
        self.input.textEdited.connect(self._on_edited)
        self.input.returnPressed.connect(self.submit)
        self._is_language_chosen = False
        languages = [(self.tr("Japanese"), "ja"), (self.tr("English or other"), "other")]
        self.language = combo(
            self.tr("The language of the typed text"), languages, self._on_language
        )
        self.which = combo(self.tr("Which of the typed sentences"), [], self._show_chosen)
        self.examples = QMenu(self.tr("E&xamples"), self)
        for example in EXAMPLES:
            text = f"{example.text}\t{text_of(example.note)}"
            self.examples.addAction(action(self, text, partial(self.show_example, example)))

        self.add = action(
            self, self.tr("&Add the Typed Sentence to the Treebank"), self._add, "Ctrl+Shift+A"
        )
        self.add.setEnabled(False)

        self.addWidget(self.input)
        self.addWidget(button(self.add, self.tr("Add")))
        self._which_slot = self.addWidget(self.which)
        self._which_slot.setVisible(False)
        self.addWidget(self.language)
        self.addWidget(button(self.examples))
        current.number_changed.connect(self._on_number)
        trees.shown_changed.connect(self._on_tree)

    def _on_tree(self) -> None:
        is_typed = self._current.number is None and isinstance(
            self._current.studied, StudiedSentence
        )
        self.add.setEnabled(is_typed and self._trees.shown is not None)

    def _add(self) -> None:
        studied, tree = self._current.studied, self._trees.shown
        if not isinstance(studied, StudiedSentence) or self._current.number is not None:
            return
        if isinstance(tree, Tree):
            sentence = tree.sentence.with_metadata("text", tree.sentence.text)
            sentence = sentence.with_metadata("labelled_by", "a model, in Kozue")
            if max(sentence.heads, default=-1) >= 0:  # Nothing may learn from it unchecked.
                sentence = sentence.with_metadata(PROPOSED_BY, tree.maker or self._trees.source)
        else:
            sentence = tokenized(studied.typed, studied.language)

        def splices(draft: Draft, _: int) -> Change:
            return [
                Splice(len(draft), 0, (draft.written(numbered(sentence, draft.unused_id("new"))),))
            ]

        if self._editing.edit_treebank(self.tr("Add Sentence"), splices):
            self.added.emit()

    @property
    def is_in_use(self) -> bool:
        """Tells whether typed text is being shown, or is about to be."""
        return self._pause.isActive() or self._current.has_shown_typed

    def focus(self) -> None:
        self.input.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def submit(self) -> None:
        self._pause.stop()
        text = self.input.text()
        sentences = [text] if len(text) > MAX_TYPED_CHARACTERS else split_sentences(text)
        shown = self.which.currentIndex()
        self.which.clear()
        for number, sentence in enumerate(sentences, 1):
            self.which.addItem(
                self.tr("{number} of {all}").format(number=number, all=len(sentences)), sentence
            )
        self.which.setCurrentIndex(shown if 0 <= shown < len(sentences) else 0)
        self._which_slot.setVisible(len(sentences) > 1)
        self._show_chosen()

    def _show_chosen(self) -> None:
        if text := self.which.currentData():
            if not self._is_language_chosen:
                select(self.language, guess_language(text))
            self._current.show_typed(text, self.language.currentData())

    def _on_edited(self, text: str) -> None:
        self._is_language_chosen &= bool(text)
        self._pause.start()

    def _on_language(self) -> None:
        self._is_language_chosen = True
        self.submit()

    def _on_number(self) -> None:
        if self._current.number is not None:
            self._pause.stop()  # The user has moved on to the treebank.

    def show_example(self, example: Example) -> None:
        self._is_language_chosen = False
        self.input.setText("" if example.is_in_sample else example.text)
        self._pause.stop()
        self.which.clear()
        self._which_slot.setVisible(False)
        language = guess_language(example.text)
        select(self.language, language)

        def find(_: Task) -> StudiedSentence:
            if example.is_in_sample:
                sample = open_treebank(bundled.SAMPLE_TREEBANK)
                found = StudiedSentence.of_treebank(
                    next(s for s in sample if s.text == example.text)
                )
            else:
                found = StudiedSentence.of_typed(example.text, language)
            return replace(found, grammar=example.grammar)

        self._current.show_other(find)
