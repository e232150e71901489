"""Parse one sentence: its first solution, how many there are, and the log."""

from __future__ import annotations

from dataclasses import dataclass

from parser_core.chart.agenda import Priorities, run_agenda
from parser_core.chart.counting import Counts
from parser_core.chart.edges import NO_EDGE, EdgeLog, category_table, plain_cells
from parser_core.chart.forest import Forest
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.words import Word, words_from_categories, words_from_morphemes
from parser_core.japanese.chunks import CATEGORIES
from parser_core.japanese.morphemes import read_typed
from parser_core.japanese.text import check_typed, guess_language
from parser_core.limits import MAX_WORDS_PARSED
from parser_core.messages import InputError, Message
from parser_core.threads import Task
from parser_core.treebank.phrases import PhraseTree

STRATEGIES = {"generation-order": Priorities(by_generation=True)}
DEFAULT_STRATEGY = "generation-order"
DEFAULT_GRAMMAR = "paper"
NOT_JAPANESE = Message(
    "Typed text is parsed only in Japanese. For another language, open a CoNLL-U treebank: "
    "its trees can be drawn, traced and exported."
)


@dataclass(frozen=True, eq=False)
class Reading:
    chart_words: tuple[Word, ...]
    first: PhraseTree  # The first solution, or else the fewest fragments.
    solutions: int
    start: str
    log: EdgeLog

    @property
    def words(self) -> list[str]:
        return list(self.first.leaves)

    @property
    def complete(self) -> bool:
        return self.solutions > 0


def _fill(
    words: tuple[Word, ...], grammar: Grammar, start: str, priorities: Priorities, task: Task
) -> tuple[EdgeLog, Forest]:
    log, chart = run_agenda(grammar, words, start, priorities, task)
    cells = plain_cells(len(words))
    counts = Counts(grammar, chart, [(cells, category_table(words, grammar))], task)
    return log, Forest(grammar, words, cells, counts)


def parse_words(
    words: tuple[Word, ...],
    grammar: Grammar,
    strategy: str = DEFAULT_STRATEGY,
    start: str | None = None,
    task: Task | None = None,
) -> Reading:
    task = task or Task()
    if strategy not in STRATEGIES:
        raise InputError(Message("There is no strategy “{name}”.", name=strategy))
    if start is not None and start not in grammar.numbers:
        raise InputError(Message("The grammar has no symbol “{name}”.", name=start))
    if not words:
        raise InputError(Message("There are no words to parse."))
    if len(words) > MAX_WORDS_PARSED:
        cause = "The sentence has {count:,} words; the chart takes at most {limit:,}."
        raise InputError(Message(cause, count=len(words), limit=MAX_WORDS_PARSED))
    logs = []
    starts = (start,) if start else grammar.starts
    for symbol in starts:
        log, forest = _fill(words, grammar, symbol, STRATEGIES[strategy], task)
        if log.solution != NO_EDGE:
            return Reading(words, log.tree(log.solution), forest.count(symbol), symbol, log)
        logs.append(log)
    # Top-down, a phrase that nothing predicts is never built.
    _, forest = _fill(words, grammar, starts[0], Priorities(is_bottom_up=True), task)
    return Reading(words, forest.fragments(), 0, starts[0], logs[0])


def chart_parse(
    text: str,
    *,
    grammar: str | None = None,
    strategy: str | None = None,
    start: str | None = None,
    categories: bool = False,
) -> Reading:
    """Parse a Japanese sentence or, with `categories`, a string such as "N P N P V"."""
    check_typed(text)
    rules = load_grammar(grammar or DEFAULT_GRAMMAR)
    if categories:
        words = words_from_categories(text, rules)
    elif text.strip() and guess_language(text) != "ja":
        raise InputError(NOT_JAPANESE)
    else:
        words = words_from_morphemes(read_typed(text, CATEGORIES), rules)
    return parse_words(words, rules, strategy or DEFAULT_STRATEGY, start)
