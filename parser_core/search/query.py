"""Searches for a plain word, a piece of text or a pattern."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from parser_core.editing.draft import Draft
from parser_core.search.matching import Matcher
from parser_core.search.pattern import Clause, Pattern, Test, is_pattern, parse_pattern
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.listing import filter_by_text, fold
from parser_core.treebank.spans import overlaps, spans_of
from parser_core.treebank.treebank import Treebank
from parser_core.validation.rules import check_block
from parser_core.validation.ud_lists import lists_of


@dataclass(frozen=True, eq=False)
class Matches:
    """Holds what a search found: the sentence and the words of each match."""

    treebank: Treebank
    sentences: Array  # By match, in order.
    words: Array  # [match, name]: positions from 0.
    names: tuple[str, ...] = ()
    text: str = ""  # Where it is a piece of text that matched, whose words are found on demand.

    @cached_property
    def distinct_sentences(self) -> Array:
        return self.sentences[np.diff(self.sentences, prepend=-1) > 0]

    def in_sentence(self, number: int) -> list[list[int]]:
        """Returns the positions of the words of each match in a sentence."""
        start, stop = self.sentences.searchsorted([number, number + 1])
        if not self.text or start == stop:
            found: list[list[int]] = self.words[start:stop].tolist()
            return found
        forms = ["".join(fold(form).split()) for form in self.treebank[number].forms]
        wanted, joined, spans = "".join(fold(self.text).split()), "".join(forms), spans_of(forms)
        places = [place for place in range(len(joined)) if joined.startswith(wanted, place)]
        covered = [
            [w for w, span in enumerate(spans) if overlaps(span, [(p, p + len(wanted))])]
            for p in places
        ]
        return covered or [[]]

    def __iter__(self) -> Iterator[tuple[int, list[int]]]:
        for number in self.distinct_sentences.tolist():
            yield from ((number, words) for words in sorted(self.in_sentence(number)))


def search(treebank: Treebank, query: str, task: Task) -> Matches:
    """Finds a query's matches.

    A plain word finds that form, in any case. Other plain text, or text in quotes, is looked for
    anywhere in the sentences.
    """
    query = query.strip()
    if is_pattern(query):
        pattern = parse_pattern(query)
    else:
        is_quoted = len(query) > 2 and query[0] == query[-1] == '"'
        wanted = fold(query)
        forms = () if is_quoted else treebank.field("form", task).values
        spellings = frozenset(form for form in forms if fold(form) == wanted)
        if not spellings:
            text = query[1:-1] if is_quoted else query
            found = filter_by_text(treebank, text, task)
            return Matches(treebank, found, np.zeros((len(found), 0), np.int64), text=text)
        pattern = Pattern(Clause({"word": [Test("form", spellings)]}))
    sentences, words = Matcher(treebank, task).match(pattern)
    if ("has_problems", True) in pattern.flags:
        keeps = _has_problems(treebank, np.unique(sentences), task)[sentences]
        sentences, words = sentences[keeps], words[keeps]
    return Matches(treebank, sentences, words, tuple(pattern.names))


def _has_problems(treebank: Treebank, numbers: Array, task: Task) -> Array:
    draft, found = Draft.of(treebank), np.zeros(len(treebank), np.bool_)
    lists = lists_of(draft, task)
    for done, number in enumerate(numbers.tolist()):
        task.report(done / len(numbers))
        findings = check_block(draft.block(number).data, treebank.dialect, draft.line_end, lists)
        found[number] = bool(findings)
    return found
