"""Finds and locks the journals, from which unsaved edits are recovered after a crash."""

from __future__ import annotations

from pathlib import Path

import platformdirs
from PySide6.QtCore import QLockFile


def journal_folder() -> Path:
    return platformdirs.user_data_path("kozue", appauthor=False) / "recovery"


def lock_journal(path: Path) -> QLockFile | None:
    """Locks a journal and returns the lock, or None if a running Kozue holds it."""
    lock = QLockFile(f"{path}.lock")
    lock.setStaleLockTime(0)  # Only its owner's death frees it.
    # The text of a lock may be empty, or name another host. The system knows if it is still held,
    # and then refuses to remove it.
    return lock if lock.tryLock(0) or (lock.removeStaleLockFile() and lock.tryLock(0)) else None
