"""Decides which sentences a list shows, and in which order.

The work goes in chunks: one long call would hold the interpreter and stall the window.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from typing import Literal

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.treebank import Treebank

SortKey = Literal["number", "text", "length", "depth"]
_CHUNK_SENTENCES = 2048
_MOST_DIGITS = 11
_SORTED_BYTES = 48
_SEARCHED_BYTES = 1 << 22  # Between two reports of progress.


def fold(text: str) -> str:
    """Makes case, and half and full width, alike."""
    return unicodedata.normalize("NFKC", text).casefold()


def _folded_chunks(treebank: Treebank, task: Task) -> Iterator[tuple[int, list[str]]]:
    for start in range(0, len(treebank), _CHUNK_SENTENCES):
        task.report(start / len(treebank))
        yield start, [fold(text) for text in treebank.texts(start, start + _CHUNK_SENTENCES)]


def filter_by_text(treebank: Treebank, wanted: str, task: Task) -> Array:
    """Returns the numbers, from 0, of the sentences whose text contains `wanted`."""
    if not wanted:
        return np.arange(len(treebank))
    wanted = fold(wanted)
    is_match = np.zeros(len(treebank), np.bool_)
    for start, texts in _folded_chunks(treebank, task):
        is_match[start : start + len(texts)] = [wanted in text for text in texts]
    return np.flatnonzero(is_match)


def sort_rows(treebank: Treebank, rows: Array, key: SortKey, descending: bool, task: Task) -> Array:
    """Sorts `rows` by `key`. Equal ones stay in the file's order."""
    if key == "number":
        return rows[::-1] if descending else rows
    values = treebank.index.lengths if key == "length" else treebank.index.depths
    if key == "text":
        values = np.empty(len(treebank), f"S{_SORTED_BYTES}")
        for start, texts in _folded_chunks(treebank, task):
            values[start : start + len(texts)] = [text.encode() for text in texts]
    rows = rows[::-1] if descending else rows
    ordered: Array = rows[np.argsort(values[rows], kind="stable")]
    return ordered[::-1] if descending else ordered


def find_sentence(treebank: Treebank, name: str, task: Task) -> int | None:
    """Finds the sentence with this number (from 1) or else this `sent_id`, and counts it from 0."""
    if name.isdecimal() and len(name) <= _MOST_DIGITS and 1 <= int(name) <= len(treebank):
        return int(name) - 1
    data, wanted = treebank.source.data, name.encode("utf-8", "replace")
    position = 0
    while wanted and position < len(data):
        task.report(position / len(data))
        window_end = position + _SEARCHED_BYTES
        found = data.find(wanted, position, window_end + len(wanted))
        if found < 0:
            position = window_end
            continue
        position = found + 1
        number = int(np.searchsorted(treebank.index.starts, found, side="right")) - 1
        is_in_id = b"sent_id" in data[data.rfind(b"\n", 0, found) + 1 : found]
        if is_in_id and number >= 0 and treebank[number].metadata("sent_id") == name:
            return number
    return None
