"""Keeps the grammar that is read off the open treebank."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from parser_core.chart.gold_place import needs_other_rules
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import read_grammar
from parser_core.chart.treebank_grammar import GrammarText, grammar_text_of
from parser_core.editing.draft import Draft
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree

_CHANNEL = "treebank grammar"


class TreebankRules(QObject):
    """Reads the grammar when it is first wanted, and again when an edit needs a new rule."""

    changed = Signal()

    def __init__(self, jobs: Jobs, treebank: OpenTreebank) -> None:
        super().__init__()
        self._jobs, self._treebank = jobs, treebank
        self._read_from: Draft | None = None
        self.grammar: Grammar | None = None
        self.origin = Message("No treebank is open.")  # Without a grammar, it says why.
        treebank.opened.connect(self._forget)

    def _forget(self) -> None:
        self._jobs.drop(_CHANNEL)
        self._read_from = self.grammar = None

    def _is_outdated(self, draft: Draft, gold: Tree | None) -> bool:
        if self._read_from is None:
            return True
        if draft is self._read_from or gold is None or gold.shape > Shape.BRACKETED:
            return False
        return self.grammar is None or needs_other_rules(gold, self.grammar)

    def prepare(self, gold: Tree | None) -> bool:
        """Tells whether the grammar is ready for a sentence. If not, `changed` will follow."""
        draft, path = self._treebank.draft, self._treebank.path
        if _CHANNEL in self._jobs.running:
            return False
        if draft is None or not self._is_outdated(draft, gold):
            return True
        name = path.name if path else self.tr("this treebank")

        def work(task: Task) -> tuple[Grammar, GrammarText]:
            found = grammar_text_of(draft.flattened(task), name, task, has_lexicon=False)
            return read_grammar(found.text, name), found

        def finish(grammar: Grammar | None, origin: Message) -> None:
            self._read_from, self.grammar, self.origin = draft, grammar, origin
            self.changed.emit()

        def done(result: tuple[Grammar, GrammarText]) -> None:
            text = "Grammar: {rules:,} rules read off {name}."
            finish(result[0], Message(text, rules=result[1].rules, name=name))

        title = self.tr("Reading a grammar off the treebank")
        self._jobs.start(_CHANNEL, title, work, done, lambda cause: finish(None, cause))
        return False
