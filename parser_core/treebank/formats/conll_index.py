"""The compiled pass that finds a CoNLL file's sentences, heads and texts."""

from __future__ import annotations

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from parser_core.support.kernels import Array, helper, inlined, kernel
from parser_core.support.threads import Task
from parser_core.treebank.formats import conll
from parser_core.treebank.formats.byte_scan import copy_bytes, line_end, split_line
from parser_core.treebank.index import Index
from parser_core.treebank.sentence import NO_HEAD
from parser_core.treebank.source import Source

_CHUNK_BYTES = 1 << 20
_MOST_THREADS = 4
_CHUNK_SENTENCES = 1 << 14

# Columns of the table that the kernel fills, a row a sentence.
_START, _END, _LINE, _WORDS, _TEXT_BYTES, _IS_ODD = range(6)
_BLANK, _COMMENT, _TOKEN = range(3)
_TAB, _LF, _CR, _SPACE, _QUOTE, _HASH, _DASH, _DOT, _ZERO, _NINE, _EQUALS, _UNDERSCORE = (
    b'\t\n\r "#-.09=_'
)
_BAR = ord("|")
_TEXT = np.frombuffer(b"text", np.uint8)
_NO_SPACE = np.frombuffer(b"SpaceAfter=No", np.uint8)


def build_index(source: Source, dialect: conll.Dialect, task: Task) -> Index:
    data = np.frombuffer(source.data, np.uint8)
    form, head, misc = (
        dialect.columns.index(name) if name in dialect.columns else -1
        for name in ("form", "head", "misc")
    )

    def read(table: Array) -> Index:
        size = int(table[-1, _END] - table[0, _START])
        cells = np.empty(len(dialect.columns) + 2, np.int64)
        heads, texts = np.empty(size // 2 + 1, np.int32), np.empty(size + len(table), np.uint8)
        words, text_bytes = _read_regular(
            data, table, cells, form, head, misc, dialect.is_quoted, heads, texts
        )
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
    line, table = int((data[:position] == _LF).sum()) + 1, np.empty((_CHUNK_SENTENCES, 6), np.int64)
    while position < len(data):
        task.check()
        count, position, line = _find_sentences(data, position, line, table)
        if not count:
            return
        yield table[:count].copy()


def _with_odd_ones(
    source: Source, dialect: conll.Dialect, table: Array, heads: Array, texts: Array, task: Task
) -> Index:
    """Complete a chunk with the sentences that only the full reader understands."""
    is_broken = np.zeros(len(table), np.bool_)
    if source.has_bad_bytes:
        for row in table:
            row[_IS_ODD] |= not _is_utf8(source.data[row[_START] : row[_END]])
    if table[:, _IS_ODD].any():
        head_parts = np.split(heads, np.cumsum(table[:-1, _WORDS]))
        text_parts = np.split(texts, np.cumsum(table[:-1, _TEXT_BYTES]))
        for number in np.flatnonzero(table[:, _IS_ODD]):
            task.check()
            row = table[number]
            sentence = dialect.parse(source.data[row[_START] : row[_END]])
            head_parts[number] = np.array(sentence.heads, np.int32)
            text_parts[number] = np.frombuffer(f"{sentence.text}\n".encode(), np.uint8)
            row[_WORDS], row[_TEXT_BYTES] = len(head_parts[number]), len(text_parts[number])
            is_broken[number] = sentence.problem is not None
        heads, texts = np.concatenate(head_parts), np.concatenate(text_parts)
    starts, ends, lines, lengths, text_lengths, is_odd = table.T
    return Index.measure(
        starts, ends, lines, lengths, heads, text_lengths, texts, is_odd, is_broken
    )


def _is_utf8(block: bytes) -> bool:
    try:
        block.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


@inlined
def _skip_indent(data: Array, at: int, end: int) -> int:
    while at < end:
        if data[at] == _SPACE:
            at += 1
        elif at + 2 < end and data[at] == 0xEF and data[at + 1] == 0xBB and data[at + 2] == 0xBF:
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
    """The number at `at`, or -1, and where it ends."""
    value, start = 0, at
    while at < end and at - start < 9 and _ZERO <= data[at] <= _NINE:
        value = 10 * value + (int(data[at]) - _ZERO)
        at += 1
    return (value if at > start else -1), at


@kernel
def _find_sentences(data: Array, position: int, line: int, table: Array) -> tuple[int, int, int]:
    """Fill in where the next sentences lie. Returns their number, and where to go on."""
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
            table[count, _START], table[count, _END] = start, position
            table[count, _LINE] = start_line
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


@helper
def _has_entry(data: Array, start: int, end: int, entry: Array) -> bool:
    """Tells whether a MISC cell has this whole entry."""
    while start < end and data[start] == _SPACE:
        start += 1
    while start < end and data[end - 1] == _SPACE:
        end -= 1
    for at in range(start, end - len(entry) + 1):
        if (at == start or data[at - 1] == _BAR) and _matches(data, at, end, entry):
            after = at + len(entry)
            if after == end or data[after] == _BAR:
                return True
    return False


@helper
def _text_value(data: Array, at: int, end: int) -> int:
    """Where the value of a `# text = …` comment starts, or -1 for any other comment."""
    at += 1
    while at < end and data[at] == _SPACE:
        at += 1
    if not _matches(data, at, end, _TEXT):
        return -1
    at += len(_TEXT)
    while at < end and data[at] == _SPACE:
        at += 1
    if at == end or data[at] != _EQUALS:
        return -1
    at += 1
    while at < end and data[at] == _SPACE:
        at += 1
    return at


@kernel
def _read_regular(
    data: Array,
    table: Array,
    cells: Array,
    form: int,
    head: int,
    misc: int,
    is_quoted: bool,
    heads: Array,
    texts: Array,
) -> tuple[int, int]:
    """Append each regular sentence's heads and text; mark the others as odd."""
    width = len(cells) - 2  # Cell c is data[cells[c] : cells[c + 1] - 1].
    words_before = text_before = 0
    for row in range(len(table)):
        position, sentence_end = table[row, _START], table[row, _END]
        words = covered = highest = 0
        text_end = text_before
        has_text = has_tokens = needs_space = False
        is_odd = form < 0 or head < 0
        if is_quoted:
            for at in range(position, sentence_end):
                is_odd |= data[at] == _QUOTE
        while position < sentence_end and not is_odd:
            start = position
            found, end = split_line(data, start, cells)
            position = end + 1
            while end > start and data[end - 1] == _CR:
                end -= 1

            at = _skip_indent(data, start, end)
            if at < end and data[at] == _HASH:
                is_odd = has_tokens
                while data[end - 1] == _TAB:
                    end -= 1
                while data[end - 1] == _SPACE:
                    end -= 1
                value = _text_value(data, at, end)
                if value >= 0:
                    has_text, text_end = (
                        value < end,
                        copy_bytes(data, value, end, texts, text_before),
                    )
                continue
            if found < width:
                is_odd = True
                break
            if found == width:
                cells[width] = end + 1

            has_tokens = True
            number, at = _number(data, start, end)
            is_in_text = False
            if data[at] == _TAB:
                words += 1
                value, at = _number(data, cells[head], end)
                if value < 0 and at < end and data[at] == _UNDERSCORE:
                    value, at = NO_HEAD, at + 1
                is_odd = number != words or at == cells[head] or at + 1 != cells[head + 1]
                heads[words_before + words - 1] = value
                highest = max(highest, value)
                is_in_text = words > covered
            else:
                second, after = _number(data, at + 1, end)
                is_odd = number < 0 or second < 0 or after + 1 != cells[1]
                if data[at] == _DASH:
                    is_odd |= number != words + 1 or second < number
                    covered, highest, is_in_text = second, max(highest, second), True
                elif data[at] != _DOT:
                    is_odd = True
            is_odd |= cells[form] + 1 == cells[form + 1]

            if is_in_text and not has_text:
                if needs_space:
                    texts[text_end] = _SPACE
                    text_end += 1
                text_end = copy_bytes(data, cells[form], cells[form + 1] - 1, texts, text_end)
                needs_space = misc < 0 or not _has_entry(
                    data, cells[misc], cells[misc + 1] - 1, _NO_SPACE
                )

        is_odd |= words == 0 or highest > words
        if is_odd:
            words, text_end = 0, text_before
        else:
            texts[text_end] = _LF
            text_end += 1
        table[row, _IS_ODD], table[row, _WORDS] = is_odd, words
        table[row, _TEXT_BYTES] = text_end - text_before
        words_before, text_before = words_before + words, text_end
    return words_before, text_before
