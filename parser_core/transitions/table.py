"""Lists a derivation as papers print it: a row per step, after one for the start."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from parser_core.transitions.configuration import DUMMY, NONE
from parser_core.transitions.system import Element, State, Trace
from parser_core.treebank.sentence import Sentence


class Spine(NamedTuple):
    """Names one element of the stack: a word or, for left-corner, a right spine."""

    words: tuple[str, ...]
    waiting: tuple[str, ...] | None  # If it ends in the dummy node, that node's left dependents.


class Arc(NamedTuple):
    """Names an arc's two words and its relation, which may be empty."""

    head: str
    dependent: str
    relation: str


class StepRow(NamedTuple):
    """Holds a step's action, the state after it, and the arcs that it made."""

    step: int
    action: str
    stack: list[Spine]
    buffer: list[str]
    arcs: list[Arc]
    depth: int


def spine_of(element: Element, state: State) -> list[int]:
    """Returns an element's words from its head down to the dummy node, if it has one."""
    spine = [element.dummy_parent, DUMMY] if element.dummy_parent != NONE else [element.head]
    while spine[0] != element.head:
        spine.insert(0, state.heads[spine[0]])
    return spine


def step_rows(trace: Trace, sentence: Sentence) -> Iterator[StepRow]:
    def name(word: int) -> str:
        return trace.name(word, sentence.forms)

    def named(element: Element, state: State) -> Spine:
        spine = spine_of(element, state)
        waiting = tuple(map(name, element.waiting)) if spine[-1] == DUMMY else None
        return Spine(tuple(name(word) for word in spine if word != DUMMY), waiting)

    made: set[int] = set()
    for step in range(len(trace) + 1):
        state = trace.state(step)
        action, depth = trace.steps[step - 1] if step else ("", len(state.stack))
        arcs = [
            Arc(name(state.heads[word]), name(word), sentence.words[word - 1].deprel.strip("_"))
            for word in sorted(state.heads.keys() - made)
        ]
        made.update(state.heads)
        stack = [named(element, state) for element in state.stack]
        yield StepRow(step, action, stack, list(map(name, state.buffer)), arcs, depth)
