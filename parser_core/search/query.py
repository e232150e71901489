"""Searches for a plain word, a piece of text or a pattern."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from parser_core.search.lookup import SENTENCE, Lookup, Table, rows_of
from parser_core.search.matching import Matcher
from parser_core.search.parsing import is_pattern, parse_pattern
from parser_core.search.pattern import Clause, Pattern, Term, Test
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.listing import filter_by_text, fold
from parser_core.treebank.spans import overlaps, spans_of
from parser_core.treebank.treebank import Treebank


@dataclass(frozen=True, eq=False)
class Matches:
    """Holds what a search found: the sentence and the words of each match."""

    treebank: Treebank
    sentences: Array  # By match, in order.
    table: Table = field(default_factory=dict)  # What each of the pattern's variables is bound to.
    pattern: Pattern = field(default_factory=Pattern)
    text: str = ""  # Where it is a piece of text that matched, whose words are found on demand.

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.pattern.names)

    def only(self, which: Array) -> Matches:
        """Returns these of the matches."""
        return replace(self, sentences=self.sentences[which], table=rows_of(self.table, which))

    @cached_property
    def distinct_sentences(self) -> Array:
        return self.sentences[np.diff(self.sentences, prepend=-1) > 0]

    def in_sentence(self, number: int) -> list[list[int]]:
        """Returns the positions of the words of each match in a sentence."""
        start, stop = self.sentences.searchsorted([number, number + 1])
        if start == stop:
            return []
        if not self.text:
            first = self.treebank.index.word_offsets[number]
            columns = [(self.table[name][start:stop] - first).tolist() for name in self.names]
            return [[column[row] for column in columns] for row in range(stop - start)]
        forms = ["".join(fold(form).split()) for form in self.treebank[number].forms]
        wanted, joined, spans = "".join(fold(self.text).split()), "".join(forms), spans_of(forms)
        places = [place for place in range(len(joined)) if joined.startswith(wanted, place)]
        covered = [
            [w for w, span in enumerate(spans) if overlaps(span, [(p, p + len(wanted))])]
            for p in places
        ]
        return covered or [[]]

    def spans(self, name: str | None, task: Task) -> tuple[Array, Array, Array]:
        """Returns each match's sentence, and where the named word or the text starts and stops.

        Words are numbered through the treebank. A match without words is empty, at the start.
        """
        firsts = self.treebank.index.word_offsets
        if name is not None:
            return self.sentences, self.table[name], self.table[name] + 1
        if not self.text:
            return self.sentences, firsts[self.sentences], firsts[self.sentences]
        rows = []
        for number, words in self:
            task.report(number / len(self.treebank))
            rows.append((number, words[0], words[-1] + 1) if words else (number, 0, 0))
        sentences, starts, stops = np.array(rows, np.int64).reshape(-1, 3).T
        return sentences, firsts[sentences] + starts, firsts[sentences] + stops

    def __iter__(self) -> Iterator[tuple[int, list[int]]]:
        for number in self.distinct_sentences.tolist():
            yield from ((number, words) for words in sorted(self.in_sentence(number)))


def search(treebank: Treebank, query: str, task: Task) -> Matches:
    """Finds a query's matches.

    A plain word finds that form, in any case. Other plain text, or text in quotes, is looked for
    anywhere in the sentences.
    """
    lookup = Lookup(treebank, task)
    if is_pattern(query.strip()):
        # Lines keep their numbers, for a message that points at one.
        pattern = parse_pattern(query.rstrip().lstrip(" "), lookup.has_key)
    else:
        query = " ".join(query.strip().splitlines())
        is_quoted = len(query) > 2 and query[0] == query[-1] == '"'
        wanted = fold(query)
        forms = () if is_quoted else treebank.field("form", task).values
        spellings = frozenset(form for form in forms if fold(form) == wanted)
        if not spellings:
            text = query[1:-1] if is_quoted else query
            found = filter_by_text(treebank, text, task)
            return Matches(treebank, found, {SENTENCE: found}, text=text)
        pattern = Pattern(Clause(["word"], [Test(Term("word", ("word",), "form"), spellings)]))
    table = Matcher(lookup).match(pattern)
    return Matches(treebank, lookup.sentences(table), table, pattern)
