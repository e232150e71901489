"""From text to the segmentations that a grammar can parse, and the user's corrections to them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from parser_core.chart.grammar import Grammar
from parser_core.chart.input_words import Path, Word, path_of, word_of
from parser_core.japanese.chunks import COARSER, chunk, is_punctuation
from parser_core.japanese.fine_words import FineWordReader
from parser_core.japanese.lattice import MOST_PATHS, competing_paths
from parser_core.japanese.morphemes import Morpheme, as_one, read_alone
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.sentence import Sentence

_EDGE_MARKS = re.compile(r"^\W+|\W+$")


def from_categories(text: str, grammar: Grammar) -> Path:
    for category in text.split():
        if category not in grammar.numbers:
            cause = "The grammar {grammar} has no category “{category}”."
            raise InputError(Message(cause, grammar=grammar.name, category=excerpt(category)))
    return path_of(Word(category, (category,)) for category in text.split())


def listed_categories(text: str, grammar: Grammar) -> tuple[str, ...]:
    bare = _EDGE_MARKS.sub("", text)
    spellings = (text, text.lower(), bare, bare.lower())
    return next((grammar.lexicon[s] for s in spellings if s in grammar.lexicon), ())


def from_morphemes(morphemes: Sequence[Morpheme], grammar: Grammar) -> Path:
    words = []
    reader = FineWordReader if grammar.version > 1 else None
    for found in chunk(morphemes, "OPEN" in grammar.numbers, reader):
        category = found.category
        if category not in grammar.numbers:
            category = COARSER.get(category, category)
        word = word_of(found.morphemes, (category,))
        if not word.content[0].category and (listed := listed_categories(word.text, grammar)):
            word = replace(word, categories=listed)
        words.append(word)
    return path_of(_with_bunsetsu_marks(words) if reader else words)


def _with_bunsetsu_marks(words: Sequence[Word]) -> Iterator[Word]:
    """Keeps a remark in round brackets in its noun's bunsetsu, and a second noun out of it."""
    brackets: list[bool] = []  # For each that is open, whether it is such a remark.
    for before, word in zip((None, *words), words, strict=False):
        follows_noun = before is not None and before.categories[0] in ("N", "CLOSE")
        if "OPEN" in word.categories:
            brackets.append(follows_noun and word.text[-1] in "(（")
        if any(brackets):
            yield replace(word, opens_bunsetsu=False)
        elif before and before.categories == word.categories == ("N",):
            is_suffix = word.content[0].is_a("接尾辞") and before.content[0].is_a("名詞-数詞")
            yield replace(word, opens_bunsetsu=is_suffix or None)
        else:
            yield word
        del brackets[len(brackets) - ("CLOSE" in word.categories) :]


def from_japanese(morphemes: Sequence[Morpheme], grammar: Grammar) -> list[Path]:
    """Returns the competing segmentations of typed Japanese, best first."""
    paths = _from_lexicon(morphemes, grammar)
    paths = paths or [from_morphemes(path, grammar) for path in competing_paths(morphemes)]
    distinct: dict[tuple[str, ...], Path] = {}
    for path in paths:
        distinct.setdefault(tuple(word.text for word in path), path)
    return list(distinct.values())


def _from_lexicon(morphemes: Sequence[Morpheme], grammar: Grammar) -> list[Path]:
    """Returns the ways in which the grammar's own words spell the text, longest match first."""
    if not grammar.lexicon or any(morpheme.category for morpheme in morphemes):
        return []
    count = len(morphemes)
    while count > 1 and is_punctuation(morphemes[count - 1]):
        count -= 1
    text = "".join(m.surface + " " * m.space_after for m in morphemes[:count]).rstrip()
    longest = max(map(len, grammar.lexicon))
    rest: dict[int, list[tuple[str, ...]]] = {len(text): [()]}
    for start in reversed(range(len(text))):
        ends = range(min(len(text), start + longest), start, -1)
        rest[start] = (
            rest[start + 1]
            if text[start] == " "
            else [
                (text[start:end], *others)
                for end in ends
                if text[start:end] in grammar.lexicon
                for others in rest[end]
            ][:MOST_PATHS]
        )
    paths = []
    for texts in filter(None, rest[0]):
        words = [word_of([as_one(read_alone(t))], grammar.lexicon[t]) for t in texts]
        words[-1] = word_of((*words[-1].morphemes, *morphemes[count:]), words[-1].categories)
        paths.append(path_of(words))
    return paths


def from_other_language(sentence: Sentence, grammar: Grammar) -> Path:
    """Words get their categories from the lexicon, from `word/N`, or else from their tags."""
    words: list[Word] = []
    unknown = []
    for token in sentence.words:
        text, _, category = token.form.rpartition("/")
        if text and category in grammar.numbers:
            categories: tuple[str, ...] = (category,)
        else:
            text = token.form
            tags = tuple(tag for tag in (token.upos, token.xpos) if tag in grammar.categories)
            categories = listed_categories(text, grammar) or tags[:1]
        lemma = _EDGE_MARKS.sub("", text).lower()
        if categories:
            morpheme = Morpheme(text, lemma, "", space_after=token.space_after)
            words.append(word_of([morpheme], categories))
        elif words and not lemma:  # Punctuation never blocks a parse.
            mark = Morpheme(text, text, "補助記号", space_after=token.space_after)
            words[-1] = word_of((*words[-1].morphemes, mark), words[-1].categories)
        else:
            unknown.append(text)
    if unknown:
        cause = (
            "The grammar {grammar} lacks: {words}. Outside Japanese, the chart needs a grammar "
            "that lists the words."
        )
        names = [excerpt(text) for text in dict.fromkeys(unknown)]
        listed = ", ".join(names[:4]) + (f" (+{len(names) - 4})" if names[4:] else "")
        raise InputError(Message(cause, grammar=grammar.name, words=listed))
    return path_of(words)


def with_category(path: Path, position: int, category: str) -> Path:
    word = replace(path[position], categories=(category,))
    return (*path[:position], word, *path[position + 1 :])


def joined(path: Path, position: int, grammar: Grammar) -> Path:
    """Returns the path with the word at `position` and the next as one."""
    morphemes = path[position].morphemes + path[position + 1].morphemes
    if morphemes[0].pos:
        morphemes = tuple(read_alone("".join(morpheme.surface for morpheme in morphemes)))
    word = _one_word(morphemes, grammar, path[position + 1].categories)
    return path_of((*path[:position], word, *path[position + 2 :]))


def split(path: Path, position: int, offset: int, grammar: Grammar) -> Path:
    """Returns the path with the word at `position` cut after `offset` characters."""
    word = path[position]
    halves = (word.text[:offset], word.text[offset:])
    words = [_one_word(read_alone(half), grammar, word.categories) for half in halves]
    return path_of((*path[:position], *words, *path[position + 1 :]))


def _one_word(morphemes: Sequence[Morpheme], grammar: Grammar, otherwise: tuple[str, ...]) -> Word:
    words = from_morphemes(morphemes, grammar)
    return words[0] if len(words) == 1 else word_of(morphemes, otherwise)
