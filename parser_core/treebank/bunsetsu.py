"""Views a Japanese tree as arcs between bunsetsu (係り受け)."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate

from parser_core.treebank.formats.kakariuke import has_bunsetsu_words
from parser_core.treebank.sentence import NO_HEAD, Sentence, Token
from parser_core.treebank.structure import crossing_arcs
from parser_core.treebank.tree import Tree

BUNSETSU_KEY = "BunsetuBILabel"  # In MISC, as UD Japanese GSD spells it.


def has_bunsetsu(sentence: Sentence) -> bool:
    keys = (key for word in sentence.words for key in word.misc_keys)
    return has_bunsetsu_words(sentence) or BUNSETSU_KEY in keys


def bunsetsu_numbers(sentence: Sentence) -> list[int]:
    """Returns the number, from 1, of each word's bunsetsu."""
    if has_bunsetsu_words(sentence):
        return list(range(1, len(sentence.words) + 1))
    marks = [word.misc_values.get(BUNSETSU_KEY) == "B" for word in sentence.words[1:]]
    return list(accumulate(marks, initial=1))


def bunsetsu_arcs(numbers: list[int], heads: tuple[int, ...]) -> dict[int, tuple[int, int]]:
    """Maps each bunsetsu to its last word whose head lies outside it, and that head's bunsetsu."""
    arcs = {}
    for word, (number, head) in enumerate(zip(numbers, heads, strict=True), 1):
        target = numbers[head - 1] if head > 0 else head
        if target != number:
            arcs[number] = word, target
    return arcs


def to_bunsetsu(sentence: Sentence) -> tuple[Sentence, list[int]]:
    """Returns a sentence whose words are the bunsetsu, and the word that carries each one's arc."""
    numbers = bunsetsu_numbers(sentence)
    forms = [""] * numbers[-1]
    for number, form in zip(numbers, sentence.forms, strict=True):
        forms[number - 1] += form
    arcs = bunsetsu_arcs(numbers, sentence.heads)
    found = [arcs.get(number, (0, NO_HEAD)) for number in range(1, len(forms) + 1)]
    tokens = (
        Token(str(number), form, head="_" if head == NO_HEAD else str(head))
        for number, (form, (_, head)) in enumerate(zip(forms, found, strict=True), 1)
    )
    return Sentence(tuple(tokens)), [word for word, _ in found]


def compared(tree: Tree, other: Tree) -> Tree:
    """Gives `tree` the other as its rival, by bunsetsu if the words of just one are bunsetsu."""
    own, rival = tree.sentence, other.sentence
    if other.laid_over and other.laid_over.forms == own.forms:
        return replace(tree, rival=other.laid_over, vague=frozenset())
    if own.forms != rival.forms:
        own, rival = (
            to_bunsetsu(s)[0] if has_bunsetsu(s) and not has_bunsetsu_words(s) else s
            for s in (own, rival)
        )
    if own.forms != rival.forms:
        return tree
    if own is not tree.sentence:
        tree = Tree(own, tree.shape, crossing_arcs(own.heads), maker=tree.maker)
    return replace(tree, rival=rival)
