"""The only calls to Sudachi. It sees a stand-in for each character, and never too much at once."""

from __future__ import annotations

import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from parser_core.japanese.characters import characters, stand_in
from parser_core.support.messages import InputError, Message, reason_of

_LOCK = threading.Lock()  # A tokenizer serves one caller at a time.
# Sudachi refuses more than 49,149 bytes, or 65,535 after normalising, by which ㌖ grows sixfold.
_MOST_CHARACTERS = 10_000
_MOST_NORMALISED_BYTES = 60_000


class SudachiError(InputError):
    """Sudachi failed on one text, and may well read the next."""


class Entry(NamedTuple):
    """A word as Sudachi reports it."""

    surface: str
    lemma: str
    part_of_speech: tuple[str, ...]
    is_listed: bool


@cache
def _loaded() -> tuple[Any, Any]:
    try:
        from sudachipy import Dictionary, SplitMode

        dictionary = Dictionary(dict="small")
        return dictionary, dictionary.tokenizer(mode=SplitMode.A)
    except Exception as error:
        cause = Message("Sudachi's dictionary cannot be loaded: {reason}", reason=reason_of(error))
        raise InputError(cause) from error


@contextmanager
def _sudachi() -> Iterator[tuple[Any, Any]]:
    with _LOCK:
        loaded = _loaded()
        try:
            yield loaded
        except (KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except BaseException as error:  # A panic in its Rust code is no `Exception`.
            cause = Message("Sudachi failed on this text: {reason}", reason=reason_of(error))
            raise SudachiError(cause) from error


def _fits(text: str) -> bool:
    return (
        len(text) <= _MOST_CHARACTERS
        and len(unicodedata.normalize("NFKC", text).encode()) <= _MOST_NORMALISED_BYTES
    )


def _parts(text: str) -> Iterator[tuple[int, str]]:
    """Cuts the text into parts that Sudachi takes, if possible at a stop, with their starts."""
    start = 0
    while part := text[start : start + _MOST_CHARACTERS]:
        while not _fits(part):
            part = part[: len(part) // 2]
        if start + len(part) < len(text):
            part = part[: max(map(part.rfind, "。、")) + 1] or part
        yield start, part
        start += len(part)


def _entry(found: Any, surface: str, seen: str) -> Entry:
    part_of_speech = tuple(found.part_of_speech())
    # A stand-in must not become the lemma of an unknown word or of an emoji.
    is_own_lemma = surface != seen and (found.is_oov() or part_of_speech[0] == "補助記号")
    lemma = surface if is_own_lemma else found.normalized_form()
    return Entry(surface, lemma, part_of_speech, not found.is_oov())


def best_path(text: str) -> list[Entry]:
    """Returns Sudachi's words for the text. Their surfaces, joined, are `text`."""
    typed, entries = characters(text), []
    with _sudachi() as (_, tokenizer):
        for start, part in _parts("".join(map(stand_in, typed))):
            for found in tokenizer.tokenize(part):
                begin, end = found.begin(), found.end()
                # A character that normalises to several, such as …, leaves empty morphemes.
                if surface := "".join(typed[start + begin : start + end]):
                    entries.append(_entry(found, surface, part[begin:end]))
    return entries


def look_up(surface: str) -> list[Entry]:
    """Returns every dictionary entry that is spelled `surface`."""
    seen = "".join(map(stand_in, characters(surface)))
    if not _fits(seen):
        return []
    with _sudachi() as (dictionary, _):
        return [_entry(found, surface, seen) for found in dictionary.lookup(seen)]
