"""The labeller: a second pass over a finished tree, from left to right."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from parser_core.parsers.features.hashing import (
    NONE,
    distance_class,
    find_features,
    new_scratch,
    plan_of,
)
from parser_core.parsers.features.perceptron import NO_HISTORY, Perceptron, choose
from parser_core.parsers.features.word_table import (
    CONJUNCTION,
    HELPER,
    KIND,
    LABEL,
    LENGTH,
    MODIFIER,
    NOUN,
    OFFSET,
    ROOT_ROW,
    ROW,
    Table,
    Text,
)
from parser_core.parsers.states import between
from parser_core.parsers.tagging.classifier import Classifier, class_ids, commonest, trained_weights
from parser_core.parsers.tagging.gaps import known_labels
from parser_core.support.kernels import Array, helper, kernel
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field

# Columns of a word's relatives: its own dependents, its siblings, and counts of its dependents.
_FIRST, _FIRST2, _INNER, _FINAL, _MARKER, _HELPER, _PREVIOUS, _NEXT = range(8)
_LEFTS, _RIGHTS, _HAS_SUBJECT = range(8, 11)
# These are filled when the word's turn comes.
_HEAD_S_HELPER, _NEXT2, _WORD, _HEAD, _ABOVE, _SIDE, _DISTANCE, _BETWEEN, _WIDTH = range(11, 20)
NODES = {
    **{"first": _FIRST, "first2": _FIRST2, "inner": _INNER, "final": _FINAL, "marker": _MARKER},
    **{"previous": _PREVIOUS, "next": _NEXT, "next2": _NEXT2, "helper": _HEAD_S_HELPER},
    **{"d": _WORD, "h": _HEAD, "above": _ABOVE},
}
NUMBERS = {
    **{"lefts": _LEFTS, "rights": _RIGHTS, "has_subject": _HAS_SUBJECT},
    **{"side": _SIDE, "distance": _DISTANCE, "between": _BETWEEN},
}


@helper
def _relate(words: Array, heads: Array, relatives: Array) -> None:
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
        own[side] = min(3, own[side] + 1)
        if kind == HELPER:
            own[_HELPER] = word
        elif kind >= CONJUNCTION and own[_MARKER] == NONE:
            own[_MARKER] = word


@kernel
def _label(
    plan: Array,
    rows: Array,
    places: Array,
    all_heads: Array,
    codes: Array,
    gold: Array,
    weights: Array,
    history: Array,
    time: int,
    costs: Array,
    found: Array,
    relatives: Array,
    labels: Array,
) -> None:
    for sentence in range(len(places)):
        words, start = rows[places[sentence, ROW] :], places[sentence, OFFSET]
        heads = all_heads[start : start + places[sentence, LENGTH]]
        _relate(words, heads, relatives)
        for word in range(1, len(heads) + 1):
            head, nodes, place = heads[word - 1], relatives[word], start + word - 1
            if head == 0:
                labels[place] = len(codes)
                continue
            nodes[_HEAD_S_HELPER] = relatives[head, _HELPER]
            nodes[_NEXT2] = NONE if nodes[_NEXT] == NONE else relatives[nodes[_NEXT], _NEXT]
            nodes[_WORD], nodes[_HEAD], nodes[_ABOVE] = word, head, heads[head - 1]
            nodes[_SIDE], nodes[_DISTANCE] = word > head, distance_class(abs(word - head))
            nodes[_BETWEEN] = between(words, word, head)
            count = find_features(plan, words, nodes, weights, found)
            wanted = gold[place] if len(gold) else NONE
            labels[place] = choose(weights, history, found, count, costs, wanted, time + sentence)
            words[ROOT_ROW + word, LABEL] = codes[labels[place]]


def label(
    labeller: Classifier,
    table: Table,
    heads: Array,
    labels: Array,
    learner: tuple[Array, Perceptron] | None = None,
) -> None:
    """Fills `labels`, by the text's words. A root gets the number after the last class."""
    model = (heads[:0], labeller.weights, NO_HISTORY, 0)
    if learner:
        model = (learner[0], *learner[1].state)
    relatives = np.empty((table.longest + 1, _WIDTH), np.int32)
    work = np.empty(len(labeller.classes), np.int32), new_scratch(), relatives
    _label(labeller.plan, table.rows, table.places, heads, labeller.codes, *model, *work, labels)


def train_labeller(
    text: Text,
    numbers: Array,
    heads: Array,
    relations: Field,
    templates: tuple[str, ...],
    seed: int,
    task: Task,
) -> Classifier:
    is_used = known_labels(text, relations, text.words_of(numbers) & (heads > 0))
    is_used &= class_ids(relations, ["root"]) == NONE
    classes = commonest(relations, is_used) if is_used.any() else ("dep",)
    labeller = Classifier(
        templates, plan_of(templates, NODES, NUMBERS), classes, Perceptron(1).weights
    )
    gold, labels = class_ids(relations, classes), np.empty_like(heads)

    def learn(batch: Array, perceptron: Perceptron) -> None:
        label(labeller, text.table(numbers[batch]), heads, labels, (gold, perceptron))

    size = int(np.clip(20 * is_used.sum(), 1 << 17, 1 << 22))
    return replace(labeller, weights=trained_weights(len(numbers), size, learn, seed, task))
