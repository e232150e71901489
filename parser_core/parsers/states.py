"""A parser's state is one row of a table, laid out alike for both parsers (Fig. 3).

It holds the top of the stack only. The rest is reached through its predictor states.
"""

from __future__ import annotations

from parser_core.parsers.features.hashing import NONE, distance_class
from parser_core.parsers.features.word_table import between
from parser_core.support.kernels import Array, as_int64, helper, inlined

# A tree on the stack: its head, its two newest dependents on each side, how many it has on each
# side, and its first word.
HEAD, LEFT, LEFT2, RIGHT, RIGHT2, LEFTS, RIGHTS, START = range(8)
S0, S1, S2 = 0, 8, 16  # Of the third tree, only the head is kept.
FRONT = 17  # The paper's i.
LIMIT = 18  # The paper's j.
ORIGIN = 19  # The state that pushed the top tree. It holds the pointers to the predictors.
SIGNATURE = 20  # States that agree in the columns before this are equivalent (eq. 2).
DISTANCE, GAP, BETWEEN, LAST, END_MARGIN, MORE_MARGIN = range(20, 26)  # Derived, for features.
# The search notes a state's costs and how it was reached.
FORWARD, INSIDE, ACTION, WORD, SOURCE, PREDICTOR, FIRST_LINK, MERGED, IS_GOLD = range(26, 35)
WIDTH = 35

# What an action does to the stack.
PUSH, STAY, POP = range(3)
# A move is an action with its word. A path is a list of moves without their costs.
MOVE_ACTION, MOVE_WORD, MOVE_COST, MOVE_WIDTH = range(4)
# Added for going against an annotator's arc. It outweighs any model.
PENALTY = 1 << 19
MOST_COUNTED = 3  # Features do not tell more dependents on one side from this many.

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
    """Makes the top tree a single word, whose subtree will begin at `start`."""
    state[HEAD], state[START] = head, start
    state[LEFT] = state[LEFT2] = state[RIGHT] = state[RIGHT2] = NONE
    state[LEFTS] = state[RIGHTS] = 0


@helper
def axiom(has_root: bool, length: int, state: Array) -> None:
    """Writes the first state, ⟨1, 0, n + 1, ROOT⟩. For shift-reduce, the stack is empty."""
    for column in range(WIDTH):
        state[column] = NONE
    plant(state, 0 if has_root else NONE, as_int64(0))
    state[FRONT], state[LIMIT], state[ORIGIN] = 1, length + 1, 0
    state[FORWARD] = state[INSIDE] = state[MERGED] = 0


@inlined
def resume(source: Array, front: int, new: Array) -> None:
    """Gives `new` the stack of `source`, and a queue that begins at `front`."""
    for column in range(SIGNATURE):
        new[column] = source[column]
    new[FRONT] = front


@inlined
def push(source: Array, word: int, new: Array) -> None:
    """Gives `new` the stack of `source`, with `word` on top."""
    for column in range(S1):
        new[S1 + column] = source[column]
    new[S2], new[ORIGIN] = source[S1 + HEAD], NONE
    new[FRONT], new[LIMIT] = source[FRONT], source[LIMIT]
    plant(new, word, as_int64(source[FRONT]))


@inlined
def attach(state: Array, word: int) -> None:
    """Makes `word` the newest dependent of the top tree's head."""
    newest, older, count = (LEFT, LEFT2, LEFTS) if word < state[HEAD] else (RIGHT, RIGHT2, RIGHTS)
    state[older], state[newest] = state[newest], word
    state[count] = min(MOST_COUNTED, state[count] + 1)


@inlined
def derive(state: Array, words: Array) -> None:
    """Fills in the columns that only features read."""
    top, second = as_int64(state[HEAD]), as_int64(state[S1 + HEAD])
    side = 1 if top > second else -1
    state[DISTANCE] = side * distance_class(abs(top - second)) if second > 0 else 0
    state[BETWEEN] = between(words, top, second)
    state[GAP] = distance_class(abs(state[FRONT] - top))
    state[LAST] = state[FRONT] - 1
    state[END_MARGIN] = state[MORE_MARGIN] = 0


@inlined
def put_move(moves: Array, place: int, action: int, word: int, cost: int) -> int:
    """Writes a move into a list, and returns the place after it."""
    moves[place, MOVE_ACTION], moves[place, MOVE_WORD], moves[place, MOVE_COST] = action, word, cost
    return place + 1


@inlined
def is_same_move(one: Array, other: Array) -> bool:
    return bool(one[MOVE_ACTION] == other[MOVE_ACTION] and one[MOVE_WORD] == other[MOVE_WORD])


@helper
def penalty(kept: Array, head: int, word: int, start: int, end: int, limit: int) -> int:
    """Returns PENALTY if the arc from `head` to `word` rules out a kept arc, and else 0.

    The word's subtree covers `start` … `end`, and may grow to just before `limit`.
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
