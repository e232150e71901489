"""Looks up the values of terms for a table of matches."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.search.arcs import Arcs, all_arcs, basic_parents, label_part
from parser_core.search.lines import comment_values, text_forms
from parser_core.search.pattern import ARC, COLUMNS, Term
from parser_core.search.terms import IN_MISC
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.sentence import entry_value
from parser_core.treebank.treebank import Treebank

# A table has a row per match, and a column per variable. Words are numbered through the treebank.
Table = dict[str, Array]
SENTENCE = "#sentence"  # The column of a table that starts from sentences, and not from words.


class Values(NamedTuple):
    """Gives the values of words, arcs or sentences, each as a place in a list."""

    ids: Array
    values: list[str | None]


def rows_of(table: Table, which: Array | slice) -> Table:
    return {name: column[which] for name, column in table.items()}


def size_of(table: Table) -> int:
    return len(next(iter(table.values())))


def is_word(name: str) -> bool:
    """Tells whether a table's column holds words."""
    return ARC not in name and not name.startswith("#")


def _number(text: str | None) -> float:
    try:
        return float(text or "nan")
    except ValueError:
        return math.nan


class Lookup:
    """Gives the values of terms in one treebank, and keeps those that it has read."""

    def __init__(self, treebank: Treebank, task: Task) -> None:
        self.treebank, self.index, self.task = treebank, treebank.index, task
        self._values: dict[tuple[str, str, bool], Values] = {}

    @cached_property
    def parents(self) -> Array:
        return basic_parents(self.treebank, self.task)

    @cached_property
    def arcs(self) -> Arcs:
        return all_arcs(self.treebank, self.parents, self.task)

    def has_key(self, key: str) -> bool:
        """Tells whether some word has this key in FEATS or MISC."""
        return any(value is not None for value in self.source(Term("word", (), key)).values)

    def _of_words(self, key: str) -> Values:
        if key in COLUMNS:
            return Values(*self.treebank.field(key, self.task))  # type: ignore[arg-type]
        if key == "textform":
            return Values(*text_forms(self.treebank, self.task))  # type: ignore[arg-type]
        if key == "wordform":
            forms, misc = (self.treebank.field(name, self.task) for name in ("form", "misc"))
            both = forms.combined(misc, lambda form, cell: entry_value(cell, key) or form)
            return Values(*both)  # type: ignore[arg-type]
        # A key is looked for in FEATS and, if the treebank has it nowhere there, in MISC.
        bare = key.removeprefix(IN_MISC)
        for name in ("feats", "misc") if bare == key else ("misc",):
            ids, cells = self.treebank.field(name, self.task)
            values = [entry_value(cell, bare) if bare in cell else None for cell in cells]
            if any(values):
                break
        return Values(ids, values)

    def _read(self, kind: str, key: str, reads_deps: bool) -> Values:
        if kind == "meta":
            places: dict[str | None, int] = {}
            values = comment_values(self.treebank, key, self.task)
            ids = np.array([places.setdefault(value, len(places)) for value in values], np.int64)
            return Values(ids, list(places))
        if kind == "word":
            return self._of_words(key)
        if reads_deps:
            ids, labels = self.arcs.label_ids, self.arcs.labels
        else:
            ids, labels = self.treebank.field("deprel", self.task)
        return Values(ids, [label_part(label, key) for label in labels])

    def source(self, term: Term) -> Values:
        """Returns the term's text for every word, arc or sentence of the treebank."""
        what = term.kind, term.key, any(ARC in name for name in term.names)
        if what not in self._values:
            self._values[what] = self._read(*what)
        return self._values[what]

    def sentences(self, table: Table) -> Array:
        if SENTENCE in table:
            return table[SENTENCE]
        return self.index.sentence_of.take(table[next(filter(is_word, table))])

    def texts(self, term: Term, table: Table) -> Values:
        """Returns the term's text in each row."""
        ids, values = self.source(term)
        owners = table[term.names[0]] if term.names else self.sentences(table)
        return Values(ids.take(owners), values)

    def ends(self, arc: str, table: Table) -> tuple[Array, Array]:
        """Returns an arc's head and dependent. The anchor stands just before the first word."""
        if ARC in arc:
            return self.arcs.heads[table[arc]], self.arcs.dependents[table[arc]]
        words = table[arc]
        firsts = self.index.word_offsets[self.index.sentence_of[words]]
        return firsts + self.index.heads[words] - 1, words

    def numbers(self, term: Term, table: Table) -> Array:
        """Returns the term's number in each row, or NaN where it has none."""
        if not term.is_number:
            ids, values = self.texts(term, table)
            return np.array([_number(value) for value in values], np.float64).take(ids)
        if term.kind == "sentence":
            sizes = self.index.lengths if term.key == "length" else self.index.depths
            return np.where(sizes > 0, sizes, np.nan).take(self.sentences(table))
        if term.kind == "word":
            return np.asarray(
                table[term.names[0]] - self.index.word_offsets[self.sentences(table)] + 1
            )
        if term.kind == "arc":
            first, second = self.ends(term.names[0], table)
        else:
            first, second = (table[name] for name in term.names)
        return np.asarray(second - first if term.key == "delta" else abs(second - first))
