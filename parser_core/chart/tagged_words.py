"""The chart's words under a grammar whose categories are a treebank's tags."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from parser_core.chart.counted_rules import tag_of
from parser_core.chart.dependency_rules import UPOS
from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path, Word, path_of, word_of
from parser_core.chart.segmenting import from_categories, listed_categories
from parser_core.japanese.characters import KANJI, characters
from parser_core.japanese.morphemes import Morpheme
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.text.tokenizing import tokenized
from parser_core.text.typed import Language
from parser_core.treebank.sentence import Sentence, Token

_LOOKS_MARKED = re.compile(r".+/[A-Z]+")
_MOST_PARTS = 12  # Characters or morphemes that are joined into one word.
_OTHER_UNSPACED = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]")  # Thai to Khmer.


def _word(token: Token, categories: tuple[str, ...]) -> Word:
    morpheme = Morpheme(token.form, token.form.lower(), "", space_after=token.space_after)
    return word_of([morpheme], categories)


def from_tags(sentence: Sentence, grammar: Grammar) -> Path:
    """Gives each word its tag. One that no rule has leaves fragments."""
    return path_of(_word(word, (tag_of(word, grammar.tags),)) for word in sentence.words)


def _marked(piece: str, grammar: Grammar) -> Word | None:
    """Reads `word/TAG`, in which both parts may have a slash."""
    for cut in range(len(piece) - 2, 0, -1):
        tag = piece[cut + 1 :]
        is_tag = tag in grammar.numbers or (grammar.tags == "upos" and tag in UPOS)
        if piece[cut] == "/" and is_tag:
            return _word(Token("1", piece[:cut]), (tag,))
    return None


def marked_words(text: str, grammar: Grammar) -> Path | None:
    """Reads a text in which every word has its tag, or returns None."""
    pieces = text.split()
    words = [_marked(piece, grammar) for piece in pieces]
    if not any(words) and pieces and all(map(_LOOKS_MARKED.fullmatch, pieces)):
        from_categories(pieces[0].rpartition("/")[2], grammar)  # It refuses the tag by name.
    if any(words) and all("/" in piece[1:-1] for piece in pieces):  # The others' tags are new.
        parts = (piece[:-1].rpartition("/")[0] for piece in pieces)
        return path_of(
            word or _word(Token("1", form), (piece[len(form) + 1 :],))
            for word, form, piece in zip(words, parts, pieces, strict=True)
        )
    return None


def with_marks(pieces: Iterable[str], grammar: Grammar) -> Iterator[Word | str]:
    """Yields each `word/TAG` as a word, and the other pieces as they are."""
    return (_marked(piece, grammar) or piece for piece in pieces)


def _by_longest_match(parts: Sequence[Token], grammar: Grammar) -> Iterator[Token]:
    """Joins neighbours that spell a listed word."""
    start = 0
    while start < len(parts):
        forms = list(accumulate(part.form for part in parts[start : start + _MOST_PARTS]))
        size = max((n for n, form in enumerate(forms, 1) if form in grammar.lexicon), default=1)
        start += size
        yield replace(parts[start - 1], form=forms[size - 1])


def _letters(token: Token) -> list[Token]:
    """Cuts a run of a script without spaces into characters. Numbers and Latin words stay whole."""
    runs = groupby(characters(token.form), str.isascii)
    *forms, last = (
        form for is_ascii, run in runs for form in (["".join(run)] if is_ascii else run)
    )
    return [*(Token("1", form, misc="SpaceAfter=No") for form in forms), replace(token, form=last)]


def _tokens(piece: str, language: Language, grammar: Grammar) -> Iterator[Token]:
    if piece in grammar.lexicon:
        yield Token("1", piece)
    elif language == "ja":
        yield from _by_longest_match(tokenized(piece, language).words, grammar)
    else:
        for token in tokenized(piece, language).words:
            is_unspaced = KANJI.search(token.form) or _OTHER_UNSPACED.search(token.form)
            yield from _by_longest_match(_letters(token), grammar) if is_unspaced else [token]


def from_lexicon(text: str, language: Language, grammar: Grammar) -> Path:
    """Gives each word the categories that the grammar lists, or else those for unknown words."""
    words = []
    for piece in with_marks(text.split(), grammar):
        if isinstance(piece, Word):
            words.append(piece)
            continue
        for token in _tokens(piece, language, grammar):
            tag = token.upos if grammar.tags == "upos" else token.xpos  # Sudachi's, if any.
            guessed = (tag,) if tag in grammar.categories else grammar.unknown
            if not (categories := listed_categories(token.form, grammar) or guessed):
                cause = "The grammar {grammar} lacks “{word}”. Type it with its tag, as word/TAG."
                raise InputError(Message(cause, grammar=grammar.name, word=excerpt(token.form)))
            words.append(_word(token, categories))
    return path_of(words)
