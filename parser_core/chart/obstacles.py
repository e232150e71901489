"""Why no reading meets a demand: the rule that comes nearest, and the test that it fails."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from parser_core.chart.demands import Demand, bunsetsu_at, forbidden_spans, restricted, words_in
from parser_core.chart.features import Category, Pattern, Schema, bindings
from parser_core.chart.forest import Forest
from parser_core.chart.input_words import gap_between
from parser_core.chart.parsing import ChartParse, every_phrase
from parser_core.support.messages import Message, excerpt
from parser_core.support.threads import Task
from parser_core.treebank.phrases import Extent

# A wrong feature is a near miss. A rule that names other words is about something else.
_FEATURE, _CONDITION, _NEAR, _OTHER_WORD = 2, 3, 4, 20
_Join = tuple[int, int, int]  # Where the first of two phrases starts, where they meet, and the end.


class _Fault(NamedTuple):
    weight: int
    cause: Message


class _Miss(NamedTuple):
    weight: int
    join: _Join
    schema: Schema
    faults: list[_Fault]


class _Examiner:
    """Tries the rules, as they are written, on the phrases of a bottom-up chart."""

    def __init__(self, forest: Forest) -> None:
        self.forest, self.grammar = forest, forest.grammar
        self._tests = self.grammar.tests(forest.words)

    def text(self, start: int, end: int) -> str:
        words = self.forest.words[start:end]
        return gap_between(words).join(word.text for word in words)

    def categories(self, start: int, end: int) -> list[Category]:
        symbols = (s for s in self.forest.symbols_over(start, end) if s not in self.grammar.groups)
        return [self.grammar.bundles.get(symbol, Category(symbol)) for symbol in symbols]

    def _faults(self, pattern: Pattern, category: Category, end: int) -> Iterator[_Fault]:
        word, values = self.text(end - 1, end), dict(category.features)
        for term in pattern.terms:
            if not self.grammar.scales.passes(term, value := values.get(term.feature)):
                text = (
                    "it needs {test}, and the {label} that ends in “{word}” has {feature}={value}"
                )
                names = {"label": category.label, "word": word, "feature": term.feature}
                yield _Fault(_FEATURE, Message(text, test=str(term), value=value, **names))
        for condition in pattern.conditions:
            if not self._tests.hold((condition,), end - 1):
                cause = Message("“{word}” fails the test {test}", word=word, test=str(condition))
                names_words = condition.name in ("particle", "lemma") and not condition.is_negated
                yield _Fault(_OTHER_WORD if names_words else _CONDITION, cause)

    def misses(self, join: _Join) -> Iterator[_Miss]:
        start, middle, end = join
        sides = self.categories(start, middle), self.categories(middle, end)
        for schema in (s for s in self.grammar.schemata if len(s.right) == 2 and all(sides)):
            fitting = [
                [
                    (own, list(self._faults(pattern, own, stop)))
                    for own in side
                    if own.label == pattern.label
                ]
                for pattern, side, stop in zip(schema.right, sides, (middle, end), strict=True)
            ]
            for (left, faults), (right, others) in product(*fitting):
                found = [*faults, *others]
                if bindings(schema.right, [dict(left.features), dict(right.features)]) is None:
                    cause = Message(
                        "{one} and {other} do not agree", one=str(left), other=str(right)
                    )
                    found.append(_Fault(_FEATURE, cause))
                yield _Miss(sum(fault.weight for fault in found), join, schema, found)


def _demanded_joins(forest: Forest, demand: Demand) -> list[_Join]:
    words = forest.words
    if demand.head is None:
        start, end = words_in(words, demand.span) or (0, 0)
        return [(start, middle, end) for middle in range(end - 1, start, -1)]
    (first, after), (head, after_head) = (bunsetsu_at(words, s) for s in (demand.span, demand.head))
    ends = range(head + 1, after_head + 1) if after <= head else ()
    return [(start, after, end) for start in range(first, -1, -1) for end in ends]


def _further_joins(
    examiner: _Examiner, made: Extent, forbidden: Sequence[Sequence[bool]]
) -> list[_Join]:
    """Lists the ways to extend the largest phrase around `made`, which all fail."""
    size = len(examiner.forest.words)
    around = product(range(made[0] + 1), range(made[1], size + 1))
    start, end = max((e for e in around if examiner.categories(*e)), key=lambda e: e[1] - e[0])
    joins = [(start, end, further) for further in range(end + 1, size + 1)]
    joins += [(earlier, start, end) for earlier in range(start - 1, -1, -1)]
    return [join for join in joins if not forbidden[join[0]][join[2]]]


def _sides(examiner: _Examiner, join: _Join) -> dict[str, str]:
    return {
        "left": _shortened(examiner.text(*join[:2])),
        "right": _shortened(examiner.text(*join[1:])),
    }


def _explained(examiner: _Examiner, miss: _Miss, language: str) -> Message:
    text = "The rule “{rule}” cannot join “{left}” and “{right}”: {cause}. {explanation}"
    note, cause, sides = (
        miss.schema.note(language),
        miss.faults[0].cause,
        _sides(examiner, miss.join),
    )
    return Message(text, rule=note.name, cause=cause, explanation=note.explanation, **sides)


def _without_rule(examiner: _Examiner, joins: Sequence[_Join]) -> Message:
    for join in joins:
        left, right = examiner.categories(*join[:2]), examiner.categories(*join[1:])
        if left and right:
            text = "No rule joins “{left}” ({one}) and “{right}” ({other})."
            return Message(text, one=left[0].label, other=right[0].label, **_sides(examiner, join))
    return Message("No rule makes a sentence with that.")


def _shortened(text: str, length: int = 16) -> str:
    return text if len(text) <= length else "…" + text[-length:]


def obstacle(
    parse: ChartParse, demands: Sequence[Demand], task: Task, language: str = "en"
) -> Message:
    """Says what stands in the way of the last demand, given the others."""
    demand, words = demands[-1], parse.chart_words
    for asked in demands:
        if asked.head is None and words_in(words, asked.span) is None:
            cut = " ".join(word.text for word in words)
            return Message(
                "That phrase begins or ends inside a word: {words}", words=excerpt(cut, 80)
            )
    examiner = _Examiner(restricted(every_phrase(parse.setup.grammar, words, task), demands, task))
    forbidden = np.any([forbidden_spans(words, own) for own in demands], axis=0)
    joins = _demanded_joins(examiner.forest, demand)
    if demand.head is not None and not joins:
        return Message("No rule gives that bunsetsu a head on its left.")
    if any(forbidden_spans(words, d)[joins[0][0], joins[-1][2]] for d in demands[:-1] if joins):
        return Message("That would cross a phrase or an arc that you asked for before.")
    extents = [(start, end) for start, _, end in joins] or [words_in(words, demand.span) or (0, 1)]
    demanded, labels = [], set()
    if made := next((extent for extent in extents if examiner.categories(*extent)), None):
        # It is a phrase, but leads nowhere. A phrase of another label might have.
        demanded, labels = joins, {category.label for category in examiner.categories(*made)}
        joins = _further_joins(examiner, made, forbidden.tolist())
    misses: list[_Miss] = []
    for join in joins:
        task.check()
        misses += examiner.misses(join)
    for join in demanded:
        misses += (miss for miss in examiner.misses(join) if miss.schema.left.label not in labels)
    if near := [miss for miss in misses if 0 < miss.weight <= _NEAR]:
        return _explained(examiner, min(near, key=lambda miss: miss.weight), language)
    return _without_rule(examiner, joins)
