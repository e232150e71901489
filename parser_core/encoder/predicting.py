"""Reads tags and trees off a head's scores."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from parser_core.encoder.head import Batch, Head
from parser_core.encoder.lessons import family
from parser_core.encoder.model import FEATURE, Classes
from parser_core.encoder.spanning_trees import best_tree, marginals
from parser_core.support.kernels import Array


class Prediction(NamedTuple):
    """Holds a head's choices for the words of some sentences, end to end."""

    heads: list[int]
    labels: list[str]
    tags: dict[str, list[str]]  # By column.
    doubts: Array  # The chance, as the head sees it, that a word's head or relation is wrong.


def _tags(scores: Array, classes: Classes) -> dict[str, list[str]]:
    chosen, start = {}, 0
    for group, values in classes.tags.items():
        best = scores[:, start : start + len(values)].argmax(1)
        chosen[group], start = [values[place] for place in best.tolist()], start + len(values)
    keys = {group: group.removeprefix(FEATURE) for group in chosen if group.startswith(FEATURE)}
    feats = [
        "|".join(f"{key}={chosen[g][word]}" for g, key in keys.items() if chosen[g][word] != "_")
        for word in range(len(scores))
    ]
    xpos = chosen.get("xpos", ["_"] * len(scores))
    return {"upos": chosen["upos"], "xpos": xpos, "feats": [value or "_" for value in feats]}


def _labels(scores: Tensor, heads: list[int], classes: Classes) -> tuple[list[str], Array]:
    """Chooses the likeliest relation and then its subtype, and returns the relation's chance."""
    names = np.array(classes.labels)
    fits = np.array([np.isin(names, classes.root_labels), np.isin(names, classes.other_labels)])
    is_allowed = torch.from_numpy(fits[np.minimum(heads, 1)])
    chances = scores.masked_fill(~is_allowed, -torch.inf).softmax(1).numpy()
    families = np.array([family(label) for label in classes.labels])
    are_kin = families[:, None] == families
    of_family = chances @ are_kin
    best = np.where(are_kin[of_family.argmax(1)], chances, -1).argmax(1)
    return [classes.labels[place] for place in best.tolist()], of_family.max(1)


@torch.no_grad()
def predict(
    head: Head, classes: Classes, vectors: Sequence[Tensor], kept: Sequence[int] = ()
) -> Prediction:
    """Parses one batch. `kept` has, for all of its words, the heads that must stay."""
    reading = head(Batch.of(vectors))
    arcs = reading.arcs.log_softmax(1).numpy()
    heads, sureness = list[int](), []
    for start, end in pairwise(np.cumsum([0, *map(len, vectors)]).tolist()):
        scores = arcs[start:end, : end - start + 1]
        heads += best_tree(scores, kept[start:end])
        sureness.append(marginals(scores)[np.arange(end - start), heads[start:]])
    labels, chances = _labels(head.label_scores(reading, torch.tensor(heads)), heads, classes)
    doubts = (1 - np.concatenate(sureness) * chances).clip(0, 1).astype(np.float32)
    return Prediction(heads, labels, _tags(reading.tags.numpy(), classes), doubts)
