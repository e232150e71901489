"""Searches for a way to the gold tree under `swap`, where no action is always safe.

Two words that were swapped can never be swapped back. From that, `_lost` proves most dead
ends and `_sorts` finds most ways out, so the search seldom has to go far.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, cycle, islice, pairwise

from parser_core.support.threads import Task
from parser_core.transitions.system import State

_MOST_WORK = 400_000  # The words in all the states that one search may visit.

_Heads = dict[int, int]
_Words = tuple[int, ...]  # The stack from its bottom, and then the buffer, which ends in ROOT.
_Place = tuple[_Words, int]  # A state of the search: its words, and the stack's height.


class Undecided(Exception):
    """The search reached its limit without an answer."""


def unreachable_word(state: State, gold: _Heads, task: Task) -> int | None:
    """Returns a word whose arc is lost, or None if the gold tree can be reached.

    The state's arcs must be gold, and its attached words must have all their dependents.
    """
    first = (*(element.head for element in state.stack), *state.buffer), len(state.stack)
    if lost := _lost(first[0], gold):
        return lost
    queues: list[list[tuple[int, _Place]]] = [[(0, first)] for _ in _costs(*first)]
    seen, waiting, furthest = {first}, {first}, first[0]
    for queue in islice(cycle(queues), _MOST_WORK // len(furthest)):
        task.check()
        while (place := heapq.heappop(queue)[1]) not in waiting:
            pass  # Another queue gave it first.
        waiting.remove(place)
        if _sorts(*place, gold):
            return None
        furthest = min(furthest, place[0], key=len)
        for after in _successors(*place, gold):
            if after not in seen and (after[0] == place[0] or not _lost(after[0], gold)):
                waiting.add(after)
                for own, cost in zip(queues, _costs(*after), strict=True):
                    heapq.heappush(own, (cost, after))
            seen.add(after)
        if not waiting:
            heads = {gold[word] for word in furthest[:-1]}
            return next(word for word in furthest if word not in heads)
    raise Undecided


def _costs(words: _Words, height: int) -> tuple[int, ...]:
    """Rates a state in several ways. The search follows each in turn, since any may mislead it."""
    count, read = len(words), max(words[:height], default=0)
    descents = sum(a > b for a, b in pairwise(words))
    return (
        2 * count + height,
        3 * read + 2 * count + height,
        4 * descents + 2 * count + read + height,
    )


def _lost(words: _Words, gold: _Heads) -> int | None:
    return _blocked(words, gold) or _drawn_away(words, gold)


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
    except CycleError as error:
        return min(parted.intersection(error.args[1]))
    return None


def _drawn_away(words: _Words, gold: _Heads) -> int | None:
    """Returns a word that must end up on the other side of an ancestor than its head, if any.

    A word can change sides with its ancestor once. If it has, and its head is still to make the
    same change, the head must follow it, and so on upwards.
    """
    moved = _moved(words)
    for place, pivot in enumerate(moved):
        on_left = [word for word in moved[:place] if word > pivot]
        on_right = [word for word in moved[place:] if word < pivot]
        for passed, opposite in ((on_left, on_right), (on_right, on_left)):
            for first in passed if opposite else ():
                word = first
                while gold[word] in gold and gold[word] != pivot:
                    if (gold[word] > pivot) != (word > pivot):
                        break
                    word = gold[word]
                if gold[word] in opposite and pivot in _ancestors(word, gold):
                    return word
    return None


def _moved(words: _Words) -> _Words:
    """Returns the shortest stretch outside which no word was swapped."""
    places = [place for place, word in enumerate(sorted(words)) if words[place] != word]
    return words[places[0] : places[-1] + 1] if places else ()


def _ancestors(word: int, gold: _Heads) -> Iterator[int]:
    while word in gold:
        yield (word := gold[word])


def _target_order(words: _Words, height: int, gold: _Heads) -> dict[int, int] | None:
    """Numbers the words in a projective order that keeps the swaps, and the stack under its top."""
    # A path leads from ROOT down to a word. Among its dependents, a word stands as its negative.
    paths = {word: (-word, word, *_ancestors(word, gold))[::-1] for word in words}
    swapped = [(a, b) for a, b in combinations(_moved(words), 2) if a > b]
    siblings: TopologicalSorter[int] = TopologicalSorter()
    for word in words:
        siblings.add(word)
        siblings.add(-word)
    for a, b in (*swapped, *pairwise(words[: max(0, height - 1)])):
        before, after = next(
            pair for pair in zip(paths[a], paths[b], strict=False) if len({*pair}) > 1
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
    ordered = sorted(words, key=lambda word: [ranks[node] for node in paths[word]])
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
