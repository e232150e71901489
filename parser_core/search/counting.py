"""Groups matches by keys such as `Y.upos`, `e.label` and `length(X,Y)`, and counts each group."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from parser_core.search.lookup import Lookup, Table
from parser_core.search.pattern import PatternError, Term
from parser_core.search.query import Matches
from parser_core.search.terms import NAME, TermReader
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.support.threads import Task

Value = str | int | None  # None where a match has no value for the key.


class Group(NamedTuple):
    """A group is the matches that have one value for each key."""

    values: tuple[Value, ...]
    size: int


@dataclass(frozen=True, eq=False)
class Counts:
    """Holds the groups of some matches, the largest first."""

    keys: tuple[str, ...]
    groups: list[Group]

    def totals(self, key: int) -> dict[Value, int]:
        """Returns the count of each value of one key: numbers in order, else the largest first."""
        totals: dict[Value, int] = {}
        for values, size in self.groups:
            totals[values[key]] = totals.get(values[key], 0) + size
        order = sorted(totals, key=lambda v: v if isinstance(v, int) else -totals[v])
        return {value: totals[value] for value in order}

    def csv_rows(self) -> list[tuple[object, ...]]:
        return [(*self.keys, "count"), *((*values, size) for values, size in self.groups)]


class _Keyed(NamedTuple):
    ids: Array  # By match.
    values: list[Value]  # Each stands once.


def _of_terms(terms: list[Term], lookup: Lookup, table: Table) -> _Keyed:
    """Gives each match the value of the first term that it has."""
    if terms[0].is_number:
        numbers, ids = np.unique(lookup.numbers(terms[0], table), return_inverse=True)
        return _Keyed(ids, numbers.tolist())
    places: dict[Value, int] = {None: 0}
    ids = np.zeros(len(lookup.sentences(table)), np.int64)
    for term in terms:
        own, values = lookup.texts(term, table)
        common = np.array([places.setdefault(value, len(places)) for value in values], np.int64)
        ids = np.where(ids > 0, ids, common.take(own))
    return _Keyed(ids, list(places))


def _of_order(names: list[str], table: Table) -> _Keyed:
    orders = np.argsort(np.column_stack([table[name] for name in names]), axis=1, kind="stable")
    distinct, ids = np.unique(orders, axis=0, return_inverse=True)
    return _Keyed(ids.ravel(), [" << ".join(names[n] for n in row) for row in distinct.tolist()])


class _KeyReader(TermReader):
    def read(self) -> tuple[list[str], list[Term]]:
        """Reads words whose order is the key, or else terms of which the first that is set is."""
        names, terms = [], []
        if self.sees(rf"{NAME}\s*#"):
            names.append(self.word())
            while self.take("#"):
                names.append(self.word())
        elif self.sees(rf"{NAME}\s*[.(]"):
            terms.append(term := self.term())
            while term.kind == "word" and not term.is_number and self.take(r"/(?!\s*__id__)"):
                terms.append(term._replace(key=self.key()))
        if not (names or terms) or not self.sees(r"\Z"):
            self.fail("Kozue counts by X.lemma, e.label, length(X,Y), delta(X,Y), meta.key or X#Y.")
        return names, terms


def _keyed(matches: Matches, key: str, lookup: Lookup) -> _Keyed:
    try:
        names, terms = _KeyReader(key, matches.pattern.clause, lookup.has_key).read()
    except PatternError as error:
        cause = Message("The key “{key}”: {cause}", key=excerpt(key), cause=error.message)
        raise InputError(cause) from None
    return _of_order(names, matches.table) if names else _of_terms(terms, lookup, matches.table)


def _rank(group: Group) -> tuple[object, ...]:
    return -group.size, *((value is None, "" if value is None else value) for value in group.values)


def count_matches(matches: Matches, keys: Sequence[str], task: Task) -> Counts:
    """Counts the matches that share their values for all the keys."""
    lookup = Lookup(matches.treebank, task)
    columns = [_keyed(matches, key, lookup) for key in keys]
    codes = np.zeros(len(matches.sentences), np.int64)
    firsts = codes[:1]
    for ids, values in columns:
        _, firsts, codes = np.unique(
            codes * len(values) + ids, return_index=True, return_inverse=True
        )
    if matches.text:  # A piece of text can stand several times in its sentence.
        codes = codes[matches.sentences.searchsorted(matches.spans(None, task)[0])]
    sizes = np.bincount(codes).tolist()
    cells = [[values[place] for place in ids[firsts].tolist()] for ids, values in columns]
    groups = [Group(tuple(values), size) for size, *values in zip(sizes, *cells, strict=True)]
    return Counts(tuple(keys), sorted(groups, key=_rank))


def matches_in_group(matches: Matches, wanted: Sequence[tuple[str, Value]], task: Task) -> Matches:
    """Returns the matches in which each of these keys has its value."""
    lookup, keeps = Lookup(matches.treebank, task), np.ones(len(matches.sentences), np.bool_)
    for key, value in wanted:
        ids, values = _keyed(matches, key, lookup)
        keeps &= ids == (values.index(value) if value in values else -1)
    return matches.only(keeps)


def usual_keys(matches: Matches) -> list[str]:
    """Returns keys that these matches can be counted by, the likeliest first."""
    names = matches.names
    keys = [f"{name}.label" for name, variable in matches.pattern.clause.arcs.items() if variable]
    keys += [f"{name}.{key}" for name in names[::-1] for key in ("upos", "lemma", "form", "deprel")]
    if len(names) > 1:
        keys += [f"{key}({names[0]},{names[1]})" for key in ("length", "delta")]
        keys.append("#".join(names))
    return [*keys, "meta.sent_id"]
