"""Records which words after an edit come from which words before it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from parser_core.support.messages import Message
from parser_core.treebank.sentence import Token


@dataclass
class Descent:
    """Pairs the words and empty nodes before and after an edit, by their places.

    A layer's rule rewrites `new` and adds to `notes`.
    """

    old: list[Token]
    new: list[Token]
    sources: list[tuple[int, ...]]  # For each new one; none if it was inserted.
    is_part: bool = False  # What is missing is in another sentence, and was not deleted.
    notes: list[Message] = field(default_factory=list)

    def heirs(self, places: Iterable[int]) -> list[int]:
        """Returns the places of the new words that come from these old ones."""
        wanted = set(places)
        return [place for place, own in enumerate(self.sources) if wanted.intersection(own)]

    def is_lost(self, place: int) -> bool:
        return not any(place in own for own in self.sources)

    def set_misc(self, place: int, key: str, value: str | None) -> None:
        if self.new[place].misc_value(key) != value:
            self.new[place] = self.new[place].with_misc(key, value)
