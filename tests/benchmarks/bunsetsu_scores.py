"""Scores a reading of raw text against gold bunsetsu, which may be cut elsewhere."""

from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from parser_core import open_treebank
from parser_core.treebank.bunsetsu import to_bunsetsu


class Gold(NamedTuple):
    text: str
    bunsetsu: list[str]
    heads: list[int]  # From 0, and -1 for the root.
    kind: str = ""


def of_table(path):
    rows = (line.split("\t") for line in path.read_text("utf-8").splitlines()[1:])
    return [
        Gold(text, units.split(" "), [int(head) - 1 for head in heads.split()], *rest[:1])
        for text, units, heads, *rest in rows
    ]


def of_treebank(path):
    found = []
    for sentence in open_treebank(path):
        units = to_bunsetsu(sentence)[0]
        found.append(Gold(sentence.text, list(units.forms), [head - 1 for head in units.heads]))
    return found


def _ends(units):
    return list(accumulate(len("".join(unit.split())) for unit in units))


def aligned_heads(gold, bunsetsu, heads, by_end=False):
    """Gives each gold bunsetsu but the last the head that the reading implies for it.

    One that ends inside a bunsetsu of ours hangs on the next. Any other gets the gold bunsetsu
    in which the head of ours begins or, with `by_end`, ends.
    """
    theirs, ours = _ends(gold.bunsetsu), _ends(bunsetsu)
    found = []
    for number, end in enumerate(theirs[:-1]):
        own = min(bisect_left(ours, end), len(ours) - 1)
        if ours[own] > end:
            found.append(number + 1)
        elif heads[own] < 0:
            found.append(-1)
        elif by_end:
            found.append(bisect_left(theirs, ours[heads[own]]))
        else:
            first = bisect_right(theirs, [0, *ours][heads[own]])
            found.append(first + (first == number))
    return found
