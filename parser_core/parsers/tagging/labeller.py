"""The labeller names the arcs of a finished tree, from left to right."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from parser_core.parsers.features.hashing import NONE, distance_class, plan_of
from parser_core.parsers.features.perceptron import Perceptron, new_perceptron
from parser_core.parsers.features.word_table import (
    AUXILIARY,
    CONJUNCTION,
    KIND,
    LABEL,
    LENGTH,
    MODIFIER,
    NOUN,
    OFFSET,
    ROOT_ROW,
    ROW,
    Text,
    WordTable,
    between,
)
from parser_core.parsers.states import MOST_COUNTED
from parser_core.parsers.tagging.classifier import (
    Chooser,
    Classifier,
    choose,
    class_ids,
    classes_after,
    commonest,
    trained_weights,
)
from parser_core.parsers.tagging.gaps import known_labels
from parser_core.support.kernels import Array, as_int64, helper, kernel
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field

# Columns of a word's relatives: its own dependents, its siblings, and counts of its dependents.
_FIRST, _FIRST2, _INNER, _FINAL, _MARKER, _AUX, _PREVIOUS, _NEXT = range(8)
_LEFTS, _RIGHTS, _HAS_SUBJECT = range(8, 11)
# These are filled when the word's turn comes.
_HEAD_AUX, _NEXT2, _WORD, _HEAD, _ABOVE, _SIDE, _DISTANCE, _BETWEEN, _WIDTH = range(11, 20)
NODES = {
    **{"first": _FIRST, "first2": _FIRST2, "inner": _INNER, "final": _FINAL, "marker": _MARKER},
    **{"previous": _PREVIOUS, "next": _NEXT, "next2": _NEXT2, "helper": _HEAD_AUX},
    **{"d": _WORD, "h": _HEAD, "above": _ABOVE},
}
NUMBERS = {
    **{"lefts": _LEFTS, "rights": _RIGHTS, "has_subject": _HAS_SUBJECT},
    **{"side": _SIDE, "distance": _DISTANCE, "between": _BETWEEN},
}


@helper
def _relate(words: Array, heads: Array, relatives: Array) -> None:
    """Fills in each word's dependents and siblings, which the features read."""
    for word in range(len(heads) + 1):
        for column in range(_HAS_SUBJECT + 1):
            relatives[word, column] = NONE if column < _LEFTS else 0
    for word in range(1, len(heads) + 1):
        head, kind = heads[word - 1], words[ROOT_ROW + word, KIND]
        own, previous = relatives[head], relatives[head, _FINAL]
        if previous == NONE:
            own[_FIRST] = word
        else:
            relatives[previous, _NEXT], relatives[word, _PREVIOUS] = word, previous
            if previous == own[_FIRST]:
                own[_FIRST2] = word
        own[_FINAL] = word
        if word < head:
            own[_INNER] = word
            own[_HAS_SUBJECT] |= NOUN <= kind <= MODIFIER
        side = _LEFTS if word < head else _RIGHTS
        own[side] = min(MOST_COUNTED, own[side] + 1)
        if kind == AUXILIARY:
            own[_AUX] = word
        elif kind >= CONJUNCTION and own[_MARKER] == NONE:
            own[_MARKER] = word


@kernel
def _label(
    chooser: Chooser, rows: Array, places: Array, all_heads: Array, relatives: Array, labels: Array
) -> None:
    for sentence in range(len(places)):
        words, start = rows[places[sentence, ROW] :], places[sentence, OFFSET]
        heads = all_heads[start : start + places[sentence, LENGTH]]
        _relate(words, heads, relatives)
        for word in range(1, len(heads) + 1):
            head, nodes, place = heads[word - 1], relatives[word], start + word - 1
            if head == 0:
                labels[place] = len(chooser.codes)
                continue
            nodes[_HEAD_AUX] = relatives[head, _AUX]
            nodes[_NEXT2] = NONE if nodes[_NEXT] == NONE else relatives[nodes[_NEXT], _NEXT]
            nodes[_WORD], nodes[_HEAD], nodes[_ABOVE] = word, head, heads[head - 1]
            nodes[_SIDE], nodes[_DISTANCE] = word > head, distance_class(abs(word - head))
            nodes[_BETWEEN] = between(words, word, as_int64(head))
            labels[place] = choose(chooser, words, nodes, place)
            words[ROOT_ROW + word, LABEL] = chooser.codes[labels[place]]
        chooser.perceptron.clock[0] += 1


def label(labeller: Chooser, table: WordTable, heads: Array, labels: Array) -> None:
    """Fills `labels` for the table's sentences. A root gets the number after the last class."""
    relatives = np.empty((table.longest + 1, _WIDTH), np.int32)
    _label(labeller, table.rows, table.places, heads, relatives, labels)


def train_labeller(
    text: Text,
    numbers: Array,
    heads: Array,
    relations: Field,
    templates: tuple[str, ...],
    seed: int,
    task: Task,
    start: Classifier | None = None,
) -> Classifier:
    """Trains it on the labelled arcs of those sentences. Without any, it always says `dep`."""
    is_used = known_labels(text, relations, text.words_of(numbers) & (heads > 0))
    is_used &= class_ids(relations, ["root"]) == NONE
    classes = classes_after(start, commonest(relations, is_used) if is_used.any() else ("dep",))
    labeller = Classifier(
        templates, plan_of(templates, NODES, NUMBERS), classes, new_perceptron(1).weights
    )
    gold, labels = class_ids(relations, classes), np.empty_like(heads)

    def learn(batch: Array, perceptron: Perceptron) -> None:
        label(labeller.chooser(perceptron, gold), text.table(numbers[batch]), heads, labels)

    weights = trained_weights(len(numbers), is_used.sum(), learn, seed, task, start)
    return replace(labeller, weights=weights)
