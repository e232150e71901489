"""Offers the chart parser to callers in Python."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence, parse_text, remark_on
from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.grammars import TreebankGrammar
from parser_core.api.listening import listener
from parser_core.api.tables import Table
from parser_core.chart import readings as core
from parser_core.chart.demands import Demand, demand_of_text
from parser_core.chart.dependencies import word_heads
from parser_core.chart.derivation import derive
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.obstacles import obstacle
from parser_core.chart.parsing import DEFAULT_STRATEGY, STRATEGIES, ChartParse, Setup
from parser_core.support.figure_process import notebook_svg
from parser_core.support.messages import counted, excerpt
from parser_core.support.threads import Task
from parser_core.text.typed import guess_language
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.tree import Tree, analyse


class _ReadingRow(NamedTuple):
    words: list[str]
    tree: PhraseTree
    bunsetsu: tuple[str, ...]
    heads: tuple[int, ...]  # Places in `bunsetsu`, and -1 for the root.


class Reading(_ReadingRow):
    """A reading is one set of arcs between bunsetsu, with the first tree that gives it."""

    chart: Chart
    found: core.Reading

    def __repr__(self) -> str:
        return f"<Reading {excerpt(self.tree.bracketed(), 60)}>"

    def _repr_svg_(self) -> str | None:
        return notebook_svg(self.drawn)

    @cached_property
    def drawn(self) -> Tree:
        return self.chart.tree_of(self.found)

    @property
    def sentence(self) -> Sentence:
        """Gives the reading as a dependency tree over its morphemes."""
        return self.drawn.sentence


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Chart(ChartParse):
    """Holds a sentence's parse: the first solution, the number of all, and their readings."""

    text: str  # Empty for a string of categories.
    unrestricted: ChartParse
    demands: tuple[Demand, ...]

    def __repr__(self) -> str:
        solutions = (
            counted(self.solutions, "solution")
            if self.solutions < 10**12
            else "very many solutions"
        )
        return f"<Chart with {solutions}: {excerpt(self.first.bracketed(), 45)}>"

    def _repr_svg_(self) -> str | None:
        return notebook_svg(self.drawn)

    @cached_property
    def drawn(self) -> Tree:
        return self.tree_of(core.reading_of(self.chart_words, self.first))

    @cached_property
    def why(self) -> str:
        """Names the rule that stands in the way, where the `phrases` leave no solution."""
        if self.complete or not self.demands:
            return ""
        return str(obstacle(self.unrestricted, self.demands, Task())).strip()

    def readings(self, count: int = 10) -> Table[Reading]:
        """Returns the first so many readings, or all if there are fewer."""
        count, rows = arguments.whole("count", count, 1), []
        found = core.Readings(self.unrestricted, self.demands, opens_with_first=True)
        for own in found.first(count, Task()):
            rows.append(Reading(list(own.tree.leaves), own.tree, own.bunsetsu, own.heads))
            rows[-1].chart, rows[-1].found = self, own
        return Table(rows, "reading")

    def tree_of(self, reading: core.Reading) -> Tree:
        if self.text:
            studied = StudiedSentence.of_typed(self.text, guess_language(self.text))
            return StudiedReading.of(studied, self, reading).plain_tree
        # Categories have no morphemes, so they are the words themselves.
        words = enumerate(
            zip(reading.tree.leaves, word_heads(reading.tree, reading.words), strict=True), 1
        )
        sentence = Sentence(
            tuple(Token(str(n), form, head=str(head + 1)) for n, (form, head) in words)
        )
        return analyse(sentence, derive(self.setup.grammar, reading.words, reading.tree).tree)


def _grammar(given: object) -> Grammar:
    if isinstance(given, TreebankGrammar):
        return given.loaded
    if isinstance(given, Grammar):
        return given
    return load_grammar(arguments.name_or_file("grammar", given))


def chart_parse(
    text: str,
    *,
    grammar: PathLike | TreebankGrammar | Grammar | None = None,
    strategy: str | None = None,
    start: str | None = None,
    categories: bool = False,
    checks: bool = True,
    phrases: str | Iterable[str] = (),
) -> Chart:
    """Parses a sentence or, with `categories`, a string such as "N P N P V", as `kozue chart` does.

    Only the solutions are kept in which each of the `phrases` is one.
    """
    arguments.string("text", text)
    arguments.flags(categories=categories, checks=checks)
    strategy = arguments.one_of("strategy", strategy or DEFAULT_STRATEGY, STRATEGIES)
    start = None if start is None else arguments.string("start", start)
    wanted = arguments.strings("phrases", phrases)
    rules = _grammar(grammar or ("paper" if categories else "japanese"))
    setup = Setup(rules if checks else rules.unchecked, strategy, start)
    parse = parse_text(text, setup, categories)
    demands = tuple(demand_of_text(phrase, parse.paths) for phrase in wanted)
    kept = core.with_demands(parse, demands, Task())
    if kept.gave_up:
        listener().advise(remark_on(kept))
    values = {field.name: getattr(kept, field.name) for field in fields(ChartParse)}
    return Chart(**values, text="" if categories else text, unrestricted=parse, demands=demands)
