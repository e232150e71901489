"""Where a treebank's own tree stands among the solutions of a grammar over its tags."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.chart import bracket_rules
from parser_core.chart.counted_rules import tag_of
from parser_core.chart.dependency_rules import dependency_derivation
from parser_core.chart.derivation import rules_by_symbols
from parser_core.chart.grammar import Grammar
from parser_core.chart.parsing import ChartParse
from parser_core.support.messages import Message, excerpt
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree


class GoldPlace(NamedTuple):
    """The gold tree's place in the left-branching order."""

    number: int  # Among all solutions, from 0.
    rank: int  # From 1. Trees that differ only in their labels share one.


def _derivation(gold: Tree, grammar: Grammar) -> PhraseTree | Message:
    sentence = gold.sentence
    if gold.shape is Shape.BRACKETED:
        tree = bracket_rules.relabelled(sentence, bracket_rules.without_index)
        labels = (rule[0] for rule in bracket_rules.rules_in(tree))
        if not all(label in grammar.numbers for label in labels):
            tree = bracket_rules.relabelled(sentence, bracket_rules.without_function)
        return bracket_rules.without_other_unaries(tree, rules_by_symbols(grammar))
    if gold.shape is Shape.NON_PROJECTIVE:
        return Message("The gold tree is no solution, because its arcs cross.")
    if gold.shape is not Shape.PROJECTIVE:
        return Message("The sentence has no finished gold tree.")
    if sentence.heads.count(0) > 1:
        return Message("The gold tree is no solution, because it has several roots.")
    return dependency_derivation(sentence, [tag_of(word, grammar.tags) for word in sentence.words])


def _missing_rule(tree: PhraseTree, grammar: Grammar) -> str | None:
    known = rules_by_symbols(grammar)
    missing = (rule for rule in bracket_rules.rules_in(tree) if rule not in known)
    return next((f"{rule[0]} → {' '.join(rule[1:])}" for rule in missing), None)


def needs_other_rules(gold: Tree, grammar: Grammar) -> bool:
    """Tells whether the tree has a derivation, and the grammar lacks one of its rules."""
    tree = _derivation(gold, grammar)
    return isinstance(tree, PhraseTree) and _missing_rule(tree, grammar) is not None


def gold_place(gold: Tree, parse: ChartParse) -> GoldPlace | Message:
    """Returns the place, or says why there is none."""
    grammar = parse.setup.grammar
    if isinstance(tree := _derivation(gold, grammar), Message):
        return tree
    if rule := _missing_rule(tree, grammar):
        cause = "The gold tree is no solution, because the grammar lacks {rule}."
        return Message(cause, rule=excerpt(rule, 80))
    if parse.complete and parse.start == tree.phrases[0].label:
        forest = parse.forests[0]
        if (number := forest.number_of(tree)) is not None:
            return GoldPlace(number, forest.rank(tree))
    return Message("The gold tree is no solution with these words and checks.")
