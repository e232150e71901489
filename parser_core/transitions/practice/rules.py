"""The systems' rules on any state, and not only on those that an oracle passes through."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from parser_core.transitions import arc_eager, arc_standard, left_corner, swap, top_down
from parser_core.transitions.configuration import DUMMY, NONE
from parser_core.transitions.system import Element, State, System


class Choice(NamedTuple):
    """Names an action, and the word that it is about."""

    action: int
    word: int


def _tree(word: int) -> Element:
    return Element(word, NONE, ())


class Rules(ABC):
    """Says what a system allows in a state, what follows, and what leads to one gold tree."""

    system: ClassVar[System]

    def __init__(self, heads: Sequence[int]) -> None:
        self.root = 0 if self.system.root_is_first else len(heads) + 1
        self.gold = {word: head or self.root for word, head in enumerate(heads, 1)}
        self._dependents: list[list[int]] = [[] for _ in range(len(heads) + 2)]
        for word, head in self.gold.items():
            self._dependents[head].append(word)

    def start(self) -> State:
        stack = (_tree(0),) if self.system.root_is_first else ()
        return State(stack, range(1, max(self.root, len(self.gold)) + 1), {})

    def missing(self, state: State, word: int) -> list[int]:
        """Returns the word's gold dependents that have no head yet."""
        return [dependent for dependent in self._dependents[word] if dependent not in state.heads]

    def depth(self, state: State) -> int:
        return len(state.stack)

    def decided_heads(self, state: State) -> dict[int, int]:
        """Returns the arcs that are made, or can no longer be avoided."""
        return state.heads

    def predictable_words(self, state: State) -> list[int]:
        """Returns the words to choose from, where an action's name does not say enough."""
        return []

    @abstractmethod
    def choices(self, state: State) -> list[Choice]:
        """Returns every action that the system allows."""

    @abstractmethod
    def after(self, state: State, choice: Choice) -> State:
        """Returns the state after an allowed action."""

    @abstractmethod
    def keeps_gold(self, state: State, choice: Choice) -> bool:
        """Tells whether an allowed action is safe. If none is, the gold tree needs a SHIFT."""

    def advice(self, state: State) -> Choice | None:
        """Returns the first safe action, or else a SHIFT if there is one."""
        choices = self.choices(state)
        shifts = (choice for choice in choices if self.system.actions[choice.action] == "SHIFT")
        return next((c for c in choices if self.keeps_gold(state, c)), next(shifts, None))


class ArcStandard(Rules):
    """Attaches either of the top two words to the other. ROOT is never a dependent."""

    system = arc_standard.SYSTEM

    def choices(self, state: State) -> list[Choice]:
        found = [Choice(arc_standard.SHIFT, word) for word in state.buffer[:1]]
        if len(state.stack) > 1:
            i, j = state.stack[-2].head, state.stack[-1].head
            found.append(Choice(arc_standard.LEFT_ARC, i))
            if j != self.root:
                found.append(Choice(arc_standard.RIGHT_ARC, j))
                if self.system.builds_crossing_arcs and i < j:
                    found.append(Choice(swap.SWAP, i))
        return found

    def after(self, state: State, choice: Choice) -> State:
        if choice.action == arc_standard.SHIFT:
            return State((*state.stack, _tree(choice.word)), state.buffer[1:], state.heads)
        kept = self._other(state, choice)
        stack = (*state.stack[:-2], _tree(kept))
        if choice.action == swap.SWAP:
            return State(stack, (choice.word, *state.buffer), state.heads)
        return State(stack, state.buffer, state.heads | {choice.word: kept})

    def keeps_gold(self, state: State, choice: Choice) -> bool:
        return (
            choice.action in (arc_standard.LEFT_ARC, arc_standard.RIGHT_ARC)
            and self.gold[choice.word] == self._other(state, choice)
            and not self.missing(state, choice.word)
        )

    @staticmethod
    def _other(state: State, choice: Choice) -> int:
        return state.stack[-2 if choice.action == arc_standard.RIGHT_ARC else -1].head


class Swap(ArcStandard):
    """Also swaps two words that are still in the sentence's order. ROOT stays last."""

    system = swap.SYSTEM


class ArcEager(Rules):
    """Makes arcs between the top of the stack and the front of the buffer."""

    system = arc_eager.SYSTEM

    def depth(self, state: State) -> int:
        has_front = any(word in state.heads.values() for word in state.buffer[:1])
        return sum(element.head not in state.heads for element in state.stack) + has_front

    def choices(self, state: State) -> list[Choice]:
        found = [Choice(arc_eager.SHIFT, word) for word in state.buffer[:1]]
        if state.stack and state.buffer:
            i, j = state.stack[-1].head, state.buffer[0]
            found.append(Choice(arc_eager.REDUCE if i in state.heads else arc_eager.LEFT_ARC, i))
            if j != self.root:
                found.append(Choice(arc_eager.RIGHT_ARC, j))
        return found

    def after(self, state: State, choice: Choice) -> State:
        (action, word), heads = choice, state.heads
        if action == arc_eager.LEFT_ARC:
            heads = heads | {word: state.buffer[0]}
        elif action == arc_eager.RIGHT_ARC:
            heads = heads | {word: state.stack[-1].head}
        if action in (arc_eager.LEFT_ARC, arc_eager.REDUCE):
            return State(state.stack[:-1], state.buffer, heads)
        return State((*state.stack, _tree(word)), state.buffer[1:], heads)

    def keeps_gold(self, state: State, choice: Choice) -> bool:
        action, word = choice
        if action == arc_eager.LEFT_ARC:
            return self.gold[word] == state.buffer[0]
        if action == arc_eager.RIGHT_ARC:
            return self.gold[word] == state.stack[-1].head
        return action == arc_eager.REDUCE and not self.missing(state, word)


def _has_dummy(element: Element) -> bool:
    return element.head == DUMMY or element.dummy_parent != NONE


def _filled(state: State, element: Element, word: int) -> tuple[int, dict[int, int]]:
    """Puts the word in the place of the element's dummy. Returns its head, and all the arcs."""
    heads = state.heads | dict.fromkeys(element.waiting, word)
    if element.head == DUMMY:
        return word, heads
    return element.head, heads | {word: element.dummy_parent}


class LeftCorner(Rules):
    """Shifts and reduces in turn. Which word a dummy stands for is open until it is replaced."""

    system = left_corner.SYSTEM

    def choices(self, state: State) -> list[Choice]:
        stack = state.stack
        if not state.buffer:
            return []
        if stack and not _has_dummy(stack[-1]):
            compositions = (left_corner.LEFT_COMP, left_corner.RIGHT_COMP) * (len(stack) > 1)
            actions = (*compositions, left_corner.RIGHT_PRED, left_corner.LEFT_PRED)
            return [Choice(action, stack[-1].head) for action in actions]
        j = state.buffer[0]
        inserts = bool(stack) and (j != self.root or stack[-1].head == DUMMY)
        return [Choice(left_corner.SHIFT, j), *[Choice(left_corner.INSERT, j)] * inserts]

    def after(self, state: State, choice: Choice) -> State:
        (action, word), stack, buffer, heads = choice, state.stack, state.buffer, state.heads
        if action == left_corner.SHIFT:
            return State((*stack, _tree(word)), buffer[1:], heads)
        if action == left_corner.INSERT:
            head, heads = _filled(state, stack[-1], word)
            return State((*stack[:-1], _tree(head)), buffer[1:], heads)
        if action == left_corner.LEFT_PRED:
            return State((*stack[:-1], Element(DUMMY, NONE, (word,))), buffer, heads)
        if action == left_corner.RIGHT_PRED:
            return State((*stack[:-1], Element(word, word, ())), buffer, heads)
        below = stack[-2]
        if action == left_corner.LEFT_COMP:
            joined = below._replace(waiting=(*below.waiting, word))
            return State((*stack[:-2], joined), buffer, heads)
        head, heads = _filled(state, below, word)
        return State((*stack[:-2], Element(head, word, ())), buffer, heads)

    def keeps_gold(self, state: State, choice: Choice) -> bool:
        action, word = choice
        to_come = sum(dependent > word for dependent in self.missing(state, word))
        if action == left_corner.INSERT:
            top = state.stack[-1]
            return self._awaits(top, word) and (top.head == DUMMY or not to_come)
        if action == left_corner.LEFT_COMP:
            return not to_come and self._awaits(state.stack[-2], self.gold[word])
        if action == left_corner.RIGHT_COMP:
            # Below a spine's head a word gets only one more dependent. As its head, it gets all.
            below = state.stack[-2]
            fits = to_come > 0 if below.head == DUMMY else to_come == 1
            return fits and self._awaits(below, word)
        return action == (left_corner.RIGHT_PRED if to_come else left_corner.LEFT_PRED)

    def _awaits(self, element: Element, word: int) -> bool:
        """Tells whether the word would make only gold arcs in the place of the element's dummy."""
        fits_above = element.head == DUMMY or self.gold.get(word) == element.dummy_parent
        return fits_above and all(self.gold[waiting] == word for waiting in element.waiting)


class TopDown(Rules):
    """Predicts any word within the limits of Fig. 1."""

    system = top_down.SYSTEM

    def decided_heads(self, state: State) -> dict[int, int]:
        words = [element.head for element in state.stack]
        return state.heads | dict(zip(words[1:], words, strict=False))

    def predictable_words(self, state: State) -> list[int]:
        return [word for _, word in self.choices(state) if word != state.stack[-1].head]

    def choices(self, state: State) -> list[Choice]:
        h, end = state.stack[-1].head, len(self.gold) + 1
        i = state.buffer[0] if state.buffer else end
        if i < h:
            return [Choice(top_down.PRED_LEFT, k) for k in range(i, h)]
        if i == h:
            return [Choice(top_down.SCAN, h)]
        j = next((element.head for element in reversed(state.stack) if element.head > h), end)
        predictions = [Choice(top_down.PRED_RIGHT, k) for k in range(i, j)]
        return predictions + [Choice(top_down.COMPLETE, h)] * (h != self.root)

    def after(self, state: State, choice: Choice) -> State:
        if choice.action == top_down.SCAN:
            return State(state.stack, state.buffer[1:], state.heads)
        if choice.action == top_down.COMPLETE:
            heads = state.heads | {choice.word: state.stack[-2].head}
            return State(state.stack[:-1], state.buffer, heads)
        return State((*state.stack, _tree(choice.word)), state.buffer, state.heads)

    def keeps_gold(self, state: State, choice: Choice) -> bool:
        is_prediction = choice.action in (top_down.PRED_LEFT, top_down.PRED_RIGHT)
        return not is_prediction or self.gold[choice.word] == state.stack[-1].head


RULES: dict[str, type[Rules]] = {
    rules.system.name: rules for rules in (LeftCorner, ArcStandard, ArcEager, TopDown, Swap)
}
