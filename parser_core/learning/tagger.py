"""The tagger: XPOS, UPOS, FEATS and LEMMA, each in a pass of its own from left to right."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from parser_core.compiled import Array, kernel
from parser_core.learning.classifier import Classifier, class_ids, commonest, trained_weights
from parser_core.learning.features import NONE, find_features, new_scratch, plan_of
from parser_core.learning.perceptron import NO_HISTORY, Perceptron, choose
from parser_core.learning.words import (
    COLUMNS,
    LENGTH,
    OFFSET,
    ROOT_ROW,
    ROW,
    Table,
    Text,
    plain_tag,
)
from parser_core.threads import Task, map_chunks, word_chunks
from parser_core.treebank.conll_fields import Field

PASSES = ("xpos", "upos", "feats", "lemma")
NODES = {"w": 0}
_NO_GOLD = np.zeros(0, np.int32)


def _rule(form: str, lemma: str) -> str:
    """Such as "l3:y": lower the case, drop three letters, add "y". "k" keeps the case."""
    if lemma == "_":
        return "_"
    case, stem = ("l", form.lower()) if lemma == lemma.lower() else ("k", form)
    differences = (n for n, (a, b) in enumerate(zip(stem, lemma, strict=False)) if a != b)
    kept = next(differences, min(len(stem), len(lemma)))
    return f"{case}{len(stem) - kept}:{lemma[kept:]}"


def _lemma(form: str, rule: str) -> str:
    if rule == "_":
        return "_"
    stem, (dropped, _, ending) = form.lower() if rule[0] == "l" else form, rule[1:].partition(":")
    return (stem[: len(stem) - int(dropped)] + ending if int(dropped) <= len(stem) else "") or form


def _targets(text: Text, column: str) -> Field:
    field = text.fields[column]
    if column == "lemma":
        return text.fields["form"].combined(field, _rule)
    return Field(field.ids, list(map(plain_tag, field.values))) if column == "xpos" else field


@kernel
def _tag(
    plan: Array,
    rows: Array,
    places: Array,
    column: int,
    codes: Array,
    gold: Array,
    weights: Array,
    history: Array,
    time: int,
    costs: Array,
    found: Array,
    nodes: Array,
    choices: Array,
) -> None:
    """The words whose choice is NONE; in training, all."""
    for sentence in range(len(places)):
        words = rows[places[sentence, ROW] :]
        for word in range(1, places[sentence, LENGTH] + 1):
            place = places[sentence, OFFSET] + word - 1
            if len(gold) or choices[place] == NONE:
                nodes[0] = word
                count = find_features(plan, words, nodes, weights, found)
                wanted = gold[place] if len(gold) else NONE
                choices[place] = choose(
                    weights, history, found, count, costs, wanted, time + sentence
                )
                words[ROOT_ROW + word, column] = codes[choices[place]]


def _run(
    tagger: Classifier,
    table: Table,
    column: str,
    choices: Array,
    gold: Array = _NO_GOLD,
    perceptron: Perceptron | None = None,
) -> None:
    weights, history, time = perceptron.state if perceptron else (tagger.weights, NO_HISTORY, 0)
    work = np.empty(len(tagger.classes), np.int32), new_scratch(), np.zeros(1, np.int32)
    _tag(
        tagger.plan,
        table.rows,
        table.places,
        COLUMNS[column],
        tagger.codes,
        gold,
        weights,
        history,
        time,
        *work,
        choices,
    )


def train_pass(
    text: Text, numbers: Array, column: str, templates: tuple[str, ...], seed: int, task: Task
) -> Classifier:
    targets, is_used = _targets(text, column), text.words_of(numbers)
    is_blank = class_ids(targets, ["_"]) == 0
    classes = commonest(targets, is_used if column == "feats" else is_used & ~is_blank)
    size = 1 if len(classes) == 1 else int(np.clip(20 * is_used.sum(), 1 << 17, 1 << 22))
    tagger = Classifier(templates, plan_of(templates, NODES, {}), classes, Perceptron(1).weights)
    gold, choices = class_ids(targets, classes), np.empty(len(is_used), np.int32)

    def learn(batch: Array, perceptron: Perceptron) -> None:
        table = text.table(numbers[batch])
        if column == "xpos":  # It must do without UPOS, and gain from it where it is given.
            replace(table, places=table.places[len(batch) // 8 :]).hide_tags(is_used)
        _run(tagger, table, column, choices, gold, perceptron)

    if len(classes) == 1:
        return tagger
    return replace(tagger, weights=trained_weights(len(numbers), size, learn, seed, task))


def tagged(
    text: Text, numbers: Array, taggers: dict[str, Classifier], task: Task, threads: int | None
) -> Text:
    """With the tagger's choice wherever those sentences lack a tag that the model knows."""
    has_features = class_ids(text.fields["feats"], ["_"]) != 0
    sentence_of = text.sentence_of
    is_wanted = {
        "xpos": class_ids(_targets(text, "xpos"), taggers["xpos"].classes) == NONE,
        "upos": class_ids(text.fields["upos"], taggers["upos"].classes) == NONE,
        # One word may well have no features; a whole sentence seldom does.
        "feats": (np.bincount(sentence_of, has_features, len(text.lengths)) == 0)[sentence_of]
        & (taggers["feats"].classes != ("_",)),
        "lemma": class_ids(text.fields["lemma"], ["_"]) == 0,
    }
    is_any = np.logical_or.reduce(list(is_wanted.values()))
    numbers = numbers[np.bincount(sentence_of, is_any, len(text.lengths))[numbers] > 0]
    choices = {column: np.where(is_wanted[column], NONE, 0).astype(np.int32) for column in PASSES}

    def work(chunk: slice) -> None:
        table = text.table(numbers[chunk])
        table.hide_tags(is_wanted["upos"])
        for column in PASSES:
            _run(taggers[column], table, column, choices[column])

    map_chunks(work, word_chunks(text.lengths[numbers], 1 << 12), task, threads)
    fields = dict(text.fields)
    for column in PASSES:
        words = np.flatnonzero(is_wanted[column] & (choices[column] != NONE))
        chosen = Field(choices[column][words], list(taggers[column].classes))
        if column == "lemma":
            forms = text.fields["form"]
            chosen = Field(forms.ids[words], forms.values).combined(chosen, _lemma)
        fields[column] = fields[column].with_values(words, chosen)
    return text.with_tags(fields)
