"""A parser's state: one row of a table, laid out alike for both parsers.

It holds the top of the stack only. The rest is reached through its predictor states.
"""

from __future__ import annotations

from parser_core.parsers.features.hashing import NONE, distance_class
from parser_core.parsers.features.word_table import JOINS, ROOT_ROW, STOPS, VERBS
from parser_core.support.kernels import Array, as_int64, inlined, kernel

# A tree on the stack: its head, its two newest dependents on each side, how many it has on each
# side, and its first word.
HEAD, LEFT, LEFT2, RIGHT, RIGHT2, LEFTS, RIGHTS, START = range(8)
S0, S1, S2 = 0, 8, 16  # Of the third tree, only the head is kept.
FRONT = 17  # The paper's i.
LIMIT = 18  # The paper's j.
ORIGIN = 19  # The state that pushed the top tree. It holds the pointers to the predictors.
SIGNATURE = 20  # States that agree in the columns before this are equivalent (eq. 2).
DISTANCE, GAP, BETWEEN, LAST, END_MARGIN, MORE_MARGIN = range(20, 26)  # Derived, for features.
FORWARD, INSIDE, ACTION, WORD, SOURCE, PREDICTOR, FIRST_LINK, MERGED, IS_GOLD = range(26, 35)
WIDTH = 35

# What an action does to the stack.
PUSH, STAY, POP = range(3)
# Columns of a list of moves.
MOVE_ACTION, MOVE_WORD, MOVE_COST = range(3)
# Added for going against an annotator's arc. It outweighs any model.
PENALTY = 1 << 19

_WORDS = {"": HEAD, "l": LEFT, "l2": LEFT2, "r": RIGHT, "r2": RIGHT2, "start": START}
NODES = {
    **{f"s0{name}": S0 + column for name, column in _WORDS.items()},
    **{f"s1{name}": S1 + column for name, column in _WORDS.items()},
    **{"s2": S2, "q0": FRONT, "limit": LIMIT, "last": LAST},
}
NUMBERS = {
    **{"s0lefts": S0 + LEFTS, "s0rights": S0 + RIGHTS, "s1lefts": S1 + LEFTS},
    **{"s1rights": S1 + RIGHTS, "distance": DISTANCE, "gap": GAP, "between": BETWEEN},
    **{"end_margin": END_MARGIN, "more_margin": MORE_MARGIN},
}


@inlined
def plant(state: Array, head: int, start: int) -> None:
    """The top becomes a tree of one word."""
    state[HEAD], state[START] = head, start
    state[LEFT] = state[LEFT2] = state[RIGHT] = state[RIGHT2] = NONE
    state[LEFTS] = state[RIGHTS] = 0


@inlined
def copy(source: Array, new: Array) -> None:
    for column in range(SIGNATURE):
        new[column] = source[column]


@inlined
def push(source: Array, word: int, new: Array) -> None:
    for column in range(S1):
        new[S1 + column] = source[column]
    new[S2], new[ORIGIN] = source[S1 + HEAD], NONE
    new[FRONT], new[LIMIT] = source[FRONT], source[LIMIT]
    plant(new, word, source[FRONT])


@inlined
def attach(state: Array, word: int) -> None:
    """To the top tree's head."""
    if word < state[HEAD]:
        state[LEFT2], state[LEFT], state[LEFTS] = state[LEFT], word, min(3, state[LEFTS] + 1)
    else:
        state[RIGHT2], state[RIGHT], state[RIGHTS] = state[RIGHT], word, min(3, state[RIGHTS] + 1)


@inlined
def between(words: Array, one: int, other: int) -> int:
    """How many verbs, punctuation marks and conjunctions stand between two words."""
    low = ROOT_ROW + max(0, min(one, other))
    high, code = max(low, ROOT_ROW + max(one, other) - 1), 0
    for column in (VERBS, STOPS, JOINS):
        code = 3 * code + min(2, as_int64(words[high, column]) - as_int64(words[low, column]))
    return int(code)


@inlined
def derive(state: Array, words: Array) -> None:
    top, second = state[HEAD], state[S1 + HEAD]
    side = 1 if top > second else -1
    state[DISTANCE] = side * distance_class(abs(top - second)) if second > 0 else 0
    state[BETWEEN] = between(words, top, second)
    state[GAP] = distance_class(abs(state[FRONT] - top))
    state[LAST] = state[FRONT] - 1
    state[END_MARGIN] = state[MORE_MARGIN] = 0


@kernel
def penalty(kept: Array, head: int, word: int, start: int, end: int, limit: int) -> int:
    """For an arc whose dependent covers `start` … `end`, and may grow to just before `limit`.

    `kept[w - 1]` is the head that word w must have, or NONE.
    """
    if NONE != kept[word - 1] != head:
        return PENALTY
    for other in range(1, len(kept) + 1):
        wanted = kept[other - 1]
        if other == word or wanted == NONE:
            continue
        if start <= other <= end and not start <= wanted < limit:
            return PENALTY
        if wanted == word and not start <= other < limit:
            return PENALTY
    return 0
