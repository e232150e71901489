"""The extended chart's goals, each of which keeps its most left-branching derivation (§4.3)."""

from __future__ import annotations

from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path
from parser_core.support.kernels import Array, inlined
from parser_core.treebank.phrases import Phrase, PhraseTree

NONE = -1


class Goal:
    """Asks for a slot over a span, and remembers how far the search for it has come."""

    number: int
    slot: int
    start: int
    end: int
    phase: int
    below: int  # The next goal on the stack that this one is on.
    # Its generator edge (§4.5): the rule's place among the slot's makers, the split, the edge.
    maker: int
    split: int
    generator: int
    # The prediction that is being tried: its item, its split, its first edge and its latest.
    tried_item: int
    tried_split: int
    tried_generator: int
    tried_edge: int
    # The best derivation so far.
    item: int  # NONE for the word itself.
    left_part: int  # A goal; NONE under a unary rule.
    last_child: int  # A goal.
    shape: int  # The goal, at or under this one, that splits the span. NONE until it is solved.
    left_width: int  # 0 for the word itself, and under a unary rule.
    edge: int


@inlined
def _lean(goals: Array, pairs: Array, count: int) -> int:
    """Compares the trees of pairs of goals, the last pair first, until two splits differ.

    The result is above 0 if the first of that pair is the more left-branching.
    """
    while count:
        count -= 1
        one, other = goals[goals[pairs[count, 0]].shape], goals[goals[pairs[count, 1]].shape]
        if one.left_width != other.left_width:
            return int(one.left_width - other.left_width)
        if one.number != other.number and one.left_width:
            pairs[count, 0], pairs[count, 1] = one.last_child, other.last_child
            pairs[count + 1, 0], pairs[count + 1, 1] = one.left_part, other.left_part
            count += 2
    return 0


@inlined
def keep_if_better(goals: Array, pairs: Array, goal: Goal, left: int, last: int) -> None:
    """Makes the prediction that succeeded the goal's derivation, if it is more left-branching."""
    width = 0 if left == NONE else goal.tried_split - goal.start
    if goal.shape != NONE:
        best, count = goals[goal.shape], 1
        pairs[0, 0], pairs[0, 1] = last, goal.number if left == NONE else best.last_child
        if left != NONE:
            if width < best.left_width:
                return
            pairs[1, 0], pairs[1, 1] = left, best.left_part
            count = 2
        if (left == NONE or width == best.left_width) and _lean(goals, pairs, count) <= 0:
            return
    goal.item, goal.left_part, goal.last_child = goal.tried_item, left, last
    goal.shape = goals[last].shape if left == NONE else goal.number
    goal.left_width, goal.edge = width, goal.tried_edge


def best_tree(grammar: Grammar, path: Path, goals: Array, top: int) -> PhraseTree:
    """Builds a solved goal's tree.

    Positions come from widths, since a goal may have been solved in another segmentation.
    """
    # Reading a column is several times as fast as reading a field of a record.
    slot_of, start_of, end_of, item_of, width_of, last_of, left_of = (
        goals[name].item
        for name in ("slot", "start", "end", "item", "left_width", "last_child", "left_part")
    )
    phrases: list[Phrase] = []
    waiting, items = [(top, 0, -1, False)], len(grammar.items)
    while waiting:
        goal, start, parent, is_head = waiting.pop()
        if (slot := slot_of(goal)) >= items:
            end = start + end_of(goal) - start_of(goal)
            phrases.append(Phrase(grammar.symbols[slot - items], start, end, parent, is_head))
            parent = len(phrases) - 1
        if (item := item_of(goal)) != NONE:
            rule, dot = grammar.dotted[item]
            waiting.append((last_of(goal), start + width_of(goal), parent, rule.head == dot - 1))
            if dot > 1:
                waiting.append((left_of(goal), start, parent, rule.head == 0))
    return PhraseTree(tuple(word.text for word in path), tuple(phrases))
