"""The paper's point of comparison (§2.2, Appendix C): an LR parser that backtracks.

Where its table allows several actions it tries shifts before reductions, or the reverse, and
among reductions the longer rule first. Backtracking can take exponential time, so it is bounded.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from parser_core.chart.grammar import DOT, END, LEFT, NEXT, Grammar, Grouped
from parser_core.chart.input_words import Path
from parser_core.support.kernels import Array, inlined, int_array, kernel
from parser_core.support.limits import MAX_CHART_TABLE_BYTES, MAX_STACK_STEPS
from parser_core.support.messages import InputError, Message
from parser_core.support.records import new_table
from parser_core.support.threads import Task
from parser_core.treebank.phrases import Phrase, PhraseTree

_MOST_STATES = 5_000
_TOO_LARGE = Message("The grammar's LR table is too large for the stack parser.")
_NONE = -1
_MOST_STEPS_COMPARED = 2_000


class _Node:
    """Describes the top of a stack. Each shift or reduction makes a new one."""

    symbol: int
    start: int
    end: int
    below: int
    item: int  # The rule that was reduced, or _NONE after a shift.
    made_from: int  # The top before that action, to which backtracking returns.
    state: int
    choices_tried: int


class _Table(NamedTuple):
    """Holds an SLR(1) table, with all its conflicts."""

    goto: Array  # [state, symbol]
    reductions: Grouped  # Complete items, by state, the longer first.
    follows: Array  # [symbol, what can come next]; the last column is the end of the input.


class _Problem(NamedTuple):
    """Holds the grammar and the sentence, which the kernel only reads."""

    items: Array
    table: _Table
    categories: Array  # [word, symbol]
    allowed: Array  # [item, word]


@lru_cache(maxsize=8)
def _table(grammar: Grammar, start: str) -> _Table:
    """Builds the LR(0) states, each known by its kernel items, and the FOLLOW sets."""
    items, symbols = grammar.items.tolist(), len(grammar.symbols)
    if 3 * symbols**2 > MAX_CHART_TABLE_BYTES:  # Three relations between symbols follow.
        raise InputError(_TOO_LARGE)
    starts_with = np.eye(symbols, dtype=np.bool_)
    ends_with = starts_with.copy()
    for rule in grammar.rules:
        starts_with[grammar.numbers[rule.left], grammar.numbers[rule.right[0]]] = True
        ends_with[grammar.numbers[rule.left], grammar.numbers[rule.right[-1]]] = True
    for relation in (starts_with, ends_with):
        for symbol in range(symbols):
            relation[relation[:, symbol]] |= relation[symbol]
    follows = np.zeros((symbols, symbols + 1), np.bool_)
    follows[ends_with[grammar.numbers[start]], symbols] = True
    for item, (_, dot, _, following) in enumerate(items):
        if dot and following != END:
            follows[ends_with[items[item - 1][NEXT]], :symbols] |= starts_with[following]

    firsts = np.flatnonzero(grammar.items[:, DOT] == 0)
    kernels: list[tuple[int, ...]] = [(), ()]  # The start, and the state after a lone start symbol.
    numbers: dict[tuple[int, ...], int] = {(): 1}
    goto, reductions = [], []
    for state, found in enumerate(kernels):
        awaited = [items[item][NEXT] for item in found if items[item][NEXT] != END]
        predicted = starts_with[awaited if state else [grammar.numbers[start]]].max(
            axis=0, initial=False
        )
        moved: dict[int, list[int]] = {} if state else {grammar.numbers[start]: []}
        for item in (*found, *firsts[predicted[grammar.items[firsts, LEFT]]].tolist()):
            if items[item][NEXT] != END:
                moved.setdefault(items[item][NEXT], []).append(item + 1)
        goto.append(np.full(symbols, _NONE, np.int32))
        for symbol, advanced in moved.items():
            key = tuple(sorted(advanced))
            if numbers.setdefault(key, len(kernels)) == len(kernels):
                kernels.append(key)
            goto[-1][symbol] = numbers[key]
        reductions.append(
            sorted((i for i in found if items[i][NEXT] == END), key=lambda i: -items[i][DOT])
        )
        if len(kernels) > _MOST_STATES:
            raise InputError(_TOO_LARGE)
    offsets = int_array(np.cumsum([0, *map(len, reductions)]))
    members = int_array([item for items_of_state in reductions for item in items_of_state])
    return _Table(int_array(goto), Grouped(offsets, members), follows)


@dataclass(frozen=True, eq=False)
class StackLog:
    """Holds the stack parser's run, from which each step's stack and action can be read."""

    grammar: Grammar
    words: Path
    nodes: Array  # Of _Node.
    tops: Array  # After each step, from step 0, the node on top of the stack.
    is_solved: bool
    shows_features: bool = True  # In its stacks and actions.

    def __len__(self) -> int:
        return len(self.tops) - 1

    @property
    def solution_step(self) -> int | None:
        return len(self) if self.is_solved else None

    @property
    def gave_up(self) -> bool:
        """Says whether the run used up its allowed steps without a solution."""
        return not self.is_solved and len(self) == MAX_STACK_STEPS

    def _name(self, symbol: str) -> str:
        return symbol if self.shows_features else self.grammar.label(symbol)

    def stack(self, step: int) -> list[Phrase]:
        """Returns the phrases on the stack after a step, from the bottom up."""
        phrases, node = [], self.tops[step]
        while node > 0:
            symbol, start, end, node, *_ = self.nodes[node].tolist()
            phrases.append(Phrase(self._name(self.grammar.symbols[symbol]), start, end))
        return phrases[::-1]

    def action(self, step: int) -> Message:
        if step == 0:
            return Message("start")
        node = self.tops[step]
        if node < self.tops[step - 1]:
            return Message("backtrack")
        if self.nodes[node]["item"] == _NONE:
            return Message("shift {word}", word=self.words[self.nodes[node]["start"]].text)
        rule = self.grammar.dotted[self.nodes[node]["item"]][0]
        left, *right = map(self._name, (rule.left, *rule.right))
        return Message("reduce {left} → {right}", left=left, right=" ".join(right))

    def parting_step(self, other: StackLog) -> int | None:
        """Returns the first step at which the two runs act differently."""
        steps = range(1, 1 + min(len(self), len(other), _MOST_STEPS_COMPARED))
        return next((step for step in steps if self.action(step) != other.action(step)), None)

    def tree(self) -> PhraseTree:
        """Builds the solution that the run ended in."""
        phrases: list[Phrase] = []
        waiting = [(self.tops[-1], -1, False)]
        while waiting:
            node, parent, is_head = waiting.pop()
            symbol, start, end, _, item, child, *_ = self.nodes[node].tolist()
            phrases.append(Phrase(self.grammar.symbols[symbol], start, end, parent, is_head))
            if item != _NONE:
                rule, count = self.grammar.dotted[item]
                for place in reversed(range(count)):
                    waiting.append((child, len(phrases) - 1, rule.head == place))
                    child = self.nodes[child]["below"]
        return PhraseTree(tuple(word.text for word in self.words), tuple(phrases))


def run_stack_parser(
    grammar: Grammar, words: Path, start: str, shifts_first: bool, task: Task
) -> StackLog:
    """Parses up to the first solution, or until the choices or the allowed steps are used up."""
    nodes, tops = new_table(_Node, MAX_STACK_STEPS + 1), np.zeros(MAX_STACK_STEPS + 1, np.int32)
    nodes[0] = (_NONE, 0, 0, _NONE, _NONE, _NONE, 0, 0)  # The empty stack.
    task.check()
    tables = _table(grammar, start), grammar.category_table(words), grammar.allowed_table(words)
    problem = _Problem(grammar.items, *tables)
    steps, is_solved = _parse(problem, grammar.numbers[start], shifts_first, nodes, tops)
    return StackLog(grammar, words, nodes, tops[: steps + 1], is_solved)


@inlined
def shift(problem: _Problem, nodes: Array, new: _Node, symbol: int) -> bool:
    """Makes `new` the next word as this symbol, and says whether the word can be that."""
    position = nodes[new.made_from].end
    new.symbol, new.item, new.below, new.end = symbol, _NONE, new.made_from, position + 1
    return bool(position < len(problem.categories) and problem.categories[position, symbol])


@inlined
def reduce(problem: _Problem, nodes: Array, new: _Node, item: int) -> bool:
    """Makes `new` the rule's phrase, in the place of its children.

    Says whether the next word can follow the phrase, and the children pass their checks.
    """
    (words, symbols), follows = problem.categories.shape, problem.table.follows
    symbol, position, below = problem.items[item, LEFT], nodes[new.made_from].end, new.made_from
    fits: bool = position == words and follows[symbol, symbols]
    for category in range(symbols if position < words else 0):
        fits |= problem.categories[position, category] & follows[symbol, category]
    for moved in range(item, item - problem.items[item, DOT], -1):
        fits &= problem.allowed[moved, nodes[below].end - 1]
        below = nodes[below].below
    new.symbol, new.item, new.below, new.end = symbol, item, below, position
    return fits


@kernel
def _parse(
    problem: _Problem, goal: int, shifts_first: bool, nodes: Array, tops: Array
) -> tuple[int, bool]:
    """Tries each stack's choices in turn: a shift for each symbol, and the state's reductions."""
    (words, symbols), (goto, (offsets, reductions), _) = problem.categories.shape, problem.table
    top, made, step = 0, 1, 0
    while step < len(tops) - 1:
        node, new = nodes[top], nodes[made]
        choices = symbols + offsets[node.state + 1] - offsets[node.state]
        if node.choices_tried == choices:  # Nothing is left to try here, so it backtracks.
            if top == 0:
                break
            top, step = node.made_from, step + 1
            tops[step] = top
            continue
        choice = node.choices_tried if shifts_first else (node.choices_tried + symbols) % choices
        node.choices_tried, new.made_from = node.choices_tried + 1, top
        if choice < symbols:
            fits = shift(problem, nodes, new, choice)
        else:
            fits = reduce(problem, nodes, new, reductions[offsets[node.state] + choice - symbols])
        below = nodes[new.below]
        if fits and goto[below.state, new.symbol] != _NONE:
            new.start, new.state, new.choices_tried = below.end, goto[below.state, new.symbol], 0
            top, made, step = made, made + 1, step + 1
            tops[step] = top
            if new.symbol == goal and new.below == 0 and new.end == words:
                return step, True
    return step, False
