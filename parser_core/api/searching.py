"""Offers the search to callers in Python."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.tables import LazyTable, Table
from parser_core.api.treebanks import Treebank, treebank_of
from parser_core.search import query
from parser_core.search.concordance import concordance
from parser_core.search.counting import Counts, Value, count_matches
from parser_core.search.lines import comment_values
from parser_core.support.messages import counted, excerpt
from parser_core.support.threads import Task


class Match(NamedTuple):
    """Gives a match's sentence and its words' positions, both from 0, and those words' forms."""

    sentence: int
    words: list[int]
    forms: list[str]

    def __repr__(self) -> str:
        return f"<Match in sentence {self.sentence}: {excerpt(' '.join(self.forms), 50)}>"


class Line(NamedTuple):
    """Shows a match with the rest of its sentence on either side."""

    sentence: int
    sent_id: str | None
    left: str
    word: str
    right: str

    def __repr__(self) -> str:
        left = excerpt(self.left[::-1], 20)[::-1]
        return (
            f"<Line {self.sentence}: {left} [{excerpt(self.word, 20)}] {excerpt(self.right, 20)}>"
        )


class Groups(Table[dict[str, Value]]):
    """Holds a row for each group of matches, with its value for each key and its `count`."""

    def __init__(self, found: Counts) -> None:
        names = (*found.keys, "count")
        rows = (dict(zip(names, (*values, size), strict=True)) for values, size in found.groups)
        super().__init__(rows, "group")
        self.found = found


class Matches(LazyTable[Match]):
    """Holds what a search found, in the order of the treebank."""

    def __init__(self, found: query.Matches) -> None:
        super().__init__("match")
        self.found = found
        self.names = found.names  # The pattern's names for the words of a match.

    def __len__(self) -> int:
        return len(self._rows if self.found.text else self.found.sentences)

    def __iter__(self) -> Iterator[Match]:
        treebank = self.found.treebank
        (ids, values), firsts = treebank.field("form", Task()), treebank.index.word_offsets
        for number, words in self.found:
            first = firsts.item(number)
            yield Match(number, words, [values[ids.item(first + word)] for word in words])

    def __repr__(self) -> str:
        sentences = counted(len(self.found.distinct_sentences), "sentence")
        return f"<{counted(len(self), 'match')} in {sentences}>"

    @property
    def sentences(self) -> list[int]:
        """Lists the sentences that have a match, so that `treebank[matches.sentences]` has them."""
        numbers: list[int] = self.found.distinct_sentences.tolist()
        return numbers

    def counts(self, *keys: str) -> Groups:
        """Groups the matches by keys such as "X.upos", with the largest group first."""
        if not arguments.strings("keys", keys):
            raise arguments.refusal("keys", 'Name at least one, such as "X.upos".')
        return Groups(count_matches(self.found, keys, Task()))

    def concordance(self) -> Table[Line]:
        """Centres each match on the pattern's first word."""
        lines = concordance(self.found, Task())
        ids = comment_values(self.found.treebank, "sent_id", Task())
        found = map(lines.__getitem__, range(len(lines)))
        return Table(
            (Line(o.sentence, ids[o.sentence], o.left, o.word, o.right) for o in found), "line"
        )


def search(treebank: Treebank | PathLike, pattern: str) -> Matches:
    """Finds a word, a piece of text or a request in Grew's language, as `kozue search` does."""
    if not arguments.string("pattern", pattern).strip():
        raise arguments.wrong("pattern", "a word or a request", pattern)
    return Matches(query.search(treebank_of("treebank", treebank), pattern, Task()))
