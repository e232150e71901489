"""Lists a treebank's arcs as arrays: the basic ones, and those of DEPS."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from parser_core.search.lines import sentences_with
from parser_core.search.pattern import ENHANCED
from parser_core.support.kernels import Array, int_array
from parser_core.support.threads import Task
from parser_core.treebank.index import offsets_of
from parser_core.treebank.sentence import NUMBER, Token
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

_EMPTY_NODE = re.compile(rb"\n[0-9]+\.[0-9]+\t")


class Arcs(NamedTuple):
    """Holds the basic arcs, each at the number of its dependent, and then those of DEPS.

    An end is -1 where it is no word, but the root's anchor or an empty node.
    """

    heads: Array
    dependents: Array
    label_ids: Array
    labels: list[str]
    repeats_basic: Array  # It is an entry of DEPS with its word's own head and relation.


def label_part(label: str, key: str) -> str | None:
    """Returns a part of a label: `comp:obl@agent` has 1=comp, 2=obl and deep=agent."""
    relation, _, deep = label.removeprefix(ENHANCED).partition("@")
    first, _, second = relation.partition(":")
    is_enhanced = label.startswith(ENHANCED)
    parts = {"label": label, "1": first, "2": second, "deep": deep, "enhanced": "yes" * is_enhanced}
    return parts[key] or None


def runs(starts: Array, counts: Array) -> tuple[Array, Array]:
    """Lays runs of numbers end to end, and returns which run each is of, and the numbers."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (starts - offsets_of(counts)[:-1]).take(owners)


def basic_parents(treebank: Treebank, task: Task) -> Array:
    """Returns each word's head, or -1. Arcs count even where they do not form a tree."""
    index = treebank.index
    is_usable = index.shapes >= Shape.TOO_LONG
    if not is_usable.any():
        return index.parents
    for number in np.flatnonzero(is_usable & index.is_odd).tolist():
        task.check()
        is_usable[number] = treebank[number].is_readable
    words = np.flatnonzero(is_usable[index.sentence_of] & (index.heads > 0))
    parents = index.parents.copy()
    parents[words] = index.word_offsets[index.sentence_of[words]] + index.heads[words] - 1
    return parents


def cyclic_sentences(treebank: Treebank, parents: Array) -> Array:
    """Tells of each sentence whether some of its words head each other in a circle."""
    index = treebank.index
    words = np.flatnonzero((index.shapes >= Shape.UNFINISHED)[index.sentence_of])
    above = np.append(parents, -1)  # So that -1 leads to itself.
    for _ in range(int(index.lengths.max(initial=0)).bit_length()):
        above[words] = above[above[words]]
    is_cyclic = np.zeros(len(treebank), np.bool_)
    is_cyclic[index.sentence_of[words[above[words] >= 0]]] = True
    return is_cyclic


def _entries(deps: str, labels: dict[str, int]) -> list[tuple[int, int]]:
    """Returns each entry's head, or -1 for an empty node, and the number of its label."""
    return [
        (int(head) if NUMBER.fullmatch(head) else -1, labels.setdefault(label, len(labels)))
        for head, label in dict.fromkeys(Token("", deps=deps).enhanced_heads)
    ]


def all_arcs(treebank: Treebank, parents: Array, task: Task) -> Arcs:
    index, deps, deprel = (
        treebank.index,
        treebank.field("deps", task),
        treebank.field("deprel", task),
    )
    labels: dict[str, int] = {}
    basic_ids = int_array([labels.setdefault(v, len(labels)) for v in deprel.values])[deprel.ids]
    entries = [_entries(value, labels) for value in deps.values]
    task.check()
    counts = int_array([len(own) for own in entries])
    dependents, places = runs(offsets_of(counts)[deps.ids], counts[deps.ids])
    listed = np.array([entry for own in entries for entry in own], np.int64).reshape(-1, 2)
    of_empty_nodes = [
        (*entry, -1, number)
        for number in sentences_with(treebank, _EMPTY_NODE, task)
        for token in treebank[number].tokens
        if token.is_empty_node
        for entry in _entries(token.deps, labels)
    ]
    rows = np.column_stack([listed[places], dependents, index.sentence_of[dependents]])
    rows = np.concatenate([rows, np.array(of_empty_nodes, np.int64).reshape(-1, 4)])
    numbers, ids, dependents, sentences = rows.T
    is_word = (numbers > 0) & (numbers <= index.lengths[sentences])
    heads = np.where(is_word, index.word_offsets[sentences] + numbers - 1, -1)
    repeats = (dependents >= 0) & (heads == parents[dependents]) & (ids == basic_ids[dependents])
    return Arcs(
        np.concatenate([parents, heads]),
        np.concatenate([np.arange(len(parents)), dependents]),
        np.concatenate([basic_ids, ids + len(labels)]),
        [*labels, *(ENHANCED + label for label in labels)],
        np.concatenate([np.zeros(len(parents), np.bool_), repeats]),
    )
