"""Lists matches one per line, each centred on a word with the rest of its sentence around it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from parser_core.search.lines import comment_values
from parser_core.search.query import Matches
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.listing import fold
from parser_core.treebank.treebank import Treebank

Order = Literal["sentence", "left", "word", "right"]
ORDERS: tuple[Order, ...] = ("sentence", "left", "word", "right")


class Line(NamedTuple):
    """A line shows one match. Its sentence and the position of its word count from 0."""

    sentence: int
    position: int
    left: str
    word: str
    right: str


@dataclass(frozen=True, eq=False)
class Concordance:
    """A concordance is a sequence of lines, which are built on demand."""

    treebank: Treebank
    forms: Field
    rows: Array  # [line]: its sentence, its first word and the word after its last.

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, place: int) -> Line:
        number, start, stop = self.rows[place].tolist()
        first, end = self.treebank.index.word_offsets[number : number + 2].tolist()
        parts = ((first, start), (start, stop), (stop, end))
        return Line(number, start - first, *(" ".join(self.forms.listed(*p)) for p in parts))

    def csv_rows(self, task: Task) -> Iterator[tuple[object, ...]]:
        yield "sentence", "sent_id", "left", "word", "right"
        names = comment_values(self.treebank, "sent_id", task)
        for place in range(len(self)):
            task.report(place / len(self))
            number, _, *texts = self[place]
            yield number + 1, names[number], *texts


def _ranks(forms: Field, firsts: Array, counts: Array, step: int, task: Task) -> Array:
    """Ranks runs of words alphabetically, in any case. A run is read from its first by `step`."""
    folded = [fold(value) for value in forms.values]
    places = {value: place for place, value in enumerate(sorted(set(folded)), 1)}
    by_word = np.array([places[value] for value in folded], np.int64).take(forms.ids)
    ranks, tied, read = np.zeros(len(firsts), np.int64), np.arange(len(firsts)), 0
    while len(tied):  # A rank is the number of runs that are known to come earlier.
        task.check()
        has_more = counts[tied] > read
        words = by_word[np.where(has_more, firsts[tied] + step * read, 0)] if len(by_word) else 0
        codes = ranks[tied] * (len(places) + 1) + words * has_more
        order = np.argsort(codes)
        tied, codes, has_more = tied[order], codes[order], has_more[order]
        starts = codes.searchsorted(codes)
        ranks[tied] += starts - ranks[tied].searchsorted(ranks[tied])
        tied, read = tied[has_more & (codes.searchsorted(codes, "right") - starts > 1)], read + 1
    return ranks


def concordance(
    matches: Matches,
    task: Task,
    name: str | None = None,
    order: Order = "sentence",
    is_descending: bool = False,
) -> Concordance:
    """Centres each match on the word with this name, or else on the pattern's first.

    The left context is sorted from the centre outwards. Equal lines stay in the file's order.
    """
    if name is not None and name not in matches.names:
        raise InputError(Message("The pattern has no word or arc named “{name}”.", name=name))
    treebank = matches.treebank
    forms, offsets = treebank.field("form", task), treebank.index.word_offsets
    sentences, starts, stops = matches.spans(name or next(iter(matches.names), None), task)
    if order == "sentence":
        ranks = starts
    elif order == "left":
        ranks = _ranks(forms, starts - 1, starts - offsets[sentences], -1, task)
    elif order == "word":
        ranks = _ranks(forms, starts, stops - starts, 1, task)
    else:
        ranks = _ranks(forms, stops, offsets[sentences + 1] - stops, 1, task)
    lines = np.lexsort([starts, -ranks if is_descending else ranks])
    return Concordance(treebank, forms, np.column_stack([sentences, starts, stops])[lines])
