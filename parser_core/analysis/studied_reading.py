"""One reading of the sentence under study, with all that is shown about it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from parser_core.analysis.studied_sentence import StudiedSentence, remark_on
from parser_core.chart.derivation import Derivation, derive
from parser_core.chart.input_words import Path, gap_between
from parser_core.chart.parsing import ChartParse
from parser_core.chart.readings import Reading, reading_of
from parser_core.support.messages import Message
from parser_core.treebank.spans import Span, spans_of
from parser_core.treebank.tree import Tree

_MOST_LABELLINGS = 100  # Of one shape, among which a tree's number is looked for.
_ROOT = Message("the root")


@dataclass(frozen=True, eq=False)
class StudiedReading:
    """A reading with its rules, and with its tree ready to be drawn."""

    parse: ChartParse
    reading: Reading
    derivation: Derivation
    plain_tree: Tree
    number: int | None = None  # Among all solutions, from 0, if it was chosen by that.

    @staticmethod
    def of(
        sentence: StudiedSentence, parse: ChartParse, reading: Reading, number: int | None = None
    ) -> StudiedReading:
        found = derive(parse.setup.grammar, reading.words, reading.tree)
        remark = remark_on(parse) if reading.tree == parse.first else None
        tree = replace(sentence.tree_from(found, reading.words), remark=remark)
        return StudiedReading(parse, reading, found, tree, number)

    @staticmethod
    def first_of(sentence: StudiedSentence, parse: ChartParse) -> StudiedReading:
        return StudiedReading.of(sentence, parse, reading_of(parse.chart_words, parse.first))

    def tree(self, shows_features: bool) -> Tree:
        if shows_features:
            return replace(self.plain_tree, constituents=self.derivation.with_features)
        return self.plain_tree

    def find_number(self) -> tuple[int, bool]:
        """Returns its place among all solutions, or else its shape's and False."""
        if self.number is not None:
            return self.number, True
        before, start, tree = 0, self.parse.start, self.reading.tree
        for forest in self.parse.forests:
            if forest.words == self.reading.words:
                shape = forest.rank(tree) - 1
                places = range(shape, min(shape + _MOST_LABELLINGS, forest.count(start)))
                own = next((place for place in places if forest.tree(start, place) == tree), None)
                return before + (shape if own is None else own), own is not None
            before += forest.count(start)
        return 0, False


def _cut_of(reading: Reading) -> object:
    return reading.tree.leaves, reading.bunsetsu


def is_same(one: Reading, other: Reading) -> bool:
    return _cut_of(one) == _cut_of(other) and one.heads == other.heads


def distinct_names(texts: Sequence[str]) -> tuple[str, ...]:
    """Adds its position to each text that occurs more than once."""
    counts = Counter(texts)
    return tuple(f"{text}({n})" if counts[text] > 1 else text for n, text in enumerate(texts, 1))


def text_in(words: Path, span: Span) -> str:
    """Returns those characters, with a space between words outside Japanese."""
    pairs = zip(words, spans_of(word.text for word in words), strict=True)
    parts = (w.text[max(0, span[0] - start) : max(0, span[1] - start)] for w, (start, _) in pairs)
    return gap_between(words).join(filter(None, parts))


def contrasts(readings: Sequence[Reading], place: int) -> list[tuple[Message, Span]]:
    """Says how a reading differs from the first, and where.

    If its words are cut differently, its arcs are compared with the first that is cut like it.
    """
    own, first = readings[place], readings[0]
    found = []
    if _cut_of(own) != _cut_of(first):
        theirs = {*spans_of(word.text for word in first.words)}
        spans = spans_of(word.text for word in own.words)
        new = [n for n, span in enumerate(spans) if span not in theirs] or [0, len(spans) - 1]
        cut = " | ".join(word.text for word in own.words[new[0] : new[-1] + 1])
        found.append(
            (Message("cut differently: {words}", words=cut), (spans[new[0]][0], spans[new[-1]][1]))
        )
        first = next(other for other in readings if _cut_of(other) == _cut_of(own))
    names = distinct_names(own.bunsetsu)
    span_of = dict(zip(names, own.spans, strict=True))
    for dependent, head, other in replace(own, bunsetsu=names).differences(
        replace(first, bunsetsu=names)
    ):
        text = "{dependent} → {head}, not {other}"
        said = Message(text, dependent=dependent, head=head or _ROOT, other=other or _ROOT)
        found.append((said, span_of[dependent]))
    return found
