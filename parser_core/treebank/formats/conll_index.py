"""Finds a CoNLL file's sentences, heads and texts in one compiled pass.

The kernels read only *regular* sentences. They mark any other as *odd*, and `conll` reads it.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array, as_int64, helper, inlined, kernel
from parser_core.support.threads import Task
from parser_core.treebank.formats import conll
from parser_core.treebank.formats.byte_scan import copy_bytes, line_end, split_line
from parser_core.treebank.index import (
    END,
    IS_ODD,
    LINE,
    START,
    TABLE_COLUMNS,
    TEXT_BYTES,
    WORDS,
    Index,
)
from parser_core.treebank.sentence import NO_HEAD
from parser_core.treebank.source import Source

_CHUNK_BYTES = 1 << 20
_MOST_THREADS = 4
_CHUNK_SENTENCES = 1 << 14

_MOST_DIGITS = 9
_BAD_HEAD = -2
_BYTE_ORDER_MARK = tuple(conll.BYTE_ORDER_MARK.encode())
_BLANK, _COMMENT, _TOKEN = range(3)
_TAB, _LF, _CR, _SPACE, _QUOTE, _HASH, _BAR = b'\t\n\r "#|'
_DASH, _DOT, _ZERO, _NINE, _EQUALS, _UNDERSCORE = b"-.09=_"
_TEXT = np.frombuffer(b"text", np.uint8)
_NO_SPACE = np.frombuffer(b"SpaceAfter=No", np.uint8)


class _Reader(NamedTuple):
    """The kernel learns from this where the columns are, and writes into its arrays."""

    form: int  # A column's place, or -1 if the file lacks it.
    head: int
    misc: int
    is_quoted: bool
    cells: Array  # Cell c of the current line is data[cells[c] : cells[c + 1] - 1].
    heads: Array
    texts: Array


def build_index(source: Source, dialect: conll.Dialect, task: Task) -> Index:
    """Indexes a file in chunks, on several threads if it is large."""
    data = np.frombuffer(source.data, np.uint8)
    form, head, misc = (
        dialect.columns.index(name) if name in dialect.columns else -1
        for name in ("form", "head", "misc")
    )

    def read(table: Array) -> Index:
        size = int(table[-1, END] - table[0, START])
        cells = np.empty(len(dialect.columns) + 2, np.int64)
        heads, texts = np.empty(size // 2 + 1, np.int32), np.empty(size + len(table), np.uint8)
        reader = _Reader(form, head, misc, dialect.is_quoted, cells, heads, texts)
        words, text_bytes = _read_regular(data, table, reader)
        return _with_odd_ones(source, dialect, table, heads[:words], texts[:text_bytes], task)

    tables = _chunks(data, min(dialect.title_bytes, len(data)), task)
    if len(data) <= _CHUNK_BYTES:
        return Index.join(list(map(read, tables)))
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS), "kozue-reading") as pool:
        parts = []
        for part in pool.map(read, tables):
            task.report(part.ends[-1] / len(data))
            parts.append(part)
    return Index.join(parts)


def _chunks(data: Array, position: int, task: Task) -> Iterator[Array]:
    """Yields tables that say where the sentences lie."""
    line = int((data[:position] == _LF).sum()) + 1
    table = np.empty((_CHUNK_SENTENCES, len(TABLE_COLUMNS)), np.int64)
    while position < len(data):
        task.check()
        count, position, line = _find_sentences(data, position, line, table)
        if not count:
            return
        yield table[:count].copy()


def _with_odd_ones(
    source: Source, dialect: conll.Dialect, table: Array, heads: Array, texts: Array, task: Task
) -> Index:
    """Completes a chunk with the sentences that only the full reader understands."""
    is_broken = np.zeros(len(table), np.bool_)
    if source.has_bad_bytes:
        for row in table:
            row[IS_ODD] |= not _is_utf8(source.data[row[START] : row[END]])
    if table[:, IS_ODD].any():
        head_parts = np.split(heads, np.cumsum(table[:-1, WORDS]))
        text_parts = np.split(texts, np.cumsum(table[:-1, TEXT_BYTES]))
        for number in np.flatnonzero(table[:, IS_ODD]):
            task.check()
            row = table[number]
            sentence = dialect.parse(source.data[row[START] : row[END]])
            head_parts[number] = np.array(sentence.heads, np.int32)
            text_parts[number] = np.frombuffer(f"{sentence.text}\n".encode(), np.uint8)
            row[WORDS], row[TEXT_BYTES] = len(head_parts[number]), len(text_parts[number])
            is_broken[number] = sentence.problem is not None
        heads, texts = np.concatenate(head_parts), np.concatenate(text_parts)
    return Index.measure(table, heads, texts, is_broken)


def _is_utf8(block: bytes) -> bool:
    try:
        block.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


@inlined
def _skip_indent(data: Array, at: int, end: int) -> int:
    """Skips spaces and byte-order marks."""
    while at < end:
        if data[at] == _SPACE:
            at += 1
        elif at + 2 < end and (data[at], data[at + 1], data[at + 2]) == _BYTE_ORDER_MARK:
            at += 3
        else:
            break
    return at


@inlined
def _kind_of_line(data: Array, at: int, end: int) -> int:
    if at < end and data[at] == _HASH:
        return _COMMENT
    if at + 1 < end and data[at] == _QUOTE and data[at + 1] == _HASH:
        return _COMMENT
    while at < end and (data[at] == _SPACE or data[at] == _TAB or data[at] == _CR):
        at += 1
    return _BLANK if at == end else _TOKEN


@inlined
def _number(data: Array, at: int, end: int) -> tuple[int, int]:
    """Returns the number at `at`, or -1, and where it ends."""
    value, start = 0, at
    while at < end and at - start < _MOST_DIGITS and _ZERO <= data[at] <= _NINE:
        value = 10 * value + (int(data[at]) - _ZERO)
        at += 1
    return (value if at > start else -1), at


@kernel
def _find_sentences(data: Array, position: int, line: int, table: Array) -> tuple[int, int, int]:
    """Fills in where the next sentences lie. Returns their number, and where to go on."""
    stop = position + _CHUNK_BYTES
    count = 0
    start, start_line = -1, 0
    tokens_end, tokens_end_line = -1, 0  # Just after the last token line; -1 before the first.
    has_word = False
    while True:
        end = line_end(data, position)
        at = _skip_indent(data, position, end)
        kind = _kind_of_line(data, at, end)
        restarts = is_word = False
        if kind == _TOKEN:
            first, after = _number(data, at + (data[at] == _QUOTE), end)
            mark = data[after] if after < end else _TAB
            is_word = first >= 0 and mark != _DASH and mark != _DOT
            restarts = has_word and first == (0 if mark == _DOT else 1)
        if tokens_end >= 0 and (kind == _BLANK or restarts):
            if restarts:  # The blank line is missing: any comments belong to the next sentence.
                position, line = tokens_end, tokens_end_line
            table[count, START], table[count, END] = start, position
            table[count, LINE] = start_line
            count += 1
            if count == len(table) or position >= stop:
                return count, position, line
            start, tokens_end, has_word = -1, -1, False
            continue
        if position == len(data):
            return count, position, line
        if kind != _BLANK and start < 0:
            start, start_line = position, line
        position, line = min(end + 1, len(data)), line + 1
        if kind == _TOKEN:
            tokens_end, tokens_end_line = position, line
            has_word |= is_word


@helper
def _matches(data: Array, at: int, end: int, word: Array) -> bool:
    if at + len(word) > end:
        return False
    for offset in range(len(word)):  # noqa: SIM110
        if data[at + offset] != word[offset]:
            return False
    return True


@inlined
def _skip_spaces(data: Array, at: int, end: int) -> int:
    while at < end and data[at] == _SPACE:
        at += 1
    return at


@helper
def _has_space_after(data: Array, start: int, end: int) -> bool:
    """Tells whether a MISC cell lacks the entry SpaceAfter=No."""
    start = _skip_spaces(data, start, end)
    while start < end and data[end - 1] == _SPACE:
        end -= 1
    for at in range(start, end - len(_NO_SPACE) + 1):
        if (at == start or data[at - 1] == _BAR) and _matches(data, at, end, _NO_SPACE):
            after = at + len(_NO_SPACE)
            if after == end or data[after] == _BAR:
                return False
    return True


@helper
def _text_value(data: Array, at: int, end: int) -> tuple[int, int]:
    """Returns where the value of a `# text = …` comment lies. Other comments give a start of -1."""
    while data[end - 1] == _TAB:
        end -= 1
    while data[end - 1] == _SPACE:
        end -= 1
    at = _skip_spaces(data, at + 1, end)
    if not _matches(data, at, end, _TEXT):
        return -1, end
    at = _skip_spaces(data, at + len(_TEXT), end)
    return _skip_spaces(data, at + 1, end) if at < end and data[at] == _EQUALS else -1, end


@inlined
def _head(data: Array, start: int, end: int) -> int:
    """Reads a HEAD cell as a number, as NO_HEAD or as _BAD_HEAD."""
    if end == start + 1 and data[start] == _UNDERSCORE:
        return NO_HEAD
    head, after = _number(data, start, end)
    return head if head >= 0 and after == end else _BAD_HEAD


@inlined
def _read_sentence(
    data: Array, position: int, stop: int, reader: _Reader, first_word: int, text_start: int
) -> tuple[int, int]:
    """Writes a sentence's heads and text. Returns its words (0 if it is odd) and its text's end."""
    form, head, misc, _, cells, heads, texts = reader
    width, text_end = len(cells) - 2, text_start
    words = covered = highest = 0  # A multiword token covers words; a head or a range names them.
    has_text = has_tokens = needs_space = is_odd = False
    while position < stop and not is_odd:
        found, end = split_line(data, position, cells)
        start, position = position, end + 1
        while end > start and data[end - 1] == _CR:
            end -= 1
        at = _skip_indent(data, start, end)
        if at < end and data[at] == _HASH:
            is_odd = has_tokens
            at, end = _text_value(data, at, end)
            if at >= 0:
                has_text, text_end = at < end, copy_bytes(data, at, end, texts, text_start)
            continue
        if found < width:
            return 0, text_start
        if found == width:
            cells[width] = end + 1
        number, at = _number(data, start, end)
        if data[at] == _TAB:  # A word.
            value = heads[first_word + words] = _head(data, cells[head], cells[head + 1] - 1)
            words, highest = words + 1, max(highest, value)
            is_odd, is_in_text = number != words or value == _BAD_HEAD, words > covered
        else:  # A multiword token such as 1-2, or an empty node such as 1.1.
            second, after = _number(data, at + 1, end)
            is_odd, is_in_text = (
                number < 0 or second < 0 or after + 1 != cells[1],
                data[at] == _DASH,
            )
            is_odd |= number != words + 1 or second < number if is_in_text else data[at] != _DOT
            if is_in_text:
                covered, highest = second, max(highest, second)
        has_tokens, is_odd = True, is_odd or cells[form] + 1 == cells[form + 1]
        if is_in_text and not has_text:
            texts[text_end], text_end = _SPACE, text_end + needs_space
            text_end = copy_bytes(data, cells[form], cells[form + 1] - 1, texts, text_end)
            needs_space = misc < 0 or _has_space_after(data, cells[misc], cells[misc + 1] - 1)
    return 0 if is_odd or highest > words else words, text_end


@kernel
def _read_regular(data: Array, table: Array, reader: _Reader) -> tuple[int, int]:
    """Reads the table's regular sentences, and returns their words and their bytes of text."""
    all_words = text_start = as_int64(0)
    for row in range(len(table)):
        start, stop = table[row, START], table[row, END]
        is_odd = reader.form < 0 or reader.head < 0
        for at in range(start, stop if reader.is_quoted else start):
            is_odd |= data[at] == _QUOTE
        words = size = 0
        if not is_odd:
            words, text_end = _read_sentence(data, start, stop, reader, all_words, text_start)
            if words:
                reader.texts[text_end], size = _LF, text_end + 1 - text_start
        table[row, IS_ODD], table[row, WORDS], table[row, TEXT_BYTES] = words == 0, words, size
        all_words, text_start = all_words + words, text_start + size
    return all_words, text_start
