"""Says what a drawing of a tree shows, and reads the ways in which a user names words."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from gui.drawing.figure import Size
from parser_core.support.messages import InputError, Message
from parser_core.treebank.sentence import Sentence, comment_key
from parser_core.treebank.spans import Span, overlaps

FIELDS = ("id", "lemma", "upos", "xpos", "feats", "misc")
USUAL_KEYS = {"gloss": "Gloss", "translit": "Translit"}
Words = tuple[int, int]  # The first and the last, from 1.
_RANGE = re.compile(r"\s*(\d{1,9})\s*(?:[-–]\s*(\d{1,9})\s*)?")
TRANSLATION_KEY = re.compile(r"text_[a-z]{2,3}|text\[\w+\]|translation|english_text")


@dataclass(frozen=True)
class Options:
    """Says what a drawing shows besides the words and the basic tree, and in how much room."""

    fields: tuple[str, ...] = ("upos",)  # Shown under the words.
    shows_enhanced: bool = True
    shows_embedded: bool = True
    shows_empty: bool = False  # A bracketed treebank's empty elements.
    misc_keys: tuple[str, ...] = ()  # Their values stand right under the words.
    translation: str = ""
    words: Words | None = None  # The part to draw.
    highlight: tuple[Words, ...] = ()
    folded: tuple[Words, ...] = ()  # A single word stands for the phrase that it heads.
    room: float | None = None  # The widest that it may be, in pixels.
    small: Size = Size.SMALL  # Of labels, which grow where the figure is to be printed small.
    joins_chains: bool = True  # In a tall tree of phrases. Editing needs each label apart.

    @property
    def gap(self) -> float:
        """Gives the least space between two words."""
        return 14.0 if self.room is None else 7.0

    @property
    def marks_words(self) -> bool:
        """Tells whether it shows what only the figure's own layout can."""
        return bool(
            self.words or self.highlight or self.folded or self.translation or self.shows_empty
        )


def with_fields(options: Options, text: str) -> Options:
    """Reads a list of columns and keys of MISC, such as `upos,Gloss`."""
    names = [USUAL_KEYS.get(name, name) for name in text.split(",") if name]
    keys = tuple(name for name in names if name not in FIELDS)
    return replace(options, fields=tuple(name for name in names if name in FIELDS), misc_keys=keys)


def parse_words(text: str) -> tuple[Words, ...]:
    """Reads a list such as `2-4,7`."""
    matches = [_RANGE.fullmatch(part) for part in text.split(",")]
    ranges = tuple((int(match[1]), int(match[2] or match[1])) for match in matches if match)
    if len(ranges) < len(matches) or not all(1 <= first <= last for first, last in ranges):
        cause = "“{text}” names no words. Count them from 1, as in 2-4 or 2-4,7."
        raise InputError(Message(cause, text=text))
    return ranges


def parse_part(text: str) -> Words:
    first, *others = parse_words(text)
    if others:
        raise InputError(Message("“{text}” is not one run of words, such as 2-4.", text=text))
    return first


def format_words(words: Iterable[int]) -> str:
    """Writes word numbers as `parse_words` reads them."""
    runs: list[list[int]] = []
    for word in sorted(words):
        if runs and runs[-1][1] == word - 1:
            runs[-1][1] = word
        else:
            runs.append([word, word])
    return ",".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)


def check_words(options: Options, sentence: Sentence) -> None:
    for _, last in (*options.highlight, *options.folded, options.words or (0, 0)):
        if last > len(sentence.words):
            cause = "There is no word {number}: the sentence has {count}."
            raise InputError(Message(cause, number=last, count=len(sentence.words)))


def span_of(words: Words, sentence: Sentence) -> Span:
    return sentence.spans[words[0] - 1][0], sentence.spans[words[1] - 1][1]


def units_of(words: Words, sentence: Sentence, units: Sequence[Span]) -> Words:
    """Returns the first and last of other units, such as bunsetsu, that hold these words."""
    span = (span_of(words, sentence),)
    found = [n for n, unit in enumerate(units, 1) if unit[0] < unit[1] and overlaps(unit, span)]
    return (found[0], found[-1]) if found else (1, len(units))


def translation_of(sentence: Sentence) -> str:
    """Returns the translation in the sentence's comments, in English if there is a choice."""
    keys = ("text_en", *(comment_key(comment) or "" for comment in sentence.comments))
    found = (sentence.metadata(key) for key in keys if TRANSLATION_KEY.fullmatch(key))
    return next(filter(None, found), "")


def translation_named(text: str, sentence: Sentence) -> str:
    """Returns the comment with this key, or else the text itself. No text gives the usual one."""
    if not text:
        return translation_of(sentence)
    is_key = TRANSLATION_KEY.fullmatch(text) or sentence.metadata(text) is not None
    return sentence.metadata(text) or "" if is_key else text


def not_a_phrase(words: Words) -> InputError:
    cause = "Words {first}-{last} are not a phrase, so they cannot be folded."
    return InputError(Message(cause, first=words[0], last=words[1]))


def phrase_headed_by(word: int, heads: Sequence[int]) -> Words:
    """Returns the longest run of words around this one that hangs together under it."""
    under, waiting = {word}, [word]
    while waiting:
        head = waiting.pop()
        found = [w for w, own in enumerate(heads, 1) if own == head and w not in under]
        under.update(found)
        waiting += found
    while True:
        first = last = word
        while first - 1 in under:
            first -= 1
        while last + 1 in under:
            last += 1
        kept = {w for w in range(first, last + 1) if w == word or first <= heads[w - 1] <= last}
        if kept == under:
            return first, last
        under = kept


def outermost(runs: Iterable[Words]) -> list[Words]:
    """Drops each run that begins within an earlier or a longer one."""
    kept: list[Words] = []
    for run in sorted(runs, key=lambda run: (run[0], -run[1])):
        if not kept or run[0] > kept[-1][1]:
            kept.append(run)
    return kept
