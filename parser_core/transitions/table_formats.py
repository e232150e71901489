"""Writes derivations' tables as LaTeX, Markdown or CSV."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from parser_core.support import latex
from parser_core.support.csv_text import to_csv
from parser_core.transitions.system import Trace
from parser_core.transitions.table import Spine, StepRow, step_rows
from parser_core.treebank.sentence import Sentence

HEADER = ("step", "action", "stack", "buffer", "new arc", "depth")
_ROWS_ON_A_PAGE = 48
_PRINTED_WORDS = 4  # Of the stack's top and of the buffer's front; a page has no room for more.


class Traced(NamedTuple):
    """Pairs a trace with its sentence. `number` is given where there are several."""

    trace: Trace
    sentence: Sentence
    number: int | None = None


class _Notation(NamedTuple):
    word: Callable[[str], str]
    spine: str = "⟨{}⟩"
    dummy: str = "x"
    arrow: str = "→"
    gap: str = " "


def _spine(spine: Spine, notation: _Notation) -> str:
    nodes = list(map(notation.word, spine.words))
    if spine.waiting is None:
        return nodes[0]
    waiting = notation.gap.join(map(notation.word, spine.waiting))
    dummy = notation.dummy + f"({waiting})" * bool(waiting)
    return notation.spine.format(", ".join([*nodes, dummy]))


def _cells(row: StepRow, notation: _Notation, most: int | None = None) -> list[str]:
    stack = [_spine(spine, notation) for spine in row.stack]
    buffer = list(map(notation.word, row.buffer))
    if most:
        stack = [notation.word("…")] * (len(stack) > most) + stack[-most:]
        buffer = buffer[:most] + [notation.word("…")] * (len(buffer) > most)
    arcs = [
        f"{notation.word(arc.head)} {notation.arrow} {notation.word(arc.dependent)}"
        + f" ({notation.word(arc.relation)})" * bool(arc.relation)
        for arc in row.arcs
    ]
    lists = (notation.gap.join(stack), notation.gap.join(buffer), "; ".join(arcs))
    return [str(row.step), row.action, *lists, str(row.depth)]


def _to_csv(tables: Iterable[Traced]) -> Iterator[str]:
    for place, (trace, sentence, number) in enumerate(tables):
        if not place:
            yield to_csv([HEADER if number is None else (*HEADER, "sentence")])
        last = [] if number is None else [number]
        yield to_csv([*_cells(row, _Notation(str)), *last] for row in step_rows(trace, sentence))


def _markdown_word(text: str) -> str:
    # Without a left-to-right mark, two such words would change places around their arrow.
    is_right_to_left = any(unicodedata.bidirectional(char) in ("R", "AL") for char in text)
    return re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", text) + "\u200e" * is_right_to_left


def _to_markdown(tables: Iterable[Traced]) -> Iterator[str]:
    for place, (trace, sentence, number) in enumerate(tables):
        if number is not None:
            yield "\n" * bool(place) + f"Sentence {number}: {_markdown_word(sentence.text)}\n\n"
        rows = (_cells(row, _Notation(_markdown_word)) for row in step_rows(trace, sentence))
        for cells in (HEADER, ("---:", "---", "---", "---", "---", "---:"), *rows):
            yield f"| {' | '.join(cells)} |\n"


def _tabular(rows: list[StepRow], number: int | None) -> Iterator[str]:
    notation = _Notation(
        latex.escape, r"$\langle${}$\rangle$", "$x$", r"$\rightarrow$", r"\enspace "
    )
    yield r"\begin{tabular}{@{}rlrllr@{}}"
    if number is not None:
        yield rf"\multicolumn{{6}}{{@{{}}l}}{{Sentence {number}}} \\"
    yield from (r"\toprule", " & ".join(map(str.capitalize, HEADER)) + r" \\", r"\midrule")
    for row in rows:
        # A step that makes several arcs gets a line for each.
        yield " & ".join(_cells(row._replace(arcs=row.arcs[:1]), notation, _PRINTED_WORDS)) + r" \\"
        for arc in row.arcs[1:]:
            yield rf"& & & & {_cells(row._replace(arcs=[arc]), notation)[4]} & \\"
    yield from (r"\bottomrule", r"\end{tabular}")


def _to_latex(tables: Iterable[Traced]) -> Iterator[str]:
    lines: list[str] = []
    for trace, sentence, number in tables:
        rows = list(step_rows(trace, sentence))
        pages = -(-len(rows) // _ROWS_ON_A_PAGE)
        each = -(-len(rows) // pages)
        for first in range(0, len(rows), each):
            lines += [*_tabular(rows[first : first + each], number), ""]
    if lines:
        head = r"\documentclass[border=4pt, multi=tabular]{standalone}"
        yield latex.document(head, [r"\usepackage{booktabs}"], [r"\footnotesize", *lines])


# Each yields its text in pieces, so that a whole treebank's tables can be printed as they come.
TABLE_FORMATS: dict[str, Callable[[Iterable[Traced]], Iterator[str]]] = {
    "latex": _to_latex,
    "markdown": _to_markdown,
    "csv": _to_csv,
}
