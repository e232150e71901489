"""Finds a pattern's matches in a treebank's arrays.

A table of partial matches, one column per node, is extended one node at a time, along a link where
there is one. Tables are worked in pieces, so memory is bounded and the search can be cancelled.
"""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from parser_core.search.pattern import COLUMNS, Agreement, Clause, Link, Pattern, Test
from parser_core.support.kernels import Array, int_array
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.support.threads import Task
from parser_core.treebank.sentence import entry_value
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

_PIECE_ROWS = 1 << 18
_MOST_MATCHES = 5_000_000
_SECONDS_PER_VALUE = 0.5
_ROW = "row"  # A column that is no node: rows of an outer table or, with no node bound, sentences.
_COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_Table = dict[str, Array]  # Words are numbered through the whole treebank.


class Values(NamedTuple):
    """Gives each word's value of a column or a feature, as a place in a list of values."""

    ids: Array  # By word.
    values: list[str | None]


def _rows(table: _Table, which: Array | slice) -> _Table:
    return {name: column[which] for name, column in table.items()}


class Matcher:
    """Matches patterns in one treebank, and keeps the values that it has looked up."""

    def __init__(self, treebank: Treebank, task: Task) -> None:
        self.treebank, self.index, self.task = treebank, treebank.index, task
        self._passing: dict[Test, tuple[Array, Array]] = {}
        self._values: dict[str, Values] = {}

    def values(self, key: str) -> Values:
        if key in COLUMNS:
            ids, values = self.treebank.field(key, self.task)
            return Values(ids, values)  # type: ignore[arg-type]
        if key not in self._values:
            # A key is looked for in FEATS and, if the treebank has it nowhere there, in MISC.
            for name in ("feats", "misc"):
                ids, values = self.treebank.field(name, self.task)
                self._values[key] = Values(ids, [entry_value(value, key) for value in values])
                if any(self._values[key].values):
                    break
        return self._values[key]

    def _passes(self, test: Test, value: str | None) -> bool:
        if not test.values and test.expression is None:
            return (value not in (None, "_")) != test.is_negated
        if value is None:
            return False
        if test.expression is None:
            return (value in test.values) != test.is_negated
        self.task.check()
        try:
            # `concurrent` lets go of the interpreter, so a slow expression cannot freeze a window.
            found = test.expression.fullmatch(value, concurrent=True, timeout=_SECONDS_PER_VALUE)
        except TimeoutError:
            cause = "The regular expression takes too long on “{value}”."
            raise InputError(Message(cause, value=excerpt(value))) from None
        return bool(found) != test.is_negated

    def _lookup(self, test: Test) -> tuple[Array, Array]:
        """Returns the number of each word's value, and which of the values pass the test."""
        if test not in self._passing:
            ids, values = self.values(test.key)
            self._passing[test] = ids, np.array([self._passes(test, v) for v in values], np.bool_)
        return self._passing[test]

    def _tested(self, table: _Table, name: str, tests: list[Test]) -> _Table:
        """Keeps the rows in which the named word passes the tests."""
        for test in tests:
            ids, passing = self._lookup(test)
            table = _rows(table, np.flatnonzero(passing.take(ids.take(table[name]))))
        return table

    def _holds(self, link: Link, first: Array, second: Array) -> Array:
        parents = self.index.parents
        if link.kind == "->>":
            found, above = np.zeros(len(first), np.bool_), parents[second]
            while (above >= 0).any():
                self.task.check()
                found |= above == first
                above = np.where(above >= 0, parents[above], -1)
            return found
        if link.kind == "->":
            return np.asarray(parents.take(second) == first)
        return np.asarray(second == first + 1 if link.kind == "<" else first < second)

    def _agrees(self, agreement: Agreement, table: _Table) -> Array:
        numbers: dict[str | None, int] = {None: 0}

        def side(name: str, key: str) -> Array:
            ids, values = self.values(key)
            common = int_array([numbers.setdefault(value, len(numbers)) for value in values])
            return common.take(ids[table[name]])

        one = side(agreement.first, agreement.first_key)
        other = side(agreement.second, agreement.second_key)
        return np.asarray((one > 0) & (other > 0) & ((one == other) != agreement.is_negated))

    def _candidates(self, table: _Table, name: str, links: list[Link]) -> Iterator[_Table]:
        """Yields the table with a column for `name`: a bound word's head, or else any word."""
        for link in links:
            if link.kind == "->" and link.first == name and link.second in table:
                heads = self.index.parents.take(table[link.second])
                yield _rows(table | {name: heads}, np.flatnonzero(heads >= 0))
                return
        bound = [column for other, column in table.items() if other != _ROW]
        sentences = self.index.sentence_of[bound[0]] if bound else table[_ROW]
        counts = self.index.lengths[sentences]
        ends = np.cumsum(counts)
        start = 0
        while start < len(counts):
            stop = max(start + 1, int(ends.searchsorted(ends[start] - counts[start] + _PIECE_ROWS)))
            rows = np.repeat(np.arange(start, stop), counts[start:stop])
            within = np.arange(len(rows)) + ends[start] - counts[start] - (ends - counts)[rows]
            yield _rows(table, rows) | {name: self.index.word_offsets[sentences[rows]] + within}
            start = stop

    def _checked(self, table: _Table, clause: Clause, name: str, tests: list[Test]) -> _Table:
        """Keeps the rows that meet all that can be checked now that `name` is bound."""
        table = self._tested(table, name, tests)
        keeps = np.ones(len(table[name]), np.bool_)
        for link in clause.links:
            if name in link[1:] and link.first in table and link.second in table:
                keeps &= self._holds(link, table[link.first], table[link.second])
        for agreement in clause.agreements:
            names = {agreement.first, agreement.second}
            if name in names and names <= table.keys():
                keeps &= self._agrees(agreement, table)
        for other, column in table.items():  # Two names are two words.
            if other not in (name, _ROW) and "*" not in (name[0], other[0]):
                keeps &= column != table[name]
        return table if keeps.all() else _rows(table, np.flatnonzero(keeps))

    def _extended(self, table: _Table, clause: Clause) -> Iterator[_Table]:
        """Yields, in pieces, every way to bind the clause's remaining nodes."""
        self.task.check()
        unbound = [name for name in clause.nodes if name not in table]
        if not unbound or not len(next(iter(table.values()))):
            yield from [table] * (not unbound)
            return

        def priority(name: str) -> tuple[bool, bool, int]:
            links = [link for link in clause.links if name in (link.first, link.second)]
            is_head = any(link.kind == "->" and link.second in table for link in links)
            is_linked = any(link.first in table or link.second in table for link in links)
            return is_head, is_linked, len(clause.nodes[name])

        name = max(unbound, key=priority)
        for piece in self._candidates(table, name, clause.links):
            checked = self._checked(piece, clause, name, clause.nodes[name])
            yield from self._extended(checked, clause)

    def _satisfiable(self, table: _Table, rows: Array, clause: Clause) -> Array:
        """Returns those of `rows` that can be extended by the clause."""
        table = table | {_ROW: rows}
        for name in [name for name in clause.nodes if name in table]:
            table = self._checked(table, clause, name, clause.nodes[name])
        found = (np.unique(piece[_ROW]) for piece in self._extended(table, clause))
        return np.concatenate([rows[:0], *found])

    def _first_table(self, clause: Clause) -> _Table:
        """Binds the first node. A dependent is best, since it leads to just one head."""
        dependents = {link.second for link in clause.links if link.kind == "->"}
        nodes = clause.nodes
        name = max(nodes, key=lambda n: (bool(nodes[n]), n in dependents, len(nodes[n])))
        if not (tests := sorted(nodes[name], key=lambda test: test.is_negated)):
            words = np.arange(len(self.index.heads))
        else:
            ids, passing = self._lookup(tests[0])
            wanted = np.flatnonzero(passing)
            words = np.flatnonzero(ids == int(wanted[0]) if len(wanted) == 1 else passing.take(ids))
        return self._checked({name: words}, clause, name, tests[1:])

    def _sentence_filter(self, pattern: Pattern) -> Array:
        keeps = np.ones(len(self.treebank), np.bool_)
        for name, comparison, number in pattern.measures:
            values = self.index.lengths if name == "length" else self.index.depths
            keeps &= _COMPARISONS[comparison](values.astype(np.int64), number) & (values > 0)
        for name, is_wanted in pattern.flags:
            if name == "non_projective":
                shape = Shape.NON_PROJECTIVE if is_wanted else Shape.PROJECTIVE
                keeps &= self.index.shapes == shape
        return keeps

    def match(self, pattern: Pattern) -> tuple[Array, Array]:
        """Returns each match's sentence, and its words' positions from 0 as [match, name]."""
        clause, names, keeps = pattern.clause, pattern.names, self._sentence_filter(pattern)
        if not names:
            sentences = np.flatnonzero(keeps)
            if clause.nodes:
                sentences = np.unique(self._satisfiable({}, sentences, clause))
            for without in pattern.withouts:
                sentences = np.setdiff1d(sentences, self._satisfiable({}, sentences, without))
            return sentences, np.zeros((len(sentences), 0), np.int64)

        first = self._first_table(clause)
        if not keeps.all():
            first = _rows(first, keeps[self.index.sentence_of[next(iter(first.values()))]])
        pieces, count = [np.zeros((0, len(names)), np.int64)], 0
        for found in self._extended(first, clause):
            table = {name: found[name] for name in names}
            for without in pattern.withouts:
                rows = np.arange(len(table[names[0]]))
                table = _rows(table, np.setdiff1d(rows, self._satisfiable(table, rows, without)))
            pieces.append(np.stack(list(table.values()), axis=1))
            if (count := count + len(pieces[-1])) > _MOST_MATCHES:
                cause = "The pattern has over {limit:,} matches. Link its words, or narrow it."
                raise InputError(Message(cause, limit=_MOST_MATCHES))
        words = np.concatenate(pieces)
        if len(names) < len(clause.nodes):  # A * only has to exist.
            words = words[np.lexsort(words.T[::-1])]
            words = words[np.diff(words, axis=0, prepend=-1).any(axis=1)]
        sentences = self.index.sentence_of.take(words[:, 0])
        return sentences, words - self.index.word_offsets.take(sentences)[:, None]
