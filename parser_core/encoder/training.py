"""Trains a head on a treebank, starting from the bundled one if that has the same encoder."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import torch

from parser_core.encoder.fitting import Pace, batches, fit, head_after, new_head
from parser_core.encoder.lessons import lessons_of, lexicon_of
from parser_core.encoder.loading import is_made_for, load_encoder, use_threads
from parser_core.encoder.model import (
    DEFAULT_ENCODER,
    MULTILINGUAL,
    EncoderModel,
    load_model,
    trees_to_learn,
)
from parser_core.parsers.training.examples import Examples
from parser_core.parsers.training.provenance import card_entries
from parser_core.support.kernels import Array
from parser_core.support.threads import Task

_EPOCHS = 10
_MANY_WORDS = 50_000
_ENCODING_COST = 10  # Encoding a word takes about as long as learning from it so many times.


class Settings(NamedTuple):
    """Says how to train. Without `epochs`, a head that starts afresh gets twice the usual."""

    encoder: str = DEFAULT_ENCODER
    epochs: int | None = None
    seed: int = 0
    credit: str = ""
    # The most words to learn from, repeats included, which bounds the time. A treebank that is too
    # large for that is sampled, and its `start` should then be the model of the round before.
    budget: int | None = None
    start: EncoderModel | None = None
    seconds: float = math.inf  # For fitting the head, not for encoding.


def _pace(words: int, is_afresh: bool) -> Pace:
    """A small treebank moves a trained head gently, so that it keeps what it knew."""
    batch_words = int(np.clip(2 * words**0.5, 60, 600))
    return Pace(batch_words, 2e-3 if is_afresh or words > _MANY_WORDS else 1e-3, 0.3)


def _plan(numbers: Array, lengths: Array, settings: Settings, is_afresh: bool) -> list[Array]:
    words, random = int(lengths[numbers].sum()), np.random.default_rng(settings.seed % 2**32)
    size, plan = _pace(words, is_afresh).batch_words, list[Array]()
    for _ in range(settings.epochs or _EPOCHS * (2 if is_afresh else 1)):
        plan += batches(numbers, lengths, size, random)
    spent = np.cumsum([lengths[batch].sum() for batch in plan])
    return plan[: max(1, int(spent.searchsorted(settings.budget or spent[-1], "right")))]


def train(
    examples: Examples, settings: Settings, task: Task, threads: int | None = None
) -> EncoderModel:
    """Learns from the sentences in which every word has a head."""
    text, numbers = examples.text, trees_to_learn(examples)
    use_threads(threads)
    encoder, bundled = load_encoder(settings.encoder), load_model(MULTILINGUAL)
    starts = (m for m in (settings.start, bundled) if m and is_made_for(m, encoder))
    start, is_used = next(starts, None), text.words_of(numbers)
    lessons = lessons_of(examples, numbers, start.classes if start else None)
    plan = _plan(numbers, text.lengths, settings, not start)
    seen = np.unique(np.concatenate(plan))
    encoding = _ENCODING_COST * encoder.unread_words(text.forms(seen))
    share = encoding / (encoding + text.lengths[np.concatenate(plan)].sum())
    encoded = encoder.vectors(text.forms(seen), task.stage(0, share))
    with torch.random.fork_rng(devices=[]):
        torch.manual_seed(settings.seed % 2**32)
        head = head_after(start, lessons.classes) if start else new_head(lessons.classes, encoded)
        vectors = dict(zip(seen.tolist(), encoded, strict=True))
        pace = _pace(is_used.sum(), not start)._replace(seconds=settings.seconds)
        fit(head, vectors, text, lessons, plan, pace, task.stage(share, 1))
    card = {"credit": settings.credit, "sentences": str(len(numbers)), "seed": str(settings.seed)}
    card |= card_entries(examples, is_used)
    if start:
        card["based_on"] = start.card.get("based_on", start.card.get("credit", ""))
    lexicon = lexicon_of(examples, numbers)
    return EncoderModel(
        settings.encoder, encoder.fingerprint, head.weights(), lessons.classes, lexicon, card
    )
