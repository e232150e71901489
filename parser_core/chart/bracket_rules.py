"""A bracketed treebank's own rules, without what the chart cannot take."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from functools import lru_cache

import numpy as np

from parser_core.chart.counted_rules import ROOT, CountedRule, CountedRules, as_tag, tag_of
from parser_core.support.threads import Task
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

Symbols = tuple[str, ...]  # A rule: its left side, and then its children.
_INDEX = re.compile(r"(?<=.)(?:[-=]\d+)+(?=;|$)|(?<=.);\{.*")
_FUNCTION = re.compile(r"(?<=\w)[-=;].+")
_EXPLANATION = (
    "These are the trees' own rules, without empty elements and {dropped}. Where unary rules\n"
    "would form a cycle, the rarest skips a level."
)


@lru_cache(maxsize=4096)
def without_index(label: str) -> str:
    return as_tag(_INDEX.sub("", label))


@lru_cache(maxsize=4096)
def without_function(label: str) -> str:
    return as_tag(_FUNCTION.sub("", label))


def relabelled(sentence: Sentence, shorten: Callable[[str], str]) -> PhraseTree:
    """Returns the sentence's brackets under ROOT, with each word under its tag."""
    tree = sentence.phrases
    assert tree is not None
    tops, is_parent = tree.children[-1], tree.children
    shift = not (len(tops) == 1 and is_parent[0] and tree.phrases[0].label in (ROOT, "TOP"))
    phrases = [Phrase(ROOT, 0, len(tree.leaves))]
    for number, (label, start, end, parent, *_) in enumerate(tree.phrases):
        if number or shift:
            own = shorten(label) if is_parent[number] else tag_of(sentence.words[start], "xpos")
            phrases.append(Phrase(own, start, end, parent + shift))
    return PhraseTree(tree.leaves, tuple(phrases))


def rules_in(tree: PhraseTree) -> Iterator[Symbols]:
    for number, phrase in enumerate(tree.phrases):
        if children := tree.children[number]:
            yield phrase.label, *(tree.phrases[child].label for child in children)


def without_other_unaries(tree: PhraseTree, allowed: Container[Symbols]) -> PhraseTree:
    """Skips each only child that no allowed rule leads to. The tree keeps its shape."""
    phrases: list[Phrase] = []
    numbers = {-1: -1}
    for number, phrase in enumerate(tree.phrases):
        parent = numbers[phrase.parent]
        if parent >= 0 and len(tree.children[phrase.parent]) == 1:
            above = phrases[parent].label
            is_needed = not tree.children[number] and above != phrase.label
            if not is_needed and (above, phrase.label) not in allowed:
                numbers[number] = parent
                continue
        numbers[number] = len(phrases)
        phrases.append(phrase._replace(parent=parent))
    return tree if len(phrases) == len(tree.phrases) else PhraseTree(tree.leaves, tuple(phrases))


def _acyclic(counts: Counter[Symbols]) -> set[Symbols]:
    """Returns the unary rules, commonest first, that close no cycle."""
    below: dict[str, set[str]] = defaultdict(set)
    kept: set[Symbols] = set()
    for rule in sorted((r for r in counts if len(r) == 2), key=lambda r: (-counts[r], r)):
        parent, child = rule
        if parent != child and parent not in below[child]:
            kept.add(rule)
            reached = {child, *below[child]}
            for label in [parent, *(label for label, own in below.items() if parent in own)]:
                below[label] |= reached
    return kept


def _counted(
    sentences: Sequence[Sentence], shorten: Callable[[str], str], task: Task
) -> Counter[Symbols]:
    trees = []
    for sentence in sentences:
        task.check()
        trees.append(relabelled(sentence, shorten))
    allowed = _acyclic(Counter(rule for tree in trees for rule in rules_in(tree)))
    task.check()
    counts = Counter(r for tree in trees for r in rules_in(without_other_unaries(tree, allowed)))
    allowed = _acyclic(counts)  # A tag that is also a phrase's label cannot be skipped.
    return Counter({r: times for r, times in counts.items() if len(r) > 2 or r in allowed})


def bracket_rules(
    treebank: Treebank, has_lexicon: bool, has_function_tags: bool, task: Task
) -> CountedRules:
    """Counts the rules of every bracketed sentence."""
    sentences = []
    for number in np.flatnonzero(treebank.index.shapes == Shape.BRACKETED).tolist():
        task.report(number / len(treebank))
        if (sentence := treebank[number]).phrases:
            sentences.append(sentence)
    counts = _counted(sentences, without_index if has_function_tags else without_function, task)
    dropped = "indices" if has_function_tags else "function tags"
    words: dict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence.words if has_lexicon):
        words[tag_of(word, "xpos")][word.form] += 1
    rules = [CountedRule(rule[0], rule[1:], times) for rule, times in counts.items()]
    return CountedRules(rules, "xpos", len(sentences), _EXPLANATION.format(dropped=dropped), words)
