"""Writing a file so that it is always either the old one or the new one."""

from __future__ import annotations

import contextlib
import os
import secrets
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from parser_core.messages import InputError, Message, os_failure


def _copy_permissions(source: Path, copy: Path) -> None:
    if hasattr(os, "chown"):
        status = source.stat()
        for owner in (
            status.st_uid,
            -1,
        ):  # Only root may give a file away; the group may still be kept.
            with contextlib.suppress(OSError):
                os.chown(copy, owner, status.st_gid)
                break
    shutil.copymode(source, copy)


def write_atomically(
    path: Path,
    chunks: Iterable[bytes | memoryview],
    before_replacing: Callable[[], None] = lambda: None,
) -> None:
    """Follows a symbolic link and keeps the file's permissions."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".kozue-{secrets.token_hex(6)}.tmp")
    try:
        if target.exists() and not target.is_file():  # Replacing /dev/null would break the system.
            raise InputError(Message("This is not an ordinary file."), path)
        # Replacing needs only the folder's permission, and would override the file's.
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise InputError(Message("The file is read-only."), path)
        with temporary.open("xb") as file:
            if target.exists():
                _copy_permissions(target, temporary)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        before_replacing()
        temporary.replace(target)
    except OSError as error:
        raise os_failure(error, path) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
