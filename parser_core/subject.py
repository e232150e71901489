"""The sentence under study, typed or from a treebank, and its way through the chart."""

from __future__ import annotations

from dataclasses import dataclass, replace

from parser_core.chart.dependencies import with_dependencies
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.reading import DEFAULT_GRAMMAR, NOT_JAPANESE, Reading, parse_words
from parser_core.chart.words import words_from_morphemes
from parser_core.japanese.chunks import CATEGORIES
from parser_core.japanese.morphemes import Morpheme, read_sentence, read_typed, to_sentence
from parser_core.japanese.text import Language, check_typed, guess_language
from parser_core.messages import InputError, Message
from parser_core.threads import Task
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.tree import Tree, analyse


@dataclass(frozen=True)
class Subject:
    sentence: Sentence
    language: Language
    gold: Tree | None = None  # None for typed text.
    typed: tuple[Morpheme, ...] = ()

    @staticmethod
    def of_treebank(sentence: Sentence) -> Subject:
        return Subject(sentence, guess_language(" ".join(sentence.forms)), analyse(sentence))

    @staticmethod
    def of_typed(text: str, language: Language) -> Subject:
        check_typed(text)
        if language == "ja":
            morphemes = tuple(read_typed(text, CATEGORIES))
            return Subject(to_sentence(morphemes), language, typed=morphemes)
        tokens = tuple(Token(str(number), form) for number, form in enumerate(text.split(), 1))
        return Subject(Sentence(tokens), language)

    def parse(self, task: Task | None = None) -> tuple[Reading, Tree]:
        grammar = load_grammar(DEFAULT_GRAMMAR)
        if self.language != "ja":
            raise InputError(NOT_JAPANESE)
        words = words_from_morphemes(self.typed or read_sentence(self.sentence), grammar)
        reading = parse_words(words, grammar, task=task)
        tree = analyse(with_dependencies(self.sentence, reading.first, words), reading.first)
        if reading.complete:
            return reading, tree
        text = "No solution spans the sentence. These are the fewest fragments: {count}."
        return reading, replace(tree, remark=Message(text, count=len(reading.first.children[-1])))
