"""The sentence under study, typed or from a treebank, and its way through the chart."""

from __future__ import annotations

import contextlib
import os
from dataclasses import dataclass, replace

from parser_core.analysis.tagging import treebank_words, typed_words
from parser_core.chart import segmenting
from parser_core.chart.dependencies import with_dependencies
from parser_core.chart.derivation import Derivation
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.input_words import Path
from parser_core.chart.parsing import DEFAULT_STRATEGY, ChartParse, Setup, parse_paths
from parser_core.japanese.chunks import CATEGORIES
from parser_core.japanese.morphemes import read_sentence, read_typed, to_sentence, within_bunsetsu
from parser_core.parsers.model import TOP_DOWN, bundled_name, load_model
from parser_core.parsers.parsing import with_tags
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.tokenizing import tokenized
from parser_core.text.typed import Language, check_typed, guess_language
from parser_core.treebank.formats.kakariuke import has_bunsetsu_words
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.tree import Tree, analyse

DEFAULT_GRAMMARS: dict[Language, str] = {"ja": "japanese", "other": "english-ewt"}


@dataclass(frozen=True)
class StudiedSentence:
    """The sentence that the algorithms are run on, whether typed or from a treebank."""

    sentence: Sentence
    language: Language
    gold: Tree | None = None  # None for typed text.
    typed: str = ""
    grammar: str = ""  # The bundled one that it is an example of.
    is_recut: bool = False  # Its words are the chart's, and not those that were read.

    @staticmethod
    def of_treebank(sentence: Sentence, span_limit: int = 1) -> StudiedSentence:
        """Where the words are bunsetsu, the parsers and the chart get Sudachi's words in them."""
        gold = analyse(sentence, span_limit=span_limit)
        if has_bunsetsu_words(sentence) and len(sentence.words) <= MAX_WORDS_PARSED:
            return StudiedSentence(within_bunsetsu(sentence.forms), "ja", gold)
        return StudiedSentence(sentence, guess_language(" ".join(sentence.forms)), gold)

    @property
    def has_gold_words(self) -> bool:
        return self.gold is not None and self.gold.sentence is self.sentence

    @staticmethod
    def of_typed(text: str, language: Language) -> StudiedSentence:
        check_typed(text)
        if language == "ja":
            return StudiedSentence(to_sentence(read_typed(text, CATEGORIES)), language, typed=text)
        return StudiedSentence(tokenized(text, language), language, typed=text)

    @property
    def untagged(self) -> Sentence:
        """Returns the words for a tagger to fill, with the tags of `word/TAG` if all have one."""
        parts = [piece.rpartition("/") for piece in self.typed.split()]
        if self.language == "ja" and not self.has_gold_words:
            return self.sentence.without_upos()  # Sudachi's, which are not quite UD's.
        if self.is_recut or not parts or not all(word and tag for word, _, tag in parts):
            return self.sentence
        return Sentence(
            tuple(Token(str(n), w, upos=t, xpos=t) for n, (w, _, t) in enumerate(parts, 1))
        )

    @property
    def needs_tagger(self) -> bool:
        words = self.untagged.words
        is_bare = all(word.upos == word.xpos == "_" for word in words)
        return is_bare and self.language != "ja" and self.sentence.phrases is None

    @property
    def tagged(self) -> Sentence:
        if not self.needs_tagger:
            return self.sentence if self.language == "ja" else self.untagged
        return with_tags(load_model(bundled_name(self.language, TOP_DOWN)), self.untagged)

    def with_words(self, words: Path) -> StudiedSentence:
        """Returns it cut as the chart has cut it, for the parsers and the N-gram model."""
        morphemes = [morpheme for word in words for morpheme in word.morphemes]
        forms = tuple(morpheme.surface for morpheme in morphemes)
        if forms == self.untagged.forms or (self.gold and forms == self.gold.sentence.forms):
            return self
        return replace(self, sentence=to_sentence(morphemes), is_recut=True)

    def _spaced_words(self, grammar: Grammar) -> Path:
        """A lexicon may list what a tokenizer would split, and word/N is one piece."""
        pieces = (Token(str(n), form) for n, form in enumerate(self.typed.split(), 1))
        spaced: Path = ()
        with contextlib.suppress(InputError):
            spaced = segmenting.from_other_language(Sentence(tuple(pieces)), grammar)
        try:
            tokens = segmenting.from_other_language(self.sentence, grammar)
        except InputError:
            if not spaced:
                raise
            return spaced
        # Where both give the same words, the tokenizer's keep their punctuation apart.
        is_alike = [(w.text, w.categories) for w in spaced] == [
            (w.text, w.categories) for w in tokens
        ]
        return tokens if is_alike or not spaced else spaced

    def paths(self, grammar: Grammar) -> list[Path]:
        """Returns its segmentations for the chart. A treebank's sentence keeps its own words."""
        if grammar.tags and self.gold:
            return [treebank_words(self.gold.sentence, grammar)]
        if grammar.tags:
            return [typed_words(self.typed or self.sentence.text, self.language, grammar)]
        if self.language != "ja":
            return [self._spaced_words(grammar)]
        if self.gold:
            return [segmenting.from_morphemes(read_sentence(self.sentence), grammar)]
        morphemes = read_typed(self.typed, (*CATEGORIES, *grammar.categories))
        return segmenting.from_japanese(morphemes, grammar)

    def parse(self, setup: Setup, task: Task) -> ChartParse:
        return parse_paths(self.paths(setup.grammar), setup, task)

    def tree_from(self, found: Derivation, words: Path) -> Tree:
        """Returns one of the chart's trees with its dependencies, ready to be drawn."""
        return analyse(with_dependencies(self.sentence, found, words), found.tree)


def remark_on(parse: ChartParse) -> Message | None:
    if not parse.complete:
        text = "No solution spans the sentence. These are the fewest fragments: {count}."
        return Message(text, count=len(parse.first.children[-1]))
    if parse.gave_up:
        text = "The stack parser gave up after {steps:,} steps. This is the chart's first solution."
        return Message(text, steps=len(parse.log))
    return None


def setup_of(
    grammar: str | os.PathLike[str], strategy: str | None, start: str | None, checks: bool = True
) -> Setup:
    rules = load_grammar(os.fspath(grammar))
    return Setup(rules if checks else rules.unchecked, strategy or DEFAULT_STRATEGY, start)


def parse_text(text: str, setup: Setup, categories: bool) -> ChartParse:
    if categories:
        return parse_paths([segmenting.from_categories(text, setup.grammar)], setup, Task())
    return StudiedSentence.of_typed(text, guess_language(text)).parse(setup, Task())
