"""Writes edits down as they are made, so that a crash loses none.

The file has one JSON object per line. A *state* names a file and the digest of its text after so
many changes: the first as it was opened, and one before and after each save. A *change* holds whole
sentences.
"""

from __future__ import annotations

import json
import os
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from parser_core.editing.draft import NO_FILE, Block, Change, Splice
from parser_core.storage.home import Home
from parser_core.storage.saving import digest_of
from parser_core.support.messages import InputError, Message, os_failure

FORMAT_VERSION = 2
_KIND = "kozue-journal"
_OWNER_ONLY = 0o600


class MemberState(NamedTuple):
    """Describes one file of a folder within a `State`."""

    name: str  # Relative to the folder.
    encoding: str
    digest: str
    sentences: int


@dataclass(frozen=True)
class State:
    """A state names the treebank's file, and the digest of its text after so many changes."""

    file: str | None  # None for a treebank that began empty.
    encoding: str  # Empty for a folder, in which each file has its own.
    digest: str  # Empty where `members` has them.
    changes: int = 0
    sentences: int = 0  # Changes go by number, so the file must read as just so many.
    is_template: bool = False  # The file is only where an untitled treebank came from.
    is_saved: bool = False  # False in the record that is made before a save.
    is_encoding_chosen: bool = False
    members: tuple[MemberState, ...] = ()  # A folder's files. Version 1 does not list them.
    choices: tuple[tuple[str, str, bool], ...] = ()  # The reader's: name, value, is a guess.

    @staticmethod
    def of(home: Home, changes: int, is_saved: bool) -> State:
        origin, members = home.origin, []
        encoding, digest = home.encoding, home.files[0].digest if home.files else digest_of([])
        if origin and home.is_folder:
            encoding = digest = ""
            members = [
                MemberState(path.relative_to(origin).as_posix(), codec, own, count)
                for path, codec, own, count, *_ in home.files
            ]
        return State(
            str(origin) if origin else None,
            encoding,
            digest,
            changes,
            sum(file.sentences for file in home.files),
            home.is_template,
            is_saved,
            home.is_encoding_chosen,
            tuple(members),
        )


class Journal:
    """Appends states and changes to a new recovery file."""

    def __init__(self, path: Path, *states: State) -> None:
        self.path = path
        self._lock = threading.Lock()  # A save records its state from a worker.
        flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
        self._file = os.fdopen(os.open(path, flags, _OWNER_ONLY), "wb")
        self._write({"kind": _KIND, "format": FORMAT_VERSION})
        for state in states:
            self.record_state(state)

    def _write(self, record: dict[str, Any]) -> None:
        with self._lock:
            if not self._file.closed:
                self._file.write(json.dumps(record).encode() + b"\n")
                self._file.flush()

    def record_state(self, state: State) -> None:
        self._write({"state": vars(state)})

    def record(self, change: Change) -> None:
        splices = [[start, removed, list(map(_record_of, own))] for start, removed, own in change]
        self._write({"change": splices})

    def sync(self) -> None:
        """Forces the file to disk, which may be slow.

        Flushing alone does not survive a power cut.
        """
        with self._lock:
            if self._file.closed:
                return
            descriptor = os.dup(self._file.fileno())
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)

    def close(self) -> None:
        with self._lock:
            self._file.close()


def _state_of(record: dict[str, Any]) -> State:
    state = State(**record)
    return State(
        None if state.file is None else str(state.file),
        str(state.encoding),
        str(state.digest),
        int(state.changes),
        int(state.sentences),
        bool(state.is_template),
        bool(state.is_saved),
        bool(state.is_encoding_chosen),
        tuple(MemberState(str(a), str(b), str(c), int(d)) for a, b, c, d in state.members),
        tuple((str(name), str(value), bool(guess)) for name, value, guess in state.choices),
    )


def _record_of(block: Block) -> tuple[str, int, int]:
    return block.data.decode("utf-8", "surrogateescape"), block.origin, block.file


def _splice_of(start: int, removed: int, blocks: list[Any]) -> Splice:
    return Splice(int(start), int(removed), tuple(_block_of(*block) for block in blocks))


def _block_of(text: str, origin: int, file: int = NO_FILE) -> Block:
    """Reads a block's record. Version 1 names no file."""
    return Block(text.encode("utf-8", "surrogateescape"), int(origin), int(file))


def read_journal(path: Path) -> tuple[list[State], list[Change]]:
    """Reads the states and the changes, as far as the file is whole."""
    try:
        # A last line without its end was cut off by the crash.
        header, *lines = path.read_bytes().split(b"\n")[:-1] or [b""]
    except OSError as error:
        raise os_failure(error, path) from None
    states: list[State] = []
    changes: list[Change] = []
    if not header:
        return states, changes
    try:
        found = json.loads(header)
        if found["kind"] != _KIND or found["format"] not in range(1, FORMAT_VERSION + 1):
            cause = Message("This recovery file is not one that this Kozue can read.")
            raise InputError(cause, path)
        for line in lines:
            record = json.loads(line)
            if "state" in record:
                states.append(_state_of(record["state"]))
            else:
                changes.append([_splice_of(*splice) for splice in record["change"]])
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        if not changes:
            raise InputError(Message("This recovery file is damaged."), path) from None
    return states, changes
