"""Records what a reader had to choose about a file, so that it can be shown and changed."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from parser_core.support.messages import InputError, Message, excerpt

NO_CHOICES: Mapping[str, str] = MappingProxyType({})
_NAMES = ("brackets", "leaves", "zero", "dictionary", "form", "lemma", "tag", "head", "relation")


class Choice(NamedTuple):
    """A choice is one question about how to read a file, with its answer and the other options."""

    name: str
    question: Message
    value: str
    options: Mapping[str, Message]  # By value.
    is_guess: bool  # The user did not name the value.

    def __repr__(self) -> str:
        return f"<Choice {self.name}={self.value}{', guessed' * self.is_guess}>"


def check_names(given: Mapping[str, str]) -> None:
    for name in given:
        if name not in _NAMES:
            cause = "“{name}” is not a choice of reading. There are: {names}."
            raise InputError(Message(cause, name=excerpt(str(name)), names=", ".join(_NAMES)))


class Chooser:
    """Settles one file's questions, by the user's answer if there is one, and records them."""

    def __init__(self, given: Mapping[str, str]) -> None:
        self.given = given
        self.made: tuple[Choice, ...] = ()

    def choose(
        self,
        name: str,
        question: Message,
        options: Mapping[str, Message],
        guess: str,
        is_plain: bool = False,
    ) -> str:
        """Returns the user's answer, or else the guess.

        A plain guess, which the file leaves no doubt about, is not recorded.
        """
        value = self.given.get(name, guess)
        if value not in options:
            cause = "{name} cannot be “{value}” here. It is one of: {values}."
            values = ", ".join(options)
            raise InputError(Message(cause, name=name, value=excerpt(str(value)), values=values))
        if name in self.given or not is_plain:
            self.made += (Choice(name, question, value, options, name not in self.given),)
        return value
