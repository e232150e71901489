"""Compares two treebanks.

Sentences with the same tokens are compared a column at a time, for the whole file at once. Only
the others are built and aligned one by one.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import merge
from typing import NamedTuple

import numpy as np

from parser_core.comparing.differences import Columns, Difference, Passage, normal_form
from parser_core.comparing.pairing import Pair, pair_sentences
from parser_core.editing.draft import Draft
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.formats.brackets import BracketDialect
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.formats.kakariuke import KakariukeDialect, has_bunsetsu_words
from parser_core.treebank.index import offsets_of
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

_FEW = 0.01  # Up to this share of the sentences, it is quicker to build them one by one.
_OTHER_LINE = re.compile(rb"\n([0-9]+[-.][^\r\n]*)")  # A multiword token's or an empty node's.


class _Outcome(NamedTuple):
    """Holds what aligning one pair gave, with A's sentences counted from the pair's first."""

    differences: list[Difference]
    words: Array | None  # A row for each word that both have, with its two places.


class _Cells(NamedTuple):
    """Lists the differing cells of the sentences with the same tokens, in their order."""

    words_a: Array
    words_b: Array
    columns: Array  # Places in `Columns.names`.


@dataclass(frozen=True, eq=False)
class Comparison:
    """Holds how two treebanks' sentences and words are paired, and where they differ."""

    a: Treebank
    b: Treebank
    columns: Columns
    pairs: list[Pair]  # In A's order.
    words_a: Array  # The words that both have, numbered through each treebank.
    words_b: Array
    compared: list[Pair]  # Those whose words could be aligned.
    _cells: _Cells
    _aligned: list[tuple[int, Difference]]  # Each with the place of its pair.
    _outcomes: dict[tuple[bytes, range], _Outcome]

    def __len__(self) -> int:
        return len(self._cells.columns) + len(self._aligned)

    @cached_property
    def _starts(self) -> list[int]:
        return [pair.a.start for pair in self.pairs]

    def _pairs_of_cells(self) -> Array:
        numbers = self.a.index.sentence_of[self._cells.words_a]
        return np.searchsorted(self._starts, numbers, "right") - 1

    def differences(self) -> Iterator[tuple[Pair, Difference]]:
        """Yields every difference in A's order, with the pair of sentences that it is in."""
        found = merge(self._in_cells(), self._aligned, key=lambda one: one[0])
        return ((self.pairs[place], difference) for place, difference in found)

    def _in_cells(self) -> Iterator[tuple[int, Difference]]:
        (words_a, words_b, columns), index = self._cells, self.a.index
        values = np.empty((2, len(columns)), object)
        for place, name in enumerate(self.columns.names):
            own = np.flatnonzero(columns == place)
            for side, (treebank, words) in enumerate(((self.a, words_a), (self.b, words_b))):
                if len(own):
                    field = column_of(treebank, name, Task())
                    values[side, own] = np.array(field.values, object)[field.ids[words[own]]]
        numbers = index.sentence_of[words_a]
        positions = words_a - index.word_offsets[numbers]
        names = np.array(self.columns.names, object)[columns]
        rows = map(Difference, *(part.tolist() for part in (numbers, positions, names, *values)))
        return zip(self._pairs_of_cells().tolist(), rows, strict=True)

    def counts_by_field(self) -> Counter[str]:
        counts = np.bincount(self._cells.columns, minlength=len(self.columns.names)).tolist()
        in_cells = Counter(dict(zip(self.columns.names, counts, strict=True)))
        return in_cells + Counter(found.field for _, found in self._aligned)

    @cached_property
    def differing_pairs(self) -> list[Pair]:
        places = {*self._pairs_of_cells().tolist(), *(place for place, _ in self._aligned)}
        return [self.pairs[place] for place in sorted(places)]

    @cached_property
    def differing_sentences(self) -> Array:
        """Lists A's sentences that differ, and those beside which B has one more."""
        numbers = {n for place, one in self._aligned for n in self.homes_of(self.pairs[place], one)}
        in_cells = self.a.index.sentence_of[self._cells.words_a]
        return np.union1d(in_cells, np.array([*numbers], np.int64))

    @staticmethod
    def homes_of(pair: Pair, difference: Difference) -> Sequence[int]:
        """Returns the sentences of A with which a difference is shown."""
        if difference.sentence is None:
            return [max(pair.a.start - 1, 0)]
        return pair.a if difference.word is None else [difference.sentence]

    def pairs_at(self, number: int) -> list[Pair]:
        """Returns the pair of one of A's sentences, and those of B's own that are shown with it."""
        first = bisect_right(self._starts, number) - 1 if number else 0
        near = self.pairs[first : bisect_left(self._starts, number + 2)]
        return [p for p in near if number in p.a or (not p.a and max(p.a.start - 1, 0) == number)]

    def passage(self, pair: Pair, own: Draft | Treebank | None = None) -> Passage:
        """Builds a pair's sentences. `own` may be a later revision of A, numbered alike."""
        mine = [(self.a if own is None else own)[number] for number in pair.a]
        return Passage(pair, mine, [self.b[number] for number in pair.b], self.columns)


def column_of(treebank: Treebank, name: str, task: Task) -> Field:
    """Returns a column for every word. Unlike `Treebank.field`, it may be a file's own."""
    dialect = treebank.dialect
    extra = Columns.shared(dialect, dialect).extra_a
    if name in extra and treebank.index.is_odd.any():
        place = extra.index(name)
        return Field.of([(*w.extra[place:], "_")[0] for own in treebank for w in own.words])
    return treebank.field(name, task)


def coded(name: str, a: Treebank, b: Treebank, task: Task) -> tuple[Array, Array, list[str]]:
    """Numbers a column's values alike in both treebanks, and returns each word's, and the list."""
    one, other = column_of(a, name, task), column_of(b, name, task)
    both = Field.of([normal_form(name, value) for value in one.values + other.values])
    return both.ids[one.ids], both.ids[other.ids + len(one.values)], both.values


def _check_formats(a: Treebank, b: Treebank) -> None:
    if any(isinstance(own.dialect, BracketDialect) for own in (a, b)):
        raise InputError(Message("Only dependency trees can be compared, and not bracketed ones."))
    kinds = {
        isinstance(own.dialect, KakariukeDialect) or has_bunsetsu_words(own[0])
        for own in (a, b)
        if own
    }
    if len(kinds) > 1:
        cause = "One file links bunsetsu and the other words. Convert both to KNP or CaboCha first."
        raise InputError(Message(cause))


def _other_lines(treebank: Treebank) -> dict[int, list[bytes]]:
    """Returns the lines that are no words, by sentence."""
    data, lines = b"\n" + treebank.source.data, defaultdict(list)
    found = [(match.start(), match[1]) for match in _OTHER_LINE.finditer(data)]
    numbers = np.searchsorted(treebank.index.starts, [start for start, _ in found], "right") - 1
    for number, (_, line) in zip(numbers.tolist(), found, strict=True):
        lines[number].append(line)
    return lines


def _words_in(treebank: Treebank, numbers: Array) -> Array:
    lengths = treebank.index.lengths[numbers]
    offsets = offsets_of(lengths)
    shifts = np.repeat(treebank.index.word_offsets[numbers] - offsets[:-1], lengths)
    words: Array = np.arange(offsets[-1]) + shifts
    return words


def _single_pairs(a: Treebank, b: Treebank, pairs: list[Pair]) -> tuple[Array, Array]:
    """Returns the pairs of one sentence with one that have the same bytes, and then the others.

    A row has the pair's place and its two sentences.
    """
    single = [(n, p.a.start, p.b.start) for n, p in enumerate(pairs) if len(p.a) == len(p.b) == 1]
    rows = np.array(single, np.int64).reshape(-1, 3)
    is_copy = np.array([a.block(i) == b.block(j) for _, i, j in single], np.bool_)
    is_copy &= (a.index.shapes[rows[:, 1]] != Shape.BROKEN) & (a.dialect == b.dialect)
    return rows[is_copy], rows[~is_copy]


def _with_same_tokens(a: Treebank, b: Treebank, rows: Array, columns: Columns, task: Task) -> Array:
    """Keeps the rows whose lines correspond one to one, if enough to repay reading each column."""
    if len(rows) <= len(a) * _FEW:
        return rows[:0]
    i, j = rows[:, 1], rows[:, 2]
    rows = rows[
        (a.index.lengths[i] == b.index.lengths[j]) & ~a.index.is_odd[i] & ~b.index.is_odd[j]
    ]
    one, other, _ = coded("form", a, b, task)
    words = _words_in(a, rows[:, 1])
    respelled = a.index.sentence_of[words[one[words] != other[_words_in(b, rows[:, 2])]]]
    rows = rows[~np.isin(rows[:, 1], respelled)]
    mine, theirs = _other_lines(a), _other_lines(b)
    is_laid_alike = a.dialect.columns == b.dialect.columns
    kept = [n for n, name in enumerate(a.dialect.columns) if name in ("id", *columns.names)]

    def compared(lines: list[bytes]) -> list[list[bytes]]:
        split = (line.split(b"\t") for line in lines)
        return [[cells[n] for n in kept] for cells in split if len(cells) > kept[-1]]

    def is_same(own: list[bytes], others: list[bytes]) -> bool:
        if not (own or others):
            return True
        return is_laid_alike and (own == others or compared(own) == compared(others))

    same = [is_same(mine.get(i, []), theirs.get(j, [])) for _, i, j in rows.tolist()]
    alike: Array = rows[np.array(same, np.bool_)]
    return alike


def _differing_cells(a: Treebank, b: Treebank, rows: Array, columns: Columns, task: Task) -> _Cells:
    words_a, words_b = _words_in(a, rows[:, 1]), _words_in(b, rows[:, 2])
    differs = np.zeros((len(words_a), len(columns.names)), np.bool_)
    for place, name in enumerate(columns.names):
        if name != "form" and len(words_a):
            one, other, _ = coded(name, a, b, task)
            differs[:, place] = one[words_a] != other[words_b]
    words, places = np.nonzero(differs)
    return _Cells(words_a[words], words_b[words], places)


def _outcome(a: Treebank, b: Treebank, pair: Pair, columns: Columns) -> _Outcome:
    mine, theirs = [a[number] for number in pair.a], [b[number] for number in pair.b]
    passage = Passage(Pair(range(len(mine)), pair.b), mine, theirs, columns)
    alignment = passage.alignment
    words = np.array(alignment.pairs, np.int64).reshape(-1, 2) if alignment else None
    return _Outcome([found.difference for found in passage.located], words)


def compare(
    a: Treebank,
    b: Treebank,
    task: Task,
    ignored: Collection[str] = (),
    earlier: Comparison | None = None,
) -> Comparison:
    """Compares two treebanks in the columns that both have, apart from the `ignored` ones.

    After an edit of A, the `earlier` comparison spares aligning the untouched sentences again.
    """
    _check_formats(a, b)
    columns, pairs = Columns.shared(a.dialect, b.dialect, ignored), pair_sentences(a, b, task)
    copies, rows = _single_pairs(a, b, pairs)
    rows = _with_same_tokens(a, b, rows, columns, task.part())
    cells = _differing_cells(a, b, rows, columns, task.part())
    rows = np.concatenate([copies, rows])
    words = [np.stack([_words_in(a, rows[:, 1]), _words_in(b, rows[:, 2])], axis=1)]
    known = earlier._outcomes if earlier and earlier.b is b and earlier.columns == columns else {}
    compared, aligned, outcomes = [pairs[place] for place in rows[:, 0].tolist()], [], {}
    rest = np.setdiff1d(np.arange(len(pairs)), rows[:, 0]).tolist()
    for done, place in enumerate(rest):
        task.report(done / len(rest))
        pair = pairs[place]
        key = b"\0".join(map(a.block, pair.a)), pair.b
        outcomes[key] = outcome = known.get(key) or _outcome(a, b, pair, columns)
        for found in outcome.differences:
            number = None if found.sentence is None else pair.a.start + found.sentence
            aligned.append((place, found._replace(sentence=number)))
        if outcome.words is not None:
            firsts = a.index.word_offsets[pair.a.start], b.index.word_offsets[pair.b.start]
            words.append(outcome.words + firsts)
            compared.append(pair)
    words_a, words_b = np.concatenate(words).T
    return Comparison(a, b, columns, pairs, words_a, words_b, compared, cells, aligned, outcomes)
