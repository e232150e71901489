"""The words of a chart."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from parser_core.japanese.chunks import is_punctuation
from parser_core.japanese.morphemes import Morpheme

INFLECTING = ("動詞", "形容詞", "助動詞")


@dataclass(frozen=True)
class Word:
    """One word of the chart, with the categories that it may have."""

    text: str
    categories: tuple[str, ...]
    morphemes: tuple[Morpheme, ...] = ()  # None for a bare category.
    is_last: bool = False  # Of the sentence, or of what stands in brackets.
    opens_bunsetsu: bool | None = None  # Set where its tags would mislead.
    following: tuple[str, ...] = ()  # The next word's categories and, without marks, its text.

    @cached_property
    def content(self) -> tuple[Morpheme, ...]:
        """Lists its morphemes without punctuation."""
        return tuple(m for m in self.morphemes if not is_punctuation(m)) or self.morphemes

    @property
    def is_japanese(self) -> bool:
        """Tells whether it has Sudachi's parts of speech."""
        return bool(self.morphemes and self.morphemes[0].pos)

    @property
    def bare_text(self) -> str:
        return "".join(morpheme.surface for morpheme in self.content)

    @cached_property
    def head(self) -> int:
        """Finds the head among its morphemes: a compound's last noun, or 勉強 in 勉強する."""
        places = [n for n, morpheme in enumerate(self.morphemes) if morpheme in self.content]
        if "N" in self.categories:
            return places[-1]
        head, stems = places[0], (*INFLECTING, "形状詞-助動詞語幹", "助詞")
        for place in places[1:]:
            before, after = self.morphemes[head], self.morphemes[place]
            if not before.is_a("接頭辞") and (before.is_a(*stems) or after.is_a(*stems)):
                break
            head = place
        return head


Path = tuple[Word, ...]  # One segmentation of a sentence.


def gap_between(words: Iterable[Word]) -> str:
    """Returns what is written between these words: a space, or nothing in Japanese."""
    return "" if any(word.is_japanese for word in words) else " "


def word_of(morphemes: Iterable[Morpheme], categories: tuple[str, ...]) -> Word:
    parts = tuple(morphemes)
    return Word("".join(morpheme.surface for morpheme in parts), categories, parts)


def path_of(words: Iterable[Word]) -> Path:
    found = list(words)
    closes = [*("CLOSE" in word.categories for word in found[1:]), True]
    texts = (word.bare_text if word.morphemes else word.text for word in found[1:])
    nexts = [*((*word.categories, text) for word, text in zip(found[1:], texts, strict=True)), ()]
    return tuple(
        Word(word.text, word.categories, word.morphemes, is_last, word.opens_bunsetsu, following)
        for word, is_last, following in zip(found, closes, nexts, strict=False)
    )
