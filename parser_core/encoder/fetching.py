"""Finds an encoder on this computer, or fetches it into the hub's usual cache.

Only the encoder's name is sent. Only its settings, its vocabulary and safetensors are taken.
"""

from __future__ import annotations

import contextlib
import errno
import hashlib
import logging
import os
import re
import shutil
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from parser_core.encoder.model import DEFAULT_ENCODER
from parser_core.support.files import is_folder
from parser_core.support.messages import InputError, Message, excerpt, reason_of
from parser_core.support.threads import Cancelled, Task

NEEDS_EXTRA = Message(
    "The encoder is not installed. In Kozue's folder and environment, run: "
    'pip install ".[encoder]". '
    "On Linux, first install PyTorch's CPU build, as the README shows."
)
WEIGHTS = "model.safetensors"
_DEFAULT_BYTES = 1_130_000_000
_SETTINGS = ("config.json", "tokenizer_config.json", "special_tokens_map.json")
_VOCABULARIES = ("tokenizer.json", "sentencepiece.bpe.model", "vocab.txt", "vocab.json")
_HUB_NAME = re.compile(r"(\w[\w.-]{0,95}/)?\w[\w.-]{0,95}", re.ASCII)
_DIGEST = re.compile(r"[0-9a-f]{40}|[0-9a-f]{64}")
_PIECE = 1 << 20
_PARTIAL_CONTENT, _NOT_FOUND = 206, 404


def is_installed() -> bool:
    """Tells whether the extra is there, without importing it."""
    return all(map(find_spec, ("torch", "transformers", "huggingface_hub")))


def check_installed() -> None:
    if not is_installed():
        raise InputError(NEEDS_EXTRA)


def encoder_name(given: str | os.PathLike[str]) -> str:
    """Returns what the user gave as a model names it: a folder by its absolute path."""
    path = Path(given).expanduser()
    if os.fspath(given) and is_folder(path):
        return str(path.resolve())
    if not _HUB_NAME.fullmatch(os.fspath(given)):
        raise InputError(Message("This is neither a folder nor an encoder's name."), given)
    return os.fspath(given)


def local_folder(name: str) -> Path | None:
    """Returns the encoder's folder, or None if it must be fetched. It never uses the network."""
    check_installed()
    if not _HUB_NAME.fullmatch(name) or ".." in name or "--" in name or name[-1] in ".-":
        if not (Path(name).is_absolute() and is_folder(Path(name))):
            cause = "The encoder's folder is not there. Name the place where it is now."
            raise InputError(Message(cause), excerpt(name, 200))
        return Path(name)
    from huggingface_hub import try_to_load_from_cache

    if not isinstance(weights := try_to_load_from_cache(name, WEIGHTS), str):
        return None
    folder = Path(weights).parent
    has_vocabulary = any((folder / file).exists() for file in _VOCABULARIES)
    return folder if has_vocabulary and (folder / _SETTINGS[0]).exists() else None


def _status_of(error: BaseException | None) -> int:
    """Returns the HTTP status behind an error, which the hub's client may have wrapped, or 0."""
    if error is None:
        return 0
    response = getattr(error, "response", None)
    return getattr(response, "status_code", 0) or _status_of(error.__cause__)


def _failure(name: str, error: BaseException) -> Message:
    from huggingface_hub import errors

    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return Message("The disk is too full for {name}. Make room, and try again.", name=name)
    if _status_of(error) in (401, 403, _NOT_FOUND):
        return Message("The hub has no public encoder {name} with safetensors.", name=name)
    if isinstance(error, OSError) and error.filename:
        reason = f"{error.filename}: {error.strerror}"
        return Message("{name} cannot be stored: {reason}", name=name, reason=reason)
    if isinstance(error, errors.OfflineModeIsEnabled):
        return Message("{name} is not on this computer, and HF_HUB_OFFLINE is set.", name=name)
    cause = "{name} could not be fetched ({reason}). Check the network, and try again."
    return Message(cause, name=name, reason=reason_of(error))


@contextlib.contextmanager
def _one_line_on_failure(name: str) -> Iterator[None]:
    from huggingface_hub.utils import disable_progress_bars  # type: ignore[attr-defined]

    disable_progress_bars()
    logging.getLogger("huggingface_hub").setLevel(logging.CRITICAL)
    try:
        yield
    except (InputError, Cancelled, MemoryError):
        raise
    except Exception as error:  # The hub's client and its HTTP library each have their own.
        raise InputError(_failure(name, error)) from None


def download_size(name: str) -> int:
    """Returns about how many bytes `fetch` would take. The default encoder's needs no network."""
    if name == DEFAULT_ENCODER:
        return _DEFAULT_BYTES
    from huggingface_hub import get_hf_file_metadata, hf_hub_url

    with _one_line_on_failure(name):
        return get_hf_file_metadata(hf_hub_url(name, WEIGHTS)).size or 0


def size_text(size: int) -> str:
    return f"{size / 1e9:.1f} GB" if size >= 1e9 else f"{max(1, size / 1e6):.0f} MB"


def _resume(url: str, part: Path, size: int, task: Task) -> None:
    """Adds to `part` what it lacks."""
    from huggingface_hub import constants, get_session
    from huggingface_hub.utils import build_hf_headers  # type: ignore[attr-defined]

    done = part.stat().st_size if part.exists() else 0
    if done >= size:
        return
    if shutil.disk_usage(part.parent).free < size - done:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    headers = build_hf_headers() | ({"Range": f"bytes={done}-"} if done else {})
    timeout = constants.HF_HUB_DOWNLOAD_TIMEOUT
    with get_session().stream("GET", url, headers=headers, timeout=timeout) as response:
        response.raise_for_status()
        with part.open("ab" if response.status_code == _PARTIAL_CONTENT else "wb") as file:
            for piece in response.iter_bytes(_PIECE):
                file.write(piece)
                task.report(min(1, file.tell() / size))


def _is_whole(part: Path, size: int, digest: str) -> bool:
    """Checks a file by the hub's digest, which is SHA-256, or Git's own for a small file."""
    found = hashlib.sha256() if len(digest) == 64 else hashlib.sha1(b"blob %d\0" % size)
    with part.open("rb") as file:
        return hashlib.file_digest(file, lambda: found).hexdigest() == digest


def _fetch_weights(name: str, size: int, digest: str, task: Task) -> None:
    """Puts the weights where the hub's client expects them. It could neither resume nor stop."""
    import filelock
    from huggingface_hub import constants, hf_hub_url

    blob = Path(constants.HF_HUB_CACHE, f"models--{name.replace('/', '--')}", "blobs", digest)
    blob.parent.mkdir(parents=True, exist_ok=True)
    part, lock = blob.with_suffix(".part"), filelock.FileLock(blob.with_suffix(".lock"))
    while not lock.is_locked:  # Another window may be fetching it.
        task.check()
        with contextlib.suppress(filelock.Timeout):
            lock.acquire(timeout=0.2)
    try:
        if blob.exists():
            return
        _resume(hf_hub_url(name, WEIGHTS), part, size, task)
        if not _is_whole(part, size, digest):
            part.unlink()
            raise InputError(Message("The download of {name} was damaged. Try again.", name=name))
        part.replace(blob)
    finally:
        lock.release()


def fetch(name: str, task: Task) -> Path:
    """Returns the encoder's folder, and first fetches what is missing. It needs the user's consent.

    A download that was cancelled or killed goes on from where it stopped.
    """
    if folder := local_folder(name):
        return folder
    from huggingface_hub import errors, get_hf_file_metadata, hf_hub_download, hf_hub_url

    with _one_line_on_failure(name):
        weights = get_hf_file_metadata(hf_hub_url(name, WEIGHTS))
        for file in (*_SETTINGS, *_VOCABULARIES, "merges.txt"):
            task.report(0)
            try:
                hf_hub_download(name, file)
            except errors.EntryNotFoundError as error:
                if _status_of(error) != _NOT_FOUND:  # A mirror may give no other sign of absence.
                    raise
        if weights.size and weights.etag and _DIGEST.fullmatch(weights.etag):
            _fetch_weights(name, weights.size, weights.etag, task)
        return Path(hf_hub_download(name, WEIGHTS)).parent
