"""Parse one sentence under one strategy: its first solution, all the others, and the log."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

from parser_core.chart.agenda import run_agenda
from parser_core.chart.edges import EdgeLog, Kind, Priorities
from parser_core.chart.extended import run_extended
from parser_core.chart.forest import Forest
from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path
from parser_core.chart.narrowing import narrowed
from parser_core.chart.stack_parser import StackLog, run_stack_parser
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.phrases import PhraseTree

DEFAULT_STRATEGY = "extended"
_BOTTOM_UP = Priorities(is_bottom_up=True, by_generation=True)


@dataclass(frozen=True)
class Setup:
    """Says how to parse: with which grammar, strategy and start symbol."""

    grammar: Grammar
    strategy: str = DEFAULT_STRATEGY
    start: str | None = None  # None tries the grammar's start symbols in turn.
    kinds: tuple[Kind, ...] = tuple(Kind)  # The order of (p1).


class _Run(NamedTuple):
    """Holds what one strategy found for one start symbol."""

    log: EdgeLog | StackLog
    first: PhraseTree | None
    solutions: int
    forests: list[Forest]


def _by_agenda(
    priorities: Priorities, setup: Setup, paths: Sequence[Path], start: str, task: Task
) -> _Run:
    priorities = replace(priorities, kinds=setup.kinds)
    log, first, forest = run_agenda(setup.grammar, paths[0], start, priorities, task)
    count = forest.count(start)
    if priorities.is_reversed and count:  # The order of solutions reads from the left.
        forest = run_agenda(setup.grammar, paths[0], start, _BOTTOM_UP, task)[2]
    return _Run(log, first, count, [forest])


def _by_extended(setup: Setup, paths: Sequence[Path], start: str, task: Task) -> _Run:
    log, first, forests = run_extended(setup.grammar, paths, start, task)
    return _Run(log, first, sum(forest.count(start) for forest in forests), forests)


def _by_stack(
    shifts_first: bool, setup: Setup, paths: Sequence[Path], start: str, task: Task
) -> _Run:
    log = run_stack_parser(setup.grammar, paths[0], start, shifts_first, task)
    forest = run_agenda(setup.grammar, paths[0], start, _BOTTOM_UP, task)[2]
    return _Run(log, log.tree() if log.is_solved else None, forest.count(start), [forest])


STRATEGIES: dict[str, Callable[[Setup, Sequence[Path], str, Task], _Run]] = {
    "extended": _by_extended,
    "shieber": partial(_by_agenda, Priorities()),
    "generation-order": partial(_by_agenda, Priorities(by_generation=True)),
    "reverse": partial(_by_agenda, Priorities(is_reversed=True)),
    "bottom-up": partial(_by_agenda, _BOTTOM_UP),
    "shift-first": partial(_by_stack, True),
    "reduce-first": partial(_by_stack, False),
}


@dataclass(frozen=True, eq=False)
class ChartParse:
    """Holds one sentence's parse: the first solution, the way to the others, and the log."""

    setup: Setup
    paths: tuple[Path, ...]  # Every segmentation that was offered.
    chart_words: Path  # The segmentation of `first`.
    # The first solution; the most left-branching if the stack parser gave up; else fragments.
    first: PhraseTree
    solutions: int
    start: str
    log: EdgeLog | StackLog
    forests: tuple[Forest, ...] = ()

    @property
    def words(self) -> list[str]:
        return list(self.first.leaves)

    @property
    def complete(self) -> bool:
        """Says whether the sentence has a solution, and not just fragments."""
        return self.solutions > 0

    @cached_property
    def rank(self) -> int:
        """Gives the place of `first` in the left-branching order, from 1; fragments have 0."""
        return next((f.rank(self.first) for f in self.forests if f.words == self.chart_words), 0)

    @property
    def gave_up(self) -> bool:
        """Says whether the stack parser ran out of steps although there is a solution."""
        return self.complete and isinstance(self.log, StackLog) and self.log.gave_up

    def solution(self, number: int) -> tuple[Path, PhraseTree]:
        """Builds a solution, counted from 0: by segmentation, then in left-branching order."""
        for forest in self.forests:
            if 0 <= number < forest.count(self.start):
                return forest.words, forest.tree(self.start, number)
            number -= forest.count(self.start)
        raise IndexError("there is no such solution")


def every_phrase(grammar: Grammar, words: Path, task: Task) -> Forest:
    """Parses bottom-up, since top-down a phrase that nothing predicts is never built."""
    return run_agenda(narrowed(grammar, [words]), words, grammar.starts[0], _BOTTOM_UP, task)[2]


def _check(setup: Setup, paths: Sequence[Path]) -> None:
    if setup.strategy not in STRATEGIES:
        raise InputError(Message("There is no strategy “{name}”.", name=setup.strategy))
    if setup.start is not None and setup.start not in setup.grammar.numbers:
        raise InputError(Message("The grammar has no symbol “{name}”.", name=setup.start))
    if not paths[0]:
        raise InputError(Message("There are no words to parse."))
    if len(paths[0]) > MAX_WORDS_PARSED:
        cause = "The sentence has {count:,} words; the chart takes at most {limit:,}."
        raise InputError(Message(cause, count=len(paths[0]), limit=MAX_WORDS_PARSED))


def parse_paths(paths: Sequence[Path], setup: Setup, task: Task) -> ChartParse:
    """Parses a sentence's segmentations: the extended chart all at once, the others in turn."""
    _check(setup, paths)
    with suppress(MemoryError):  # Leaving this block frees the tables, which its traceback holds.
        return _parse(tuple(path for path in paths if len(path) <= MAX_WORDS_PARSED), setup, task)
    raise InputError(Message("There is not enough memory for this chart. Use a shorter sentence."))


def _parse(paths: tuple[Path, ...], setup: Setup, task: Task) -> ChartParse:
    """Returns the first start symbol's parse that has a solution, or else fragments."""
    running = replace(setup, grammar=narrowed(setup.grammar, paths))
    starts = (setup.start,) if setup.start else setup.grammar.starts
    lattices = [paths] if setup.strategy == "extended" else [(path,) for path in paths]
    first_log = None
    for start in starts:
        for lattice in lattices:
            log, first, count, forests = STRATEGIES[setup.strategy](running, lattice, start, task)
            if count:
                forest = next(forest for forest in forests if forest.count(start))
                first = first or forest.tree(start, 0)
                return ChartParse(
                    setup, paths, forest.words, first, count, start, log, tuple(forests)
                )
            first_log = log if first_log is None else first_log
    assert first_log is not None
    forest = every_phrase(setup.grammar, paths[0], task)
    return ChartParse(setup, paths, paths[0], forest.fragments(), 0, starts[0], first_log)
