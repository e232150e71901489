"""A chart's tree as dependencies between morphemes, as in UD's Japanese.

Where the rule marks no head, the right child is the head, except that particles, auxiliaries
and punctuation hang on the content word before them. An arc between words has the relation that
its rule names, and one within a word that of `japanese/relations.py`. A grammar that names no
relations gets only those that the categories decide.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from parser_core.chart.derivation import Derivation
from parser_core.chart.input_words import INFLECTING, Word
from parser_core.japanese.chunks import is_punctuation
from parser_core.japanese.morphemes import Morpheme, to_sentence
from parser_core.japanese.relations import inner_arcs
from parser_core.treebank.bunsetsu import BUNSETSU_KEY
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import Sentence

_FUNCTION_CATEGORIES = {"P", "AUX", "OPEN", "CLOSE"}
_OUTSIDE = -1  # As the head of a morpheme: it hangs where its word does.


def _is_function_word(word: Word) -> bool:
    if not word.morphemes:
        return word.categories[0] in _FUNCTION_CATEGORIES
    is_copula = word.morphemes[word.head].is_a("助動詞", "形状詞-助動詞語幹")
    return word.is_japanese and (is_copula or word.categories[0] in _FUNCTION_CATEGORIES)


def _relation(morpheme: Morpheme, word: Word, follows_head: bool) -> str:
    if is_punctuation(morpheme):
        return "punct"
    if morpheme.is_a("助詞"):
        is_case = not morpheme.is_a("助詞-接続助詞", "助詞-終助詞", "助詞-準体助詞")
        return "case" if is_case and word.categories[0] == "P" else "dep"
    is_helper = follows_head and morpheme.is_a(*INFLECTING) and word.categories[0] != "P"
    return "aux" if is_helper or morpheme.is_a("助動詞", "形状詞-助動詞語幹") else "dep"


def _attachments(tree: PhraseTree, words: Sequence[Word]) -> Iterator[tuple[int, int, int]]:
    """Yields each phrase that is not a head, with its head word and the word it hangs on."""
    is_function = list(map(_is_function_word, words))
    head_of_phrase = [0] * len(tree.phrases)
    for number in reversed(range(len(tree.phrases))):
        children = [head_of_phrase[child] for child in tree.children[number]]
        content = [word for word in children if not is_function[word]]
        head = content[-1] if content else children[0] if children else tree.phrases[number].start
        marked = (child for child in tree.children[number] if tree.phrases[child].is_head)
        head = head_of_phrase[number] = next((head_of_phrase[child] for child in marked), head)
        for child, word in zip(tree.children[number], children, strict=True):
            if word != head:
                yield child, word, head


def word_heads(tree: PhraseTree, words: Sequence[Word]) -> list[int]:
    """Returns the position of each word's head, or -1. Each fragment has its own root."""
    heads = {word: head for _, word, head in _attachments(tree, words)}
    return [heads.get(word, -1) for word in range(len(words))]


def _plain_arcs(word: Word, is_leaf: bool) -> list[tuple[int, str]]:
    return [
        (
            _OUTSIDE if place == word.head or is_leaf else word.head,
            _relation(m, word, place > word.head),
        )
        for place, m in enumerate(word.morphemes)
    ]


def _named_arcs(word: Word, relation: str, is_leaf: bool) -> list[tuple[int, str]]:
    if not word.is_japanese:
        plain = _plain_arcs(word, is_leaf=False)
        return [(head, relation if head == _OUTSIDE else own) for head, own in plain]
    arcs = inner_arcs(word.morphemes, word.head, word.categories[0])
    # In UD a function word has no dependents, but for the rest of a fixed expression.
    arcs = [(_OUTSIDE if is_leaf and own != "fixed" else head, own) for head, own in arcs]
    arcs[word.head] = _OUTSIDE, relation
    return arcs


def with_dependencies(sentence: Sentence, found: Derivation, words: Sequence[Word]) -> Sentence:
    """Returns the words' morphemes with the tree's arcs, and `sentence`'s fields if they fit."""
    morphemes = [morpheme for word in words for morpheme in word.morphemes]
    if tuple(morpheme.surface for morpheme in morphemes) != sentence.forms:
        sentence = to_sentence(morphemes)
    firsts = list(accumulate((len(word.morphemes) for word in words), initial=1))
    outward = {
        word: (firsts[head] + words[head].head, found.relations[phrase])
        for phrase, word, head in _attachments(found.tree, words)
    }
    numbers, tokens = bunsetsu_of(words), []
    heads = {head for head, _ in outward.values()}
    for position, word in enumerate(words):
        outer, relation = outward.get(position, (0, ""))
        is_leaf = (
            bool(outer) and _is_function_word(word) and firsts[position] + word.head not in heads
        )
        if found.names_relations:
            is_leaf = relation in ("case", "mark", "cop", "punct", "aux")
            arcs = _named_arcs(word, relation or "dep", is_leaf)
        else:
            arcs = _plain_arcs(word, is_leaf)
        opens = position == 0 or numbers[position] != numbers[position - 1]
        for place, (head, own) in enumerate(arcs):
            target = outer if head == _OUTSIDE else firsts[position] + head
            token = sentence.words[firsts[position] + place - 1]
            token = replace(token, head=str(target), deprel=own if target else "root", deps="_")
            if word.is_japanese:
                token = token.with_misc(BUNSETSU_KEY, "B" if opens and not place else "I")
            tokens.append(token)
    return Sentence(tuple(tokens), sentence.comments)


def _starts_bunsetsu(previous: Word, word: Word) -> bool:
    if word.opens_bunsetsu is not None:
        return word.opens_bunsetsu
    if previous.categories[0] == "OPEN":
        return False
    is_bound = any(morpheme.is_a("助詞", "接尾辞") for morpheme in word.content[:1])
    return word.categories[0] == "OPEN" or not (is_bound or _is_function_word(word))


def bunsetsu_of(words: Sequence[Word]) -> list[int]:
    """Returns each word's bunsetsu, from 0. Outside Japanese, each word is one."""
    return list(accumulate(map(_starts_bunsetsu, words, words[1:]), initial=0))
