"""Carries warnings and progress from the public functions to whoever called them."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from parser_core.api.models import Model
    from parser_core.support.threads import Task


class Listener:
    """A listener hears what a function has to say besides its result. This one serves Python."""

    def warn(self, text: object) -> None:
        """Tells of something that may make the result other than was expected."""
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_globals.get("__name__", "").startswith("parser_core."):
            frame, level = frame.f_back, level + 1
        warnings.warn(str(text), stacklevel=level)

    def advise(self, text: object) -> None:
        """Warns of something that a command says in its own way, or not at all."""
        self.warn(text)

    def announce(self, text: object) -> None:
        """Says what must be seen, whatever becomes of warnings."""
        print(f"kozue: {text}", file=sys.stderr)

    def log(self, text: object) -> None:
        """Tells how the work is going."""

    def trained(self, model: Model) -> None:
        """Offers a new model before it is scored, which may take long or fail."""

    def task(self) -> AbstractContextManager[Task]:
        from parser_core.support.threads import Task

        return nullcontext(Task())


_current: ContextVar[Listener | None] = ContextVar("listener", default=None)


def listener() -> Listener:
    return _current.get() or Listener()


@contextmanager
def heard_by(other: Listener) -> Iterator[None]:
    token = _current.set(other)
    try:
        yield
    finally:
        _current.reset(token)
