"""The small network that reads the encoder's vectors, and is all that is ever trained."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from parser_core.support.kernels import Array

WIDTH = 256
_ARC_WIDTH = 128
_PAIR_WIDTH = 64
_CONTEXT_LAYERS = 2
_STEPS = torch.tensor([0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 30])  # Distances are told apart by these.
_KINDS_OF_DISTANCE = 2 * len(_STEPS) + 2
_IMPOSSIBLE = -1e4


class Batch(NamedTuple):
    """Holds some sentences' vectors end to end, and where they stand in a padded table."""

    vectors: Tensor
    is_word: Tensor  # By sentence and position.

    @staticmethod
    def of(sentences: Sequence[Tensor]) -> Batch:
        lengths = torch.tensor([len(vectors) for vectors in sentences])
        is_word = torch.arange(int(lengths.max())) < lengths[:, None]
        return Batch(torch.cat(list(sentences)).float(), is_word)

    def padded(self, rows: Tensor) -> Tensor:
        table = rows.new_zeros(*self.is_word.shape, rows.shape[-1])
        return table.index_put((self.is_word,), rows)


class Reading(NamedTuple):
    """Holds what the head makes of a batch. The first three have one row per word."""

    states: Tensor
    tags: Tensor
    arcs: Tensor  # A column for each head, with ROOT first.
    batch: Batch


def _distances(positions: Tensor, heads: Tensor) -> Tensor:
    """Numbers each arc by its direction and its rough length. An arc from ROOT is number 0."""
    steps = torch.bucketize((heads - positions).abs(), _STEPS)
    return torch.where(heads == 0, 0, 1 + len(_STEPS) + steps * (heads - positions).sign())


class _BothWays(nn.Module):
    """Runs an LSTM over each padded sentence from either end. Packing would be much slower."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.rightwards = nn.LSTM(width, width // 2, batch_first=True)
        self.leftwards = nn.LSTM(width, width // 2, batch_first=True)

    def forward(self, table: Tensor, is_word: Tensor) -> Tensor:
        count, longest = is_word.shape
        mirror = (is_word.sum(1, keepdim=True) - 1 - torch.arange(longest)) % longest
        rows = (mirror + longest * torch.arange(count)[:, None]).flatten()

        def mirrored(table: Tensor) -> Tensor:
            return table.flatten(0, 1).index_select(0, rows).reshape(count, longest, -1)

        backwards = mirrored(self.leftwards(mirrored(table))[0])
        return torch.cat([self.rightwards(table)[0], backwards], 2)


class Head(nn.Module):
    """Scores tags, arcs and labels. The arcs' scorer is Dozat and Manning's biaffine one."""

    def __init__(self, width: int, tags: int, labels: int) -> None:
        super().__init__()
        self.mean, self.spread = nn.Buffer(torch.zeros(width)), nn.Buffer(torch.ones(width))
        self.dropout = nn.Dropout(0.0)
        self.narrowing = nn.Linear(width, WIDTH)
        self.context = nn.ModuleList(_BothWays(WIDTH) for _ in range(_CONTEXT_LAYERS))
        self.root = nn.Parameter(torch.zeros(1, WIDTH))
        self.tag_view, self.tags = nn.Linear(2 * WIDTH, WIDTH), nn.Linear(WIDTH, tags)
        self.arc_dependent = nn.Linear(WIDTH, _ARC_WIDTH)
        self.arc_head = nn.Linear(WIDTH, _ARC_WIDTH)
        self.biaffine = nn.Linear(_ARC_WIDTH, _ARC_WIDTH + _KINDS_OF_DISTANCE)
        self.label_dependent = nn.Linear(WIDTH, WIDTH + _PAIR_WIDTH)
        self.label_head = nn.Linear(WIDTH, WIDTH + _PAIR_WIDTH)
        self.label_distance = nn.Embedding(_KINDS_OF_DISTANCE, WIDTH)
        self.labels = nn.Linear(WIDTH + _PAIR_WIDTH, labels)
        for weights in (self.biaffine.weight, self.label_distance.weight):
            nn.init.zeros_(weights)

    @staticmethod
    def of(weights: Mapping[str, Array]) -> Head:
        sizes = (len(weights[name]) for name in ("mean", "tags.bias", "labels.bias"))
        head = Head(*sizes)
        head.load_state_dict({name: torch.tensor(array) for name, array in weights.items()})
        return head.eval()

    def weights(self) -> dict[str, Array]:
        return {name: value.numpy().astype(np.float16) for name, value in self.state_dict().items()}

    def forward(self, batch: Batch) -> Reading:
        drop, is_word = self.dropout, batch.is_word
        standard = (batch.vectors - self.mean) / self.spread
        states = words = functional.gelu(self.narrowing(self._thinned(standard)))
        for layer in self.context:
            states = states + layer(batch.padded(drop(states)), is_word)[is_word]
        states = drop(functional.layer_norm(states, (WIDTH,)))
        tags = self.tags(functional.gelu(self.tag_view(torch.cat([drop(words), states], 1))))
        return Reading(states, tags, self._arcs(states, batch), batch)

    def _thinned(self, vectors: Tensor) -> Tensor:
        """Drops the same inputs from every word of a batch, which is far quicker than dropout."""
        kept: Tensor = self.dropout(torch.ones(vectors.shape[1]))
        return vectors * kept

    def _arcs(self, states: Tensor, batch: Batch) -> Tensor:
        count, longest = batch.is_word.shape
        dependents = batch.padded(self.biaffine(functional.gelu(self.arc_dependent(states))))
        heads = functional.gelu(self.arc_head(torch.cat([self.root, states])))
        heads = torch.cat([heads[:1].expand(count, 1, -1), batch.padded(heads[1:])], 1)
        places = torch.arange(longest + 1)
        distances = _distances(places[1:, None], places).expand(count, -1, -1)
        scores = dependents[..., :_ARC_WIDTH] @ heads.mT
        scores = scores + dependents[..., _ARC_WIDTH:].gather(2, distances)
        is_head = functional.pad(batch.is_word, (1, 0), value=True)[:, None]
        is_possible = is_head & (places[1:, None] != places)
        return scores.masked_fill(~is_possible, _IMPOSSIBLE)[batch.is_word]

    def label_scores(self, reading: Reading, heads: Tensor) -> Tensor:
        """Scores the labels of the arc from each word's head, which counts within its sentence."""
        positions = reading.batch.is_word.nonzero()[:, 1] + 1
        rows = torch.where(heads == 0, 0, torch.arange(1, len(heads) + 1) - positions + heads)
        own = self.label_dependent(reading.states)
        above = self.label_head(torch.cat([self.root, reading.states])).index_select(0, rows)
        both = own[:, :WIDTH] + above[:, :WIDTH] + self.label_distance(_distances(positions, heads))
        pair = own[:, WIDTH:] * above[:, WIDTH:]
        scores: Tensor = self.labels(torch.cat([functional.gelu(both), pair], 1))
        return scores
