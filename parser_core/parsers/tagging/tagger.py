"""The tagger chooses XPOS, UPOS, FEATS and LEMMA, each in a pass of its own from left to right."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from parser_core.parsers.features.hashing import NONE, plan_of
from parser_core.parsers.features.perceptron import Perceptron, new_perceptron
from parser_core.parsers.features.word_table import (
    COLUMNS,
    LENGTH,
    OFFSET,
    ROOT_ROW,
    ROW,
    Text,
    WordTable,
    plain_tag,
)
from parser_core.parsers.tagging.classifier import (
    Chooser,
    Classifier,
    choose,
    class_ids,
    classes_after,
    commonest,
    trained_weights,
)
from parser_core.support.kernels import Array, kernel
from parser_core.support.threads import Task, map_chunks, word_chunks
from parser_core.treebank.formats.conll_fields import Field

PASSES = ("xpos", "upos", "feats", "lemma")
NODES = {"w": 0}
_CHUNK_WORDS = 1 << 12
_ONE_WITH_UPOS_IN = 8  # The XPOS pass sees UPOS in one of this many training sentences.


def _lemma_rule(form: str, lemma: str) -> str:
    """Returns the rule that turns a form into its lemma.

    "l3:y" lowers the case, drops three letters and adds "y". A rule with "k" keeps the case.
    """
    if lemma == "_":
        return "_"
    case, stem = ("l", form.lower()) if lemma == lemma.lower() else ("k", form)
    differences = (n for n, (a, b) in enumerate(zip(stem, lemma, strict=False)) if a != b)
    kept = next(differences, min(len(stem), len(lemma)))
    return f"{case}{len(stem) - kept}:{lemma[kept:]}"


def _apply_rule(form: str, rule: str) -> str:
    if rule == "_":
        return "_"
    stem, (dropped, _, ending) = form.lower() if rule[0] == "l" else form, rule[1:].partition(":")
    return (stem[: len(stem) - int(dropped)] + ending if int(dropped) <= len(stem) else "") or form


def _targets(text: Text, column: str) -> Field:
    """Returns what the column's pass must choose for each word: its tag, or its lemma's rule."""
    field = text.fields[column]
    if column == "lemma":
        return text.fields["form"].combined(field, _lemma_rule)
    return Field(field.ids, list(map(plain_tag, field.values))) if column == "xpos" else field


@kernel
def _tag(
    chooser: Chooser, rows: Array, places: Array, column: int, nodes: Array, choices: Array
) -> None:
    """Tags the words whose choice is NONE, or all of them in training. Later words see the tags."""
    for sentence in range(len(places)):
        words = rows[places[sentence, ROW] :]
        for word in range(1, places[sentence, LENGTH] + 1):
            place = places[sentence, OFFSET] + word - 1
            if len(chooser.gold) or choices[place] == NONE:
                nodes[0] = word
                choices[place] = choose(chooser, words, nodes, place)
                words[ROOT_ROW + word, column] = chooser.codes[choices[place]]
        chooser.perceptron.clock[0] += 1


def _run_pass(chooser: Chooser, table: WordTable, column: str, choices: Array) -> None:
    _tag(chooser, table.rows, table.places, COLUMNS[column], np.zeros(1, np.int32), choices)


def train_pass(
    text: Text,
    numbers: Array,
    column: str,
    is_known: Array,
    templates: tuple[str, ...],
    seed: int,
    task: Task,
    start: Classifier | None = None,
) -> Classifier:
    """Trains one column's classifier on the words whose tag `is_known`, going on from `start`."""
    targets, is_used = _targets(text, column), text.words_of(numbers)
    numbers = numbers[np.isin(numbers, text.sentence_of[is_known])]
    classes = classes_after(start, commonest(targets, is_known))
    tagger = Classifier(
        templates, plan_of(templates, NODES, {}), classes, new_perceptron(1).weights
    )
    gold = np.where(is_known, class_ids(targets, classes), NONE).astype(np.int32)
    choices, lacks_upos = np.empty_like(gold), class_ids(text.fields["upos"], ["_"]) == 0

    def learn(batch: Array, perceptron: Perceptron) -> None:
        table = text.table(numbers[batch])
        if column == "xpos":  # It must do without UPOS, and gain from it where it is given.
            replace(table, places=table.places[len(batch) // _ONE_WITH_UPOS_IN :]).hide_tags(
                is_used
            )
            table.hide_tags(lacks_upos)
        _run_pass(tagger.chooser(perceptron, gold), table, column, choices)

    if len(classes) == 1:
        return tagger
    weights = trained_weights(len(numbers), is_used.sum(), learn, seed, task, start)
    return replace(tagger, weights=weights)


def _needs_tag(text: Text, column: str, classes: tuple[str, ...]) -> Array:
    """Tells for each word whether it lacks a tag that the model knows."""
    is_blank: Array = class_ids(text.fields[column], ["_"]) == 0
    if column == "lemma":
        return is_blank
    if column == "feats":  # One word may well have no features; a whole sentence seldom does.
        counts = np.bincount(text.sentence_of, ~is_blank, len(text.lengths))
        is_blank = counts[text.sentence_of] == 0
    is_wanted = is_blank & (classes != ("_",))
    if column != "feats":
        is_wanted |= class_ids(_targets(text, column), classes) == NONE
    return is_wanted


def tagged(
    text: Text, numbers: Array, taggers: dict[str, Classifier], task: Task, threads: int | None
) -> Text:
    """Returns the text with a tag wherever those sentences lack one that the taggers know."""
    columns, sentence_of = [column for column in PASSES if column in taggers], text.sentence_of
    is_wanted = {column: _needs_tag(text, column, taggers[column].classes) for column in columns}
    is_hidden = is_wanted.get("upos", class_ids(text.fields["upos"], ["_"]) == 0)
    is_any = np.logical_or.reduce(list(is_wanted.values()))
    numbers = numbers[np.bincount(sentence_of, is_any, len(text.lengths))[numbers] > 0]
    choices = {column: np.where(is_wanted[column], NONE, 0).astype(np.int32) for column in columns}

    def work(chunk: slice) -> None:
        table = text.table(numbers[chunk])
        table.hide_tags(is_hidden)
        for column in columns:
            _run_pass(taggers[column].chooser(), table, column, choices[column])

    map_chunks(work, word_chunks(text.lengths[numbers], _CHUNK_WORDS), task, threads)
    fields = dict(text.fields)
    for column in columns:
        words = np.flatnonzero(is_wanted[column] & (choices[column] != NONE))
        chosen = Field(choices[column][words], list(taggers[column].classes))
        if column == "lemma":
            forms = text.fields["form"]
            chosen = Field(forms.ids[words], forms.values).combined(chosen, _apply_rule)
        fields[column] = fields[column].with_values(words, chosen)
    return text.with_tags(fields)
