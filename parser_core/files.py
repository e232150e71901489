"""Writing a file so that it is always either the old one or the new one."""

from __future__ import annotations

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from parser_core.messages import os_failure


def write_atomically(path: Path, chunks: Iterable[bytes | memoryview]) -> None:
    """Follows a symbolic link and keeps the file's permissions."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".kozue-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as file:
            if target.exists():
                shutil.copymode(target, temporary)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except OSError as error:
        raise os_failure(error, path) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
