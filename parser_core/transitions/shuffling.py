"""Random word order (§4.3): each word and its dependents' subtrees are shuffled uniformly.

The tree stays the same, and comes out projective. A sentence's order depends only on the seed and
its number, so it is the same on any number of threads, and when it is looked at alone.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from parser_core.support.kernels import Array, helper, kernel
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape, checked_heads

# The constants of the SplitMix64 generator.
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_MIX_1, _MIX_2 = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_SHIFT_1, _SHIFT_2, _SHIFT_3, _HALF = (np.uint64(bits) for bits in (30, 27, 31, 32))


def shuffle_all(heads: Array, offsets: Array, numbers: Array, seed: int) -> tuple[Array, Array]:
    """Shuffles trees that lie end to end. Returns the new heads, and the old word in each place."""
    shuffled, order = np.empty_like(heads), np.empty_like(heads)
    work = np.empty((4, np.diff(offsets).max(initial=0) + 2), np.int32)
    _shuffle(heads, offsets, numbers, np.uint64(seed % 2**64), shuffled, order, work)
    return shuffled, order


def shuffled(sentence: Sentence, number: int, seed: int) -> tuple[Sentence, list[int]]:
    """Returns the sentence in random order, and the old number of each of its words."""
    heads = checked_heads(sentence.heads, Shape.NON_PROJECTIVE)
    offsets, numbers = np.array([0, len(heads)], np.int64), np.array([number], np.int64)
    new_heads, order = (found.tolist() for found in shuffle_all(heads, offsets, numbers, seed))
    words = (
        replace(sentence.words[old - 1], id=str(place), head=str(head), deps="_", misc="_")
        for place, (old, head) in enumerate(zip(order, new_heads, strict=True), 1)
    )
    return Sentence(tuple(words)), order


@helper
def _mix(state: np.uint64) -> np.uint64:
    """Scrambles the generator's state into a random number, as SplitMix64 does."""
    state = (state ^ (state >> _SHIFT_1)) * _MIX_1
    state = (state ^ (state >> _SHIFT_2)) * _MIX_2
    return state ^ (state >> _SHIFT_3)


@kernel
def _shuffle(
    heads: Array,
    offsets: Array,
    numbers: Array,
    seed: np.uint64,
    shuffled: Array,
    order: Array,
    work: Array,
) -> None:
    """Walks down each tree, and places each word and its dependents' subtrees in random order."""
    # On the stack, w is a subtree still to be arranged, and -w the word itself.
    first_child, sibling, stack, new_place = work[0], work[1], work[2], work[3]
    for sentence in range(len(numbers)):
        start = offsets[sentence]
        count = offsets[sentence + 1] - start
        state = _mix(_mix(seed + _GOLDEN) + np.uint64(numbers[sentence]))
        for word in range(count + 1):
            first_child[word] = 0
        for word in range(1, count + 1):
            head = heads[start + word - 1]
            sibling[word], first_child[head] = first_child[head], word

        stack[0], height, placed, new_place[0] = 0, 1, 0, 0
        while height:
            height -= 1
            word = stack[height]
            if word < 0:
                order[start + placed] = -word
                placed = new_place[-word] = placed + 1
                continue
            base, child = height, first_child[word]
            stack[height] = -word
            height += word > 0  # ROOT takes no place among the words.
            while child:
                stack[height], child = child, sibling[child]
                height += 1
            for last in range(height - base - 1, 0, -1):  # Fisher and Yates
                state += _GOLDEN
                other = np.int64(((_mix(state) >> _HALF) * np.uint64(last + 1)) >> _HALF)
                stack[base + last], stack[base + other] = stack[base + other], stack[base + last]
        for place in range(count):
            shuffled[start + place] = new_place[heads[start + order[start + place] - 1]]
