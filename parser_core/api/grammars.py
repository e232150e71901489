"""Reads a grammar off a treebank for callers in Python."""

from __future__ import annotations

from functools import cached_property

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.treebanks import Treebank, treebank_of
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import read_grammar
from parser_core.chart.treebank_grammar import GrammarText, grammar_text_of, sealed
from parser_core.support.files import write_atomically
from parser_core.support.messages import counted, errors_in


class TreebankGrammar:
    """Holds a grammar that was read off a treebank. `chart_parse` takes it as its `grammar`."""

    def __init__(self, found: GrammarText, name: str) -> None:
        self.text, self.trees, self.rules, self.rules_left_out, self.words_left_out = found
        self._name = name

    def __repr__(self) -> str:
        return f"<Grammar of {counted(self.rules, 'rule')} from {counted(self.trees, 'tree')}>"

    @cached_property
    def loaded(self) -> Grammar:
        return read_grammar(self.text, self._name)

    def save(self, path: PathLike, *, overwrite: bool = False) -> None:
        """Writes the file that `kozue chart --grammar` and the window read."""
        write_atomically(arguments.output_path(path, overwrite), [sealed(self.text)])


def extract_grammar(
    treebank: Treebank | PathLike,
    *,
    lexicon: bool = True,
    function_tags: bool = False,
    credit: str = "",
) -> TreebankGrammar:
    """Reads the rules of a treebank's brackets or dependencies, as `kozue grammar` does."""
    arguments.flags(lexicon=lexicon, function_tags=function_tags)
    arguments.string("credit", credit)
    own = treebank_of("treebank", treebank)
    name = own.path.resolve().name if own.path else "a treebank"
    with listener().task() as task, errors_in(own.path):
        found = grammar_text_of(own, name, task, lexicon, function_tags, credit)
    if found.rules_left_out or found.words_left_out:
        rules, words = counted(found.rules_left_out, "rule"), counted(found.words_left_out, "word")
        listener().advise(f"left out, to keep within a grammar's limits: {rules} and {words}")
    return TreebankGrammar(found, name)
