"""Compares two annotations of the same text for callers in Python."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.tables import LazyTable, Table
from parser_core.api.treebanks import Treebank, treebank_of
from parser_core.comparing import comparison as core
from parser_core.comparing.agreement import Summary, summarise
from parser_core.comparing.differences import Difference
from parser_core.support.messages import counted
from parser_core.support.threads import Task
from parser_core.treebank.sentence import COLUMNS


class Confusion(NamedTuple):
    """Counts the words that have one value of a field in A, and another in B."""

    field: str
    a: str
    b: str
    count: int  # type: ignore[assignment]


class Comparison(LazyTable[Difference]):
    """Holds the differences between two treebanks, in A's order, and how well they agree."""

    def __init__(self, found: core.Comparison) -> None:
        super().__init__("difference")
        self.found = found

    def __len__(self) -> int:
        return len(self.found)

    def __iter__(self) -> Iterator[Difference]:
        return (difference for _, difference in self.found.differences())

    def __repr__(self) -> str:
        return f"<Comparison with {counted(len(self), 'difference')}>"

    @cached_property
    def figures(self) -> Summary:
        return summarise(self.found, Task())

    @property
    def uas(self) -> float | None:
        return self.figures.uas

    @property
    def las(self) -> float | None:
        return self.figures.las

    @property
    def agreement(self) -> dict[str, float | None]:
        return self.figures.agreement

    @property
    def kappa(self) -> dict[str, float | None]:
        return self.figures.kappa

    @property
    def confusions(self) -> Table[Confusion]:
        by_field = self.figures.confusions.items()
        rows = (Confusion(name, o.a, o.b, o.words) for name, own in by_field for o in own)
        return Table(rows, "confusion")

    def summary(self) -> dict[str, Any]:
        """Returns all the figures, as `kozue compare --summary --json` prints them."""
        confusions = {
            name: [{"a": one.a, "b": one.b, "count": one.words} for one in own]
            for name, own in self.figures.confusions.items()
        }
        return self.figures._asdict() | {"confusions": confusions}


def ignorable_columns(a: Treebank, b: Treebank) -> list[str]:
    return list(dict.fromkeys((*COLUMNS, *a.dialect.columns, *b.dialect.columns)))[2:]


def compare(
    a: Treebank | PathLike, b: Treebank | PathLike, *, ignore: str | Iterable[str] = ()
) -> Comparison:
    """Finds where two annotations of the same text differ, as `kozue compare` does."""
    names = " ".join(arguments.strings("ignore", ignore)).lower().replace(",", " ").split()
    one, other = treebank_of("a", a), treebank_of("b", b)
    for name in names:
        arguments.one_of("ignore", name, ignorable_columns(one, other))
    found = core.compare(one, other, Task(), names)
    if one and other and not any(pair.a and pair.b for pair in found.pairs):
        listener().warn("the two files have no sentence in common")
    return Comparison(found)
