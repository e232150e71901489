"""Carries PARSEME's expressions: `1:VID` is on the first word, `1` on the rest, `*` on others."""

from __future__ import annotations

import re
from collections.abc import Sequence

from parser_core.editing.layers.descent import Descent
from parser_core.support.messages import Message, excerpt

_CELL = re.compile(r"[*_]|[0-9]{1,9}(:[^;]+)?(;[0-9]{1,9}(:[^;]+)?)*")


def holds_expressions(name: str, cells: Sequence[str]) -> bool:
    """Tells whether a column uses PARSEME's notation, which named entities may borrow too."""
    return (name == "parseme:mwe" or "*" in cells) and all(map(_CELL.fullmatch, cells))


def _entries(cell: str) -> list[tuple[int, str]]:
    parts = (entry.partition(":") for entry in cell.split(";") if entry not in ("*", "_"))
    return [(int(number), category) for number, _, category in parts]


def _cell(entries: Sequence[tuple[int, str]]) -> str:
    return ";".join(f"{n}:{category}" if category else str(n) for n, category in entries)


def outside(cells: Sequence[str]) -> str:
    """Returns the cell of a word in no expression: `*`, or `_` if nobody has looked yet."""
    return "_" if "_" in cells and "*" not in cells else "*"


def numbered_after(first: Sequence[str], second: Sequence[str]) -> list[str]:
    """Returns the second sentence's cells, with numbers that go on from the first's."""
    last = max((number for cell in first for number, _ in _entries(cell)), default=0)
    return [_cell([(n + last, kind) for n, kind in _entries(cell)]) or cell for cell in second]


def carry_expressions(edit: Descent, cells: Sequence[str]) -> list[str]:
    """Returns the cells for the words after an edit, with the expressions numbered afresh."""
    members: dict[int, list[int]] = {}
    categories: dict[int, str] = {}
    for place, cell in enumerate(cells):
        for number, category in _entries(cell):
            members.setdefault(number, []).append(place)
            categories[number] = categories.get(number) or category
    entries: list[list[tuple[int, str]]] = [[] for _ in edit.new]
    count = 0
    for number, places in sorted(members.items()):
        heirs, words = edit.heirs(places), excerpt(" ".join(edit.old[n].form for n in places))
        is_widened = any(source not in places for heir in heirs for source in edit.sources[heir])
        if (heirs or not edit.is_part) and (is_widened or any(map(edit.is_lost, places))):
            text = "Check the expression “{words}”: it no longer has the same words."
            edit.notes.append(Message(text, words=words))
        count += bool(heirs)
        for heir in heirs:
            entries[heir].append((count, categories[number] * (heir == heirs[0])))

    def written(own: list[tuple[int, str]], sources: tuple[int, ...]) -> str:
        same = (cells[source] for source in sources if sorted(_entries(cells[source])) == own)
        return next(same, _cell(own) or outside(cells))

    return list(map(written, entries, edit.sources))
