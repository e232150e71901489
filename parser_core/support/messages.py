"""Keeps sentences for the user as template and values, so that the window can translate them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Message:
    """A message is one plain sentence for the user. A value may itself be a `Message`."""

    __slots__ = ("template", "values")

    def __init__(self, template: str, **values: object) -> None:
        self.template = template
        self.values = values

    def render(self, translate: Callable[[str], str]) -> str:
        values = {
            name: value.render(translate) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return translate(self.template).format(**values)

    def __str__(self) -> str:
        return self.render(str)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))


class InputError(ValueError):
    """Kozue cannot use some input. The text is one line, with the file and line where known."""

    def __init__(self, cause: Message, file: object = None, line: int | None = None) -> None:
        self.cause = cause
        self.file = file
        self.line = line
        self.message = locate(cause, file, line)
        super().__init__(str(self.message))


@contextmanager
def errors_in(file: object) -> Iterator[None]:
    """Makes an `InputError` from the block name this file."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, file, error.line) from None


def locate(cause: Message, file: object = None, line: int | None = None) -> Message:
    """Puts the file and the line, where they are known, before a message."""
    if line is not None:
        cause = Message("line {line}: {cause}", line=line, cause=cause)
    if file is not None:
        cause = Message("{file}: {cause}", file=file, cause=cause)
    return cause


def os_failure(error: OSError, file: object) -> InputError:
    return InputError(Message("{reason}", reason=error.strerror or error), file)


def excerpt(text: str, length: int = 30) -> str:
    """Makes a user's text short and printable enough to quote in a one-line message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:length])
    return shown + "…" if len(text) > length else shown


def counted(number: int, noun: str) -> str:
    """Writes a number with an English noun, for a `repr`."""
    plural = "es" if noun.endswith("ch") else "s"
    return f"{number:,} {noun}{plural * (number != 1)}"


def reason_of(error: BaseException) -> str:
    """Cuts a library's error to one short line, since it may quote all of its input."""
    return excerpt(" ".join(str(error).split()) or type(error).__name__, 100)
