"""Fits a head to the right answers by gradient descent."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from time import monotonic
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from parser_core.encoder.head import Batch, Head
from parser_core.encoder.lessons import UNKNOWN, Lessons, family
from parser_core.encoder.model import Classes, EncoderModel
from parser_core.parsers.features.word_table import Text
from parser_core.support.kernels import Array
from parser_core.support.threads import Task

_WARM_UP = 0.1  # Of the steps.
_FEATURE_WEIGHT = 0.3
_MOST_SCORE = 30.0
_SAMPLE = 2000  # Sentences, from which the vectors' mean and spread are taken.
_NEW_CLASS_HANDICAP = 1.0


class Pace(NamedTuple):
    """Says how a head is moved at each step."""

    batch_words: int
    rate: float
    dropout: float
    decay: float = 0.01
    seconds: float = math.inf  # A slow machine then takes fewer passes, but always one.


def new_head(classes: Classes, vectors: Sequence[Tensor]) -> Head:
    sample = torch.cat(list(vectors[:: 1 + len(vectors) // _SAMPLE])).float()
    head = Head(sample.shape[1], len(classes.tag_rows), len(classes.labels))
    head.mean.copy_(sample.mean(0))
    spread = sample.std(0, correction=0)
    head.spread.copy_(spread.clamp(min=max(0.01, float(spread.median()) / 2)))
    return head


def head_after(model: EncoderModel, classes: Classes) -> Head:
    """Returns the model's head with other classes. Each starts from its namesake, if it has one."""
    labels = {label: row for row, label in enumerate(model.classes.labels)}
    sources = {
        "tags": [model.classes.tag_rows.get(tag, UNKNOWN) for tag in classes.tag_rows],
        "labels": [labels.get(name, labels.get(family(name), UNKNOWN)) for name in classes.labels],
    }
    weights = dict(model.weights)
    for layer, rows in sources.items():
        for name in (f"{layer}.weight", f"{layer}.bias"):
            old = weights[name]
            weights[name] = np.concatenate([old, np.zeros_like(old[:1])])[rows]
    weights["labels.bias"] -= _NEW_CLASS_HANDICAP * np.array(
        [n not in labels for n in classes.labels]
    )
    return Head.of(weights)


def batches(numbers: Array, lengths: Array, words: int, random: np.random.Generator) -> list[Array]:
    """Deals sentences into batches of about so many words, each of sentences of like length."""
    order = numbers[np.argsort(lengths[numbers] * random.uniform(0.8, 1.2, len(numbers)))]
    cuts = np.flatnonzero(np.diff(np.cumsum(lengths[order]) // words)) + 1
    dealt = np.split(order, cuts)
    return [dealt[place] for place in random.permutation(len(dealt))]


def _losses(
    head: Head, vectors: Mapping[int, Tensor], text: Text, lessons: Lessons, plan: list[Array]
) -> Iterator[Tensor]:
    sizes = torch.tensor([len(values) for values in lessons.classes.tags.values()])
    members = functional.one_hot(torch.repeat_interleave(sizes)).float()
    worth = torch.tensor([1 if g == "upos" else _FEATURE_WEIGHT for g in lessons.classes.tags])
    for numbers in plan:
        words = text.word_places(numbers)
        heads, labels, tags = (
            torch.from_numpy(answers[words]).long()
            for answers in (lessons.heads, lessons.labels, lessons.tags)
        )
        reading = head(Batch.of([vectors[number] for number in numbers.tolist()]))
        scores = reading.tags.clamp(-_MOST_SCORE, _MOST_SCORE)
        of_tags = (scores.exp() @ members).log() - scores.gather(1, tags.clamp(min=0))
        of_labels = functional.cross_entropy(
            head.label_scores(reading, heads), labels, ignore_index=UNKNOWN, reduction="sum"
        )
        of_arcs = functional.cross_entropy(reading.arcs, heads, reduction="sum")
        yield (of_arcs + of_labels + (of_tags * worth * (tags != UNKNOWN)).sum()) / len(words)


def progress(plan: list[Array], seconds: float) -> Iterator[float]:
    """Yields the share that is done before each step, of the plan or else of the time."""
    first_pass, began = len(np.unique(np.concatenate(plan))), monotonic()
    read = 0
    for step, numbers in enumerate(plan):
        done = max(step / len(plan), min((monotonic() - began) / seconds, read / first_pass))
        if done >= 1:
            return
        yield done
        read += len(numbers)


def fit(
    head: Head,
    vectors: Mapping[int, Tensor],
    text: Text,
    lessons: Lessons,
    plan: list[Array],
    pace: Pace,
    task: Task,
) -> None:
    """Takes one step for each batch of the plan. The rate rises briefly, and then falls to 0."""
    head.train().dropout.p = pace.dropout
    optimiser = torch.optim.AdamW(
        head.parameters(), betas=(0.9, 0.98), weight_decay=pace.decay, fused=True
    )
    losses = _losses(head, vectors, text, lessons, plan)
    for done, loss in zip(progress(plan, pace.seconds), losses, strict=False):
        task.report(done)
        rise, fall = (done + 1 / len(plan)) / _WARM_UP, 1 - done
        optimiser.param_groups[0]["lr"] = pace.rate * min(rise, fall)
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(head.parameters(), 2.0, foreach=True)
        optimiser.step()
    head.eval()
