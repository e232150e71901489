"""Searches for a way to the gold tree under `swap`, where no action is always safe.

Two words that were swapped can never be swapped back. From that, `_blocked` proves most dead
ends and `_sorts` finds most ways out, so the search seldom has to go far.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise

from parser_core.support.threads import Task
from parser_core.transitions.system import State

_MOST_WORK = 400_000  # The words in all the states that one search may visit.

_Heads = dict[int, int]
_Words = tuple[int, ...]  # The stack from its bottom, and then the buffer, which ends in ROOT.


class Undecided(Exception):
    """The search reached its limit without an answer."""


def unreachable_word(state: State, gold: _Heads, task: Task) -> int | None:
    """Returns a word whose arc is lost, or None if the gold tree can be reached.

    The state's arcs must be gold, and its attached words must have all their dependents.
    """
    first = (*(element.head for element in state.stack), *state.buffer), len(state.stack)
    if blocked := _blocked(first[0], gold):
        return blocked
    waiting, seen, furthest = [(0, *first)], {first}, first[0]
    for _ in range(_MOST_WORK // len(furthest)):
        task.check()
        _, words, height = heapq.heappop(waiting)
        if _sorts(words, height, gold):
            return None
        furthest = min(furthest, words, key=len)
        for after in _successors(words, height, gold):
            if after not in seen and not _blocked(after[0], gold):
                heapq.heappush(waiting, (2 * len(after[0]) + after[1], *after))
            seen.add(after)
        if not waiting:
            heads = {gold[word] for word in furthest[:-1]}
            return next(word for word in furthest if word not in heads)
    raise Undecided


def _successors(words: _Words, height: int, gold: _Heads) -> Iterator[tuple[_Words, int]]:
    if height < len(words):
        yield words, height + 1
    if height > 1:
        below, (i, j), buffer = words[: height - 2], words[height - 2 : height], words[height:]
        for dependent, head in ((i, j), (j, i)):
            if gold.get(dependent) == head and dependent not in map(gold.get, words):
                yield (*below, head, *buffer), height - 1
        if buffer and i < j:
            yield (*below, j, i, *buffer), height - 1


def _blocked(words: _Words, gold: _Heads) -> int | None:
    """Returns a word that can never stand next to its head, if one is found.

    A word that was swapped with both ends of an arc stays between them until it is attached. It
    must therefore be attached before that arc is made, as must the dependent's own dependents.
    """
    places = {word: place for place, word in enumerate(words)}
    earlier, parted = defaultdict(list), set()
    for word in words[:-1]:
        earlier[gold[word]].append(word)
        left, right = sorted((places[word], places[gold[word]]))
        if words[left] > words[right]:
            between = [w for w in words[left:right] if words[left] > w > words[right]]
            earlier[word] += between
            parted.update([word] if between else [])
    try:
        TopologicalSorter(earlier if parted else {}).prepare()
    except CycleError as cycle:
        return min(parted.intersection(cycle.args[1]))
    return None


def _target_order(words: _Words, height: int, gold: _Heads) -> dict[int, int] | None:
    """Numbers the words in a projective order that keeps the swaps, and the stack under its top."""
    paths: dict[int, _Words] = {}

    def path(word: int) -> _Words:
        """Leads from ROOT down to the word. Among its dependents, a word stands as its negative."""
        if word not in paths:
            steps = [-word, word]
            while steps[-1] in gold:
                steps.append(gold[steps[-1]])
            paths[word] = tuple(reversed(steps))
        return paths[word]

    moved = [word for word, first in zip(words, sorted(words), strict=True) if word != first]
    span = words[words.index(moved[0]) : words.index(moved[-1]) + 1] if moved else ()
    swapped = [(a, b) for a, b in combinations(span, 2) if a > b]
    siblings: TopologicalSorter[int] = TopologicalSorter()
    for word in words:
        siblings.add(word)
        siblings.add(-word)
    for a, b in (*swapped, *pairwise(words[: max(0, height - 1)])):
        before, after = next(
            pair for pair in zip(path(a), path(b), strict=False) if len({*pair}) > 1
        )
        siblings.add(after, before)
    try:
        siblings.prepare()
    except CycleError:
        return None
    ready: list[tuple[int, int]] = []
    ranks: dict[int, int] = {}
    while siblings.is_active():
        for node in siblings.get_ready():
            heapq.heappush(ready, (abs(node), node))
        node = heapq.heappop(ready)[1]
        ranks[node] = len(ranks)
        siblings.done(node)
    ordered = sorted(words, key=lambda word: [ranks[node] for node in path(word)])
    return {word: place for place, word in enumerate(ordered)}


def _sorts(words: _Words, height: int, gold: _Heads) -> bool:
    """Tells whether the eager oracle of Nivre (2009) builds the tree, given `_target_order`."""
    if (order := _target_order(words, height, gold)) is None:
        return False
    stack, buffer = list(words[:height]), list(reversed(words[height:]))
    missing = Counter(gold[word] for word in words[:-1])
    while True:
        if len(stack) > 1:
            i, j = stack[-2:]
            if done := [d for d, h in ((i, j), (j, i)) if gold.get(d) == h and not missing[d]]:
                stack[-2:] = [gold[done[0]]]
                missing[stack[-1]] -= 1
                continue
            if buffer and i < j and order[j] < order[i]:
                buffer.append(stack.pop(-2))
                continue
        if not buffer:
            return len(stack) == 1
        stack.append(buffer.pop())
