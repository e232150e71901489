"""Lists a folder, and writes a file so that it is always either the old one or the new one."""

from __future__ import annotations

import contextlib
import os
import re
import secrets
import shutil
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from parser_core.support.limits import MAX_FOLDER_FILES
from parser_core.support.messages import InputError, Message, os_failure

_IGNORED = re.compile(r"\..*|.*~|.*\.bak|Thumbs\.db|desktop\.ini|__MACOSX")
_RETRY_SECONDS = (0.02, 0.1, 0.3, 0.6)
_SAME_OWNER = -1
_WRITE_BITS = 0o222


def is_same_file(one: Path, other: Path) -> bool:
    """Tells whether two paths are one file, also through a link or where case is ignored."""
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 (Path.is_dir raises on an overlong name)


def files_in(folder: Path) -> list[Path]:
    """Lists the files at any depth in a fixed order, without hidden ones and editors' backups."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not _IGNORED.fullmatch(name)]
        found += [Path(parent, n) for n in names if not _IGNORED.fullmatch(n)]
        if len(found) > MAX_FOLDER_FILES:
            cause = "This folder holds more than {limit:,} files."
            raise InputError(Message(cause, limit=MAX_FOLDER_FILES))
    return sorted(filter(os.path.isfile, found), key=lambda path: path.parts)


def _copy_permissions(source: Path, copy: Path) -> None:
    if hasattr(os, "chown"):
        status = source.stat()
        for owner in (status.st_uid, _SAME_OWNER):  # Only root may give a file away.
            with contextlib.suppress(OSError):
                os.chown(copy, owner, status.st_gid)
                break
    shutil.copymode(source, copy)


def _is_writable(file: Path) -> bool:
    """Looks at the permission bits too, since `os.access` lets root write anything."""
    return os.access(file, os.W_OK) and bool(file.stat().st_mode & _WRITE_BITS)


def _replace(new: Path, old: Path) -> None:
    """Replaces a file, and retries since Windows refuses while a virus scanner has it open."""
    for pause in _RETRY_SECONDS:
        with contextlib.suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(pause)
    new.replace(old)


@contextlib.contextmanager
def staged(path: Path, chunks: Iterable[bytes | memoryview]) -> Iterator[Callable[[], None]]:
    """Writes the new file beside the old one, and gives the function that puts it in its place.

    It follows a symbolic link and keeps the file's permissions.
    """
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".kozue-{secrets.token_hex(6)}.tmp")

    def put_in_place() -> None:
        try:
            _replace(temporary, target)
        except OSError as error:
            raise os_failure(error, path) from None

    try:
        if target.exists() and not target.is_file():  # Replacing /dev/null would break the system.
            raise InputError(Message("This is not an ordinary file."), path)
        # Replacing needs only the folder's permission, and would override the file's.
        if target.exists() and not _is_writable(target):
            raise InputError(Message("The file is read-only."), path)
        with temporary.open("xb") as file:
            if target.exists():
                _copy_permissions(target, temporary)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        yield put_in_place
    except OSError as error:
        raise os_failure(error, path) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def write_atomically(path: Path, chunks: Iterable[bytes | memoryview]) -> None:
    with staged(path, chunks) as put_in_place:
        put_in_place()
