"""Compares the systems: two traces word by word, and a treebank's sentences by their depths."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.threads import Task, map_chunks, word_chunks
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.memory_load import tally_log
from parser_core.transitions.system import Trace
from parser_core.treebank.structure import Shape, lift
from parser_core.treebank.treebank import Treebank


def in_step(traces: Sequence[Trace]) -> Array:
    """Returns one row per moment, with each trace's step. All read a word at the same moment."""
    moments = np.unique(np.concatenate([[-1], *(trace.positions for trace in traces)]))
    return np.column_stack([trace.positions.searchsorted(moments, "right") for trace in traces])


class Ranking(NamedTuple):
    """Lists sentences with their greatest depths, the most remarkable first."""

    numbers: Array
    depths: Array  # One row per sentence, and one column per system.


def rank_sentences(treebank: Treebank, systems: Sequence[str], task: Task) -> Ranking:
    """Ranks the whole trees by their depth under one system, or by the gap between several.

    Trees are lifted for the systems that need it. Equals stay in the treebank's order.
    """
    index = treebank.index
    used = np.flatnonzero(index.shapes <= Shape.NON_PROJECTIVE)
    deepest = np.zeros((len(systems), len(used)), np.int16)

    def measure_chunk(chunk: slice) -> None:
        heads, offsets = index.gather(used[chunk])
        lifted = heads.copy()
        for place in np.flatnonzero(index.shapes[used[chunk]] == Shape.NON_PROJECTIVE):
            words = slice(offsets[place], offsets[place + 1])
            lifted[words] = lift(heads[words].tolist())
        for name, depths in zip(systems, deepest, strict=True):
            system = SYSTEMS[name]
            log = system.record(heads if system.builds_crossing_arcs else lifted, offsets)[0]
            tally_log(log, offsets, system, depths[chunk])

    map_chunks(measure_chunk, word_chunks(index.lengths[used]), task)
    scores = np.ptp(deepest, axis=0) if len(systems) > 1 else deepest[0]
    order = np.argsort(-scores, kind="stable")
    return Ranking(used[order], deepest.T[order])
