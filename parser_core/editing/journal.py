"""Edits, written down as they are made, so that a crash loses none.

The file has a JSON object a line. A *state* names a file and the digest of its text after so many
changes: the first as it was opened, and one before and after each save. A *change* holds whole
sentences. Recovery starts from the latest state that a file still matches.
"""

from __future__ import annotations

import json
import os
import threading
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from parser_core.editing.draft import Block, Change, Draft, Splice
from parser_core.editing.saving import Stamp, digest_of, stamp_of
from parser_core.messages import InputError, Message, os_failure
from parser_core.threads import Task
from parser_core.treebank.conll import Dialect
from parser_core.treebank.formats import sniff
from parser_core.treebank.source import decode
from parser_core.treebank.treebank import Treebank, load_treebank

FORMAT_VERSION = 1
_KIND = "kozue-journal"


@dataclass(frozen=True)
class State:
    file: str | None  # None for a treebank that began empty.
    encoding: str  # Empty for a folder in which each file has its own.
    digest: str
    changes: int = 0
    sentences: int = 0  # Changes go by number, so the file must read as just so many.
    is_template: bool = False  # The file is only where an untitled treebank came from.
    is_saved: bool = False  # False in the record that is made before a save.


class Journal:
    def __init__(self, path: Path, opened: State) -> None:
        self.path = path
        self.changes = 0
        self._lock = threading.Lock()  # A save records its state from a worker.
        self._file = os.fdopen(
            os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), 0o600),
            "wb",
        )
        self._write({"kind": _KIND, "format": FORMAT_VERSION})
        self.record_state(opened)

    def _write(self, record: dict[str, Any]) -> None:
        with self._lock:
            if not self._file.closed:
                self._file.write(json.dumps(record).encode() + b"\n")
                self._file.flush()

    def record_state(self, state: State) -> None:
        self._write({"state": vars(state)})

    def record(self, change: Change) -> None:
        self.changes += 1
        splices = [
            [
                start,
                removed,
                [[b.data.decode("utf-8", "surrogateescape"), b.origin] for b in blocks],
            ]
            for start, removed, blocks in change
        ]
        self._write({"change": splices})

    def sync(self) -> None:
        """Flushing survives a crash; only this survives a power cut. It may be slow."""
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


@dataclass(frozen=True)
class Recovered:
    state: State
    base: Treebank
    changes: list[Change]
    stamp: Stamp = None
    remark: Message | None = None


def _read(path: Path) -> tuple[list[State], list[Change]]:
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
        if found["kind"] != _KIND or found["format"] != FORMAT_VERSION:
            raise InputError(
                Message("This recovery file is not one that this Kozue can read."), path
            )
        for line in lines:
            record = json.loads(line)
            if "state" in record:
                state = State(**record["state"])
                file = None if state.file is None else str(state.file)
                states.append(
                    State(
                        file,
                        str(state.encoding),
                        str(state.digest),
                        int(state.changes),
                        int(state.sentences),
                        bool(state.is_template),
                        bool(state.is_saved),
                    )
                )
            else:
                changes.append(
                    [
                        Splice(
                            int(start),
                            int(removed),
                            tuple(
                                Block(text.encode("utf-8", "surrogateescape"), int(origin))
                                for text, origin in blocks
                            ),
                        )
                        for start, removed, blocks in record["change"]
                    ]
                )
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        if not changes:
            raise InputError(Message("This recovery file is damaged."), path) from None
    return states, changes


def _empty_for(changes: list[Change]) -> Treebank:
    """In the format of the sentences that will be put into it."""
    first = next((b.data for change in changes for _, _, blocks in change for b in blocks), b"")
    try:
        dialect = replace(sniff(first), title_bytes=0)
    except InputError:
        dialect = Dialect()
    return Treebank(decode(b""), dialect=dialect)


def recover(path: Path, task: Task) -> Recovered | None:
    """None if the journal holds nothing that is not saved."""
    states, changes = _read(path)
    if not changes:
        return None
    for state in reversed(states):
        try:
            stamp = stamp_of(Path(state.file)) if state.file else None
            base = (
                _empty_for(changes)
                if state.file is None
                else load_treebank(Path(state.file), state.encoding or None, task)
            )
            if digest_of(base.originals) != state.digest or len(base) != state.sentences:
                continue
            draft = Draft.of(base)
            for change in changes[state.changes :]:
                draft = draft.apply(change)[0]
        except (ValueError, IndexError, OverflowError):
            continue
        return (
            None if draft.is_unchanged else Recovered(state, base, changes[state.changes :], stamp)
        )

    # The file has changed or gone, so the edited sentences are offered alone, each as it last was.
    saved = [state for state in states if state.is_saved] or states[:1]
    sentences: list[Block | None] = [None] * min(saved[-1].sentences if saved else 0, 10**8)
    for change in changes[saved[-1].changes if saved else 0 :]:
        for start, removed, blocks in reversed(change):
            sentences[start : start + removed] = [Block(block.data) for block in blocks]
    latest = tuple(filter(None, sentences))
    cause = "{file} has changed since these sentences were edited, so they stand here alone."
    remark = Message(cause, file=states[-1].file if states else "?")
    change = [Splice(0, 0, latest)]
    return (
        Recovered(State(None, "utf-8", digest_of([])), _empty_for([change]), [change], None, remark)
        if latest
        else None
    )
