"""The wide setting's contexts: short N-grams at a span's two edges, inside and just outside."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.ngram.hashing import extended, scrambled
from parser_core.ngram.terminals import FINE, KIND, MARK, PLAIN, PREDICATE, SYMBOLS, TAGS, WORD
from parser_core.support.kernels import Array, as_int64, helper, int_array

# A context is a list of parts. Most parts are a layer (Tags, Symbols, Fine, Word) and a place: in
# `a b [ c d … e f ] g h`, the span is c…f. L is the span's length, V how many predicates and marks
# it holds, K the first few of those in order, and X all its terminals.
CONTEXTS = (
    "L Tc Tf", "L Tb Tg", "L Sb Sc", "L Sf Sg", "Fb Fc", "Ff Fg", "V Fc Ff", "V Sb Sg", "V Ff Fg",
    "V Fb Fc", "Tb Tc Tf Tg", "Sb Sc Sf Sg", "V Tb Tc Tf Tg", "Fb Fc Ff", "Fc Ff Fg", "Fb Ff Fg",
    "Fb Fc Fg", "Sa Sb Sc Sd", "Se Sf Sg Sh", "Sc Sd Se Sf", "Sa Sb Sc Tf", "Tc Sf Sg Sh",
    "Sb Sc Sd Sf", "Sb Se Sf Sg", "Fa Fb Fc", "Fe Ff Fg", "Ff Fg Fh", "X", "X Sb Sg", "X Fb",
    "X Fg", "Wc Sf", "Sc Wf", "Wb Sc Tf", "Tc Sf Wg", "Wb Wc", "Wf Wg", "V Wb Sf", "V Sb Wg",
    "We Sf Sg", "Wa Sb Tf", "V Sb Ff Fg Th", "V Ta Fb Ff Tg", "Wc Wf", "We Wf", "V Wc Tf Tg",
    "Tb Tc Td Te Tf Tg", "V L Tb Sf Sg", "V Fb Fc Ff Fg", "K", "K Tb", "K Tg", "K Sb Sg",
    "K Fc Tf Tg", "K Tb Tc Tf", "V Fa Fb Tc", "V Tf Fg Fh", "Wb Tc Tf Tg", "Tb Tc Wf Tg",
)  # fmt: skip
LAYERS = (TAGS, SYMBOLS, FINE, WORD)
SHIFTS = (-2, -1, 0, 1) * 2  # Places a…d lie so far from the start, and e…h from the end.
PLACES = len(SHIFTS)
# A layer at a place is the part number layer · PLACES + place. L, V, K and X come after those.
LENGTH, INSIDE, SKELETON, WHOLE, PART_COUNT = range(len(LAYERS) * PLACES, len(LAYERS) * PLACES + 5)
LONGEST_WHOLE = 6  # X is the same for all longer spans.
KEY_MASK = (1 << 40) - 1  # Shorter keys make a smaller file.
_MOST_PARTS, _LONGEST_SKELETON = 6, 4


def _part(name: str) -> int:
    if len(name) == 1:
        return {"L": LENGTH, "V": INSIDE, "K": SKELETON, "X": WHOLE}[name]
    return PLACES * "TSFW".index(name[0]) + "abcdefgh".index(name[1])


# One row per context, filled up with -1.
PARTS = int_array([[*map(_part, c.split()), *[-1] * _MOST_PARTS][:_MOST_PARTS] for c in CONTEXTS])


class Span(NamedTuple):
    """Names the words start…end of the sentence first…last. Both leave out their end."""

    first: int
    last: int
    start: int
    end: int


@helper
def context_keys(symbols: Array, span: Span, parts: Array, keys: Array) -> None:
    """Writes the value of each of the span's parts, and from those the hash of each context."""
    for place in range(PLACES):
        side = place // (PLACES // 2)
        word = (span.end if side else span.start) + SHIFTS[place]
        is_inside = span.first <= word < span.last
        for layer in range(len(LAYERS)):
            parts[PLACES * layer + place] = symbols[LAYERS[layer], word] if is_inside else side
    length, predicates, marks = span.end - span.start, 0, 0
    skeleton = whole = as_int64(0)
    for word in range(span.start, span.end):
        symbol, kind = as_int64(symbols[SYMBOLS, word]), symbols[KIND, word]
        if kind != PLAIN and predicates + marks < _LONGEST_SKELETON:
            skeleton = scrambled(skeleton, symbol)
        predicates += kind == PREDICATE
        marks += kind == MARK
        whole = scrambled(whole, symbol) if length <= LONGEST_WHOLE else 0
    # Lengths from 6 on fall into the classes 6–8, 9–13, 14–21 and longer. V counts up to two.
    parts[LENGTH] = length if length < 6 else 6 + (length > 8) + (length > 13) + (length > 21)
    parts[INSIDE] = 4 * min(predicates, 2) + min(marks, 2)
    parts[SKELETON], parts[WHOLE] = skeleton, whole
    for context in range(len(keys)):
        code = context + 1
        for place in range(_MOST_PARTS):
            if PARTS[context, place] >= 0:
                code = extended(code, parts[PARTS[context, place]])
        keys[context] = code & KEY_MASK
