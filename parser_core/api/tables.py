"""Holds results that have rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from html import escape
from itertools import islice
from typing import Any, TypeVar, overload

from parser_core.support.messages import counted

Row = TypeVar("Row")
_ROWS_SHOWN = 10


def _html_row(tag: str, values: Iterable[object]) -> str:
    texts = (f"{value:.2f}" if isinstance(value, float) else str(value) for value in values)
    return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"


class Table(Sequence[Row]):
    """A table is a sequence of rows with named fields, which `pandas.DataFrame` takes as it is."""

    def __init__(self, rows: Iterable[Row], noun: str = "row") -> None:
        self._rows, self._noun = list(rows), noun

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, place: int) -> Row: ...
    @overload
    def __getitem__(self, place: slice) -> Table[Row]: ...
    def __getitem__(self, place: int | slice) -> Row | Table[Row]:
        if isinstance(place, slice):
            return Table(self._rows[place], self._noun)
        return self._rows[place]

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table | list | tuple) and list(self) == list(other)

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"<Table of {counted(len(self), self._noun)}>"

    def _repr_html_(self) -> str:
        """Shows the first rows in a notebook."""
        first: list[Any] = list(islice(self, _ROWS_SHOWN))
        rows = [row if isinstance(row, dict) else row._asdict() for row in first]
        lines = [_html_row("th", row) for row in rows[:1]]
        lines += [_html_row("td", row.values()) for row in rows]
        more = f", the first {len(rows)}:" * (len(self) > len(rows))
        return f"<p>{escape(repr(self)[1:-1])}{more}</p><table>{''.join(lines)}</table>"


class LazyTable(Table[Row]):
    """A lazy table makes its rows in `__iter__`, and keeps them only once one is looked up."""

    def __init__(self, noun: str) -> None:
        self._noun = noun

    @cached_property
    def _rows(self) -> list[Row]:  # type: ignore[override]
        return list(iter(self))
