"""Choosing, from the thousands of rules that features give, those that one sentence can use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from parser_core.chart.features import Schema
from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path


@lru_cache(maxsize=4)
def _rules_by_child(grammar: Grammar) -> dict[str, list[int]]:
    found = defaultdict(list)
    for number, rule in enumerate(grammar.rules):
        for child in set(rule.right):
            found[child].append(number)
    return found


def _fitting_schemata(grammar: Grammar, path: Path) -> set[Schema | None]:
    """Finds the rules whose children can follow each other, judged by where labels start and end.

    A set of words is a number with a bit for each.
    """
    tests = grammar.tests(path)
    starts: dict[str, int] = defaultdict(int)
    for place, word in enumerate(path):
        for category in word.categories:
            starts[grammar.label(category)] |= 1 << place
    ends, fitting = starts.copy(), set[Schema | None]([None])
    candidates = [
        (schema, allowed)
        for schema in grammar.schemata
        if all(allowed := [tests.passing(child.conditions) for child in schema.right])
    ]
    known = None
    while known != (known := (dict(starts), dict(ends))):
        for schema, allowed in candidates:
            first, *others = schema.right
            reached = ends[first.label] & allowed[0]
            for child, passing in zip(others, allowed[1:], strict=True):
                meetings = reached << 1 & starts[child.label]
                from_first_meeting = -(meetings & -meetings)
                reached = ends[child.label] & passing & from_first_meeting
            if reached:
                fitting.add(schema)
                starts[schema.left.label] |= starts[first.label]
                ends[schema.left.label] |= reached
    return fitting


def _usable(grammar: Grammar, path: Path) -> set[int]:
    """Finds the rules that fit, and whose children can all be made from the words."""
    fitting, by_child = _fitting_schemata(grammar, path), _rules_by_child(grammar)
    waiting = list({category for word in path for category in word.categories})
    made, usable = set(waiting), set()
    while waiting:
        for number in by_child.get(waiting.pop(), ()):
            rule = grammar.rules[number]
            if rule.schema in fitting and made.issuperset(rule.right):
                usable.add(number)
                if rule.left not in made:
                    made.add(rule.left)
                    waiting.append(rule.left)
    return usable


def narrowed(grammar: Grammar, paths: Sequence[Path]) -> Grammar:
    """Returns a grammar with the same trees for these words, and far fewer rules.

    One without features or tags is left whole, so that its edges are counted as in the paper.
    """
    if not (grammar.groups or grammar.tags):
        return grammar
    usable = set().union(*(_usable(grammar, path) for path in paths))
    rules = tuple(grammar.rules[number] for number in sorted(usable))
    return replace(grammar, rules=rules or grammar.rules[:1], whole=grammar)
