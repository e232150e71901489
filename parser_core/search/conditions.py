"""Decides, for all the rows of a table at once, whether a condition holds."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from parser_core.editing.draft import Draft
from parser_core.search.arcs import cyclic_sentences
from parser_core.search.lookup import Lookup, Table, rows_of, size_of
from parser_core.search.pattern import (
    ARC,
    Comparison,
    Condition,
    Either,
    Flag,
    Label,
    Link,
    Placing,
    Term,
    Test,
    Touch,
)
from parser_core.support.kernels import Array, int_array
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.structure import Shape
from parser_core.validation.rules import check_block
from parser_core.validation.ud_lists import Lists, lists_of

_SECONDS_PER_VALUE = 0.5
_SIGNS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Judge:
    """Judges conditions in one treebank, and keeps what it has worked out for each."""

    def __init__(self, lookup: Lookup) -> None:
        self.lookup, self.index, self.task = lookup, lookup.index, lookup.task
        self._passing: dict[Test, Array] = {}
        self._touched: dict[Touch, Array] = {}
        self._arcs: dict[Label, Array] = {}
        self._has_problems: dict[int, bool] = {}

    def kept(self, table: Table, conditions: Iterable[Condition]) -> Table:
        """Returns the rows that meet all the conditions."""
        for condition in conditions:
            if not (keeps := self.holds(condition, table)).all():
                table = rows_of(table, np.flatnonzero(keeps))
        return table

    def holds(self, condition: Condition, table: Table) -> Array:
        match condition:
            case Test():
                return self.passing(condition).take(self.lookup.texts(condition.term, table).ids)
            case Either():
                options = [self._all(tests, table) for tests in condition.options]
                return np.asarray(np.logical_or.reduce(options))
            case Comparison():
                return self._compares(condition, table)
            case Link():
                return self._links(condition.kind, *(table[name] for name in condition.names))
            case Placing():
                return self._lies(condition, table)
            case Touch():
                return self._touches(condition).take(table[condition.names[0]])
            case Flag():
                return self._has(condition, self.lookup.sentences(table))
        raise AssertionError("An arc of DEPS is bound, and not judged.")

    def _all(self, tests: Iterable[Test], table: Table) -> Array:
        keeps = np.ones(size_of(table), np.bool_)
        for test in tests:
            keeps &= self.holds(test, table)
        return keeps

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

    def passing(self, test: Test) -> Array:
        """Tells which of the values of the test's term pass it."""
        if test not in self._passing:
            values = self.lookup.source(test.term).values
            self._passing[test] = np.array([self._passes(test, v) for v in values], np.bool_)
        return self._passing[test]

    def _compares(self, comparison: Comparison, table: Table) -> Array:
        term, sign, other = comparison.term, comparison.sign, comparison.other
        compare = _SIGNS[sign]
        if isinstance(other, Term) and sign in ("=", "<>") and not term.is_number | other.is_number:
            common: dict[str | None, int] = {None: 0}
            left, right = (
                int_array([common.setdefault(value, len(common)) for value in values]).take(ids)
                for ids, values in (self.lookup.texts(side, table) for side in (term, other))
            )
            return np.asarray((left > 0) & (right > 0) & compare(left, right))
        one = self.lookup.numbers(term, table)
        two = self.lookup.numbers(other, table) if isinstance(other, Term) else other
        return np.asarray(compare(one, two) & ~np.isnan(one - two))

    @cached_property
    def _is_cyclic(self) -> Array:
        return cyclic_sentences(self.lookup.treebank, self.lookup.parents)

    def _links(self, kind: str, first: Array, second: Array) -> Array:
        if kind in ("<", "<<"):
            return np.asarray(second == first + 1 if kind == "<" else first < second)
        parents = self.lookup.parents
        if kind == "->":
            return np.asarray(parents.take(second) == first)
        found = np.zeros(len(first), np.bool_)
        rows = np.flatnonzero(~self._is_cyclic[self.index.sentence_of[second]])
        above = second[rows]
        while len(rows):
            self.task.check()
            above = parents[above]
            found[rows] = is_reached = above == first[rows]
            goes_on = (above >= 0) & ~is_reached
            rows, above = rows[goes_on], above[goes_on]
        return found

    def _span(self, arc: str, table: Table) -> tuple[Array, Array]:
        head, dependent = self.lookup.ends(arc, table)
        return np.minimum(head, dependent), np.maximum(head, dependent)

    def _lies(self, placing: Placing, table: Table) -> Array:
        first, second = placing.names
        low, high = self._span(second, table)
        if placing.kind == "in":
            return np.asarray((low < table[first]) & (table[first] < high))
        left, right = self._span(first, table)
        if placing.kind == "<<":
            return np.asarray((low <= left) & (right <= high))
        if placing.kind == "<>":
            return np.asarray((right <= low) | (high <= left))
        crosses_start = (left < low) & (low < right) & (right < high)
        return np.asarray(crosses_start | ((low < left) & (left < high) & (high < right)))

    def arcs(self, label: Label) -> Array:
        """Returns the numbers of the arcs that have such a label."""
        if label not in self._arcs:
            name, words = ARC if label.reads_deps else "word", len(self.index.heads)
            count = len(self.lookup.arcs.heads) if label.reads_deps else words
            keeps = self._all(label.tests_of(name), {name: np.arange(count)})
            keeps[:words] &= (self.lookup.parents >= 0) | (self.index.heads == 0)
            if label.reads_deps:  # An arc that is both basic and in DEPS is one arc.
                repeats = np.flatnonzero(self.lookup.arcs.repeats_basic)
                keeps[repeats] &= ~keeps[self.lookup.arcs.dependents[repeats]]
            self._arcs[label] = np.flatnonzero(keeps)
        return self._arcs[label]

    def _touches(self, touch: Touch) -> Array:
        if touch not in self._touched:
            ends = self.arcs(touch.label)
            if touch.label.reads_deps:
                arcs = self.lookup.arcs
                ends = (arcs.heads if touch.is_head else arcs.dependents)[ends]
            elif touch.is_head:
                ends = self.lookup.parents[ends]
            self._touched[touch] = np.zeros(len(self.index.heads), np.bool_)
            self._touched[touch][ends[ends >= 0]] = True
        return self._touched[touch]

    def _has(self, flag: Flag, sentences: Array) -> Array:
        if flag.name == "projective":
            shape = Shape.PROJECTIVE if flag.is_wanted else Shape.NON_PROJECTIVE
            return np.asarray(self.index.shapes[sentences] == shape)
        if flag.name == "problems":
            return self._problems(sentences)
        has = self._is_cyclic if flag.name == "cyclic" else ~self._is_cyclic
        if flag.name == "tree":
            is_loose = (self.lookup.parents < 0) & (self.index.heads != 0)
            has[self.index.sentence_of[is_loose]] = False
        return np.asarray(has[sentences] == flag.is_wanted)

    @cached_property
    def _lists(self) -> Lists:
        return lists_of(Draft.of(self.lookup.treebank), self.task)

    def _problems(self, sentences: Array) -> Array:
        treebank, known = self.lookup.treebank, self._has_problems
        draft = Draft.of(treebank)
        numbers, places = np.unique(sentences, return_inverse=True)
        for number in numbers.tolist():
            self.task.report(number / len(treebank))
            if number not in known:
                block = draft.block(number).data
                known[number] = bool(
                    check_block(block, treebank.dialect, draft.line_end, self._lists)
                )
        return np.array([known[number] for number in numbers.tolist()], np.bool_).take(places)
