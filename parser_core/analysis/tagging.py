"""Finds a sentence's tags for a grammar that was read off a treebank."""

from __future__ import annotations

from dataclasses import replace

from parser_core.chart import tagged_words
from parser_core.chart.counted_rules import NO_VALUE
from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path, Word, path_of
from parser_core.parsers.model import TOP_DOWN, bundled_name, load_model
from parser_core.parsers.parsing import with_tags
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.text.english import is_english
from parser_core.text.tokenizing import tokenized
from parser_core.text.typed import Language
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import spans_of

_NO_TAGGER = Message(
    "This looks like neither English nor Japanese, so give each word its tag, as in "
    "“Ciao/INTJ !/PUNCT”."
)


def _tagged(sentence: Sentence, language: Language) -> Sentence:
    if language != "ja" and not is_english(sentence.forms):
        raise InputError(_NO_TAGGER)
    if not 0 < len(sentence.words) <= MAX_WORDS_PARSED:
        return sentence  # The chart refuses it.
    return with_tags(load_model(bundled_name(language, TOP_DOWN)), sentence.without_upos())


def treebank_words(sentence: Sentence, grammar: Grammar) -> Path:
    """Keeps the sentence's own tags. English that is still to be annotated gets the tagger's."""
    is_bare = all(word.upos == word.xpos == word.head == NO_VALUE for word in sentence.words)
    if is_bare and not sentence.phrases and is_english(sentence.forms):
        sentence = _tagged(sentence, "other")
    return tagged_words.from_tags(sentence, grammar)


def typed_words(text: str, language: Language, grammar: Grammar) -> Path:
    """Takes the tags from `word/TAG`, or else from the grammar's lexicon, or else from a tagger."""
    if marked := tagged_words.marked_words(text, grammar):
        return marked
    if grammar.lexicon:
        return tagged_words.from_lexicon(text, language, grammar)
    pieces = list(tagged_words.with_marks(text.split(), grammar))
    forms = [piece.text if isinstance(piece, Word) else piece for piece in pieces]
    given = {
        span: piece.categories
        for span, piece in zip(spans_of(forms), pieces, strict=True)
        if isinstance(piece, Word)
    }
    sentence = _tagged(tokenized(" ".join(forms), language), language)
    words = zip(tagged_words.from_tags(sentence, grammar), sentence.spans, strict=True)
    return path_of(replace(w, categories=given.get(span, w.categories)) for w, span in words)
