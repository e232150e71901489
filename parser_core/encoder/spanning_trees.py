"""Finds the best tree with one root, in which arcs may cross, and how likely each arc is."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from parser_core.support.kernels import Array
from parser_core.treebank.sentence import NO_HEAD, find_cycle

_LOWEST = -30.0  # A log-probability below this counts as this, so that every tree stays possible.


def best_tree(scores: Array, kept: Sequence[int] = ()) -> list[int]:
    """Returns the heads with the highest sum of `scores[word - 1, head]`, as log-probabilities.

    Each head in `kept` stays, unless it is `NO_HEAD`.
    """
    count, greedy = len(scores), scores.argmax(1).tolist()
    if not kept and greedy.count(0) == 1 and not find_cycle(greedy):
        return list(greedy)
    table = np.zeros((count + 1, count + 1))
    table[1:] = np.maximum(scores, _LOWEST)
    # A second root costs more than any tree can gain, and giving up a kept arc costs more still.
    cost_of_root = -2 * _LOWEST * count
    table[:, 0] -= cost_of_root
    for word, head in enumerate(kept, 1):
        if head != NO_HEAD:
            table[word, head] += 4 * cost_of_root
    np.fill_diagonal(table, -np.inf)
    return chu_liu_edmonds(table)


def chu_liu_edmonds(table: Array) -> list[int]:
    """Follows the best heads from each word, and contracts each cycle into one of its words."""
    size = len(table)
    arcs = np.arange(size * size).reshape(size, size)  # The true arc that a cell now stands for.
    group, entering, contractions, done = np.arange(size), {}, [], {0}
    for start in range(1, size):
        word, path = int(group[start]), list[int]()
        while word not in done:
            head = int(table[word].argmax())
            entering[word] = int(arcs[word, head])
            path.append(word)
            if head in path:
                path, cycle = path[: path.index(head)], path[path.index(head) :]
                contractions.append((head, {w: entering[w] for w in cycle}, group.copy()))
                _contract(table, arcs, cycle)
                group[np.isin(group, cycle)] = head
            word = head
        done.update(path)
    for word, own, earlier in reversed(contractions):
        arc = entering[word]
        entering |= own | {int(earlier[arc // size]): arc}
    return [entering[word] % size for word in range(1, size)]


def _contract(table: Array, arcs: Array, cycle: list[int]) -> None:
    """Lets the cycle's first word stand for all of it."""
    members, everyone = np.array(cycle), np.arange(len(table))
    gains = table[members] - table[members].max(1, keepdims=True)
    table[cycle[0]], arcs[cycle[0]] = gains.max(0), arcs[members[gains.argmax(0)], everyone]
    best = members[table[:, members].argmax(1)]
    as_head, arcs[:, cycle[0]] = table[everyone, best], arcs[everyone, best]
    table[:, members] = -np.inf
    table[:, cycle[0]] = as_head
    table[cycle[0], cycle[0]] = -np.inf


def marginals(scores: Array) -> Array:
    """Returns each arc's probability among the trees with one root, by the matrix-tree theorem."""
    weights = np.exp(np.maximum(scores.astype(np.float64), _LOWEST / 2))
    of_root, of_words = weights[:, 0], weights[:, 1:]
    np.fill_diagonal(of_words, 0)
    laplacian = np.diag(of_words.sum(1)) - of_words.T
    laplacian[0] = of_root
    inverse = np.linalg.inv(laplacian)
    is_later = np.arange(len(scores)) > 0
    shares: Array = (is_later * inverse.diagonal())[:, None] - is_later * inverse
    found: Array = np.column_stack([of_root * inverse[:, 0], of_words * shares]).clip(0, 1)
    return found
