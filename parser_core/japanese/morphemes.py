"""Sudachi's short units, for typed text and for the words of a treebank."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from parser_core.japanese import sudachi
from parser_core.treebank.bunsetsu import BUNSETSU_KEY
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.spans import spans_of

_PIECE = re.compile(r"(\S+)(\s*)")

# The first entry that begins a morpheme's part of speech gives its UD tag.
_UPOS = (
    ("名詞-固有名詞", "PROPN"),
    ("名詞-数詞", "NUM"),
    ("代名詞", "PRON"),
    ("動詞", "VERB"),
    ("形容詞", "ADJ"),
    ("形状詞-助動詞語幹", "AUX"),
    ("形状詞", "ADJ"),
    ("連体詞", "DET"),
    ("副詞", "ADV"),
    ("接続詞", "CCONJ"),
    ("感動詞", "INTJ"),
    ("助動詞", "AUX"),
    ("助詞-接続助詞", "SCONJ"),
    ("助詞-準体助詞", "SCONJ"),
    ("助詞-終助詞", "PART"),
    ("助詞", "ADP"),
    ("接尾辞-名詞的", "NOUN"),
    ("接尾辞", "PART"),
    ("補助記号-一般", "SYM"),
    ("補助記号", "PUNCT"),
    ("記号", "SYM"),
    ("", "NOUN"),
)
UNIDIC = (*(kind for kind, _ in _UPOS if kind), "名詞", "接頭辞", "空白")


@dataclass(frozen=True, slots=True)
class Morpheme:
    """One of UniDic's short units, with what the user or a treebank said about it."""

    surface: str
    lemma: str  # The normalised form: 来る for both くる and 来.
    pos: str  # UniDic's part of speech, such as 助詞-格助詞.
    conjugation: str = ""  # Such as 連用形-促音便.
    is_usual: bool = True  # In the dictionary, and not classical.
    space_after: bool = False
    starts_word: bool = False  # The user, or the treebank, put a boundary before it.
    category: str = ""  # Set by the user, who thereby also made it one word.

    def is_a(self, *kinds: str) -> bool:
        """Tells whether its part of speech begins with one of `kinds`."""
        return self.pos.startswith(kinds)

    @property
    def upos(self) -> str:
        return next(tag for kind, tag in _UPOS if self.pos.startswith(kind))


def _morpheme(entry: sudachi.Entry) -> Morpheme:
    *kinds, family, conjugation = entry.part_of_speech
    pos = "-".join(kind for kind in kinds if kind != "*")
    is_usual = entry.is_listed and not family.startswith("文語")
    return Morpheme(entry.surface, entry.lemma, pos, conjugation.strip("*"), is_usual)


def tokenize(text: str) -> list[Morpheme]:
    """Returns Sudachi's best path. The surfaces, joined, are `text`."""
    return list(map(_morpheme, sudachi.best_path(text)))


def read_alone(piece: str) -> list[Morpheme]:
    """Reads a piece without context, where Sudachi would take で or が for a conjunction."""
    particles = [entry for entry in readings(piece) if entry.is_a("助詞-格助詞", "助詞-係助詞")]
    return particles[:1] or tokenize(piece)


def _within(pieces: Sequence[str]) -> list[list[Morpheme]]:
    """Returns each piece's morphemes, read in context where that respects the piece's ends."""
    in_context = tokenize("".join(pieces))
    starts = {span[0]: i for i, span in enumerate(spans_of(m.surface for m in in_context))}
    starts[sum(map(len, pieces))] = len(in_context)
    return [
        in_context[starts[start] : starts[end]]
        if {start, end} <= starts.keys()
        else read_alone(piece)
        for piece, (start, end) in zip(pieces, spans_of(pieces), strict=True)
    ]


def as_one(morphemes: list[Morpheme]) -> Morpheme:
    """Joins morphemes into one, which is tagged like the last."""
    if len(morphemes) == 1:
        return morphemes[0]
    surface = "".join(morpheme.surface for morpheme in morphemes)
    return replace(morphemes[-1], surface=surface, lemma=surface)


def read_typed(text: str, categories: Sequence[str]) -> list[Morpheme]:
    """Reads typed text. A space is a word boundary, and `word/N` names one of `categories`."""
    pieces = []
    for piece, space in _PIECE.findall(text):
        word, _, category = piece.rpartition("/")
        is_marked = word and category in categories
        pieces.append((word, category, space) if is_marked else (piece, "", space))
    morphemes: list[Morpheme] = []
    for (_, category, space), found in zip(pieces, _within([p[0] for p in pieces]), strict=True):
        parts = [replace(as_one(found), category=category)] if category else found
        # Between Latin letters a space is spelling, as in New York.
        is_spelling = morphemes and (morphemes[-1].surface[-1] + parts[0].surface[0]).isascii()
        parts[0] = replace(parts[0], starts_word=not is_spelling)
        parts[-1] = replace(parts[-1], space_after=bool(space))
        morphemes += parts
    return morphemes


def read_sentence(sentence: Sentence) -> list[Morpheme]:
    """Returns one morpheme per word of a treebank's sentence. A UniDic XPOS overrules Sudachi."""
    morphemes = []
    for word, found in zip(sentence.words, _within(sentence.forms), strict=True):
        morpheme = as_one(found)
        is_unidic = word.xpos.startswith(UNIDIC)
        if is_unidic and not morpheme.is_a(word.xpos):
            morpheme = _reading_as(word, morpheme)
        opens = word.misc_values.get(BUNSETSU_KEY) == "B"
        morphemes.append(replace(morpheme, space_after=word.space_after, starts_word=opens))
    return morphemes


def readings(surface: str) -> list[Morpheme]:
    """Returns every dictionary entry that is spelled `surface`."""
    return list(map(_morpheme, sudachi.look_up(surface)))


def _reading_as(word: Token, guess: Morpheme) -> Morpheme:
    entries = [entry for entry in readings(word.form) if entry.is_a(word.xpos)]
    for entry in entries:
        if entry.conjugation == guess.conjugation:
            return entry
    common = [entry for entry in entries if entry.conjugation.startswith(("連用形", "連体形"))]
    return (common or entries or [replace(guess, pos=word.xpos)])[0]


def to_sentence(morphemes: Sequence[Morpheme]) -> Sentence:
    tokens = tuple(
        Token(
            str(number),
            morpheme.surface,
            morpheme.lemma if morpheme.lemma.strip() else "_",
            morpheme.upos if morpheme.pos else "_",
            morpheme.pos or "_",
            misc="_" if morpheme.space_after else "SpaceAfter=No",
        )
        for number, morpheme in enumerate(morphemes, 1)
    )
    return Sentence(tokens, (f"# text = {Sentence(tokens).text}",))


def within_bunsetsu(bunsetsu: Sequence[str]) -> Sentence:
    """Returns the words within the bunsetsu, each marked as opening one or not."""
    parts = _within(bunsetsu)
    marks = ["I" if place else "B" for own in parts for place in range(len(own))]
    sentence = to_sentence([morpheme for own in parts for morpheme in own])
    tokens = (
        t.with_misc(BUNSETSU_KEY, mark) for t, mark in zip(sentence.tokens, marks, strict=True)
    )
    return Sentence(tuple(tokens), sentence.comments)


def has_unidic_tags(sentence: Sentence) -> bool:
    return all(word.xpos.startswith(UNIDIC) for word in sentence.words)


def has_upos_by_rule(sentence: Sentence) -> bool:
    """Tells whether a model made the sentence, and its UPOS are still those of `to_sentence`."""
    is_plain = all(word.upos == Morpheme("", "", word.xpos).upos for word in sentence.words)
    return is_plain and has_unidic_tags(sentence) and sentence.metadata("labelled_by") is not None
