"""Completes the keys and values of FEATS and MISC from a treebank, the likeliest first."""

from __future__ import annotations

from collections import Counter, defaultdict
from heapq import nlargest
from typing import NamedTuple

import numpy as np

from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import Token
from parser_core.treebank.treebank import Treebank

ENTRY_FIELDS = ("feats", "misc")
_MOST_OFFERS, _MOST_CELLS = 40, 3
_SAMPLED_WORDS = 2000  # So many words of a tag or a form show what is usual for it.


class Offer(NamedTuple):
    """An offer is a key with its `=`, an entry or a whole cell, to replace a part of the text."""

    text: str
    start: int
    end: int

    @property
    def is_key(self) -> bool:
        return self.text.endswith("=")

    def applied(self, text: str) -> str:
        return text[: self.start] + self.text + text[self.end :]


def tidied(name: str, text: str) -> str:
    """Drops empty entries from typed FEATS, and puts it in the order that CoNLL-U asks for."""
    if name != "feats":  # MISC has no order, and a bar may be a part of a value.
        return text
    if " " in (text := text.strip(" ")):  # It will be refused, and mended as it was typed.
        return text
    entries = dict.fromkeys(text.split("|"))
    kept = [entry for entry in entries if entry not in ("", "_")]
    # CoNLL-X has bare values, whose order may carry meaning.
    return "|".join(sorted(kept, key=str.lower) if all("=" in e for e in kept) else kept) or "_"


def _key_of(entry: str) -> str:
    return "".join(entry.partition("=")[:2])


def _cells(ids: Array, values: list[str]) -> Counter[str]:
    found = Counter[str]()
    for number, count in zip(
        *(a.tolist() for a in np.unique(ids, return_counts=True)), strict=True
    ):
        found[values[number]] += count
    del found["_"]
    return found


def _entries(cells: Counter[str]) -> Counter[str]:
    """Counts the entries of these cells, and their keys."""
    found = Counter[str]()
    for cell, count in cells.items():
        for entry in filter(None, cell.split("|")):
            for part in {entry, _key_of(entry)}:
                found[part] += count
    return found


class _Usage(NamedTuple):
    """Holds what the words that are like one word have in a column."""

    cells: Counter[str]  # Of those with its form, and its tag if it has one.
    with_form: Counter[str]
    with_tag: Counter[str]


class EntryCompletions:
    """Knows a treebank's entries, and ranks them by their use with a word's form and tag."""

    def __init__(self, treebank: Treebank, task: Task) -> None:
        self._fields = {name: treebank.field(name, task) for name in ENTRY_FIELDS}
        forms = treebank.field("form", task)
        self._forms = Field(forms.ids, [form.lower() for form in forms.values])
        self._tags = treebank.field("upos", task)
        self._totals = {name: _entries(_cells(*field)) for name, field in self._fields.items()}
        # The keys stand under an empty text, and the entries under their key in lower case.
        self._choices: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for name, totals in self._totals.items():
            for entry in totals:
                key = _key_of(entry)
                self._choices[name, "" if entry == key else key.lower()].append(entry)
        self._last: tuple[tuple[str, Token], _Usage] | None = None

    def _usage(self, name: str, word: Token) -> _Usage:
        def having(field: Field, wanted: str) -> Array:
            return np.isin(field.ids, [n for n, v in enumerate(field.values) if v == wanted])

        def cells(words: Array) -> Counter[str]:
            ids = self._fields[name].ids[words]
            return _cells(ids[:: len(ids) // _SAMPLED_WORDS + 1], self._fields[name].values)

        if self._last is None or self._last[0] != (name, word):
            tagged, alike = having(self._tags, word.upos), having(self._forms, word.form.lower())
            own = cells(alike if word.upos == "_" else alike & tagged)
            self._last = (name, word), _Usage(own, _entries(own), _entries(cells(tagged)))
        return self._last[1]

    def offer(self, name: str, word: Token, text: str, cursor: int) -> list[Offer]:
        """Returns what could stand in place of the entry at the cursor, an exact match first.

        For an empty text, the list opens with the whole cells that this form has elsewhere.
        """
        start = text.rfind("|", 0, cursor) + 1
        end = (text + "|").index("|", cursor)
        typed, usage = text[start:cursor], self._usage(name, word)
        wanted, totals = typed.lower(), self._totals[name]
        others = {_key_of(entry) for entry in (text[:start] + text[end:]).split("|")}
        key = _key_of(wanted) if "=" in typed else ""
        if not key and "=" in text[cursor:end]:  # Another key keeps the value.
            end = text.index("=", cursor) + 1
        choices = self._choices.get((name, key), ())
        matches = (c for c in choices if c.lower().startswith(wanted) and c not in others)

        def weight(choice: str) -> tuple[int, ...]:
            counts = usage.with_form[choice], usage.with_tag[choice], totals[choice]
            return choice == typed, choice.lower() == wanted, *counts

        whole = [] if text else [cell for cell, _ in usage.cells.most_common(_MOST_CELLS)]
        best = dict.fromkeys([*whole, *nlargest(_MOST_OFFERS, matches, key=weight)])
        return [Offer(choice, start, end) for choice in best]
