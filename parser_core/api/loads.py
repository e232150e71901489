"""Offers the memory-load experiment to callers in Python."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.tables import Table
from parser_core.api.treebanks import Treebank, treebank_of
from parser_core.support.messages import counted
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.memory_load import PAPER_SYSTEMS, Load, csv_rows, measure_load


class DepthRow(NamedTuple):
    """Counts one measure at one depth. `coverage` is the percentage at that depth or under."""

    measure: str
    depth: int
    count: int  # type: ignore[assignment]
    coverage: float


class MemoryLoad(Table[DepthRow]):
    """Holds how deep the oracles' stacks went, with one row for each measure and depth."""

    def __init__(self, load: Load) -> None:
        super().__init__(
            DepthRow._make(row[-len(DepthRow._fields) :]) for row in csv_rows("", load)
        )
        self.load, self.used, self.skipped = load, len(load.used), load.skipped
        self.counts: dict[str, list[int]] = {
            name: tally.counts.tolist() for name, tally in load.by_system.items()
        }
        self.embedding: dict[int, list[int]] = {
            limit: tally.counts.tolist() for limit, tally in load.by_span_limit.items()
        }

    def __repr__(self) -> str:
        order = "" if self.load.seed is None else ", in random order"
        return f"<MemoryLoad of {counted(self.used, 'sentence')}, {self.skipped:,} skipped{order}>"


def memory_load(
    treebank: Treebank | PathLike,
    systems: str | Iterable[str] = PAPER_SYSTEMS,
    *,
    random: bool = False,
    seed: int = 0,
    threads: int | None = None,
) -> MemoryLoad:
    """Counts each system's states by the depth of the stack, as `kozue depth` does."""
    names = [arguments.one_of("systems", n, SYSTEMS) for n in arguments.strings("systems", systems)]
    if not names:
        raise arguments.wrong("systems", "at least one system", systems)
    arguments.flags(random=random)
    seed, threads = arguments.whole("seed", seed), arguments.positive("threads", threads)
    own, distinct = treebank_of("treebank", treebank), list(dict.fromkeys(names))
    return MemoryLoad(
        measure_load(own, Task(), seed if random else None, distinct, threads=threads)
    )
