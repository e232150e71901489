"""Chooses what one round of learning reads, so that it ends within seconds on any treebank."""

from __future__ import annotations

import hashlib
from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from parser_core.analysis.proposals import marked_sentences
from parser_core.editing.draft import Draft
from parser_core.encoder.model import EncoderModel
from parser_core.learning.notebook import Notebook, identity_of
from parser_core.parsers.model import BUNDLED, SHIFT_REDUCE, Model
from parser_core.parsers.training import epochs
from parser_core.parsers.training.examples import Examples
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.structure import Shape

BUDGET = 16_000  # The words that the encoder's head learns from in a round, repeats included.
_UNREAD_WORDS = 600  # Encoding is slow, so a round takes only so many words that are new to it.
_LEAST_PASSES = 4  # If the budget allows fewer, the round goes on from the round before.
_PARSER_WORDS, _PARSER_BUDGET = 16_000, 96_000  # For a built-in parser: distinct, and with repeats.
_MOST_EPOCHS, _ADAPTING_EPOCHS, _BEAM = 12, 4, 8
_KINDS = ("built-in", "own", "encoder")  # The second goes back to a model that the user chose.
_Learnt = TypeVar("_Learnt", Model, EncoderModel)


class Finished(NamedTuple):
    """Lists the sentences that may be learnt from."""

    numbers: Array  # Those edited last come first, and then the others in a shuffled order.
    lengths: Array
    digest: str  # It changes when any of them does.


class Lesson(NamedTuple):
    """Holds the sentences for one round."""

    examples: Examples
    keys: frozenset[str]
    goes_on: bool  # It is too little by itself, so the round should start from the round before.
    is_last: bool  # Another round would read nothing new.


def finished(draft: Draft, notebook: Notebook, longest: int, task: Task) -> Finished:
    """Finds the sentences in which every word has a head, and that are no unchecked proposals."""
    treebank = draft.flattened(task)
    index = treebank.index
    is_fit = (index.shapes <= Shape.NON_PROJECTIVE) & (index.lengths > 0)
    is_fit &= index.lengths <= longest
    is_fit[marked_sentences(treebank)] = False
    if len(treebank) != len(draft):  # Broken lines have run into each other.
        is_fit[:] = False
    for number in np.flatnonzero(is_fit).tolist() if notebook.has_unmarked else ():
        task.check()
        is_fit[number] = not notebook.is_unchecked(draft.block(number), draft.base.dialect)
    numbers, digest = np.flatnonzero(is_fit), hashlib.blake2b(digest_size=8)
    for number in numbers.tolist():
        digest.update(treebank.block(number).strip())
    numbers = np.random.default_rng(0).permutation(numbers)
    numbers = numbers[np.argsort(np.minimum(draft.order[numbers], 0), kind="stable")]
    return Finished(numbers, index.lengths[numbers], digest.hexdigest())


def _within(lengths: Array, words: int) -> int:
    """Counts the first sentences that fit in so many words. The first always does."""
    return max(1, int(np.cumsum(lengths).searchsorted(words, "right")))


def _examples(draft: Draft, numbers: Array, task: Task) -> Examples:
    return Examples.of([draft.only(np.sort(numbers)).flattened(task)], task)


def lesson_for_parser(draft: Draft, found: Finished, task: Task) -> Lesson:
    """Of a large treebank, it takes the latest sentences and a new sample of the rest."""
    order, latest = np.arange(len(found.numbers)), _within(found.lengths, _PARSER_WORDS // 2)
    np.random.default_rng(int(found.digest, 16)).shuffle(order[latest:])
    chosen = found.numbers[order[: _within(found.lengths[order], _PARSER_WORDS)]]
    is_sample = len(chosen) < len(found.numbers)
    return Lesson(_examples(draft, chosen, task), frozenset(), is_sample, True)


def lesson_for_encoder(draft: Draft, found: Finished, read: Container[str], task: Task) -> Lesson:
    """`read` has the keys of earlier lessons, whose words the encoder still remembers."""
    count, chosen, unread = _within(found.lengths, BUDGET), {}, 0
    for number, length in zip(found.numbers[:count].tolist(), found.lengths.tolist(), strict=False):
        key = identity_of(draft.block(number), draft.base.dialect).key
        if key in read or unread < _UNREAD_WORDS:
            chosen[number], unread = key, unread + length * (key not in read)
    is_last = len(chosen) == count
    goes_on = not is_last or found.lengths.sum() * _LEAST_PASSES > BUDGET
    examples = _examples(draft, np.array(list(chosen)), task)
    return Lesson(examples, frozenset(chosen.values()), bool(goes_on), is_last)


def train_parser(lesson: Lesson, start: Model | None, task: Task) -> Model:
    """Goes on from a model of the same language, or else trains a shift-reduce parser afresh."""
    passes = max(1, _PARSER_BUDGET // int(lesson.examples.text.offsets[-1]))
    count = min(passes, _ADAPTING_EPOCHS if start else _MOST_EPOCHS)
    parser = start.parser if start else SHIFT_REDUCE
    settings = epochs.Settings(parser, count, _BEAM, is_max_violation=True)
    if start:
        return epochs.adapt(start, lesson.examples, settings, task)
    return epochs.train(lesson.examples, settings, task, 1)


def stamped(model: _Learnt, found: Finished, is_last: bool, base: str) -> _Learnt:
    """Notes on the card what the model has learnt, so that the next launch need not do it again."""
    digest = found.digest if is_last else ""
    own = {"learnt_from": str(len(found.numbers)), "learnt_digest": digest, "common_words": ""}
    return replace(model, card=model.card | own | {"learnt_base": base})


def start_of(
    lesson: Lesson, earlier: _Learnt | None, given: _Learnt | None, name: str
) -> tuple[_Learnt | None, str]:
    """Returns the model to start from, and the name of the one that it goes back to.

    That is `given`, unless the lesson is too little, or `earlier` began from a model that the user
    had opened in another run.
    """
    if earlier and (lesson.goes_on or earlier.card.get("learnt_base", name) != name):
        return earlier, earlier.card.get("learnt_base", name)
    return given, name


def learnt_from(model: Model | EncoderModel) -> int:
    count = model.card.get("learnt_from", "")
    return int(count) if count.isascii() and count.isdecimal() else 0


def stamp_of(name: str, model: Model | EncoderModel) -> str:
    """Tells models apart, also from one launch to the next. Its first word is the model's kind."""
    is_own = model.card.get("learnt_base", name) not in BUNDLED
    kind = _KINDS[-1 if isinstance(model, EncoderModel) else is_own]
    return f"{kind} {model.card.get('learnt_digest') or model.card.get('data') or name}"


def rank_of(stamp: str) -> int:
    """Ranks the kinds of model, so that a beginner never replaces a better one's proposals."""
    kind = stamp.partition(" ")[0]
    return _KINDS.index(kind) if kind in _KINDS else len(_KINDS)


def has_learnt(model: Model | EncoderModel | None, found: Finished) -> bool:
    return model is not None and model.card.get("learnt_digest") == found.digest
