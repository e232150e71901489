"""What all transition systems share: the log that an oracle writes, and reading it back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.treebank.structure import checked_heads

# Columns of the log, a row a step. Each describes the state after the step's action.
(
    ACTION,
    DEPTH,  # The system's measure of memory load.
    HEIGHT,  # The stack's size.
    TOP,  # The head of the top element: a word, or DUMMY.
    DUMMY_PARENT,  # The word above the top element's dummy node, or NONE.
    FRONT,  # The buffer's first word.
    WORD,  # The word that the action is about.
    OTHER,  # The other word in the oracle's reason, or NONE.
) = range(8)
NONE = -1
DUMMY = -2

# (heads, sentence offsets, log, the step at which each word gets its head, workspace) → the
# number of steps. Sentences must be projective. Their steps follow each other in the log.
Oracle = Callable[[Array, Array, Array, Array, Array], int]
_WORKSPACE_ROWS = 9


class Step(NamedTuple):
    action: str
    depth: int


class Element(NamedTuple):
    """One element of the stack."""

    head: int  # A word or DUMMY.
    dummy_parent: int  # The word whose next right dependent is the dummy, or NONE.
    waiting: tuple[int, ...]  # The dummy's left dependents.


@dataclass(frozen=True)
class State:
    """Words count from 1. ROOT is `Trace.root`."""

    stack: tuple[Element, ...]
    buffer: range
    heads: dict[int, int]  # The arcs made so far, dependent → head.


@dataclass(frozen=True)
class System:
    name: str
    actions: tuple[str, ...]
    oracle: Oracle
    # (action, the word's name, the other word's name if any) → why the oracle chose it.
    reason: Callable[[int, object, object], Message]
    root_is_first: bool = False
    # Actions after which their word is a left dependent of the dummy node.
    waiting_actions: tuple[int, ...] = ()

    def record(self, heads: Array, offsets: Array) -> tuple[Array, Array]:
        log = np.empty((3 * len(heads) + len(offsets), 8), np.int32)
        attached_at = np.empty(len(heads), np.int32)
        work = np.empty((_WORKSPACE_ROWS, np.diff(offsets).max(initial=0) + 2), np.int64)
        return log[: self.oracle(heads, offsets, log, attached_at, work)], attached_at

    def run(self, heads: Sequence[int]) -> Trace:
        offsets = np.array([0, len(heads)], np.int64)
        return Trace(self, tuple(heads), *self.record(checked_heads(heads), offsets))


@dataclass(frozen=True, eq=False)
class Trace:
    """An oracle's run. Step 0 is the start; step s is the state after the s-th action."""

    system: System
    heads: tuple[int, ...]
    log: Array
    attached_at: Array

    def __len__(self) -> int:
        return len(self.log)

    @cached_property
    def steps(self) -> list[Step]:
        pairs = self.log[:, [ACTION, DEPTH]].tolist()
        return [Step(self.system.actions[action], depth) for action, depth in pairs]

    @property
    def root(self) -> int:
        return 0 if self.system.root_is_first else len(self.heads) + 1

    @cached_property
    def positions(self) -> Array:
        """Where each step lies in the sentence: the steps while word w is newest share w … w+1."""
        read = self.log[:, FRONT] - 1
        first = np.searchsorted(read, read, side="left")
        count = np.searchsorted(read, read, side="right") - first
        positions: Array = read + (np.arange(len(read)) - first) / count
        return positions

    def first_step_at(self, depth: int) -> int:
        return 1 + int((self.log[:, DEPTH] >= depth).argmax())

    def step_after_reading(self, word: int) -> int:
        """For left-corner, the PRED or COMP that follows it."""
        return min(len(self), 2 + int((self.log[:, FRONT] > word).argmax()))

    def words_of(self, step: int) -> tuple[int, ...]:
        """The words that a step is about."""
        words = self.log[step - 1, [WORD, OTHER]].tolist() if step else []
        return tuple(word for word in words if 1 <= word <= len(self.heads))

    def attached_words(self, step: int) -> frozenset[int]:
        return frozenset((np.flatnonzero(self.attached_at <= step) + 1).tolist())

    def name(self, word: int, forms: Sequence[str]) -> str:
        return "ROOT" if word == self.root else forms[word - 1]

    def words_acted_on(self, step: int, forms: Sequence[str]) -> str:
        return self.name(int(self.log[step - 1, WORD]), forms)

    def reason(self, step: int, forms: Sequence[str]) -> Message:
        if step == 0:
            return Message("The start: every word is in the buffer.")

        def quoted(word: int) -> object:
            return "ROOT" if word == self.root else Message("“{word}”", word=forms[word - 1])

        action, word, other = self.log[step - 1, [ACTION, WORD, OTHER]].tolist()
        return self.system.reason(action, quoted(word), None if other == NONE else quoted(other))

    def state(self, step: int) -> State:
        """Read a state back: an element is unchanged since it was last on top."""
        stack = [Element(0, NONE, ())] if self.system.root_is_first else []
        front = 1
        for action, _, height, top, dummy_parent, front, word, _ in self.log[:step].tolist():  # noqa: B007
            waiting: tuple[int, ...] = ()
            if action in self.system.waiting_actions:
                waiting = (*stack[height - 1].waiting, word)
            if height:
                stack[height - 1 :] = [Element(top, dummy_parent, waiting)]
            else:
                stack.clear()
        heads = {word: self.heads[word - 1] or self.root for word in self.attached_words(step)}
        return State(tuple(stack), range(front, max(self.root, len(self.heads)) + 1), heads)
