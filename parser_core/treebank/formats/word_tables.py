"""Reads tables of words in other columns than CoNLL-U's: CoNLL 2008 and 2009, Malt-TAB, CoreNLP."""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

from parser_core.support.threads import Task
from parser_core.treebank.formats import conll, conll_bounds, conll_index, table_columns
from parser_core.treebank.formats.choices import Chooser
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.table_columns import HEAD_COLUMN, LIKELY_SCORE, NAMES, Rows, Table
from parser_core.treebank.index import Index
from parser_core.treebank.sentence import COLUMNS, EMPTY_ID, NUMBER, RANGE_ID, SHORT_COLUMNS
from parser_core.treebank.source import Source

_TABBED_BYTES = 1 << 14  # So much is searched for tabs.
_FEWEST_COLUMNS = 3  # Malt-TAB without relations.
_TABBED = re.compile(rb"\t[^\t\r\n]+\t")
_QUOTED_CELL = re.compile(r'(?:^|\t)"[^\t]+"(?:\t|$)')
_HEADINGS = frozenset(("id", "form", "word", "token", "pos", "head", "deprel"))
_FIXED_COLUMNS = 14  # In CoNLL 2009. One for each predicate follows.


@dataclass(frozen=True)
class TableDialect(Dialect):
    """Reads a file with one line per word, whose columns were guessed or named by the user."""

    @property
    def has_word_lines(self) -> bool:
        return True

    def is_comment(self, line: str) -> bool:
        """Tells a comment from a word that begins with #, where no ID opens the line."""
        if not conll.is_comment(line) or self.columns[0] == "id":
            return conll.is_comment(line)
        if re.match(r"# \w+ = ", conll.bare(line)):
            return True
        cells = _cells(conll.bare(line), len(self.columns))
        return "\t" not in line.rstrip("\t\r\n") and not (
            len(cells) == len(self.columns) and NUMBER.fullmatch(cells[self.columns.index("head")])
        )


def _cells(line: str, width: int = 0) -> list[str]:
    cells = conll.split_cells(line, width)
    cells = list(map(conll.unquote, cells)) if '"' in line else cells
    return [cell.strip(" ") for cell in cells] if " " in line else cells


@dataclass
class _Sample:
    sentences: list[Rows]
    title_bytes: int = 0
    is_quoted: bool = False
    has_tabs: bool = False
    is_conllu: bool = False  # By its comments.


def _is_title(cells: list[str], line: str, has_tabs: bool) -> bool:
    """Tells whether a line is a header row, or lacks the tabs that the others have."""
    has_number = any(NUMBER.fullmatch(cell) for cell in cells)
    if "\t" in line.rstrip("\t"):
        return not has_number and not _HEADINGS.isdisjoint(map(str.lower, cells))
    return has_tabs or not has_number or len(cells) < _FEWEST_COLUMNS


def _sample(data: bytes) -> _Sample | None:
    """Reads the first sentences, or returns None if the file names its own columns."""
    found, stream, count = _Sample([[]]), io.BytesIO(data), 0
    found.has_tabs = bool(_TABBED.search(data, 0, _TABBED_BYTES))
    while stream.tell() < min(len(data), conll.SNIFFED_BYTES):
        line = conll.bare(stream.readline().decode("utf-8", "replace"))
        cells, rows = _cells(line), found.sentences[-1]
        if conll.is_blank(line):
            if count > conll.SNIFFED_LINES:
                break
            found.sentences.append([])
        elif conll.is_comment(line) and "global.columns" in line:
            return None
        elif conll.is_comment(line) and not _is_word_line(line, cells, rows):
            found.is_conllu |= bool(re.match(r"#\s*(sent_id|text)\s*=", line))
        elif not count and _is_title(cells, line, found.has_tabs):
            found.title_bytes = stream.tell()
        elif not _is_extra_node(cells):
            if cells[0] == "1" and rows and (rows[0][0], rows[-1][0]) == ("1", str(len(rows))):
                found.sentences.append([])
            found.sentences[-1].append(cells)
            found.is_quoted |= '"' in line and bool(_QUOTED_CELL.search(line))
            count += 1
    found.sentences = [rows for rows in found.sentences if rows]
    return found


def _is_word_line(line: str, cells: list[str], before: Rows) -> bool:
    """Tells the word # from a comment."""
    is_as_wide = "\t" in line.rstrip("\t") or [len(row) for row in before[-1:]] == [len(cells)]
    return is_as_wide and len(cells) >= _FEWEST_COLUMNS and any(map(NUMBER.fullmatch, cells))


def _is_extra_node(cells: list[str]) -> bool:
    """Tells a multiword token or an empty node, by its empty cells, from a word such as 3.5."""
    has_odd_id = RANGE_ID.fullmatch(cells[0]) or EMPTY_ID.fullmatch(cells[0])
    return cells.count("_") > 1 and bool(has_odd_id)


def sniff(data: bytes, chooser: Chooser) -> Dialect | None:
    """Returns a table's dialect, or None for another format.

    CoNLL-U, CoNLL-U Plus and CoNLL-X count as other formats unless the user names a column.
    """
    if not (sample := _sample(data)) or not sample.sentences:
        return None
    widths = Counter(len(row) for rows in sample.sentences for row in rows)
    width = widths.most_common(1)[0][0]
    is_asked = not NAMES.isdisjoint(chooser.given)
    is_usual = width == len(SHORT_COLUMNS) or width >= len(COLUMNS) - sample.is_conllu
    has_ids = any(NUMBER.match(rows[0][0]) for rows in sample.sentences)
    may_be_conll = is_usual and not is_asked
    has_heads = table_columns.tree_score(sample.sentences, HEAD_COLUMN) >= LIKELY_SCORE
    if may_be_conll and has_ids and has_heads:
        return None
    # Only a column for each predicate makes whole sentences differ in width.
    even = {len(rows[0]) for rows in sample.sentences if len(set(map(len, rows))) == 1}
    even -= set(range(len(SHORT_COLUMNS)))
    is_ragged = width > _FIXED_COLUMNS - 2 or (width in even and len(even) > 1)
    width = min(width, _FIXED_COLUMNS, *even) if is_ragged else width
    if width < _FEWEST_COLUMNS or not (sample.has_tabs or max(map(len, sample.sentences)) > 1):
        return None
    table = Table(sample.sentences, width)
    if not table.rows:
        return None
    if not table.heads and not table.is_conll_2009 and not (is_usual and is_asked):
        return None
    if may_be_conll and not table.id and width > HEAD_COLUMN and table.has_numbers(HEAD_COLUMN):
        return None
    columns = table_columns.choose_columns(table, chooser)
    kind = Dialect if columns in (COLUMNS, SHORT_COLUMNS) else TableDialect
    return kind(columns, sample.is_quoted, sample.title_bytes, is_ragged)


def sentence_starts(data: bytes, dialect: Dialect, position: int = 0) -> Iterator[int]:
    """Yields each sentence's first byte.

    A sentence ends at a blank line or, if it has IDs, where they restart.
    """
    stream = io.BytesIO(data)
    stream.seek(position)
    ids = slice(place := (*dialect.columns, "id").index("id"), place + ("id" in dialect.columns))
    start: int | None = None  # Of comments whose sentence has not yet begun.
    is_open = False
    for raw in stream:
        line = conll.bare(raw.decode("utf-8", "replace"))
        if conll.is_blank(line):
            is_open = False
        elif dialect.is_comment(line):
            start = position if start is None and not is_open else start
        else:
            if not is_open or _cells(line, len(dialect.columns))[ids] == ["1"]:
                yield position if start is None else start
            start, is_open = None, True
        position += len(raw)


def sentence_bounds(data: bytes, dialect: TableDialect) -> Iterator[tuple[int, int]]:
    """Yields each sentence's first byte and its end."""
    if dialect.columns[0] == "id":
        return conll_bounds.sentence_bounds(data, dialect)
    return pairwise(chain(sentence_starts(data, dialect, dialect.title_bytes), [len(data)]))


def build_index(source: Source, dialect: TableDialect, task: Task) -> Index:
    if dialect.columns[0] == "id":
        return conll_index.build_index(source, dialect, task)
    return Index.of_blocks(source.data, sentence_bounds(source.data, dialect), dialect.parse, task)
