"""The paper's point of comparison (§2.2, Appendix C): an LR parser that backtracks.

Where its table allows several actions it tries shifts before reductions, or the reverse, and
among reductions the longer rule first. Backtracking can take exponential time, so it is bounded.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from parser_core.chart.grammar import DOT, END, LEFT, NEXT, Grammar
from parser_core.chart.input_words import Path
from parser_core.support.kernels import Array, int_array, kernel
from parser_core.support.limits import MAX_CHART_TABLE_BYTES, MAX_STACK_STEPS
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.phrases import Phrase, PhraseTree

_MOST_STATES = 5_000
_TOO_LARGE = Message("The grammar's LR table is too large for the stack parser.")
_NONE = -1
# Columns of the node table. Each shift or reduction makes a node, the top of a new stack.
_SYMBOL, _START, _END, _STATE, _BELOW, _ITEM, _MADE_FROM, _CHOICES_TRIED = range(8)


class _Table(NamedTuple):
    """An SLR(1) table, conflicts and all."""

    goto: Array  # [state, symbol]
    reduction_offsets: Array
    reductions: Array  # Complete items, by state, the longer first.
    follows: Array  # [symbol, what can come next]; the last column is the end of the input.


@lru_cache(maxsize=8)
def _table(grammar: Grammar, start: str) -> _Table:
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
    return _Table(int_array(goto), offsets, int_array([i for r in reductions for i in r]), follows)


@dataclass(frozen=True, eq=False)
class StackLog:
    grammar: Grammar
    words: Path
    nodes: Array
    tops: Array  # After each step, from step 0, the node on top of the stack.
    is_solved: bool

    def __len__(self) -> int:
        return len(self.tops) - 1

    @property
    def solution_step(self) -> int | None:
        return len(self) if self.is_solved else None

    @property
    def gave_up(self) -> bool:
        return not self.is_solved and len(self) == MAX_STACK_STEPS

    def stack(self, step: int) -> list[Phrase]:
        """From the bottom up."""
        phrases, node = [], self.tops[step]
        while node > 0:
            symbol, start, end, _, node = self.nodes[node, : _BELOW + 1].tolist()
            phrases.append(Phrase(self.grammar.symbols[symbol], start, end))
        return phrases[::-1]

    def action(self, step: int) -> Message:
        if step == 0:
            return Message("start")
        node = self.tops[step]
        if node < self.tops[step - 1]:
            return Message("backtrack")
        if self.nodes[node, _ITEM] == _NONE:
            return Message("shift {word}", word=self.words[self.nodes[node, _START]].text)
        rule = self.grammar.dotted[self.nodes[node, _ITEM]][0]
        return Message("reduce {left} → {right}", left=rule.left, right=" ".join(rule.right))

    def parting_step(self, other: StackLog) -> int | None:
        """The first step at which the two act differently."""
        steps = range(1, 1 + min(len(self), len(other), 2000))
        return next((step for step in steps if self.action(step) != other.action(step)), None)

    def tree(self) -> PhraseTree:
        phrases: list[Phrase] = []
        waiting = [(self.tops[-1], -1, False)]
        while waiting:
            node, parent, is_head = waiting.pop()
            symbol, start, end, _, _, item, child, _ = self.nodes[node].tolist()
            phrases.append(Phrase(self.grammar.symbols[symbol], start, end, parent, is_head))
            if item != _NONE:
                rule, count = self.grammar.dotted[item]
                for place in reversed(range(count)):
                    waiting.append((child, len(phrases) - 1, rule.head == place))
                    child = self.nodes[child, _BELOW]
        return PhraseTree(tuple(word.text for word in self.words), tuple(phrases))


def run_stack_parser(
    grammar: Grammar, words: Path, start: str, shifts_first: bool, task: Task
) -> StackLog:
    nodes = np.empty((MAX_STACK_STEPS + 1, 8), np.int32)
    tops = np.zeros(MAX_STACK_STEPS + 1, np.int32)
    task.check()
    steps, is_solved = _parse(
        grammar.items,
        *_table(grammar, start),
        grammar.category_table(words),
        grammar.allowed_table(words),
        grammar.numbers[start],
        shifts_first,
        nodes,
        tops,
    )
    return StackLog(grammar, words, nodes, tops[: steps + 1], is_solved)


@kernel
def _parse(
    items: Array,
    goto: Array,
    reduction_offsets: Array,
    reductions: Array,
    follows: Array,
    categories: Array,
    allowed: Array,
    goal: int,
    shifts_first: bool,
    nodes: Array,
    tops: Array,
) -> tuple[int, bool]:
    words, symbols = categories.shape
    nodes[0, _END] = nodes[0, _STATE] = nodes[0, _CHOICES_TRIED] = 0
    nodes[0, _MADE_FROM] = _NONE
    top, made, step = 0, 1, 0
    while step < len(tops) - 1:
        state, position, choice = nodes[top, _STATE], nodes[top, _END], nodes[top, _CHOICES_TRIED]
        reducible = reduction_offsets[state + 1] - reduction_offsets[state]
        if choice == symbols + reducible:
            # BACKTRACK: nothing is left to try here.
            top = nodes[top, _MADE_FROM]
            if top == _NONE:
                break
            step += 1
            tops[step] = top
            continue
        nodes[top, _CHOICES_TRIED] += 1
        choice = choice if shifts_first else (choice + symbols) % (symbols + reducible)

        below, item = top, _NONE
        if choice < symbols:
            # SHIFT the next word as this symbol.
            symbol, end = choice, position + 1
            fits = position < words and categories[position, symbol]
        else:
            # REDUCE, if the next word can follow the phrase and its children pass their checks.
            item = reductions[reduction_offsets[state] + choice - symbols]
            symbol, end = items[item, LEFT], position
            fits = position == words and follows[symbol, symbols]
            for category in range(symbols if position < words else 0):
                fits |= categories[position, category] and follows[symbol, category]
            for moved in range(item, item - items[item, DOT], -1):
                fits &= allowed[moved, nodes[below, _END] - 1]
                below = nodes[below, _BELOW]
        if not fits or goto[nodes[below, _STATE], symbol] == _NONE:
            continue
        nodes[made, _SYMBOL], nodes[made, _START], nodes[made, _END] = (
            symbol,
            nodes[below, _END],
            end,
        )
        nodes[made, _STATE], nodes[made, _BELOW] = goto[nodes[below, _STATE], symbol], below
        nodes[made, _ITEM], nodes[made, _MADE_FROM], nodes[made, _CHOICES_TRIED] = item, top, 0
        top, made, step = made, made + 1, step + 1
        tops[step] = top
        if symbol == goal and below == 0 and end == words:
            return step, True
    return step, False
