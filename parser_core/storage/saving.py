"""Writes a draft in its file's own encoding and line ends."""

from __future__ import annotations

import gzip
import hashlib
import io
import re
from collections import defaultdict, deque
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path

from parser_core.editing.draft import Draft
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message
from parser_core.treebank.source import BAD_BYTES, Source, encoding_name

Chunks = list[bytes | memoryview]
Stamp = tuple[int, int, int] | None


class Unencodable(InputError):
    """The text has a character that the file's encoding lacks."""


class ChangedOnDisk(InputError):
    """Someone else has written the file since it was read."""


def stamp_of(path: Path) -> Stamp:
    """Returns a value that differs once the file has been written or replaced."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def digest_of(chunks: Iterable[bytes | memoryview]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()


def encoded(draft: Draft, encoding: str) -> Chunks:
    """Returns the draft's bytes in an encoding. In the file's own, unchanged lines keep theirs."""
    source = draft.base.source
    if draft.is_unchanged and encoding == source.encoding:
        return [source.original]
    if encoding == source.encoding == "utf-8" and not source.ends_lines_with_cr:
        return list(draft.chunks())
    data, end = b"".join(draft.chunks()), "\r" if source.ends_lines_with_cr else "\n"
    if encoding != source.encoding:
        # UTF-16 needs its byte-order mark; the others are better off without.
        mark = "\ufeff".encode()
        data = mark * encoding.startswith(("utf-16", "utf-32")) + data.removeprefix(mark)
    spellings = _own_spellings(source, end) if encoding == source.encoding else {}
    lines = []
    for number, line in enumerate(data.split(b"\n"), 1):
        if spellings.get(line):
            lines.append(spellings[line].popleft())
            continue
        try:
            lines.append(line.decode().encode(encoding))
        except UnicodeDecodeError:
            raise InputError(BAD_BYTES, line=number) from None
        except UnicodeEncodeError as error:
            cause = "{encoding} has no character “{character}”."
            name, character = encoding_name(encoding), error.object[error.start]
            message = Message(cause, encoding=name, character=character)
            raise Unencodable(message, line=number) from None
    return [end.encode(encoding).join(lines)]


def _own_spellings(source: Source, end: str) -> dict[bytes, deque[bytes]]:
    """Returns the file's bytes for each line, if encoding would not give them back.

    Shift_JIS has two codes for some characters, and damaged bytes have none.
    """
    text = source.data.decode("utf-8", "replace").replace("\n", end)
    if text.encode(source.encoding, "replace") == source.original:
        return {}
    mark = end.encode(source.encoding)
    places = (match.end() for match in re.finditer(b"(?=%b)" % re.escape(mark), source.original))
    stops = [place for place in places if place % len(mark) == 0]
    bounds = pairwise([-len(mark), *stops, len(source.original)])
    spellings: dict[bytes, deque[bytes]] = defaultdict(deque)
    for line, (previous, stop) in zip(source.data.split(b"\n"), bounds, strict=False):
        spellings[line].append(source.original[previous + len(mark) : stop])
    return spellings


def packed(chunks: Chunks, is_compressed: bool) -> Chunks:
    """Compresses the chunks with gzip if asked to."""
    if not is_compressed:
        return chunks
    archive = io.BytesIO()
    with gzip.GzipFile(fileobj=archive, mode="wb", compresslevel=6, mtime=0) as file:
        file.writelines(chunks)
    return [archive.getbuffer()]


def save(chunks: Chunks, path: Path, is_compressed: bool) -> None:
    write_atomically(path, packed(chunks, is_compressed))
