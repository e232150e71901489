"""An open treebank, with the file that it is saved to and the journal that guards its edits."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from parser_core.editing.converting import empty_draft
from parser_core.editing.draft import Change, Draft
from parser_core.editing.folders import Part, parts_of
from parser_core.editing.journal import Journal, Recovered, State
from parser_core.editing.saving import ChangedOnDisk, Stamp, digest_of, encoded, save, stamp_of
from parser_core.messages import Message
from parser_core.threads import Task
from parser_core.treebank.treebank import load_treebank


@dataclass
class WorkingCopy:
    draft: Draft
    opened: State
    stamp: Stamp = None
    journal: Journal | None = None

    def __post_init__(self) -> None:
        has_file = self.opened.file is not None and not self.opened.is_template
        self.path = Path(str(self.opened.file)) if has_file else None
        self.encoding = self.opened.encoding or "utf-8"
        self.is_compressed = self.draft.base.source.is_compressed
        self._recoded: str | None = None  # What a folder's edited files are written in, if chosen.
        self._written: dict[Path, str] = {}  # The digests of a folder's files that were saved.

    @staticmethod
    def empty() -> WorkingCopy:
        return WorkingCopy(empty_draft(), State(None, "utf-8", digest_of([])))

    @staticmethod
    def of_file(
        path: Path, encoding: str | None, task: Task, is_template: bool = False
    ) -> WorkingCopy:
        stamp = stamp_of(path)  # First, so that a change during the reading is noticed.
        base = load_treebank(path, encoding, task)
        encoding = (encoding or "") if base.members else base.encoding
        state = State(str(path), encoding, digest_of(base.originals), 0, len(base), is_template)
        return WorkingCopy(Draft.of(base), state, stamp)

    @staticmethod
    def of_recovered(found: Recovered) -> WorkingCopy:
        """Before its changes."""
        state = found.state
        opened = State(
            state.file, state.encoding, state.digest, 0, state.sentences, state.is_template
        )
        return WorkingCopy(Draft.of(found.base), opened, found.stamp)

    def start_journal(self, path: Path) -> None:
        """Before the first change."""
        self.journal = Journal(path, self.opened)

    def apply(self, change: Change) -> Change:
        """Returns the change that undoes it. A journal that cannot be written is given up."""
        self.draft, undoing = self.draft.apply(change)
        if self.journal:
            try:
                self.journal.record(change)
            except OSError:
                self.journal = None  # What it holds stays, and is still a true history.
        return undoing

    def _save_parts(self, parts: list[Part]) -> None:
        """Only the files that differ, so that the others keep their dates."""
        for member, chunks in parts:
            source, digest = member.treebank.source, digest_of(chunks)
            if (
                digest != (self._written.get(member.path) or digest_of([source.original]))
                or not member.path.exists()
            ):
                save(chunks, member.path, source.is_compressed)
                self._written[member.path] = digest
                self.stamp = stamp_of(self.path) if self.path else None

    def saver(self, path: Path, encoding: str | None, may_overwrite: bool) -> Callable[[], None]:
        """Saves the draft as it is now. It may run on a worker, but only one at a time.

        Without `encoding`, each file keeps its own.
        """
        draft, journal = self.draft, self.journal
        changes, is_own = journal.changes if journal else 0, path == self.path
        is_compressed = self.is_compressed if is_own else path.suffix.lower() == ".gz"

        def check() -> None:
            if is_own and not may_overwrite and stamp_of(path) not in (self.stamp, None):
                raise ChangedOnDisk(Message("It has changed on disk since it was opened."), path)

        def record(state: State) -> None:
            if journal:
                with contextlib.suppress(OSError):
                    journal.record_state(state)

        def work() -> None:
            check()
            codec = encoding or self.encoding
            parts = (
                parts_of(draft, encoding or self._recoded)
                if draft.base.members and path.is_dir()
                else []
            )
            chunks = [c for part in parts for c in part.chunks] if parts else encoded(draft, codec)
            state = State(str(path), "" if parts else codec, digest_of(chunks), changes, len(draft))
            record(state)
            if parts:
                self._save_parts(parts)
                self._recoded = encoding or self._recoded
            else:
                save(chunks, path, is_compressed, check)
            record(replace(state, is_saved=True))
            self.path, self.stamp = path, stamp_of(path)
            self.encoding, self.is_compressed = codec, is_compressed

        return work
