"""Follows the actions that the user chose, and judges each of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import int_array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.transitions.configuration import NONE
from parser_core.transitions.practice.reordering import Undecided, unreachable_word
from parser_core.transitions.practice.rules import RULES, Choice, Rules
from parser_core.transitions.system import FRONT, LOG_WIDTH, Element, State, Trace


class Verdict(NamedTuple):
    """Says whether the gold tree can be reached and, if not, which step lost which word's arc."""

    is_reachable: bool | None  # None if the search for swap reached its limit.
    step: int = 0
    word: int = NONE
    wrong_head: int = NONE  # The head that the word got instead, if it got one.


@dataclass(eq=False)
class Attempt:
    """Holds a state that the user reached, and links to the one before it."""

    rules: Rules
    state: State
    step: int = 0
    previous: Attempt | None = field(default=None, repr=False)
    row: tuple[int, ...] = ()  # The last action's row of the log.
    verdict: Verdict | None = None  # `judge` sets it.

    @staticmethod
    def at(oracle: Trace) -> Attempt:
        """Starts an attempt at the tree that an oracle traced, in the same system."""
        rules = RULES[oracle.system.name](oracle.heads)
        return Attempt(rules, rules.start(), verdict=Verdict(True))

    @cached_property
    def choices(self) -> list[Choice]:
        return self.rules.choices(self.state)

    @property
    def gold_words(self) -> frozenset[int]:
        """Returns the words that have their gold heads."""
        return frozenset(word for word, _ in self.state.heads.items() & self.rules.gold.items())

    def then(self, choice: Choice) -> Attempt:
        """Returns the attempt after one more action."""
        if choice not in self.choices:
            raise InputError(Message("The system does not allow that action here."))
        state = self.rules.after(self.state, choice)
        top = state.stack[-1] if state.stack else Element(NONE, NONE, ())
        read = max(self.rules.root, len(self.rules.gold)) - len(state.buffer)
        front = max(read + 1, self.row[FRONT] if self.row else 1)
        sizes = (self.rules.depth(state), len(state.stack))
        row = (choice.action, *sizes, top.head, top.dummy_parent, front, choice.word, NONE)
        return Attempt(self.rules, state, self.step + 1, self, row)

    def history(self) -> list[Attempt]:
        """Returns the attempt at every step, from the start to this one."""
        attempts = [self]
        while attempts[-1].previous:
            attempts.append(attempts[-1].previous)
        return attempts[::-1]

    @cached_property
    def trace(self) -> Trace:
        """Returns the actions so far in the form of an oracle's."""
        attempts, made, words = self.history(), self.state.heads, self.rules.gold
        counts = [len(attempt.state.heads) for attempt in attempts]
        attached_at = np.full(len(words), self.step + 1)
        # A dictionary keeps the arcs in the order in which they were made.
        attached_at[[word - 1 for word in made]] = np.searchsorted(
            counts, range(len(made)), "right"
        )
        heads = tuple(made[word] % (len(words) + 1) if word in made else NONE for word in words)
        log = int_array([attempt.row for attempt in attempts[1:]]).reshape(-1, LOG_WIDTH)
        return Trace(self.rules.system, heads, log, attached_at)

    def judge(self, task: Task) -> Verdict:
        """Judges every step that has no verdict yet. A loss holds for all later steps."""
        verdict = Verdict(True)
        for attempt in self.history():
            if attempt.verdict is None:
                attempt.verdict = verdict if verdict.is_reachable is False else attempt._judge(task)
            verdict = attempt.verdict
        return verdict

    def _judge(self, task: Task) -> Verdict:
        assert self.previous is not None
        rules, state, gold = self.rules, self.state, self.rules.gold
        for word, head in rules.decided_heads(state).items():
            if head != gold[word]:
                return Verdict(False, self.step, word, head)
        if rules.system.builds_crossing_arcs:
            orphans = (w for w in gold if w not in state.heads and gold[w] in state.heads)
            try:
                lost = next(orphans, None) or unreachable_word(state, gold, task)
            except Undecided:
                return Verdict(None)
        elif (best := _follow_advice(rules, state, task)) == gold:
            lost = None
        else:  # The first arc to fail is the cause; any others follow from it.
            in_order = _follow_advice(rules, self.previous.state, task)
            lost = next(word for word in in_order if best.get(word) != gold[word])
        return Verdict(True) if lost is None else Verdict(False, self.step, lost)

    def explain(self, verdict: Verdict, forms: Sequence[str]) -> Message:
        """Puts this attempt's verdict into words."""
        if verdict.is_reachable is None:
            return Message(
                "After these swaps, too many ways are open to tell if one leads to the gold tree."
            )
        if verdict.is_reachable:
            if self.choices:
                return Message("The gold tree can still be reached.")
            return Message("You have built the gold tree, in {count} steps.", count=self.step)

        def name(word: int) -> object:
            return "ROOT" if word == self.rules.root else Message("“{word}”", word=forms[word - 1])

        if verdict.wrong_head == NONE:
            text = "Step {step} lost the arc {head} → {word}. The gold tree is out of reach."
        else:
            text = "Step {step} lost the arc {head} → {word}: it makes {other} the head instead."
        head, other = self.rules.gold[verdict.word], max(verdict.wrong_head, 0) or self.rules.root
        return Message(
            text, step=verdict.step, head=name(head), word=name(verdict.word), other=name(other)
        )


def _follow_advice(rules: Rules, state: State, task: Task) -> dict[int, int]:
    """Returns the arcs that safe actions decide, in order. Without SWAP, they miss no way there."""
    heads = dict(rules.decided_heads(state))
    while choice := rules.advice(state):
        task.check()
        state = rules.after(state, choice)
        heads |= rules.decided_heads(state)
    return heads
