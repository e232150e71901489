"""Finds a pattern's matches in a treebank's arrays.

A table of partial matches, one column per node, is extended one node at a time, along an arc where
there is one. Tables are worked in pieces, so memory is bounded and the search can be cancelled.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from parser_core.search.arcs import runs
from parser_core.search.conditions import Judge
from parser_core.search.lookup import SENTENCE, Lookup, Table, is_word, rows_of, size_of
from parser_core.search.pattern import Clause, Condition, EnhancedLink, Flag, Link, Pattern, Test
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message

_PIECE_ROWS = 1 << 18
_MOST_MATCHES = 5_000_000
_ROW = "#row"  # The column that says which row of an outer table a row extends.
_SLOW = Flag("problems", True)  # It is judged last, on as few sentences as possible.


def _is_injective(name: str) -> bool:
    return is_word(name) and not name.startswith("*") and not name.endswith("$")


def _own(clause: Clause, name: str) -> list[Condition]:
    """Returns the conditions that are about this word alone."""
    return [condition for condition in clause.conditions if set(condition.names) == {name}]


def _basic_arcs(clause: Clause) -> list[tuple[str, str]]:
    return [c.names for c in clause.conditions if isinstance(c, Link) and c.kind == "->"]


def _enhanced_links(clause: Clause) -> list[EnhancedLink]:
    return [condition for condition in clause.conditions if isinstance(condition, EnhancedLink)]


def _joined(table: Table, keys: Array, name: str, pool: Array, pool_keys: Array) -> Iterator[Table]:
    """Yields, in pieces, each row beside each item of the pool with its key. The pool is sorted."""
    starts = pool_keys.searchsorted(keys)
    counts = pool_keys.searchsorted(keys, "right") - starts
    ends, start = np.cumsum(counts), 0
    while start < len(counts):
        stop = max(start + 1, int(ends.searchsorted(ends[start] - counts[start] + _PIECE_ROWS)))
        rows, places = runs(starts[start:stop], counts[start:stop])
        yield rows_of(table, rows + start) | {name: pool[places]}
        start = stop


def _distinct(table: Table) -> Table:
    """Drops repeated rows, and sorts the rest by the first column."""
    table = rows_of(table, np.lexsort(list(table.values())[::-1]))
    is_new = np.any([np.diff(column, prepend=-1) != 0 for column in table.values()], axis=0)
    return rows_of(table, is_new)


class Matcher:
    """Matches patterns in one treebank."""

    def __init__(self, lookup: Lookup) -> None:
        self.lookup, self.index, self.judge = lookup, lookup.index, Judge(lookup)
        self._pools: dict[object, tuple[Array, Array]] = {}

    def _words(self, clause: Clause, name: str) -> Array:
        """Returns the words that meet the node's own conditions."""
        own = sorted(_own(clause, name), key=lambda c: not isinstance(c, Test) or c.is_negated)
        if not own or not isinstance(own[0], Test):
            return self.judge.kept({name: np.arange(len(self.index.heads))}, own)[name]
        ids, passing = self.lookup.source(own[0].term).ids, self.judge.passing(own[0])
        wanted = np.flatnonzero(passing)
        words = np.flatnonzero(ids == int(wanted[0]) if len(wanted) == 1 else passing.take(ids))
        return self.judge.kept({name: words}, own[1:])[name]

    def _word_pool(self, clause: Clause, name: str, by_head: bool) -> tuple[Array, Array]:
        """Returns the node's possible words, sorted by their heads or sentences, and those."""
        if (what := (id(clause), name, by_head)) not in self._pools:
            words = self._words(clause, name)
            keys = (self.lookup.parents if by_head else self.index.sentence_of)[words]
            order = np.argsort(keys, kind="stable")
            self._pools[what] = words[order], keys[order]
        return self._pools[what]

    def _arc_pool(self, link: EnhancedLink, by_head: bool) -> tuple[Array, Array]:
        """Returns the link's possible arcs, sorted by their heads or dependents, and those."""
        if (what := (link, by_head)) not in self._pools:
            numbers, arcs = self.judge.arcs(link.label), self.lookup.arcs
            numbers = numbers[(arcs.heads[numbers] >= 0) & (arcs.dependents[numbers] >= 0)]
            keys = (arcs.heads if by_head else arcs.dependents)[numbers]
            order = np.argsort(keys, kind="stable")
            self._pools[what] = numbers[order], keys[order]
        return self._pools[what]

    def _along(self, table: Table, link: EnhancedLink) -> Iterator[Table]:
        """Yields the table with the link's arc and both of its ends bound."""
        arc, head, dependent = link.names
        by_head = dependent not in table
        known, other = (head, dependent) if by_head else (dependent, head)
        for piece in _joined(table, table[known], arc, *self._arc_pool(link, by_head)):
            words = self.lookup.ends(arc, piece)[by_head]
            if other in piece:
                yield rows_of(piece, piece[other] == words)
            else:
                yield piece | {other: words}

    def _wider(self, table: Table, clause: Clause) -> Iterator[Table] | None:
        """Binds more of the clause in the way that adds the fewest rows, unless all is bound."""
        arcs = _basic_arcs(clause)
        for head, dependent in arcs:
            if dependent in table and head not in table:
                heads = self.lookup.parents.take(table[dependent])
                return iter([rows_of(table | {head: heads}, np.flatnonzero(heads >= 0))])
        for link in _enhanced_links(clause):
            if link.names[0] not in table and table.keys() & link.names:
                return self._along(table, link)
        for head, dependent in arcs:
            if head in table and dependent not in table:
                pool = self._word_pool(clause, dependent, by_head=True)
                return _joined(table, table[head], dependent, *pool)
        if not (unbound := [name for name in clause.nodes if name not in table]):
            return None

        def priority(name: str) -> tuple[bool, int]:
            others = (set(c.names) - {name} for c in clause.conditions if name in c.names)
            return any(table.keys() & names for names in others), len(_own(clause, name))

        name = max(unbound, key=priority)
        pool = self._word_pool(clause, name, by_head=False)
        return _joined(table, self.lookup.sentences(table), name, *pool)

    def _checked(self, table: Table, clause: Clause, before: set[str] | None) -> Table:
        """Keeps the rows that meet what could not be judged with only `before` bound."""
        due = [
            condition
            for condition in clause.conditions
            if table.keys() >= set(condition.names)
            and (before is None or not before >= set(condition.names))
            and not isinstance(condition, EnhancedLink)
            and condition != _SLOW
        ]
        table = self.judge.kept(table, due)
        words = list(filter(_is_injective, table))
        for name in [] if before is None else [name for name in words if name not in before]:
            for other in words:  # Two names are two words.
                if other != name and not (differs := table[other] != table[name]).all():
                    table = rows_of(table, np.flatnonzero(differs))
        return table

    def _extended(self, table: Table, clause: Clause) -> Iterator[Table]:
        """Yields, in pieces, every way to bind the rest of the clause."""
        self.lookup.task.check()
        if not size_of(table):
            return
        if (pieces := self._wider(table, clause)) is None:
            yield self.judge.kept(table, [_SLOW] * (_SLOW in clause.conditions))
            return
        for piece in pieces:
            yield from self._extended(self._checked(piece, clause, set(table)), clause)

    def extends(self, table: Table, clause: Clause) -> Array:
        """Tells of each row whether the clause can extend it."""
        found = np.zeros(size_of(table), np.bool_)
        start = self._checked(table | {_ROW: np.arange(len(found))}, clause, None)
        for piece in self._extended(start, clause):
            found[piece[_ROW]] = True
        return found

    def _first_table(self, pattern: Pattern) -> Table:
        """Binds the first node. A dependent is best, since it leads to just one head."""
        clause = pattern.clause
        dependents = {dependent for _, dependent in _basic_arcs(clause)}

        def priority(name: str) -> tuple[bool, bool, int]:
            return bool(_own(clause, name)), name in dependents, len(_own(clause, name))

        name = max(clause.nodes, key=priority)
        of_sentence = [c for c in clause.conditions if not c.names and c != _SLOW]
        return self.judge.kept({name: self._words(clause, name)}, of_sentence)

    def _filtered(self, table: Table, pattern: Pattern) -> Table:
        for clause, is_wanted in pattern.filters:
            table = rows_of(table, np.flatnonzero(self.extends(table, clause) == is_wanted))
        return table

    def match(self, pattern: Pattern) -> Table:
        """Returns the matches in the order of their sentences, with a column for each name."""
        clause = pattern.clause
        if not pattern.names:
            table = {SENTENCE: np.arange(len(self.lookup.treebank))}
            return self._filtered(rows_of(table, self.extends(table, clause)), pattern)

        arcs = [link.names[0] for link in _enhanced_links(clause)]
        names = pattern.names + [arc for arc in arcs if not arc.startswith("*")]
        has_stars = len(pattern.names) < len(clause.nodes)  # A * only has to exist.
        pieces, count = [{name: np.zeros(0, np.int64) for name in names}], 0
        for found in self._extended(self._first_table(pattern), clause):
            table = {name: found[name] for name in names}
            pieces.append(self._filtered(_distinct(table) if has_stars else table, pattern))
            if (count := count + size_of(pieces[-1])) > _MOST_MATCHES:
                cause = "The pattern has over {limit:,} matches. Link its words, or narrow it."
                raise InputError(Message(cause, limit=_MOST_MATCHES))
        table = {name: np.concatenate([piece[name] for piece in pieces]) for name in names}
        return _distinct(table) if has_stars else table
