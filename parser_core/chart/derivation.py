"""A chart's tree as a linguist reads it: plain labels, each with the rule that made it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from parser_core.chart.features import Schema
from parser_core.chart.grammar import Grammar, Rule
from parser_core.chart.input_words import Word
from parser_core.treebank.phrases import Phrase, PhraseTree


@dataclass(frozen=True)
class Derivation:
    """A tree without features in its labels, and three things about each of its phrases."""

    tree: PhraseTree
    symbols: tuple[str, ...]  # With the features.
    schemata: tuple[Schema | None, ...]  # None for a word.
    relations: tuple[str, ...]  # Of its arc to its parent's head; empty if the rule names none.
    names_relations: bool  # Whether any rule of its grammar does.

    @property
    def with_features(self) -> PhraseTree:
        pairs = zip(self.tree.phrases, self.symbols, strict=True)
        return PhraseTree(self.tree.leaves, tuple(p._replace(label=own) for p, own in pairs))


@lru_cache(maxsize=4)
def rules_by_symbols(grammar: Grammar) -> dict[tuple[str, ...], list[Rule]]:
    found: dict[tuple[str, ...], list[Rule]] = {}
    for rule in grammar.rules:
        found.setdefault((rule.left, *rule.right), []).append(rule)
    return found


def derive(grammar: Grammar, words: Sequence[Word], tree: PhraseTree) -> Derivation:
    """Finds the rule of each phrase, and drops the nodes that only gather categories."""
    tests, rules = grammar.tests(words), rules_by_symbols(grammar)

    def schema_of(number: int) -> Schema | None:
        children = [tree.phrases[child] for child in tree.children[number]]
        fitting = rules.get((tree.phrases[number].label, *(c.label for c in children)), [])
        for rule in fitting:
            pairs = zip(children, rule.conditions, strict=False)
            if all(tests.hold(conditions, child.end - 1) for child, conditions in pairs):
                return rule.schema
        return None

    phrases: list[Phrase] = []
    details: list[tuple[str, Schema | None, str]] = []
    # What the phrase of each number takes over: its new parent, its head mark and its relation.
    places = dict.fromkeys(tree.children[-1], (-1, False, ""))
    for number, phrase in enumerate(tree.phrases):
        (parent, is_head, relation), children = places[number], tree.children[number]
        if phrase.label in grammar.groups and children:
            places[children[0]] = places[number]
            continue
        schema = schema_of(number)
        phrases.append(
            phrase._replace(label=grammar.label(phrase.label), parent=parent, is_head=is_head)
        )
        details.append((phrase.label, schema, relation))
        for place, child in enumerate(children):
            named = schema.right[place].relation if schema else ""
            places[child] = len(phrases) - 1, tree.phrases[child].is_head, named
    symbols, schemata, relations = zip(*details, strict=True)
    is_named = any(child.relation for schema in grammar.schemata for child in schema.right)
    return Derivation(
        PhraseTree(tree.leaves, tuple(phrases)), symbols, schemata, relations, is_named
    )
