"""A chart's tree as dependencies between morphemes, as in UD's Japanese.

The right child is the head, except that particles, auxiliaries and punctuation hang on the
content word before them. Only those arcs have a label that the categories decide.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from parser_core.chart.words import Word
from parser_core.japanese.chunks import is_punctuation
from parser_core.japanese.morphemes import Morpheme
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import Sentence

_FUNCTION_CATEGORIES = {"P", "AUX", "OPEN", "CLOSE"}
_INFLECTING = ("動詞", "形容詞", "助動詞")


def _is_function_word(word: Word) -> bool:
    is_copula = word.morphemes[_inner_head(word)].is_a("助動詞", "形状詞-助動詞語幹")
    return is_copula or word.categories[0] in _FUNCTION_CATEGORIES


def _inner_head(word: Word) -> int:
    """A compound's last noun; a predicate's stem, which in 勉強する is the noun."""
    content = [i for i, morpheme in enumerate(word.morphemes) if not is_punctuation(morpheme)]
    if word.categories[0] == "P" or not content:
        return content[0] if content else 0
    if word.categories[0] == "N":
        return content[-1]
    head = content[0]
    for position in content[1:]:
        is_bound = word.morphemes[head].is_a("接頭辞")
        if not is_bound and (
            word.morphemes[head].is_a(*_INFLECTING, "形状詞-助動詞語幹")
            or word.morphemes[position].is_a(*_INFLECTING, "形状詞-助動詞語幹", "助詞")
        ):
            break
        head = position
    return head


def _relation(morpheme: Morpheme, word: Word, follows_head: bool) -> str:
    if is_punctuation(morpheme):
        return "punct"
    if morpheme.is_a("助詞"):
        is_case = not morpheme.is_a("助詞-接続助詞", "助詞-終助詞", "助詞-準体助詞")
        return "case" if is_case and word.categories[0] == "P" else "dep"
    is_helper = follows_head and morpheme.is_a(*_INFLECTING) and word.categories[0] != "P"
    return "aux" if is_helper or morpheme.is_a("助動詞", "形状詞-助動詞語幹") else "dep"


def word_heads(tree: PhraseTree, words: Sequence[Word]) -> list[int]:
    """For each chart word the position of its head, or -1. Each fragment has its own root."""
    heads = [-1] * len(words)
    head_of_phrase = [0] * len(tree.phrases)
    for number in reversed(range(len(tree.phrases))):
        children = [head_of_phrase[child] for child in tree.children[number]]
        content = [word for word in children if not _is_function_word(words[word])]
        head = content[-1] if content else children[0] if children else tree.phrases[number].start
        head_of_phrase[number] = head
        for word in children:
            if word != head:
                heads[word] = head
    return heads


def with_dependencies(sentence: Sentence, tree: PhraseTree, words: Sequence[Word]) -> Sentence:
    """`sentence`, whose words are the morphemes of `words`, with the tree's arcs."""
    firsts = list(accumulate((len(word.morphemes) for word in words), initial=1))
    head_ids = [first + _inner_head(word) for first, word in zip(firsts, words, strict=False)]
    tokens = []
    for word, first, own, head in zip(
        words, firsts, head_ids, word_heads(tree, words), strict=False
    ):
        outer = head_ids[head] if head >= 0 else 0
        is_leaf = outer and _is_function_word(word)
        for number, morpheme in enumerate(word.morphemes, first):
            target = outer if number == own or is_leaf else own
            relation = _relation(morpheme, word, number > own) if target else "root"
            token = sentence.words[number - 1]
            tokens.append(replace(token, head=str(target), deprel=relation, deps="_"))
    return Sentence(tuple(tokens), sentence.comments)
