"""Carries chunks that are marked word by word, as in `B-LOC I-LOC O` or, for bunsetsu, `B I I`."""

from __future__ import annotations

import re
from collections.abc import Sequence

from parser_core.editing.layers.descent import Descent
from parser_core.support.messages import Message

Cell = str | None  # None where a word lacks the key in MISC.
_TAG = re.compile(r"([BIESLU])(-.+)?")
_OUTSIDE = ("O", "_", "*", None)
_Chunk = tuple[int, str] | None  # Where it starts, and its kind.


def holds_chunks(name: str, cells: Sequence[Cell]) -> bool:
    """Tells whether a column or a key of MISC marks chunks."""
    tags = [_TAG.fullmatch(cell) for cell in cells if cell and cell not in _OUTSIDE]
    is_named_so = re.search("BI|IOB|bio|iob", name) is not None
    if not tags:
        return "O" in cells and (is_named_so or None not in cells)
    return all(tag and (tag[2] or is_named_so) for tag in tags)


def _chunks(cells: Sequence[Cell]) -> list[_Chunk]:
    chunks: list[_Chunk] = []
    for place, cell in enumerate(cells):
        if cell is None or cell in _OUTSIDE:
            chunks.append(None)
            continue
        before = chunks[-1] if chunks else None
        goes_on = cell[0] in "IEL" and before is not None and before[1] == cell[1:]
        chunks.append(before if goes_on else (place, cell[1:]))
    return chunks


def _tags(chunks: Sequence[_Chunk], letters: str) -> list[Cell]:
    """Writes each word's tag. `letters` are for a chunk's inner, first, last and only word."""
    around = zip([None, *chunks], chunks, [*chunks[1:], None], strict=False)
    return [own and letters[(own != a) + 2 * (own != b)] + own[1] for a, own, b in around]


def carry_chunks(edit: Descent, name: str, cells: Sequence[Cell]) -> list[Cell]:
    """Returns the tags for the words after an edit, in the scheme that the old tags use."""
    # Empty nodes stand between the words of a chunk without ending it.
    olds = [place for place, node in enumerate(edit.old) if node.is_word]
    news = [place for place, node in enumerate(edit.new) if node.is_word]
    used = {cell[0] for cell in cells if cell}
    letters = "IBES" if used & {"E", "S"} else "IBLU" if used & {"L", "U"} else "IBIB"
    read = _chunks([cells[place] for place in olds])
    before = dict(zip(olds, zip(read, _tags(read, letters), strict=True), strict=True))
    chunks: list[_Chunk] = []
    for place in news:
        own = [before[source][0] for source in edit.sources[place]]
        if len(set(own)) > 1:
            edit.notes.append(Message("Check {layer}: the merged words differed.", layer=name))
        chunks.append(next(filter(None, own), None))
    is_everywhere = None not in read and not any(kind for _, kind in filter(None, read))
    for n, place in enumerate(news):
        if not edit.sources[place]:
            left, right = [None, *chunks][n], [*chunks, None][n + 1]
            chunks[n] = (left or right) if is_everywhere or left == right else None
    outside = next((cells[place] for place in olds if cells[place] in _OUTSIDE), "O")
    carried = [cells[sources[0]] if sources else None for sources in edit.sources]
    for place, tag in zip(news, _tags(chunks, letters), strict=True):
        same = (cells[source] for source in edit.sources[place] if before[source][1] == tag)
        carried[place] = next(same, tag or outside)
    return carried
