"""A chart's tree as dependencies between morphemes, as in UD's Japanese.

Where the rule marks no head, the right child is the head, except that particles, auxiliaries
and punctuation hang on the content word before them.
Only those arcs have a label that the categories decide.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from parser_core.chart.input_words import INFLECTING, Word
from parser_core.japanese.chunks import is_punctuation
from parser_core.japanese.morphemes import Morpheme, to_sentence
from parser_core.treebank.bunsetsu import BUNSETSU_KEY
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import Sentence

_FUNCTION_CATEGORIES = {"P", "AUX", "OPEN", "CLOSE"}


def _is_function_word(word: Word) -> bool:
    is_copula = word.morphemes[word.head].is_a("助動詞", "形状詞-助動詞語幹")
    is_japanese = bool(word.morphemes[0].pos)
    return is_japanese and (is_copula or word.categories[0] in _FUNCTION_CATEGORIES)


def _relation(morpheme: Morpheme, word: Word, follows_head: bool) -> str:
    if is_punctuation(morpheme):
        return "punct"
    if morpheme.is_a("助詞"):
        is_case = not morpheme.is_a("助詞-接続助詞", "助詞-終助詞", "助詞-準体助詞")
        return "case" if is_case and word.categories[0] == "P" else "dep"
    is_helper = follows_head and morpheme.is_a(*INFLECTING) and word.categories[0] != "P"
    return "aux" if is_helper or morpheme.is_a("助動詞", "形状詞-助動詞語幹") else "dep"


def word_heads(tree: PhraseTree, words: Sequence[Word]) -> list[int]:
    """Returns the position of each word's head, or -1. Each fragment has its own root."""
    heads = [-1] * len(words)
    head_of_phrase = [0] * len(tree.phrases)
    for number in reversed(range(len(tree.phrases))):
        children = [head_of_phrase[child] for child in tree.children[number]]
        content = [word for word in children if not _is_function_word(words[word])]
        head = content[-1] if content else children[0] if children else tree.phrases[number].start
        marked = (child for child in tree.children[number] if tree.phrases[child].is_head)
        head = next((head_of_phrase[child] for child in marked), head)
        head_of_phrase[number] = head
        for word in children:
            if word != head:
                heads[word] = head
    return heads


def with_dependencies(sentence: Sentence, tree: PhraseTree, words: Sequence[Word]) -> Sentence:
    """Returns the words' morphemes with the tree's arcs, and `sentence`'s fields if they fit."""
    morphemes = [morpheme for word in words for morpheme in word.morphemes]
    if tuple(morpheme.surface for morpheme in morphemes) != sentence.forms:
        sentence = to_sentence(morphemes)
    firsts = list(accumulate((len(word.morphemes) for word in words), initial=1))
    head_ids = [first + word.head for first, word in zip(firsts, words, strict=False)]
    heads, tokens = word_heads(tree, words), []
    for position, word in enumerate(words):
        own, outer = head_ids[position], head_ids[heads[position]] if heads[position] >= 0 else 0
        is_leaf = outer and _is_function_word(word)
        opens = position == 0 or _starts_bunsetsu(words[position - 1], word)
        for number, morpheme in enumerate(word.morphemes, firsts[position]):
            target = outer if number == own or is_leaf else own
            token = replace(
                sentence.words[number - 1],
                head=str(target),
                deprel=_relation(morpheme, word, number > own) if target else "root",
                deps="_",
            )
            if morpheme.pos:
                is_first = opens and number == firsts[position]
                token = token.with_misc(BUNSETSU_KEY, "B" if is_first else "I")
            tokens.append(token)
    return Sentence(tuple(tokens), sentence.comments)


def _starts_bunsetsu(previous: Word, word: Word) -> bool:
    if previous.categories[0] == "OPEN":
        return False
    is_bound = word.content[0].is_a("助詞", "接尾辞")
    return word.categories[0] == "OPEN" or not (is_bound or _is_function_word(word))
