"""Turns dependency trees into bracketed ones."""

from __future__ import annotations

from dataclasses import replace

from parser_core.treebank import structure
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.sentence import Sentence


def gold_phrases(sentence: Sentence, heads: tuple[int, ...] | None = None) -> PhraseTree:
    """Returns the sentence's own brackets, or else those of its projective tree.

    Every word takes its left dependents first, then its right ones, the nearest first. That gives
    (((太郎 の) 服) は).
    """
    if sentence.phrases:
        return sentence.phrases
    heads = heads or sentence.heads
    dependents: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for word, head in enumerate(heads, 1):
        dependents[head].append(word)
    order = [0]
    for word in order:
        order += dependents[word]
    extents = [(word - 1, word) for word in range(len(heads) + 1)]
    for word in reversed(order):
        parts = [extents[other] for other in (word, *dependents[word])]
        extents[word] = min(parts)[0], max(parts)[1]

    roots = dependents[0]
    phrases = [Phrase("ROOT", 0, len(heads))] * (len(roots) > 1)
    waiting = [(root, *extents[root], len(phrases) - 1, False) for root in reversed(roots)]
    while waiting:
        word, start, end, parent, is_head = waiting.pop()
        token = sentence.words[word - 1]
        tag = next((tag for tag in (token.upos, token.xpos) if tag != "_"), "X")
        phrases.append(Phrase(tag + "P" * (end - start > 1), start, end, parent, is_head))
        parent = len(phrases) - 1
        if end > word:
            outer = dependents[word].pop()
            waiting.append((outer, *extents[outer], parent, False))
            waiting.append((word, start, extents[outer][0], parent, True))
        elif start < word - 1:
            outer = dependents[word].pop(0)
            waiting.append((word, extents[outer][1], end, parent, True))
            waiting.append((outer, *extents[outer], parent, False))
    return PhraseTree(sentence.forms, tuple(phrases))


def without_heads(sentence: Sentence) -> Sentence:
    words = (replace(word, head="_", deprel="_", deps="_") for word in sentence.words)
    return Sentence(tuple(words), sentence.comments)


def implied_phrases(sentence: Sentence, heads: tuple[int, ...], span_limit: int = 1) -> PhraseTree:
    """Returns the left-corner oracle's binary tree. A word's largest phrase bears its relation."""
    phrases: list[Phrase] = []
    numbers: dict[int, int] = {}
    nodes = structure.binary_tree(heads, span_limit).tolist()
    for node, (head, first, last, parent, _, is_embedded) in enumerate(nodes):
        if head > len(heads):
            continue  # ROOT and the nodes that it heads.
        is_head = nodes[parent][structure.HEAD] == head
        relation = sentence.words[head - 1].deprel
        label = "" if is_head or relation == "_" else relation
        numbers[node], above = len(phrases), numbers.get(parent, -1)
        phrases.append(Phrase(label, first - 1, last, above, is_head, bool(is_embedded)))
    return PhraseTree(sentence.forms, tuple(phrases))
