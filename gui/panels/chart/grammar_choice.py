"""Chooses the grammar for each language: a bundled one, a file, or the editor's draft."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFileDialog

from gui import settings
from gui.jobs import Jobs
from gui.panels.chart.grammar_editor import DRAFT, GrammarEditor, draft_text
from gui.translation import name_of
from gui.widgets.basics import select
from parser_core.analysis.studied_sentence import DEFAULT_GRAMMARS
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import BUNDLED, grammar_text, load_grammar, read_grammar
from parser_core.text.typed import Language


class GrammarChoice(QComboBox):
    """Lists the grammars, remembers the choice and opens the editor."""

    changed = Signal()

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self.setAccessibleName(self.tr("Grammar"))
        self.setToolTip(self.tr("Grammar"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self._language: Language | None = None
        self._is_lent = False  # To an example.
        self.editor: GrammarEditor | None = None
        self.activated.connect(lambda _: self.choose(self.currentData()))
        self.follow("ja")

    def follow(self, language: Language, example: str = "") -> None:
        """Takes an example's own grammar, or else the one that the user chose for the language."""
        if example or self._is_lent or language != self._language:
            self._language, self._is_lent = language, bool(example)
            own = settings.recall(f"chart/grammar/{language}", DEFAULT_GRAMMARS[language])
            self._list(example or own)

    def _list(self, chosen: str) -> None:
        self.clear()
        for name in BUNDLED:
            self.addItem(name_of(name), name)
        for file in settings.recall("chart/grammar files", [""]):
            if isinstance(file, str) and file:
                self.addItem(Path(file).name, file)
        if draft_text():
            self.addItem(self.tr("draft"), DRAFT)
        assert self._language is not None
        select(self, chosen if self.findData(chosen) >= 0 else DEFAULT_GRAMMARS[self._language])

    def choose(self, choice: str) -> None:
        if choice not in (*BUNDLED, DRAFT):
            others = [
                file for file in settings.recall("chart/grammar files", [""]) if file != choice
            ]
            settings.remember("chart/grammar files", [choice, *others[:4]])
        settings.remember(f"chart/grammar/{self._language}", choice)
        self._list(choice)
        self.changed.emit()

    def loader(self) -> Callable[[], Grammar]:
        """Returns a function with which a worker can load the chosen grammar."""
        if self.currentData() == DRAFT:
            return partial(read_grammar, draft_text(), self.tr("draft"))
        return partial(load_grammar, self.currentData())

    def ask_for_file(self) -> None:
        kinds = self.tr("Grammars (*.cfg *.txt);;All files (*)")
        if name := QFileDialog.getOpenFileName(self, self.tr("Open Grammar"), "", kinds)[0]:
            self.choose(str(Path(name).absolute()))

    def edit(self) -> None:
        if self.editor is None:
            self.editor = GrammarEditor(self.window(), self._jobs)
            self.editor.edited.connect(partial(self.choose, DRAFT))
            self.editor.saved.connect(self.choose)
        editor, choice = self.editor, self.currentData()
        editor.keep_draft()
        draft = draft_text()

        def read(_: object) -> str:
            if choice in BUNDLED:
                return load_grammar(choice).text
            return draft if choice == DRAFT else grammar_text(Path(choice))

        title = self.tr("Reading the grammar")
        self._jobs.start("grammar", title, read, partial(editor.edit, choice), needs=())
