"""A transition system, the log that its oracle writes, and the trace that reads it back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import Message
from parser_core.support.records import new_table
from parser_core.support.stand_ins import without_waiting
from parser_core.transitions.configuration import NONE, Configuration, GoldWord, Spine
from parser_core.treebank.structure import Shape, checked_heads
from parser_core.treebank.tree import Tree

# The log has one row per step. Its columns describe the state after the step's action: the action,
# the depth, the stack's height, the top Spine's head and dummy parent, and the rest of the Move.
LOG_WIDTH = 8
ACTION, DEPTH, HEIGHT, _, _, FRONT, WORD, OTHER = range(LOG_WIDTH)


class Step(NamedTuple):
    """Names an action, and gives the depth after it."""

    action: str
    depth: int


class Element(NamedTuple):
    """Describes one element of the stack."""

    head: int  # A word or DUMMY.
    dummy_parent: int  # The word whose next right dependent is the dummy, or NONE.
    waiting: tuple[int, ...]  # The dummy's left dependents.


@dataclass(frozen=True)
class State:
    """Holds the stack, buffer and arcs after a step. Words count from 1; ROOT is `Trace.root`."""

    stack: tuple[Element, ...]
    buffer: Sequence[int]
    heads: dict[int, int]  # The arcs made so far, dependent → head.


@dataclass(frozen=True)
class System:
    """Describes a transition system: its actions, its oracle and the oracle's reasons."""

    name: str
    actions: tuple[str, ...]
    # Takes the heads, the sentences' offsets and the log to fill. If the number of steps depends
    # on the trees, it fills no more than fits, and returns that number.
    oracle: Callable[[Configuration, Array, Array, Array], int | None]
    # Says why the oracle chose an action, given the names of its word and of the other, if any.
    reason: Callable[[int, object, object], Message]
    root_is_first: bool = False
    # Actions after which their word is a left dependent of the dummy node.
    waiting_actions: tuple[int, ...] = ()
    # The action that returns its word to the buffer. Each use of it adds two steps.
    swap_action: int = NONE

    @property
    def builds_crossing_arcs(self) -> bool:
        return self.swap_action != NONE

    @property
    def worst_shape(self) -> Shape:
        """Returns the least usable kind of tree that it traces without lifting."""
        return Shape.NON_PROJECTIVE if self.builds_crossing_arcs else Shape.PROJECTIVE

    def record(self, heads: Array, offsets: Array) -> tuple[Array, Array]:
        """Runs the oracle on trees that it can build, whose heads lie end to end.

        Returns the log of all their steps and, if there is only one sentence, the step at which
        each word gets its head.
        """
        steps = 3 * len(heads) if self.root_is_first else 2 * len(heads) + len(offsets) - 1
        log = np.empty((steps, LOG_WIDTH), np.int32)
        size = np.diff(offsets).max(initial=0) + 2
        c = Configuration(new_table(Spine, size), new_table(GoldWord, size), self.root_is_first)
        oracle = without_waiting(self.oracle) if len(heads) <= MAX_WORDS_PARSED else self.oracle
        if (needed := oracle(c, heads, offsets, log) or steps) > steps:
            log = np.empty((needed, LOG_WIDTH), np.int32)
            oracle(c, heads, offsets, log)
        return log, c.words["attached_at"][1:-1]

    def run(self, heads: Sequence[int]) -> Trace:
        """Traces one tree, which must be projective unless the system builds crossing arcs."""
        offsets = np.array([0, len(heads)], np.int64)
        checked = checked_heads(heads, self.worst_shape)
        return Trace(self, tuple(heads), *self.record(checked, offsets))

    def run_on(self, tree: Tree) -> Trace:
        """Traces a whole tree, after lifting it if the system needs that."""
        assert tree.projective_heads is not None
        return self.run(tree.sentence.heads if self.builds_crossing_arcs else tree.projective_heads)


@dataclass(frozen=True, eq=False)
class Trace:
    """Holds an oracle's run. Step 0 is the start; step s is the state after the s-th action."""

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

    def step(self, step: int) -> Step:
        """Returns one step without listing them all. The start has no action."""
        if step == 0:
            return Step("", int(self.system.root_is_first))
        return Step(self.system.actions[self.log[step - 1, ACTION]], int(self.log[step - 1, DEPTH]))

    @property
    def root(self) -> int:
        return 0 if self.system.root_is_first else len(self.heads) + 1

    @cached_property
    def positions(self) -> Array:
        """Places each step along the sentence. While w is the newest word, steps share w … w+1."""
        read = self.log[:, FRONT] - 1
        first = np.searchsorted(read, read, side="left")
        count = np.searchsorted(read, read, side="right") - first
        positions: Array = read + (np.arange(len(read)) - first) / count
        return positions

    def first_step_at(self, depth: int) -> int:
        """Returns the first step that reaches the depth."""
        return 1 + int((self.log[:, DEPTH] >= depth).argmax())

    def step_after_reading(self, word: int) -> int:
        """Returns the step after the one that reads the word: for left-corner, a PRED or COMP."""
        return min(len(self), 2 + int((self.log[:, FRONT] > word).argmax()))

    def words_of(self, step: int) -> tuple[int, ...]:
        """Returns the words that a step is about, without ROOT."""
        words = self.log[step - 1, [WORD, OTHER]].tolist() if step else []
        return tuple(word for word in words if 1 <= word <= len(self.heads))

    def attached_words(self, step: int) -> frozenset[int]:
        """Returns the words that have their heads after the step."""
        return frozenset((np.flatnonzero(self.attached_at <= step) + 1).tolist())

    def name(self, word: int, forms: Sequence[str]) -> str:
        """Returns the word's form, or “ROOT”."""
        return "ROOT" if word == self.root else forms[word - 1]

    def words_acted_on(self, step: int, forms: Sequence[str]) -> str:
        """Returns the form of the word that the step's action is about."""
        return self.name(int(self.log[step - 1, WORD]), forms)

    def reason(self, step: int, forms: Sequence[str]) -> Message:
        """Says why the oracle took the step's action."""
        if step == 0:
            return Message("The start: every word is in the buffer.")

        def quoted(word: int) -> object:
            return "ROOT" if word == self.root else Message("“{word}”", word=forms[word - 1])

        action, word, other = self.log[step - 1, [ACTION, WORD, OTHER]].tolist()
        return self.system.reason(action, quoted(word), None if other == NONE else quoted(other))

    def state(self, step: int) -> State:
        """Rebuilds a state from the log. An element is unchanged since it was last on top."""
        stack = [Element(0, NONE, ())] if self.system.root_is_first else []
        front, rows = 1, self.log[:step]
        if self.system.builds_crossing_arcs:  # Of up to n² steps, keep each height's last.
            rows = rows[np.sort(_last_places(rows[:, HEIGHT]))]
        for action, _, height, top, dummy_parent, front, word, _ in rows.tolist():  # noqa: B007
            waiting: tuple[int, ...] = ()
            if action in self.system.waiting_actions:
                waiting = (*stack[height - 1].waiting, word)
            if height:
                stack[height - 1 :] = [Element(top, dummy_parent, waiting)]
            else:
                stack.clear()
        heads = {word: self.heads[word - 1] or self.root for word in self.attached_words(step)}
        buffer: Sequence[int] = range(front, max(self.root, len(self.heads)) + 1)
        if self.system.builds_crossing_arcs:
            swapped = self.log[:step, WORD][self.log[:step, ACTION] == self.system.swap_action]
            gone = heads.keys() | {element.head for element in stack}
            latest_first = swapped[np.sort(_last_places(swapped))[::-1]].tolist()
            buffer = (*(word for word in latest_first if word not in gone), *buffer)
        return State(tuple(stack), buffer, heads)


def _last_places(values: Array) -> Array:
    """Returns the place where each of these small numbers last occurs."""
    places = np.full(values.max(initial=0) + 1, NONE)
    np.maximum.at(places, values, np.arange(len(values)))
    found: Array = places[places != NONE]
    return found
