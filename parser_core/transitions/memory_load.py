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
from parser_core.transitions.system import ACTION, DEPTH, System
from parser_core.treebank.structure import Shape, measure_trees
from parser_core.treebank.treebank import Treebank

PAPER_SYSTEMS = ("left-corner", "arc-standard", "arc-eager")
SPAN_LIMITS = (1, 2, 3, 4)
_DEPTHS = MAX_WORDS_SHOWN + 3  # More than any stack can reach, with ROOT on it.


@dataclass(frozen=True)
class Tally:
    """Counts by depth either one system's states, or sentences by their embedding depth."""

    counts: Array  # The number of states, or of sentences, at depth 1, 2, …
    deepest: Array  # The greatest depth of each sentence that was used.
    counts_states: bool

    def coverage(self, depths: int) -> list[float]:
        """Returns the percentage at or under each depth, from 1 to `depths`."""
        shares = 100 * np.cumsum(self.counts) / max(1, self.counts.sum())
        return [*shares.tolist(), *[100.0 if len(shares) else 0.0] * depths][:depths]

    def places_at(self, depth: int) -> Array:
        """Returns the places in `Load.used` of the sentences that are counted at this depth.

        A stack passes through every depth up to its greatest.
        """
        return np.flatnonzero(
            self.deepest >= depth if self.counts_states else self.deepest == depth
        )


@dataclass(frozen=True)
class Load:
    """Holds the experiment's result for one treebank in one word order."""

    used: Array  # The numbers of the sentences that every system traces as they are.
    skipped: int
    seed: int | None  # None for the real order.
    by_system: dict[str, Tally]
    by_span_limit: dict[int, Tally]

    @property
    def tallies(self) -> dict[str, Tally]:
        """Returns every tally under the name that the CSV gives it."""
        return self.by_system | {f"embedding L={n}": t for n, t in self.by_span_limit.items()}


def measure_load(
    treebank: Treebank,
    task: Task,
    seed: int | None = None,
    systems: Sequence[str] = PAPER_SYSTEMS,
    span_limits: Sequence[int] = SPAN_LIMITS,
    threads: int | None = None,
) -> Load:
    """Runs the oracles on the trees that all of them can build. A seed shuffles the words first."""
    index = treebank.index
    worst = min((SYSTEMS[name].worst_shape for name in systems), default=Shape.PROJECTIVE)
    used = np.flatnonzero(index.shapes <= worst)
    counts: dict[object, list[Array]] = {name: [] for name in systems}
    deepest = {key: np.zeros(len(used), np.int16) for key in (*systems, *span_limits)}

    def measure_chunk(chunk: slice) -> None:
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

    map_chunks(measure_chunk, word_chunks(index.lengths[used]), task, threads)

    no_states = np.zeros(_DEPTHS, np.int64)
    by_system = {s: _tally_of(sum(counts[s], no_states), deepest[s], True) for s in systems}
    by_limit = {n: _tally_of(np.bincount(deepest[n]), deepest[n], False) for n in span_limits}
    return Load(used, len(treebank) - len(used), seed, by_system, by_limit)


def _tally_of(counts_from_zero: Array, deepest: Array, counts_states: bool) -> Tally:
    return Tally(np.trim_zeros(counts_from_zero[1:], "b"), deepest, counts_states)


def tally_log(log: Array, offsets: Array, system: System, deepest: Array) -> Array:
    """Returns the number of states at each depth, and writes each sentence's greatest depth."""
    counts = np.zeros(_DEPTHS, np.int64)
    _tally(log, offsets, system.root_is_first, system.swap_action, counts, deepest)
    return counts


@kernel
def _tally(
    log: Array, offsets: Array, root_is_first: bool, swap: int, counts: Array, deepest: Array
) -> None:
    row = 0
    for sentence in range(len(offsets) - 1):
        words, most = offsets[sentence + 1] - offsets[sentence], 0
        end = row + (3 * words if root_is_first else 2 * words + 1)
        while row < end:
            end += 2 * (log[row, ACTION] == swap)
            counts[log[row, DEPTH]] += 1
            most = max(most, log[row, DEPTH])
            row += 1
        deepest[sentence] = most


CSV_HEADER = ("file", "order", "used", "skipped", "measure", "depth", "count", "coverage")


def csv_rows(file: str, load: Load) -> list[tuple[object, ...]]:
    """Returns one row per measure and depth, to go under `CSV_HEADER`."""
    order = "real" if load.seed is None else f"random (seed {load.seed})"
    return [
        (file, order, len(load.used), load.skipped, name, depth, count, round(share, 3))
        for name, tally in load.tallies.items()
        for depth, (count, share) in enumerate(
            zip(tally.counts.tolist(), tally.coverage(len(tally.counts)), strict=True), 1
        )
    ]
