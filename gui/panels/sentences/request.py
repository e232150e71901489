"""Holds what the user searches for, as a snapshot that a worker can take."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.search.counting import Value, matches_in_group
from parser_core.search.query import Matches, search
from parser_core.support.threads import Task
from parser_core.treebank.treebank import Treebank

Cell = tuple[tuple[str, Value], ...]  # Keys, each with the value that a match must have.


class Request(NamedTuple):
    """A request is the text in the box, and the cell of the counts that narrows it."""

    text: str
    cell: Cell = ()

    def matches(self, treebank: Treebank, task: Task) -> Matches:
        """Finds the matches. An empty box matches every word, under the name X."""
        found = search(treebank, self.text if self.text.strip() else "X []", task)
        return matches_in_group(found, self.cell, task) if self.cell else found

    def find(self, treebank: Treebank, task: Task) -> Matches | None:
        """Finds the matches, or returns None if nothing is asked for."""
        return self.matches(treebank, task) if self.text.strip() or self.cell else None
