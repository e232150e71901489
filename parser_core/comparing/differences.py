"""Lists the differences between two versions of one passage."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from parser_core.comparing.alignment import Alignment, Node, Run, Version
from parser_core.comparing.pairing import Pair
from parser_core.support.messages import excerpt
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.sentence import COLUMNS, Sentence, Token

SENTENCE = "sentence"  # The field of a sentence that one file lacks, splits or cannot read.
LINE = "id"  # The field of a multiword token's or an empty node's line.
_UNORDERED = ("feats", "deps", "misc")
_BREAK = " ‖ "


class Difference(NamedTuple):
    """Says where two files differ, and what each has there. None stands for nothing."""

    sentence: int | None  # In A, from 0.
    word: int | None  # In that sentence, from 0.
    field: str
    a: str | None
    b: str | None

    def __repr__(self) -> str:
        a, b = (value and excerpt(value, 24) for value in (self.a, self.b))
        place = f"sentence {self.sentence}, word {self.word}"
        return f"<Difference in {place}, {self.field}: {a} → {b}>"


class Located(NamedTuple):
    """Adds to a difference the tokens that it is about, or the run of words."""

    difference: Difference
    own: Node | None = None
    other: Node | None = None
    run: Run | None = None


class Columns(NamedTuple):
    """Names the columns that are compared, and those that each file has beyond CoNLL-U's."""

    names: tuple[str, ...]
    extra_a: tuple[str, ...] = ()
    extra_b: tuple[str, ...] = ()

    @staticmethod
    def shared(a: Dialect, b: Dialect, ignored: Collection[str] = ()) -> Columns:
        extra_a, extra_b = (tuple(n for n in own.columns if n not in COLUMNS) for own in (a, b))
        both = (
            name for name in (*COLUMNS[1:], *extra_a) if name in a.columns and name in b.columns
        )
        return Columns(tuple(n for n in both if n == "form" or n not in ignored), extra_a, extra_b)


def cell(token: Token, name: str, extra: Sequence[str]) -> str:
    """Returns a token's value in a column. `extra` names its file's own columns."""
    return getattr(token, name) if name in COLUMNS else (*token.extra[extra.index(name) :], "_")[0]


def normal_form(name: str, value: str) -> str:
    """Sorts the entries of a column in which their order means nothing."""
    return "|".join(sorted(value.split("|"))) if name in _UNORDERED and "|" in value else value


def _text(sentences: Sequence[Sentence]) -> str | None:
    return _BREAK.join(sentence.text for sentence in sentences) if sentences else None


class Passage:
    """Holds the sentences of one pair, as A and as B have them."""

    def __init__(
        self, pair: Pair, a: Sequence[Sentence], b: Sequence[Sentence], columns: Columns
    ) -> None:
        self.pair, self.a, self.b, self.columns = pair, a, b, columns

    def with_own(self, sentences: Sequence[Sentence]) -> Passage:
        """Returns the passage as it is once A has these sentences instead."""
        return Passage(self.pair, sentences, self.b, self.columns)

    @cached_property
    def alignment(self) -> Alignment | None:
        """Lines the words up, unless one file lacks the passage or cannot read it."""
        is_comparable = self.a and self.b and all(s.is_readable for s in (*self.a, *self.b))
        return Alignment(self.a, self.b) if is_comparable else None

    @cached_property
    def located(self) -> list[Located]:
        """Lists the differences in the order of the words, and then of the columns."""
        number = self.pair.a.start if self.a else None
        whole = Located(Difference(number, None, SENTENCE, _text(self.a), _text(self.b)))
        if (alignment := self.alignment) is None:
            is_same = [s.tokens for s in self.a] == [s.tokens for s in self.b]
            return [] if is_same and self._faults(self.a) == self._faults(self.b) else [whole]
        found = [*self._in_runs(alignment), *self._in_lines(alignment), *self._in_words(alignment)]
        found.sort(key=lambda one: one.difference[:2])
        return [whole] * (len(self.a) + len(self.b) > 2) + found

    @staticmethod
    def _faults(sentences: Sequence[Sentence]) -> list[bool]:
        return [sentence.is_readable for sentence in sentences]

    def _at(self, version: Version, place: int) -> tuple[int, int]:
        """Returns the sentence and the word at a place in A, which may be the very end."""
        node = version.words[min(place, len(version.words) - 1)]
        return self.pair.a.start + node.sentence, place - version.starts[node.sentence]

    def differs(self, name: str, own: Node, other: Node) -> bool:
        """Tells whether two tokens differ in a column. Heads are compared as words, not as IDs."""
        alignment = self.alignment
        assert alignment is not None
        one, two = alignment.a.tokens[own], alignment.b.tokens[other]
        if name == "head":
            return alignment.target_in_a(own, one.head) != alignment.target_in_b(other, two.head)
        if name == "deps" and one.enhanced_heads and two.enhanced_heads:
            a = Counter((alignment.target_in_a(own, h), r) for h, r in _entries(one))
            return a != Counter((alignment.target_in_b(other, h), r) for h, r in _entries(two))
        mine, theirs = cell(one, name, self.columns.extra_a), cell(two, name, self.columns.extra_b)
        return mine != theirs and normal_form(name, mine) != normal_form(name, theirs)

    def _in_words(self, alignment: Alignment) -> Iterator[Located]:
        names, extra_a, extra_b = self.columns
        for i, j in alignment.pairs:
            own, other = alignment.a.words[i], alignment.b.words[j]
            for name in names:
                if self.differs(name, own, other):
                    a = cell(alignment.a.tokens[own], name, extra_a)
                    b = cell(alignment.b.tokens[other], name, extra_b)
                    yield Located(Difference(*self._at(alignment.a, i), name, a, b), own, other)

    def _in_runs(self, alignment: Alignment) -> Iterator[Located]:
        for run in alignment.runs:
            a = " ".join(alignment.a.forms[i] for i in run.a) or None
            b = " ".join(alignment.b.forms[j] for j in run.b) or None
            yield Located(Difference(*self._at(alignment.a, run.a.start), "form", a, b), run=run)

    def _line(self, token: Token, extra: Sequence[str]) -> str:
        cells = (cell(token, name, extra) for name in self.columns.names)
        return " ".join([token.id, *(value for value in cells if value != "_")])

    def _is_listed(self, version: Version, node: Node, runs: Collection[Node]) -> bool:
        """Leaves out a multiword token that goes with a run, and empty nodes without DEPS."""
        if span := version.span(node):
            return not any(version.words[place] in runs for place in span)
        return "deps" in self.columns.names

    def _in_lines(self, alignment: Alignment) -> Iterator[Located]:
        a, b, (names, extra_a, extra_b) = alignment.a, alignment.b, self.columns
        for own in a.others:
            other, span = alignment.in_b.get(own), a.span(own)
            is_same = other and not any(self.differs(name, own, other) for name in names)
            if not is_same and self._is_listed(a, own, alignment.run_of_a):
                place = self._at(a, max(span.start - (not span), a.starts[own.sentence]))
                theirs = self._line(b.tokens[other], extra_b) if other else None
                mine = self._line(a.tokens[own], extra_a)
                yield Located(Difference(*place, LINE, mine, theirs), own, other)
        for other in b.others:
            if other not in alignment.in_a and self._is_listed(b, other, alignment.run_of_b):
                span = b.span(other)
                word = alignment.gaps[span.start + bool(span)] - 1
                theirs = self._line(b.tokens[other], extra_b)
                found = Difference(*self._at(a, max(word, 0)), LINE, None, theirs)
                yield Located(found, None, other)


def _entries(token: Token) -> Iterator[tuple[str, str]]:
    """Yields every entry of DEPS as a head and the rest, even one that is malformed."""
    for entry in token.deps.split("|"):
        head, colon, relation = entry.partition(":")
        yield head, colon + relation
