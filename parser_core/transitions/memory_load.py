"""The memory-load experiment (§4): how deep the oracles' stacks go over a whole treebank."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from parser_core.support.kernels import Array, kernel
from parser_core.support.limits import MAX_WORDS_SHOWN
from parser_core.support.threads import Task, map_chunks, word_chunks
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.shuffling import shuffle_all
from parser_core.transitions.system import DEPTH, System
from parser_core.treebank.structure import Shape, measure_trees
from parser_core.treebank.treebank import Treebank

PAPER_SYSTEMS = ("left-corner", "arc-standard", "arc-eager")
SPAN_LIMITS = (1, 2, 3, 4)


@dataclass(frozen=True)
class Tally:
    """Of one system's states, or of the sentences' embedding depths under one span limit."""

    counts: Array  # At depth 1, 2, …
    deepest: Array  # By sentence used.
    counts_states: bool

    def coverage(self, depths: int) -> list[float]:
        """The per cent at or under each depth from 1."""
        shares = 100 * np.cumsum(self.counts) / max(1, self.counts.sum())
        return [*shares.tolist(), *[100.0 if len(shares) else 0.0] * depths][:depths]

    def places_at(self, depth: int) -> Array:
        """Among the sentences used. A stack passes through every depth up to its greatest."""
        return np.flatnonzero(
            self.deepest >= depth if self.counts_states else self.deepest == depth
        )


@dataclass(frozen=True)
class Load:
    used: Array  # The numbers of the projective sentences.
    skipped: int
    seed: int | None  # None for the real order.
    by_system: dict[str, Tally]
    by_span_limit: dict[int, Tally]

    @property
    def tallies(self) -> dict[str, Tally]:
        return self.by_system | {f"embedding L={n}": t for n, t in self.by_span_limit.items()}


def measure_load(
    treebank: Treebank,
    task: Task,
    seed: int | None = None,
    systems: Sequence[str] = PAPER_SYSTEMS,
    span_limits: Sequence[int] = SPAN_LIMITS,
    threads: int | None = None,
) -> Load:
    index = treebank.index
    used = np.flatnonzero(index.shapes == Shape.PROJECTIVE)
    counts: dict[object, list[Array]] = {name: [] for name in systems}
    deepest = {key: np.zeros(len(used), np.int16) for key in (*systems, *span_limits)}

    def work(chunk: slice) -> None:
        numbers = used[chunk]
        heads, offsets = index.gather(numbers)
        if seed is not None:
            heads = shuffle_all(heads, offsets, numbers, seed)[0]
        for name in systems:
            log = SYSTEMS[name].record(heads, offsets)[0]
            counts[name].append(tally_log(log, offsets, SYSTEMS[name], deepest[name][chunk]))
        for limit in span_limits:
            deepest[limit][chunk] = measure_trees(
                heads, offsets, np.zeros(len(numbers), np.bool_), limit
            )[1]

    map_chunks(work, word_chunks(index.lengths[used]), task, threads)

    def from_one(found: Array) -> Array:
        return np.trim_zeros(found[1:], "b")

    return Load(
        used,
        len(treebank) - len(used),
        seed,
        {
            name: Tally(
                from_one(sum(counts[name], np.zeros(MAX_WORDS_SHOWN + 3, np.int64))),
                deepest[name],
                True,
            )
            for name in systems
        },
        {
            limit: Tally(from_one(np.bincount(deepest[limit])), deepest[limit], False)
            for limit in span_limits
        },
    )


def tally_log(log: Array, offsets: Array, system: System, deepest: Array) -> Array:
    """The states at each depth. Fills in each sentence's greatest."""
    counts = np.zeros(MAX_WORDS_SHOWN + 3, np.int64)
    _tally(log, offsets, system.root_is_first, counts, deepest)
    return counts


@kernel
def _tally(log: Array, offsets: Array, root_is_first: bool, counts: Array, deepest: Array) -> None:
    row = 0
    for sentence in range(len(offsets) - 1):
        words, most = offsets[sentence + 1] - offsets[sentence], 0
        for _ in range(3 * words if root_is_first else 2 * words + 1):
            counts[log[row, DEPTH]] += 1
            most = max(most, log[row, DEPTH])
            row += 1
        deepest[sentence] = most


CSV_HEADER = ("file", "order", "used", "skipped", "measure", "depth", "count", "coverage")


def csv_rows(file: str, load: Load) -> list[tuple[object, ...]]:
    order = "real" if load.seed is None else f"random (seed {load.seed})"
    return [
        (file, order, len(load.used), load.skipped, name, depth, count, round(share, 3))
        for name, tally in load.tallies.items()
        for depth, (count, share) in enumerate(
            zip(tally.counts.tolist(), tally.coverage(len(tally.counts)), strict=True), 1
        )
    ]
