"""Chooses the grammar for each language: a bundled one, the treebank's, a file or a draft."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFileDialog

from gui import settings
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.chart.grammar_editor import DRAFT, GrammarEditor, draft_text
from gui.panels.chart.treebank_rules import TreebankRules
from gui.translation import name_of, text_of
from gui.widgets.basics import select
from parser_core.analysis.studied_sentence import DEFAULT_GRAMMARS
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import BUNDLED, grammar_text, load_grammar, read_grammar
from parser_core.text.typed import Language
from parser_core.treebank.tree import Tree

TREEBANK = "<treebank>"
_FROM_EWT = DEFAULT_GRAMMARS["other"]


class GrammarChoice(QComboBox):
    """Lists the grammars, remembers the choice and opens the editor."""

    changed = Signal()

    def __init__(self, jobs: Jobs, treebank: OpenTreebank) -> None:
        super().__init__()
        self._rules = TreebankRules(jobs, treebank)
        self._rules.changed.connect(self._on_rules)
        self._jobs = jobs
        self.setAccessibleName(self.tr("Grammar"))
        self.setToolTip(self.tr("Grammar"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self._use = self._default = ""  # A choice is remembered for each kind of sentence.
        self._is_lent = False  # To an example.
        self.editor: GrammarEditor | None = None
        self.activated.connect(lambda _: self.choose(self.currentData()))
        self.follow("ja")

    def follow(self, language: Language, example: str = "", is_typed: bool = True) -> None:
        """Takes an example's own grammar, or else the user's choice for such sentences."""
        use = language if is_typed or language == "ja" else "treebank"
        if example or self._is_lent or use != self._use:
            self._use, self._is_lent = use, bool(example)
            self._default = DEFAULT_GRAMMARS[language] if use == language else TREEBANK
            self._list(example or settings.recall(f"chart/grammar/{use}", self._default))

    def prepare(self, gold: Tree | None) -> bool:
        """Tells whether the chosen grammar can be loaded. If not, `changed` will follow."""
        return self.currentData() != TREEBANK or self._rules.prepare(gold)

    def _on_rules(self) -> None:
        if self.currentData() == TREEBANK:
            self.changed.emit()

    def origin(self) -> str:
        """Says where the grammar came from, unless its name is all there is to say."""
        bundled = self.tr("Grammar: bundled, read off UD English EWT.")
        if self.currentData() != TREEBANK:
            return bundled if self.currentData() == _FROM_EWT else ""
        own = text_of(self._rules.origin)
        return own if self._rules.grammar else f"{bundled} {own}"

    def _list(self, chosen: str) -> None:
        self.clear()
        for name in BUNDLED:
            self.addItem(name_of(name), name)
        self.addItem(self.tr("treebank"), TREEBANK)
        for file in settings.recall("chart/grammar files", [""]):
            if isinstance(file, str) and file:
                self.addItem(Path(file).name, file)
        if draft_text():
            self.addItem(self.tr("draft"), DRAFT)
        select(self, chosen if self.findData(chosen) >= 0 else self._default)

    def choose(self, choice: str) -> None:
        if choice not in (*BUNDLED, TREEBANK, DRAFT):
            others = [
                file for file in settings.recall("chart/grammar files", [""]) if file != choice
            ]
            settings.remember("chart/grammar files", [choice, *others[:4]])
        settings.remember(f"chart/grammar/{self._use}", choice)
        self._list(choice)
        self.changed.emit()

    def loader(self) -> Callable[[], Grammar]:
        """Returns a function with which a worker can load the chosen grammar."""
        if self.currentData() == DRAFT:
            return partial(read_grammar, draft_text(), self.tr("draft"))
        if self.currentData() == TREEBANK:
            own = self._rules.grammar
            return lambda: own or load_grammar(_FROM_EWT)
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
        draft, load = draft_text(), self.loader()

        def read(_: object) -> str:
            if choice in (*BUNDLED, TREEBANK):
                return load().text
            return draft if choice == DRAFT else grammar_text(Path(choice))

        title = self.tr("Reading the grammar")
        self._jobs.start("grammar", title, read, partial(editor.edit, choice), needs=())
